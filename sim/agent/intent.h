#ifndef MILIEU_SIM_AGENT_INTENT_H_
#define MILIEU_SIM_AGENT_INTENT_H_

#include "sim/agent/character_registry.h"
#include "sim/base/archive.h"
#include "sim/base/vec2.h"
#include "sim/navigation/destination.h"

namespace milieu {

struct Look {
  Handle at;         // Nobody means straight ahead.
  float offset = 0;  // Degrees to the left of them.

  bool operator==(const Look&) const = default;
  void Serialize(Archive& archive) { archive(at, offset); }
};

// What a character wants of its body. Every change is told to renderers, so
// activities change it only when it matters.
struct Intent {
  Destination destination;
  float desired_speed = 0;  // m/s
  // The unit direction to face at the destination; zero if any will do.
  Vec2 facing;
  // Whether to face that way from the start, stepping sideways or back.
  bool sidestep = false;
  Look look;
  // These two change without a word to renderers.
  Vec2 pull;          // m/s, by which the walk is drawn off its route
  float urgency = 0;  // 0..1

  void Serialize(Archive& archive) {
    archive(destination, desired_speed, facing, sidestep, look, pull, urgency);
  }
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_INTENT_H_
