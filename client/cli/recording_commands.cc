#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "client/cli/commands.h"
#include "client/cli/connect.h"
#include "client/cli/json.h"
#include "client/cpp/client.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

namespace fs = std::filesystem;

absl::Status Show(const absl::StatusOr<v1::Recording>& recording,
                  const Arguments& arguments, Output& out) {
  if (recording.ok())
    out.WriteLine(arguments.json ? ToJson(*recording) : recording->id());
  return recording.status();
}

void WriteTable(const std::vector<v1::Recording>& recordings, Output& out) {
  size_t width = 2;
  for (const auto& recording : recordings)
    width = std::max(width, recording.id().size());
  constexpr std::string_view kRow = "{:{}}  {:5}  {:>15}  {:>10}  {:>9}  {}";
  out.WriteLine(fmt::format(kRow, "ID", width, "STATE", "TICKS", "LENGTH",
                            "SIZE", "SCENARIO"));
  for (const v1::Recording& recording : recordings) {
    const double seconds = (recording.last_tick() - recording.first_tick()) /
                           recording.tick_rate();
    out.WriteLine(fmt::format(
        kRow, recording.id(), width, recording.open() ? "open" : "ended",
        fmt::format("{}..{}", recording.first_tick(), recording.last_tick()),
        fmt::format("{:.1f} s", seconds),
        fmt::format("{:.1f} MB", static_cast<double>(recording.size()) / 1e6),
        Excerpt(recording.scenario())));
  }
}

absl::Status ExportTo(const std::string& path, const Arguments& arguments) {
  absl::StatusOr<Output> file = Output::Open(path);
  if (!file.ok()) return file.status();
  absl::Status status = Connect(arguments).ExportRecording(
      arguments.source, [&](std::string_view piece) {
        file->Write(piece);
        return file->status();
      });
  status.Update(file->Close());
  return status;
}

}  // namespace

absl::Status Fork(const Arguments& arguments, Output& out) {
  v1::ForkSessionRequest request;
  request.set_source(arguments.source);
  request.set_id(arguments.session);
  if (arguments.tick) request.mutable_tick()->set_value(*arguments.tick);
  request.mutable_clock()->set_paused(arguments.paused);
  request.mutable_clock()->set_speed(arguments.speed.value_or(1));
  if (arguments.record)
    request.mutable_record()->set_rate(arguments.rate.value_or(0));
  const absl::StatusOr<v1::Session> session =
      Connect(arguments).ForkSession(request);
  if (session.ok()) out.WriteLine(session->id());
  return session.status();
}

absl::Status Record(const Arguments& arguments, Output& out) {
  return Show(Connect(arguments).StartRecording(arguments.session,
                                                arguments.rate.value_or(0)),
              arguments, out);
}

absl::Status StopRecording(const Arguments& arguments, Output& out) {
  return Show(Connect(arguments).StopRecording(arguments.session), arguments,
              out);
}

absl::Status Recordings(const Arguments& arguments, Output& out) {
  const auto recordings = Connect(arguments).ListRecordings(arguments.session);
  if (!recordings.ok()) return recordings.status();
  if (arguments.json) {
    out.WriteLine(
        fmt::format(R"({{"recordings":{}}})", JsonArray(*recordings, ToJson)));
  } else {
    WriteTable(*recordings, out);
  }
  return absl::OkStatus();
}

absl::Status Export(const Arguments& arguments, Output& /*out*/) {
  const std::string& path = arguments.file;
  std::error_code error;
  const fs::file_status target = fs::symlink_status(path, error);
  if (path == Output::kStandard ||
      (fs::exists(target) && !fs::is_regular_file(target)))
    return ExportTo(path, arguments);
  // A file that is there already stays until the new one is whole.
  const std::string partial = path + ".partial";
  absl::Status status = ExportTo(partial, arguments);
  if (status.ok()) {
    fs::rename(partial, path, error);
    if (error)
      status = absl::InternalError(
          fmt::format("cannot write {}: {}", path, error.message()));
  }
  fs::remove(partial, error);
  return status;
}

absl::Status Import(const Arguments& arguments, Output& out) {
  constexpr size_t kPieceBytes = 1 << 20;
  const std::string& path = arguments.file;
  const auto cannot_read = [&] {
    return absl::InvalidArgumentError(
        fmt::format("cannot read {}: {}", path, std::strerror(errno)));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rb"), std::fclose);
  if (file == nullptr) return cannot_read();
  const auto read = [&]() -> absl::StatusOr<std::string> {
    std::string piece(kPieceBytes, 0);
    piece.resize(std::fread(piece.data(), 1, piece.size(), file.get()));
    if (std::ferror(file.get()) != 0) return cannot_read();
    return piece;
  };
  return Show(Connect(arguments).ImportRecording(read, arguments.session),
              arguments, out);
}

}  // namespace milieu::cli
