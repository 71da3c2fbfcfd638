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

// The state that an opening carries and frames do not repeat.
struct OpeningState {
  std::shared_ptr<const v1::Scene> scene;
  // Every attitude that is not 0.
  std::vector<v1::Attitude> attitudes;
  // The behaviours in force, from BehaviorTracker::List().
  std::vector<std::string> behaviors{};
  // The random tokens from the relays' requests for this state. A relay that
  // finds its own token knows that the state is newer than its request.
  std::vector<uint64_t> echoes{};
};

// What a session publishes to its Broadcaster after a tick or another change.
struct SessionUpdate {
  v1::Session session;
  Snapshot snapshot;
  // Starts at 1, and rises whenever the world changes.
  uint64_t revision = 0;
  // Whether the world will stay in this state, so that every subscriber should
  // get a frame whatever its rate.
  bool at_rest = false;
  // Null unless a subscriber needs an opening.
  std::unique_ptr<const OpeningState> opening_state;
  // After this time, a subscriber that has not reached the update skips to the
  // newest one.
  Instant expiry;
};

// Returns the expiry time of an update that is published now. It is short for a
// running session, whose viewers want the present, and long for a paused one,
// whose viewers want every tick that is stepped.
inline Instant ExpiryOf(const v1::Session& session) {
  return Now() + std::chrono::seconds(session.clock().paused() ? 30 : 2);
}

// Returns the index of the period of 1/`rate` simulated seconds that contains
// `tick`. Each period gets one frame, and rate 0 means every tick. Periods
// count from tick 0, so views of equal rate get the same ticks.
inline double PeriodOf(uint32_t tick, double tick_rate, double rate) {
  if (rate == 0) return tick;
  constexpr double kRounding = 1e-6;
  return std::floor((tick + kRounding) * rate / tick_rate);
}

// Estimates the memory that `update` takes, in bytes.
inline size_t MemoryOf(const SessionUpdate& update) {
  constexpr size_t kDramaBytes = 2048;  // Measuring a drama is too slow.
  const size_t attitudes =
      update.opening_state ? update.opening_state->attitudes.size() : 0;
  size_t list_bytes =
      update.snapshot.noises.size() *
      (sizeof(v1::Noise) + sizeof(v1::Vec2) + sizeof(std::string));
  for (const ConversationSnapshot& conversation :
       update.snapshot.conversations) {
    list_bytes += sizeof(conversation) +
                  conversation.members.size() * sizeof(std::string);
  }
  list_bytes += update.snapshot.dramas.size() * kDramaBytes;
  // Characters' module fields are left out, to avoid a pass over the crowd.
  list_bytes += update.snapshot.module_fields.ByteSizeLong();
  constexpr size_t kBehaviorBytes = 128;
  if (update.opening_state)
    list_bytes += update.opening_state->behaviors.size() * kBehaviorBytes;
  return sizeof(SessionUpdate) + list_bytes +
         update.snapshot.levels.size() * sizeof(float) +
         update.snapshot.hazards.size() *
             (sizeof(v1::Hazard) + sizeof(v1::Hazard::Danger)) +
         update.snapshot.characters.size() * sizeof(CharacterSnapshot) +
         attitudes * (sizeof(v1::Attitude) + 2 * sizeof(std::string));
}

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_SESSION_UPDATE_H_
