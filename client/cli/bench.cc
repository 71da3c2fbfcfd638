#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <utility>

#include "client/cli/commands.h"
#include "client/cli/connect.h"
#include "client/cli/ending.h"
#include "client/cli/scenario_file.h"
#include "client/cli/spread.h"
#include "client/load/load.h"

namespace milieu::cli {
namespace {

// gRPC would report the lack as a server that is unavailable.
absl::Status MakeRoomForSockets(size_t count) {
  constexpr size_t kOtherFiles = 64;
  rlimit files{};
  if (getrlimit(RLIMIT_NOFILE, &files) != 0) return absl::OkStatus();
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
  if (count + kOtherFiles <= files.rlim_max) return absl::OkStatus();
  return absl::InvalidArgumentError(fmt::format(
      "{} subscribers need a socket each, and this process may open {} files",
      count, files.rlim_max));
}

void Print(const load::Report& report, bool json, Output& out) {
  const std::optional<Spread> delay = SpreadOf(report.delays);
  const uint64_t frame_bytes =
      report.bytes / std::max<uint64_t>(1, report.frames);
  const double pace = report.pace.value_or(0);
  if (json) {
    return out.WriteLine(fmt::format(
        R"({{"seconds":{:.3f},"pace":{:.4f},"frames":{},"missedFrames":{},)"
        R"("bytesPerFrame":{},"longestWaitSeconds":{:.4f},"commands":{},)"
        R"("commandToFrameSeconds":{}}})",
        report.seconds, pace, report.frames, report.missed_frames, frame_bytes,
        report.longest_wait, report.commands,
        delay ? fmt::format(R"({{"median":{:.4f},"p99":{:.4f},"max":{:.4f}}})",
                            delay->median, delay->p99, delay->max)
              : "null"));
  }
  out.WriteLine(fmt::format(
      "pace              {:.3f} of real time, for the slowest subscriber\n"
      "frames            {} of {} bytes on average, and {} missed\n"
      "longest wait      {:.0f} ms",
      pace, report.frames, frame_bytes, report.missed_frames,
      1000 * report.longest_wait));
  if (!delay) return;
  out.WriteLine(fmt::format(
      "command to frame  median {:.0f} ms, 99th percentile {:.0f} ms, longest "
      "{:.0f} ms, of {}",
      1000 * delay->median, 1000 * delay->p99, 1000 * delay->max,
      Counted(report.commands, "command")));
}

}  // namespace

absl::Status Bench(const Arguments& arguments, Output& out) {
  auto source = SourceOf(arguments.scenario, arguments.seed);
  if (!source.ok()) return source.status();
  load::Plan plan;
  plan.server = arguments.server.value_or(kDefaultServer);
  plan.client = OptionsOf(arguments);
  plan.source = *std::move(source);
  plan.first_seed = arguments.seed.value_or(plan.first_seed);
  plan.sessions = arguments.sessions.value_or(plan.sessions);
  plan.subscribers = arguments.subscribers.value_or(plan.subscribers);
  plan.rate = arguments.rate.value_or(plan.rate);
  plan.deltas = arguments.deltas;
  plan.seconds = arguments.duration.value_or(plan.seconds);
  plan.tell = [](const std::string& line) { Tell("milieu: " + line); };
  plan.interrupted = Interrupted;
  if (absl::Status status =
          MakeRoomForSockets(plan.sessions * plan.subscribers);
      !status.ok()) {
    return status;
  }
  CatchInterrupts();
  const absl::StatusOr<load::Report> report = load::Run(plan);
  if (report.ok()) Print(*report, arguments.json, out);
  return report.status();
}

}  // namespace milieu::cli
