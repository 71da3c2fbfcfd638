#include "tests/sim/expression/behavior_renderer.h"

#include <algorithm>
#include <cmath>

#include "sim/base/maths.h"
#include "sim/navigation/target.h"

namespace milieu {
namespace {

constexpr float kBlendTime = 0.4F;  // s, into the pose of a stop or a turn
constexpr double kDegreesPerSecond = 240;

}  // namespace

void BehaviorRenderer::Add(const CharacterSnapshot& character) {
  Figure& figure = figures_[character.id];
  figure.position = site_.ToLocal(Point(character.x, character.y));
  figure.heading = character.heading;
  figure.radius = character.radius;
}

void BehaviorRenderer::Perform(const v1::Behavior& behavior) {
  if (!behavior.has_locomotion() || !Has(behavior.character())) return;
  Figure& figure = figures_.at(behavior.character());
  const v1::Locomotion& move = figure.move = behavior.locomotion();
  const Vec2 target =
      site_.ToLocal(Point(move.target().x(), move.target().y()));
  figure.speed = move.speed() > 0
                     ? static_cast<float>(move.speed())
                     : Distance(figure.position, target) / kBlendTime;
  const bool routed = move.manner() == v1::Locomotion::MANNER_WALK ||
                      move.manner() == v1::Locomotion::MANNER_RUN;
  if (!routed ||
      !doors_.terrain().planner().Plan(figure.position, Target(target),
                                       figure.radius, figure.path)) {
    figure.path = {target};
  }
}

void BehaviorRenderer::Advance(float seconds) {
  for (auto& [id, figure] : figures_) {
    const Vec2 start = figure.position;
    for (float left = figure.speed * seconds; !figure.path.empty();) {
      const Vec2 ahead = figure.path.back() - figure.position;
      if (Length(ahead) > left) {
        figure.position = figure.position + Unit(ahead) * left;
        break;
      }
      left -= Length(ahead);
      figure.position = figure.path.back();
      figure.path.pop_back();
    }
    const v1::Locomotion& move = figure.move;
    const bool walks =
        !figure.path.empty() && (move.manner() == v1::Locomotion::MANNER_WALK ||
                                 move.manner() == v1::Locomotion::MANNER_RUN);
    double wanted = move.has_facing() ? move.facing().value() : figure.heading;
    if (walks) wanted = ToDegrees(figure.position - start);
    const double most = kDegreesPerSecond * seconds;
    figure.heading +=
        std::clamp(std::remainder(wanted - figure.heading, 360), -most, most);
  }
}

BehaviorRenderer::Pose BehaviorRenderer::pose(const std::string& id) const {
  const Figure& figure = figures_.at(id);
  return {site_.ToWorld(figure.position), figure.heading};
}

}  // namespace milieu
