#ifndef MILIEU_SIM_AGENT_INTENT_H_
#define MILIEU_SIM_AGENT_INTENT_H_

#include "sim/agent/character_registry.h"
#include "sim/base/archive.h"
#include "sim/base/vec2.h"
#include "sim/navigation/destination.h"

namespace milieu {

// Where a character's gaze points.
struct GazeTarget {
  Handle at;  // The character looked at. An empty handle means straight ahead.
  float offset = 0;  // Degrees to the left of that character.

  bool operator==(const GazeTarget&) const = default;
  void Serialize(Archive& archive) { archive(at, offset); }
};

// The movement and gaze that an activity wants for a character. Changes are
// sent to renderers as behaviours, so activities avoid needless ones.
struct Intent {
  Destination destination;
  float desired_speed = 0;  // m/s
  // The unit direction to face at the destination, or zero for any direction.
  Vec2 facing;
  // Whether to keep `facing` for the whole walk, stepping sideways or back.
  bool sidestep = false;
  GazeTarget look;
  // Changes of the last two fields are not sent to renderers.
  Vec2 pull;  // A velocity, in m/s, that draws the walk off its route.
  // In 0..1. The body uses the greater of this and the character's own urgency.
  float urgency = 0;

  void Serialize(Archive& archive) {
    archive(destination, desired_speed, facing, sidestep, look, pull, urgency);
  }
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_INTENT_H_
