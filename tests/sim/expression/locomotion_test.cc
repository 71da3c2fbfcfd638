#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "sim/scenario/builtin/builtins.h"
#include "tests/sim/expression/behavior_renderer.h"
#include "tests/sim/support/scene.h"

namespace milieu {
namespace {

Shape FloorShape(const v1::Scene& scene) {
  const auto to_ring = [](const v1::Ring& ring) {
    Ring points;
    for (const v1::Vec2& point : ring.points())
      points.emplace_back(point.x(), point.y());
    return points;
  };
  Shape shape;
  for (const v1::Polygon& polygon : scene.floor()) {
    Polygon& part = shape.emplace_back();
    part.outline = to_ring(polygon.outline());
    for (const v1::Ring& hole : polygon.holes())
      part.holes.push_back(to_ring(hole));
  }
  return shape;
}

// Runs a scene beside a BehaviorRenderer, and compares the two for each
// character that has been at rest for a second.
class RestCheck {
 public:
  explicit RestCheck(Scene& scene)
      : scene_(scene),
        site_(FloorShape(scene.world().scene())),
        renderer_(site_) {
    AddNew(scene.world().Capture());
  }

  void Run(double seconds) {
    scene_.Run(seconds, [this](const Snapshot& frame) { Compare(frame); });
  }

  // Fails the test if the renderer was ever too far off, or never checked.
  void ExpectTrue() const {
    EXPECT_GT(samples_, 0);
    ExpectNoError();
  }
  void ExpectNoError() const {
    EXPECT_LE(position_.error, 0.15) << position_.where;
    EXPECT_LE(heading_.error, 10) << heading_.where;
  }

 private:
  struct Worst {
    double error = 0;
    std::string where;
  };
  struct Rest {
    double since = 0;  // s
    float heading = 0;
  };

  void AddNew(const Snapshot& frame) {
    for (const CharacterSnapshot& character : frame.characters) {
      if (!renderer_.Has(character.id)) renderer_.Add(character);
    }
  }

  void Compare(const Snapshot& frame) {
    constexpr double kRestingSpeed = 0.05;   // m/s
    constexpr double kRestingTurnRate = 10;  // degrees per second
    const double dt = 1 / scene_.world().tick_rate();
    AddNew(frame);
    for (; next_event_ < scene_.events().size(); ++next_event_)
      renderer_.Perform(scene_.events()[next_event_].behavior());
    renderer_.Advance(static_cast<float>(dt));
    for (const CharacterSnapshot& character : frame.characters) {
      Rest& rest =
          rests_.try_emplace(character.id, Rest{frame.time}).first->second;
      if (std::hypot(character.velocity_x, character.velocity_y) >
              kRestingSpeed ||
          AngleBetween(rest.heading, character.heading) >
              kRestingTurnRate * dt) {
        rest.since = frame.time;
      }
      rest.heading = character.heading;
      if (frame.time < rest.since + 1) continue;
      ++samples_;
      const BehaviorRenderer::Pose pose = renderer_.pose(character.id);
      const auto note = [&](Worst& worst, double error) {
        if (error > worst.error)
          worst = {error, fmt::format("{} at {} s", character.id, frame.time)};
      };
      note(position_, (pose.position - Point(character.x, character.y)).norm());
      note(heading_, AngleBetween(pose.heading, character.heading));
    }
  }

  Scene& scene_;
  const Site site_;
  BehaviorRenderer renderer_;
  size_t next_event_ = 0;
  std::map<std::string, Rest> rests_;
  size_t samples_ = 0;
  Worst position_;
  Worst heading_;
};

std::vector<std::string> BuiltinNames() {
  std::vector<std::string> names;
  for (const Builtin& builtin : Builtins()) names.emplace_back(builtin.name);
  return names;
}

class BuiltinLocomotion : public testing::TestWithParam<std::string> {};

TEST_P(BuiltinLocomotion, BehaviorsGiveEveryRestingPose) {
  Scene scene(GetParam());
  RestCheck check(scene);
  check.Run(Tier(90, 400));
  // In a scene such as a counterflow, nobody may ever rest.
  check.ExpectNoError();
}

INSTANTIATE_TEST_SUITE_P(All, BuiltinLocomotion,
                         testing::ValuesIn(BuiltinNames()),
                         [](const auto& info) {
                           std::string name = info.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

std::string OpenFloor(const std::string& characters) {
  return "floor: {walkable: \"POLYGON ((0 0, 40 0, 40 10, 0 10, 0 0))\"}\n"
         "characters: [" +
         characters + "]";
}

std::vector<v1::Locomotion> MovesOf(const Scene& scene, const std::string& id) {
  std::vector<v1::Locomotion> moves;
  for (const auto& behavior : scene.BehaviorsOf(id, v1::Behavior::kLocomotion))
    moves.push_back(behavior.locomotion());
  return moves;
}

TEST(Locomotion, SomeoneWhoOnlyStandsHasNone) {
  Scene scene(OpenFloor("{id: ann, position: [5, 5]}"));
  scene.Run(10);
  EXPECT_TRUE(MovesOf(scene, "ann").empty());
}

TEST(Locomotion, AStopTargetsWhereARunnerComesToRest) {
  Scene scene(
      OpenFloor("{id: ann, position: [2, 5], speed: 3, goal: [38, 5]}"));
  RestCheck check(scene);
  check.Run(4);
  const double braking_from = scene["ann"].x;
  ASSERT_TRUE(scene.Send(R"({set_goal {character: "ann"}})").ok());
  check.Run(3);
  const std::vector<v1::Locomotion> moves = MovesOf(scene, "ann");
  ASSERT_EQ(moves.size(), 2);
  EXPECT_EQ(moves[1].manner(), v1::Locomotion::MANNER_STOP);
  EXPECT_GT(scene["ann"].x - braking_from, 0.8);
  EXPECT_NEAR(moves[1].target().x(), scene["ann"].x, 0.03);
  check.ExpectTrue();
}

TEST(Locomotion, ARecoilIsOneStepAndEndsAtAWall) {
  for (const double start : {5.0, 0.5}) {
    Scene scene(OpenFloor(
        fmt::format("{{id: ann, position: [{}, 5], heading: 0}}", start)));
    ASSERT_TRUE(
        scene.Send(R"({perform {character: "ann" action: "jump_back"}})").ok());
    scene.Run(3);
    const std::vector<v1::Locomotion> moves = MovesOf(scene, "ann");
    ASSERT_EQ(moves.size(), 1) << start;
    EXPECT_EQ(moves[0].manner(), v1::Locomotion::MANNER_STEP);
    EXPECT_LT(scene["ann"].x, start - 0.2);
    EXPECT_NEAR(moves[0].target().x(), scene["ann"].x, 0.08);
    EXPECT_EQ(moves[0].facing().value(), 0);
  }
}

TEST(Locomotion, AWalkerWhoRecoilsStepsBackAndWalksOn) {
  Scene scene(OpenFloor("{id: ann, position: [2, 5], goal: [12, 5]}"));
  RestCheck check(scene);
  check.Run(3);
  ASSERT_TRUE(
      scene.Send(R"({perform {character: "ann" action: "jump_back"}})").ok());
  check.Run(12);
  std::vector<v1::Locomotion::Manner> manners;
  for (const auto& move : MovesOf(scene, "ann"))
    manners.push_back(move.manner());
  // The body swings round a little while it is thrown back.
  std::erase(manners, v1::Locomotion::MANNER_TURN);
  manners.erase(std::unique(manners.begin(), manners.end()), manners.end());
  EXPECT_EQ(
      manners,
      (std::vector{v1::Locomotion::MANNER_WALK, v1::Locomotion::MANNER_STEP,
                   v1::Locomotion::MANNER_WALK, v1::Locomotion::MANNER_STOP}));
  check.ExpectTrue();
}

TEST(Locomotion, BeingPushedShows) {
  Scene scene(
      OpenFloor("{id: ann, position: [5, 5], heading: 0},"
                "{id: bo, position: [5.6, 5], heading: 180}"));
  RestCheck check(scene);
  ASSERT_TRUE(
      scene.Send(R"({perform {character: "ann" action: "push" target: "bo"}})")
          .ok());
  check.Run(8);
  EXPECT_GT(scene["bo"].x, 6.2);
  check.ExpectTrue();
}

TEST(Locomotion, GivingWayShowsInEveryModel) {
  for (const char* model : {"headway", "social_force", "biocrowds"}) {
    SCOPED_TRACE(model);
    Scene scene(
        OpenFloor(
            "{id: ann, position: [2, 5], goal: [20, 5], unyielding: true},"
            "{id: bo, position: [10, 5.05]}") +
        "\nlocomotion: " + model);
    RestCheck check(scene);
    check.Run(20);
    EXPECT_GT(std::hypot(scene["bo"].x - 10, scene["bo"].y - 5.05), 0.3);
    check.ExpectTrue();
  }
}

TEST(Locomotion, AQueueAtADoorStopsAndGoesOn) {
  Scene scene(R"yaml(
floor: {walkable: "POLYGON ((0 0, 10 0, 10 2, 20 2, 20 3, 10 3, 10 5, 0 5, 0 0))"}
places: [{id: out, area: "POLYGON ((19 2, 20 2, 20 3, 19 3, 19 2))", exit: true}]
doors: [{id: gate, from: [11, 2], to: [11, 3], max_flow: 0.2}]
crowds: [{id: guest, count: 10, area: "POLYGON ((1 1, 8 1, 8 4, 1 4, 1 1))", goal: out}]
)yaml");
  RestCheck check(scene);
  check.Run(80);
  EXPECT_TRUE(scene.world().deserted());
  check.ExpectTrue();
}

TEST(Locomotion, AParticipantsCharacterWalksAndTurns) {
  Scene scene(OpenFloor("{id: ann, position: [5, 5], heading: 0}"));
  RestCheck check(scene);
  ASSERT_TRUE(
      scene.Send(R"({take_character {character: "ann" grace: 1000}})").ok());
  const auto set_pose = [&](double x, double heading) {
    ASSERT_TRUE(scene
                    .Send(fmt::format(R"({{set_pose {{character: "ann"
                        position {{x: {} y: 5}} heading: {}}}}})",
                                      x, heading))
                    .ok());
  };
  for (int tick = 1; tick <= 60; ++tick) {
    set_pose(5 + 0.06 * tick, 0);
    check.Run(0.05);
  }
  EXPECT_EQ(MovesOf(scene, "ann").back().manner(), v1::Locomotion::MANNER_WALK);
  check.Run(3);
  set_pose(8.6, 120);
  check.Run(3);
  set_pose(30, -45);
  check.Run(3);
  check.ExpectTrue();
}

}  // namespace
}  // namespace milieu
