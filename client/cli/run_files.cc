#include "client/cli/run_files.h"

#include <string>
#include <utility>

#include "client/cli/json.h"

namespace milieu::cli {
namespace {

namespace fs = std::filesystem;

bool SameFile(const fs::path& a, const fs::path& b) {
  std::error_code error;
  if (fs::is_character_file(a, error)) return false;  // Such as /dev/null.
  if (fs::equivalent(a, b, error)) return true;
  return fs::absolute(a, error).lexically_normal() ==
         fs::absolute(b, error).lexically_normal();
}

}  // namespace

absl::Status RunFiles::Open(const Arguments& arguments,
                            std::vector<fs::path> inputs, const World& world) {
  for (const std::string& path : {arguments.trajectories, arguments.events}) {
    if (path.empty()) continue;
    for (const fs::path& used : inputs) {
      if (!SameFile(path, used)) continue;
      return absl::InvalidArgumentError(
          path + " is already an input or an output; choose another file");
    }
    inputs.emplace_back(path);
  }
  if (!arguments.trajectories.empty()) {
    auto writer = TrajectoryWriter::Open(arguments.trajectories, world.scene(),
                                         world.tick_rate());
    if (!writer.ok()) return writer.status();
    trajectories_ = *std::move(writer);
  }
  if (!arguments.events.empty()) {
    absl::StatusOr<Output> file = Output::Open(arguments.events);
    if (!file.ok()) return file.status();
    events_.emplace(*std::move(file));
  }
  return absl::OkStatus();
}

absl::Status RunFiles::Write(const World& world,
                             std::vector<v1::Event> events) {
  absl::Status status;
  if (trajectories_ != nullptr) status = trajectories_->Write(world.Capture());
  if (events_) {
    for (v1::Event& event : events) {
      event.set_sequence(++last_event_);
      events_->WriteLine(ToJson(event));
    }
    status.Update(events_->status());
  }
  return status;
}

absl::Status RunFiles::Close() {
  absl::Status status;
  if (trajectories_ != nullptr) status = trajectories_->Close();
  if (events_) status.Update(events_->Close());
  return status;
}

}  // namespace milieu::cli
