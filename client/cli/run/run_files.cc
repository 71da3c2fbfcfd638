#include "client/cli/run/run_files.h"

#include <fmt/format.h>

#include <filesystem>
#include <string>
#include <utility>

#include "client/cli/output/json.h"

namespace milieu::cli {
namespace {

namespace fs = std::filesystem;

// The rate at which feelings and inner states are written, per simulated
// second.
constexpr double kSamplesPerSecond = 4;

// Opens `file` at `path`, or leaves it unset if `path` is empty.
absl::Status OpenOptionalOutput(const std::string& path,
                                std::optional<Output>& file) {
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

absl::Status RunFiles::Open(const RunFileOptions& options,
                            const OpenedScenario& opened) {
  const World& world = *opened.world;
  std::vector<fs::path> used_paths = opened.files;
  for (const std::string& path : {options.trajectories, options.events,
                                  options.inner_states, options.feelings}) {
    if (path.empty()) continue;
    for (const fs::path& used : used_paths) {
      if (!SameFile(path, used)) continue;
      return absl::InvalidArgumentError(
          path + " is already an input or an output; choose another file");
    }
    used_paths.emplace_back(path);
  }
  if (!options.inner_states.empty()) {
    inspected_character_ = options.inspected_character;
    if (const auto state = world.Inspect(inspected_character_); !state.ok())
      return state.status();
  }
  if (!options.trajectories.empty()) {
    auto writer = TrajectoryWriter::Open(options.trajectories, world.scene(),
                                         world.tick_rate());
    if (!writer.ok()) return writer.status();
    trajectories_ = *std::move(writer);
  }
  if (!options.feelings.empty()) {
    absl::StatusOr<Output> file = Output::Open(options.feelings);
    if (!file.ok()) return file.status();
    feelings_.emplace(*std::move(file), opened.scenario);
  }
  if (absl::Status status = OpenOptionalOutput(options.events, events_);
      !status.ok()) {
    return status;
  }
  return OpenOptionalOutput(options.inner_states, inner_states_);
}

absl::Status RunFiles::Write(const World& world,
                             std::vector<v1::Event> events) {
  absl::Status status;
  if (trajectories_ != nullptr) status = trajectories_->Write(world.Capture());
  if (events_) {
    for (v1::Event& event : events) {
      event.set_sequence(++last_event_sequence_);
      events_->WriteLine(ToJson(event));
    }
    status.Update(events_->status());
  }
  const auto sample_index = static_cast<int64_t>(
      world.tick() * kSamplesPerSecond / world.tick_rate());
  if (std::exchange(last_sample_index_, sample_index) == sample_index)
    return status;
  if (feelings_) status.Update(feelings_->Write(world.Capture()));
  if (inner_states_) {
    WriteInnerState(world, *inner_states_);
    status.Update(inner_states_->status());
  }
  return status;
}

void RunFiles::WriteInnerState(const World& world, Output& file) const {
  const absl::StatusOr<v1::InnerState> state =
      world.Inspect(inspected_character_);
  if (!state.ok()) return;  // The character has left the world.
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
