#ifndef MILIEU_SIM_AGENT_REPORTED_POSE_H_
#define MILIEU_SIM_AGENT_REPORTED_POSE_H_

#include "sim/base/archive.h"
#include "sim/base/vec2.h"

namespace milieu {

// The resting pose that a character's locomotion behaviours have given to
// renderers. It is empty while the last behaviour is a walk along the route.
struct ReportedPose {
  bool empty() const { return heading == Vec2{}; }

  bool operator==(const ReportedPose&) const = default;
  void Serialize(Archive& archive) { archive(position, heading); }

  Vec2 position;
  Vec2 heading;  // A unit vector, or zero if empty.
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_REPORTED_POSE_H_
