#ifndef MILIEU_SIM_SPAWN_SPAWN_DESC_H_
#define MILIEU_SIM_SPAWN_SPAWN_DESC_H_

#include <cmath>
#include <cstdint>
#include <string>

#include "milieu/v1/character.pb.h"
#include "sim/agent/compiled_scenario.h"
#include "sim/agent/itinerary.h"
#include "sim/base/random.h"
#include "sim/scenario/draw.h"
#include "sim/scenario/limits.h"

namespace milieu {

// A character about to enter the world, with every choice made.
struct SpawnDesc {
  std::string id;
  Vec2 position;
  Vec2 heading{1, 0};
  float speed = 0;
  float radius = 0;
  float urgency = 0;
  bool unyielding = false;
  Itinerary goal;
  // Null if none is given. Each points into the scenario or the command.
  const v1::Sociability* social = nullptr;
  const v1::Affect* affect = nullptr;
};

float DrawRadius(const auto& description, uint64_t seed, uint32_t number) {
  return Draw(description.radius(), kRadiusRange,
              Random(seed, number, 0, Purpose::kRadius));
}

// Makes the choices that characters, crowds and sources describe alike, for the
// character that will get `number` at `tick`.
template <typename Description>
SpawnDesc DrawSpawnDesc(const Description& description,
                        const CompiledScenario& compiled, uint64_t seed,
                        uint32_t number, uint32_t tick) {
  const auto random = [&](Purpose purpose) {
    return Random(seed, number, 0, purpose);
  };
  SpawnDesc spawn;
  spawn.heading = random(Purpose::kHeading).Direction();
  spawn.speed = Draw(description.speed(), kSpeedRange, random(Purpose::kSpeed));
  spawn.radius = DrawRadius(description, seed, number);
  spawn.urgency =
      Draw(description.urgency(), kUrgencyRange, random(Purpose::kUrgency));
  if (description.has_social()) spawn.social = &description.social();
  if (description.has_affect()) spawn.affect = &description.affect();
  spawn.goal = compiled.ToItinerary(description.goal());
  const double delay =
      Draw(description.delay(), kDurationRange, random(Purpose::kDelay));
  if (delay > 0)
    spawn.goal.start_tick =
        tick + 1 +
        static_cast<uint32_t>(std::ceil(delay * compiled.tick_rate - 1e-6));
  return spawn;
}

}  // namespace milieu

#endif  // MILIEU_SIM_SPAWN_SPAWN_DESC_H_
