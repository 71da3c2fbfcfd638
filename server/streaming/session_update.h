#ifndef MILIEU_SERVER_STREAMING_SESSION_UPDATE_H_
#define MILIEU_SERVER_STREAMING_SESSION_UPDATE_H_

#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "milieu/v1/character.pb.h"
#include "milieu/v1/frame.pb.h"
#include "milieu/v1/session.pb.h"
#include "server/base/task.h"
#include "sim/snapshot.h"

namespace milieu::server {

// The state that frames do not repeat.
struct OpeningState {
  std::shared_ptr<const v1::Scene> scene;
  std::vector<v1::Attitude> attitudes;
  // What relays gave when they asked for it, so that they know it to be fresh.
  std::vector<uint64_t> echoes{};
};

// What a session hands to its feed after a tick or another change.
struct SessionUpdate {
  v1::Session session;
  Snapshot snapshot;
  // From 1, and rises whenever the world changes.
  uint64_t revision = 0;
  // Whether the world stays like this, so that every view should show it.
  bool at_rest = false;
  // Null unless someone needs an opening.
  std::unique_ptr<const OpeningState> opening_state;
  // When a reader that has not got this far should skip to the present.
  Instant expiry;
};

// How long a tick waits for a reader. A viewer of a running clock wants the
// present, and one of a stepped session wants every tick.
inline Instant ExpiryOf(const v1::Session& session) {
  return Now() + std::chrono::seconds(session.clock().paused() ? 30 : 2);
}

// Numbers the periods of 1/rate seconds, each of which gets one frame. They
// count from tick 0, so that views of equal rate get the same ticks.
inline double PeriodOf(uint32_t tick, double tick_rate, double rate) {
  if (rate == 0) return tick;
  constexpr double kRounding = 1e-6;
  return std::floor((tick + kRounding) * rate / tick_rate);
}

// Roughly the memory that `update` takes.
inline size_t MemoryOf(const SessionUpdate& update) {
  constexpr size_t kDramaBytes = 2048;  // To measure one takes too long.
  const size_t attitudes =
      update.opening_state ? update.opening_state->attitudes.size() : 0;
  size_t list_bytes = update.snapshot.noises.size() *
                (sizeof(v1::Noise) + sizeof(v1::Vec2) + sizeof(std::string));
  for (const ConversationSnapshot& conversation :
       update.snapshot.conversations) {
    list_bytes += sizeof(conversation) +
            conversation.members.size() * sizeof(std::string);
  }
  list_bytes += update.snapshot.dramas.size() * kDramaBytes;
  // Characters' module fields are left out, to avoid a pass over the crowd.
  list_bytes += update.snapshot.module_fields.ByteSizeLong();
  return sizeof(SessionUpdate) + list_bytes + update.snapshot.levels.size() * sizeof(float) +
         update.snapshot.hazards.size() *
             (sizeof(v1::Hazard) + sizeof(v1::Hazard::Danger)) +
         update.snapshot.characters.size() * sizeof(CharacterSnapshot) +
         attitudes * (sizeof(v1::Attitude) + 2 * sizeof(std::string));
}

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_SESSION_UPDATE_H_
