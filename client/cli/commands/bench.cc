// `milieu bench` runs a load test against a server.
#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/input/scenario_file.h"
#include "client/cli/interrupt.h"
#include "client/cli/run/statistics.h"
#include "client/cli/subcommands.h"
#include "client/load/load.h"

namespace milieu::cli {
namespace {

struct BenchOptions {
  ScenarioOptions scenario;
  ServerOptions server;
  std::optional<uint32_t> sessions;
  std::optional<uint32_t> subscribers;  // Per session.
  std::optional<double> rate;  // Frames per second for each subscriber.
  bool deltas = false;
  std::optional<double> duration;  // Real seconds.
  bool json = false;
};

// Raises the limit on open files, and fails if `sockets` would still exceed it.
// gRPC would misreport a lack of descriptors as an unavailable server.
absl::Status RaiseOpenFileLimit(size_t sockets) {
  constexpr size_t kOtherFiles = 64;
  rlimit files{};
  if (getrlimit(RLIMIT_NOFILE, &files) != 0) return absl::OkStatus();
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
  if (sockets + kOtherFiles <= files.rlim_max) return absl::OkStatus();
  return absl::InvalidArgumentError(fmt::format(
      "{} subscribers need a socket each, and this process may open {} files",
      sockets, files.rlim_max));
}

void PrintLoadReport(const load::LoadReport& report, bool json, Output& out) {
  const std::optional<Statistics> latency =
      ComputeStatistics(report.command_latencies);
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
        latency
            ? fmt::format(R"({{"median":{:.4f},"p99":{:.4f},"max":{:.4f}}})",
                          latency->median, latency->p99, latency->max)
            : "null"));
  }
  out.WriteLine(fmt::format(
      "pace              {:.3f} of real time, for the slowest subscriber\n"
      "frames            {} of {} bytes on average, and {} missed\n"
      "longest wait      {:.0f} ms",
      pace, report.frames, frame_bytes, report.missed_frames,
      1000 * report.longest_wait));
  if (!latency) return;
  out.WriteLine(fmt::format(
      "command to frame  median {:.0f} ms, 99th percentile {:.0f} ms, longest "
      "{:.0f} ms, of {}",
      1000 * latency->median, 1000 * latency->p99, 1000 * latency->max,
      FormatCount(report.commands, "command")));
}

absl::Status HandleBench(const BenchOptions& options, Output& out) {
  auto source =
      MakeScenarioSource(options.scenario.name, options.scenario.seed);
  if (!source.ok()) return source.status();
  load::LoadOptions test;
  test.server = options.server.address.value_or(kDefaultServer);
  test.client = MakeClientOptions(options.server);
  test.source = *std::move(source);
  test.first_seed = options.scenario.seed.value_or(test.first_seed);
  test.sessions = options.sessions.value_or(test.sessions);
  test.subscribers = options.subscribers.value_or(test.subscribers);
  test.rate = options.rate.value_or(test.rate);
  test.deltas = options.deltas;
  test.seconds = options.duration.value_or(test.seconds);
  test.print_status = [](const std::string& line) {
    PrintToStderr("milieu: " + line);
  };
  test.interrupted = Interrupted;
  if (absl::Status status =
          RaiseOpenFileLimit(test.sessions * test.subscribers);
      !status.ok()) {
    return status;
  }
  CatchInterrupts();
  const absl::StatusOr<load::LoadReport> report = load::RunLoadTest(test);
  if (report.ok()) PrintLoadReport(*report, options.json, out);
  return report.status();
}

}  // namespace

void AddBenchCommand(CommandLine& command_line) {
  auto& bench = command_line.Add(
      "bench", HandleBench, "Put a server under load, and measure its streams",
      {"office.yaml --sessions 100",
       "office.yaml --subscribers 500 --rate 20"});
  BenchOptions& options = bench.options;
  AddScenarioFlags(bench, options.scenario);
  AddServerFlag(bench, options.server);
  bench.AddNumber("--sessions", options.sessions, 1, 100'000,
                  "How many sessions to start (default 1)");
  bench.AddNumber("--subscribers", options.subscribers, 1, 100'000,
                  "How many subscribers each session gets (default 1)");
  bench.AddNumber("--rate", options.rate, 1, 1000,
                  "Frames a second for each subscriber (default 10)");
  bench.AddSwitch("--deltas", options.deltas, "Ask for frames as deltas");
  bench
      .AddNumber("--duration", options.duration, 1, 3600,
                 "Seconds to measure for (default 10)")
      .ValueName("S");
  AddJsonFlag(bench, options.json);
}

}  // namespace milieu::cli
