#ifndef MILIEU_SIM_LOCOMOTION_BODY_H_
#define MILIEU_SIM_LOCOMOTION_BODY_H_

#include <cstdint>
#include <vector>

#include "sim/base/archive.h"
#include "sim/base/paged_array.h"
#include "sim/base/prefetch.h"
#include "sim/base/slot.h"
#include "sim/base/vec2.h"

namespace milieu {

// What a walker made of everyone in sight when it last looked.
struct CachedSteering {
  static constexpr float kUnlimited = 100;  // m/s

  float speed = kUnlimited;  // m/s, the most that keeps the time gap
  float caution = 1;         // By which the time gap is stretched.
  float swerve = 0;          // To the left, relative to a unit step ahead.
  float drive = 0;           // 0..1: what its eagerness tends to.

  void Serialize(auto& archive) { archive(speed, caution, swerve, drive); }
};

// A disc that walks, as every step needs it. Lengths are in metres and times in
// seconds. It lies in two cache lines at most, and staging.cc moves its fields
// in fours, so their order matters.
struct alignas(32) Body {
  float radius = 0;
  float desired_speed = 0;  // The speed wanted; 0 stands still.
  Vec2 target;              // The point to walk towards.
  Vec2 velocity;
  float eagerness = 0;    // 0..1: how short a gap it accepts in a press.
  float frustration = 0;  // 0..1: rises while it is blocked.
  // While it backs away for somebody, that one's claim and the way it is going.
  // Those behind it then give way in turn.
  float passed_claim = 0;
  Vec2 retreat;
  // Overrides for one tick, which the move uses up.
  bool dodging = false;  // See Bodies::dodge.
  bool held = false;     // It must wait where it is.

  bool unyielding = false;
  bool confined = false;  // Whether its Rank::confinement may be above 0.
  float urgency = 0;      // 0..1
  float beyond = 0;       // How much further the walk goes after `target`.
  Vec2 facing;  // The unit direction to face; zero faces the way it walks.
  Vec2 heading{1, 0};  // Unit.
  Vec2 course;         // The direction chosen among the others, smoothed.
  CachedSteering steering_cache;
};
static_assert(sizeof(Body) == 96);

// What settles who goes first when two bodies block each other.
struct Rank {
  float precedence = 0;   // In 0..1. The lower gives way.
  float confinement = 0;  // Seconds for which it has had walls on both sides.
};

// Every body, by slot. Positions stand apart since most readers want only them.
struct Bodies {
  std::vector<uint8_t> present;
  std::vector<Vec2> position;
  std::vector<Body> body;
  std::vector<Rank> rank;
  // While a body is dodging, the velocity that gets it out of harm's way.
  PagedArray<Vec2> dodge;
  std::vector<Slot> unyielding;
  float largest_radius = 0;  // m. No body is larger; it decides no outcome.

  size_t size() const { return present.size(); }
  void PrefetchBody(Slot slot) const {
    PrefetchToWrite(&body[slot]);
    PrefetchToWrite(&body[slot].steering_cache);
  }
  void Resize(size_t slots);
  void Remove(Slot slot);
  void Serialize(Archive& archive);
};

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_BODY_H_
