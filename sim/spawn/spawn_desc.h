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

// A character that is about to enter the world, with its position chosen and
// its body's traits drawn.
struct SpawnDesc {
  std::string id;
  Vec2 position;            // In the site's local coordinates.
  Vec2 heading{1, 0};       // A unit vector.
  float speed = 0;          // Free walking speed, in m/s.
  float radius = 0;         // m
  float urgency = 0;        // From 0 (queues) to 1 (presses forward).
  bool unyielding = false;  // Whether the body never gives way to others.
  Itinerary goal;
  // The character's social and emotional settings, or null where none are
  // given. Both point into the scenario or the command.
  const v1::Sociability* social = nullptr;
  const v1::Affect* affect = nullptr;
};

// Draws the body radius, in metres, of the character with `number`.
// `description` is a v1::Character, v1::Crowd or v1::Source.
float DrawRadius(const auto& description, uint64_t seed, uint32_t number) {
  return Draw(description.radius(), kRadiusRange,
              Random(seed, number, 0, Purpose::kRadius));
}

// Draws the traits that a v1::Character, v1::Crowd and v1::Source have in
// common, for the character that will get `number` at `tick`. The caller sets
// the id and the position.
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
