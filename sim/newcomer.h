#ifndef MILIEU_SIM_NEWCOMER_H_
#define MILIEU_SIM_NEWCOMER_H_

#include <cmath>
#include <cstdint>
#include <string>

#include "milieu/v1/character.pb.h"
#include "sim/base/random.h"
#include "sim/scenario/draw.h"
#include "sim/scenario/limits.h"
#include "sim/setting.h"
#include "sim/solo/itinerary.h"

namespace milieu {

// A character about to enter the world, with every choice made.
struct Newcomer {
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
Newcomer Sketch(const Description& description, const Setting& setting,
                uint64_t seed, uint32_t number, uint32_t tick) {
  const auto random = [&](Purpose purpose) {
    return Random(seed, number, 0, purpose);
  };
  Newcomer newcomer;
  newcomer.heading = random(Purpose::kHeading).Direction();
  newcomer.speed =
      Draw(description.speed(), kSpeedRange, random(Purpose::kSpeed));
  newcomer.radius = DrawRadius(description, seed, number);
  newcomer.urgency =
      Draw(description.urgency(), kUrgencyRange, random(Purpose::kUrgency));
  if (description.has_social()) newcomer.social = &description.social();
  if (description.has_affect()) newcomer.affect = &description.affect();
  newcomer.goal = setting.ToItinerary(description.goal());
  const double delay =
      Draw(description.delay(), kDurationRange, random(Purpose::kDelay));
  if (delay > 0)
    newcomer.goal.start_tick =
        tick + 1 +
        static_cast<uint32_t>(std::ceil(delay * setting.tick_rate - 1e-6));
  return newcomer;
}

}  // namespace milieu

#endif  // MILIEU_SIM_NEWCOMER_H_
