#include "server/recording/restore_world.h"

#include <fmt/format.h>

namespace milieu::server {

absl::Status RestoreWorldAtTick(const StoredRecording& stored, uint32_t tick,
                                World& world, BehaviorTracker& behaviors) {
  // This is five times the interval between checkpoints, in simulated seconds.
  constexpr double kMaxReplaySeconds = 100;
  const v1::Recording recording = stored.Describe();
  const std::optional<size_t> start =
      stored.LastBefore(PartInfo::Kind::kCheckpoint, uint64_t{tick} + 1);
  if (!start || tick > recording.last_tick()) {
    return absl::OutOfRangeError(fmt::format(
        "tick: must be from {} to {}, which the recording covers, not {}",
        recording.first_tick(), recording.last_tick(), tick));
  }
  absl::StatusOr<v1::RecordingPart> part = stored.Read(*start);
  if (!part.ok()) return part.status();
  if (absl::Status status = world.Restore(part->checkpoint().world());
      !status.ok())
    return status;
  if (world.tick() > tick ||
      tick - world.tick() > kMaxReplaySeconds * world.tick_rate())
    return absl::DataLossError(
        "the recording has no checkpoint near that tick");

  behaviors = BehaviorTracker(part->checkpoint().behaviors());
  const auto run_to = [&](uint32_t until) {
    while (world.tick() < std::min(until, tick)) {
      world.Step();
      for (const v1::Event& event : world.TakeEvents()) behaviors.Apply(event);
    }
  };
  for (size_t number = *start + 1;
       number < stored.parts() && world.tick() < tick; ++number) {
    if (stored.Info(number).value_or(PartInfo()).kind ==
        PartInfo::Kind::kCheckpoint)
      break;
    if (part = stored.Read(number); !part.ok()) return part.status();
    for (const v1::RecordedStretch::Item& item : part->stretch().items()) {
      if (item.has_frame()) run_to(item.frame().frame().tick());
      if (!item.has_batch()) continue;
      run_to(item.batch().tick());
      // A different release may refuse the batch, if its simulation has
      // diverged.
      if (world.tick() < tick)
        world.Apply(item.batch().commands(), item.batch().actor())
            .IgnoreError();
    }
  }
  run_to(tick);
  return absl::OkStatus();
}

}  // namespace milieu::server
