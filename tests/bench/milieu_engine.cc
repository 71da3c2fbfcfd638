// A walk in Milieu, through the same interface that the server uses.

#include <fmt/core.h>

#include <utility>

#include "milieu/v1/scenario.pb.h"
#include "sim/world.h"
#include "tests/bench/walk.h"

namespace milieu {
namespace {

void SetPoint(const Eigen::Vector2d& from, v1::Vec2& to) {
  to.set_x(from.x());
  to.set_y(from.y());
}

v1::Scenario ToScenario(const Walk& walk) {
  v1::Scenario scenario;
  scenario.set_tick_rate(walk.tick_rate);
  scenario.mutable_floor()->set_walkable(
      fmt::format("POLYGON ((0 0, {0} 0, {0} {0}, 0 {0}, 0 0))", walk.side));
  for (const Walker& walker : walk.walkers) {
    v1::Character& character = *scenario.add_characters();
    character.set_id(fmt::format("walker{}", scenario.characters_size()));
    character.mutable_radius()->set_value(walk.radius);
    character.mutable_speed()->set_value(walk.speed);
    SetPoint(walker.start, *character.mutable_position());
    SetPoint(walker.goal, *character.mutable_goal()->mutable_point());
  }
  return scenario;
}

class MilieuEngine : public WalkEngine {
 public:
  explicit MilieuEngine(std::unique_ptr<World> world)
      : world_(std::move(world)) {}

  void Step() override { world_->Step(); }

  std::vector<Eigen::Vector2d> Observe() override {
    world_->TakeEvents();  // They would pile up.
    std::vector<Eigen::Vector2d> positions(world_->appeared());
    for (const CharacterSnapshot& character : world_->Capture().characters) {
      positions[character.number - 1] = {character.x, character.y};
    }
    return positions;
  }

 private:
  std::unique_ptr<World> world_;
};

}  // namespace

StartedEngine StartMilieu(const Walk& walk, int threads) {
  WorldOptions options;
  options.threads = threads;
  auto world = World::Create(ToScenario(walk), options);
  if (!world.ok()) return world.status();
  return std::make_unique<MilieuEngine>(*std::move(world));
}

}  // namespace milieu
