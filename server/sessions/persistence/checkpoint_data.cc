#include "server/sessions/persistence/checkpoint_data.h"

#include <algorithm>

namespace milieu::server {

std::optional<CheckpointData> CheckpointData::Parse(const std::string& bytes) {
  CheckpointData saved;
  Archive archive(bytes);
  archive(saved);
  if (!archive.complete() ||
      saved.batch_ids.size() != saved.batch_ticks.size() ||
      saved.characters.size() != saved.holders.size())
    return std::nullopt;
  return saved;
}

void CheckpointData::Serialize(Archive& archive) {
  archive(build, epoch, last_event, clock, batch_ids, batch_ticks, characters,
          holders, events, world);
  if (archive.restoring() && archive.complete()) return;
  archive(description, initial_population, behaviors, invitations);
}

std::optional<SessionSummary> Summarize(const StoredSession& stored) {
  if (stored.checkpoints.empty() || stored.scenario.empty())
    return std::nullopt;
  const Checkpoint& newest = stored.checkpoints.front();
  const std::optional<CheckpointData> saved =
      CheckpointData::Parse(newest.bytes);
  SessionSummary summary;
  if (!saved || saved->description.empty() ||
      !summary.description.ParseFromString(saved->description))
    return std::nullopt;
  summary.characters = std::max<size_t>(saved->initial_population,
                                        summary.description.characters());
  summary.at_rest = summary.description.state() != v1::Session::STATE_RUNNING &&
                    saved->holders.empty() &&
                    stored.last_entry <= newest.entries &&
                    stored.high_water_tick <= newest.total_ticks;
  return summary;
}

}  // namespace milieu::server
