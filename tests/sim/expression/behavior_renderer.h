#ifndef MILIEU_TESTS_SIM_EXPRESSION_BEHAVIOR_RENDERER_H_
#define MILIEU_TESTS_SIM_EXPRESSION_BEHAVIOR_RENDERER_H_

#include <map>
#include <string>

#include "milieu/v1/event.pb.h"
#include "sim/base/vec2.h"
#include "sim/navigation/doors.h"
#include "sim/navigation/path_planner.h"
#include "sim/navigation/site.h"
#include "sim/snapshot.h"

namespace milieu {

// Animates characters as an outside renderer would: from the floor, their first
// poses and their locomotion behaviours. It never sees a later frame.
class BehaviorRenderer {
 public:
  struct Pose {
    Point position;
    double heading = 0;  // degrees
  };

  // `site` must outlive the renderer. Its doors stay as the scenario sets them.
  explicit BehaviorRenderer(const Site& site) : site_(site), doors_(site) {}

  bool Has(const std::string& id) const { return figures_.contains(id); }
  void Add(const CharacterSnapshot& character);
  void Perform(const v1::Behavior& behavior);
  void Advance(float seconds);
  Pose pose(const std::string& id) const;

 private:
  struct Figure {
    Vec2 position;
    double heading = 0;  // degrees
    float radius = 0;    // m
    v1::Locomotion move;
    Path path;        // The points still to pass; the next is the last.
    float speed = 0;  // m/s
  };

  const Site& site_;
  const Doors doors_;
  std::map<std::string, Figure> figures_;
};

}  // namespace milieu

#endif  // MILIEU_TESTS_SIM_EXPRESSION_BEHAVIOR_RENDERER_H_
