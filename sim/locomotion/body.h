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

// The results of a walker's last full neighbour search in the headway model,
// which it uses until the next one.
struct CachedSteering {
  // The value of `speed` when no neighbour limits it, in m/s.
  static constexpr float kUnlimited = 100;

  // The highest speed that keeps the time gap to the neighbours, in m/s.
  float speed = kUnlimited;
  // The factor, at least 1, by which a dense stream lengthens the time gap.
  float caution = 1;
  // The offset to the left that is added to a unit step ahead.
  float swerve = 0;
  // The value in 0..1 that Body::eagerness moves towards.
  float target_eagerness = 0;

  void Serialize(auto& archive) {
    archive(speed, caution, swerve, target_eagerness);
  }
};

// The state of a walking disc that every step needs. Lengths are in metres and
// times in seconds. A body spans at most two cache lines. gather_scatter.cc
// copies the fields in groups of four floats, so their order matters.
struct alignas(32) Body {
  float radius = 0;
  // The speed at which the body wants to walk. 0 means standing still.
  float desired_speed = 0;
  Vec2 target;  // The point to walk towards.
  Vec2 velocity;
  // In 0..1. A more eager body accepts a shorter time gap in a dense crowd.
  float eagerness = 0;
  // In 0..1. It rises while the body is blocked, and gives it a claim to the
  // right of way.
  float frustration = 0;
  // While the body backs away for another, the claim to the right of way that
  // it passes on, so that bodies behind it make way too. Otherwise 0.
  float passed_claim = 0;
  // The unit direction in which the body backs away, or zero.
  Vec2 retreat;
  // Whether the body moves by Bodies::dodge in this tick. The move clears it.
  bool dodging = false;
  // Whether the body must wait for its turn at a door in this tick. The move
  // clears it.
  bool waiting_at_door = false;

  // Whether the body ignores other bodies, which must get out of its way.
  bool unyielding = false;
  // Whether the body had walls on both sides in the last step. If not, its
  // Rank::confinement is 0.
  bool confined = false;
  // In 0..1: how hard the body presses on through a crowd.
  float urgency = 0;
  // The distance that remains to walk after `target`.
  float beyond = 0;
  // The unit direction that the body should face, or zero to face the way that
  // it walks.
  Vec2 facing;
  // The unit direction that the body faces now.
  Vec2 heading{1, 0};
  // The smoothed direction that the locomotion model has chosen.
  Vec2 course;
  CachedSteering steering_cache;
};
static_assert(sizeof(Body) == 96);

// Decides which of two bodies that block each other has the right of way.
struct Rank {
  // A random tie-break in 0..1. The body with the lower value makes way.
  float precedence = 0;
  // Seconds for which the body has had walls on both sides. The longer time
  // wins.
  float confinement = 0;
};

// All bodies, indexed by slot. Positions have their own array because most
// readers need nothing else.
struct Bodies {
  // Not 0 for the slots that have a body.
  std::vector<uint8_t> present;
  std::vector<Vec2> position;
  std::vector<Body> body;
  std::vector<Rank> rank;
  // While Body::dodging is set, the velocity that takes the body out of an
  // unyielding body's path.
  PagedArray<Vec2> dodge;
  // The slots of all bodies that have Body::unyielding set.
  std::vector<Slot> unyielding;
  // An upper bound on all radii, in metres. It only limits searches, and never
  // affects a result.
  float largest_radius = 0;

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
