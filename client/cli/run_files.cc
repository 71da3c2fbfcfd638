#include "client/cli/run_files.h"

#include <fmt/core.h>

#include <filesystem>
#include <string>
#include <utility>

#include "client/cli/json.h"

namespace milieu::cli {
namespace {

namespace fs = std::filesystem;

constexpr double kSamplesPerSecond = 4;

// Leaves `file` unset if `path` is empty.
absl::Status OpenIfAsked(const std::string& path, std::optional<Output>& file) {
  if (path.empty()) return absl::OkStatus();
  absl::StatusOr<Output> opened = Output::Open(path);
  if (!opened.ok()) return opened.status();
  file.emplace(*std::move(opened));
  return absl::OkStatus();
}

bool SameFile(const fs::path& a, const fs::path& b) {
  std::error_code error;
  if (fs::is_character_file(a, error)) return false;  // Such as /dev/null.
  if (fs::equivalent(a, b, error)) return true;
  return fs::absolute(a, error).lexically_normal() ==
         fs::absolute(b, error).lexically_normal();
}

}  // namespace

absl::Status RunFiles::Open(const Arguments& arguments,
                            const OpenedScenario& opened) {
  const World& world = *opened.world;
  std::vector<fs::path> inputs = opened.files;
  for (const std::string& path :
       {arguments.trajectories, arguments.events, arguments.inspect_file,
        arguments.feelings_file}) {
    if (path.empty()) continue;
    for (const fs::path& used : inputs) {
      if (!SameFile(path, used)) continue;
      return absl::InvalidArgumentError(
          path + " is already an input or an output; choose another file");
    }
    inputs.emplace_back(path);
  }
  if (!arguments.inspect_file.empty()) {
    inspected_ = arguments.character;
    if (const auto state = world.Inspect(inspected_); !state.ok())
      return state.status();
  }
  if (!arguments.trajectories.empty()) {
    auto writer = TrajectoryWriter::Open(arguments.trajectories, world.scene(),
                                         world.tick_rate());
    if (!writer.ok()) return writer.status();
    trajectories_ = *std::move(writer);
  }
  if (!arguments.feelings_file.empty()) {
    absl::StatusOr<Output> file = Output::Open(arguments.feelings_file);
    if (!file.ok()) return file.status();
    feelings_.emplace(*std::move(file), opened.scenario);
  }
  if (absl::Status status = OpenIfAsked(arguments.events, events_);
      !status.ok()) {
    return status;
  }
  return OpenIfAsked(arguments.inspect_file, inner_states_);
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
  const auto period = static_cast<int64_t>(world.tick() * kSamplesPerSecond /
                                           world.tick_rate());
  if (std::exchange(last_period_, period) == period) return status;
  if (feelings_) status.Update(feelings_->Write(world.Capture()));
  if (inner_states_) {
    WriteInnerState(world, *inner_states_);
    status.Update(inner_states_->status());
  }
  return status;
}

void RunFiles::WriteInnerState(const World& world, Output& file) const {
  const absl::StatusOr<v1::InnerState> state = world.Inspect(inspected_);
  if (!state.ok()) return;  // It has left the world.
  file.WriteLine(
      fmt::format(R"({{"time":{},"state":{}}})", world.time(), ToJson(*state)));
}

absl::Status RunFiles::Close() {
  absl::Status status;
  if (trajectories_ != nullptr) status = trajectories_->Close();
  if (events_) status.Update(events_->Close());
  if (feelings_) status.Update(feelings_->Close());
  if (inner_states_) status.Update(inner_states_->Close());
  return status;
}

}  // namespace milieu::cli
