#ifndef MILIEU_SERVER_SESSIONS_PERSISTENCE_CHECKPOINT_DATA_H_
#define MILIEU_SERVER_SESSIONS_PERSISTENCE_CHECKPOINT_DATA_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "milieu/v1/session.pb.h"
#include "server/sessions/persistence/invitation_table.h"
#include "server/store/store.h"
#include "sim/base/archive.h"

namespace milieu::server {

// The contents of a checkpoint. Changing these fields needs a new store format.
struct CheckpointData {
  // Returns nullopt if `bytes` are damaged.
  static std::optional<CheckpointData> Parse(const std::string& bytes);
  void Serialize(Archive& archive);

  uint64_t build = 0;
  uint32_t epoch = 0;
  uint64_t last_event = 0;
  std::string clock;
  std::vector<std::string> batch_ids;
  std::vector<uint32_t> batch_ticks;
  std::vector<std::string> characters;
  std::vector<std::string> holders;
  std::vector<std::string> events;
  std::string world;

  // Checkpoints of SQLite format 2 end here, and leave the rest empty.
  std::string description;  // A serialized v1::Session.
  uint64_t initial_population = 0;
  std::vector<std::string> behaviors;
  InvitationTable invitations;
};

// What a stored session's newest checkpoint tells without building its world.
struct SessionSummary {
  v1::Session description;
  // The session's share of the limit on characters.
  size_t characters = 0;
  // Whether the session can stay in the store until it is used: its clock is
  // stopped, and it has nothing to replay and no participant to release.
  bool at_rest = false;
};

// Returns nullopt if the checkpoint is damaged or has no description.
std::optional<SessionSummary> Summarize(const StoredSession& stored);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_PERSISTENCE_CHECKPOINT_DATA_H_
