#ifndef MILIEU_SIM_SPAWN_SPAWN_PLACER_H_
#define MILIEU_SIM_SPAWN_SPAWN_PLACER_H_

#include <cstdint>
#include <optional>
#include <string>

#include "milieu/v1/character.pb.h"
#include "sim/agent/compiled_scenario.h"
#include "sim/scenario/faults.h"
#include "sim/space/packing.h"
#include "sim/spawn/spawn_desc.h"

namespace milieu {

// Whether a body at `from` could walk all of `itinerary` with every door open.
bool CanFollow(const Site& site, Vec2 from, float radius,
               const Itinerary& itinerary);

// Turns descriptions of characters into newcomers that have room to stand.
class SpawnPlacer {
 public:
  // Those who are already there must be in `packing`; newcomers are added to
  // it.
  SpawnPlacer(const CompiledScenario& compiled, uint64_t seed, uint32_t tick,
              Packing& packing, Faults& faults)
      : compiled_(compiled),
        seed_(seed),
        tick_(tick),
        packing_(packing),
        faults_(faults) {}

  // `number` is the one that the character will get. Reports faults under
  // `field`, and returns nothing if there is nowhere to put it.
  std::optional<SpawnDesc> Cast(const v1::Character& character, uint32_t number,
                                const std::string& field);

  // Reports the points of `goal` that are off the floor. Returns whether none
  // is.
  bool CheckPoints(const v1::Goal& goal, const std::string& field);
  // Reports a goal that a body at `from` could never reach.
  void CheckGoal(const v1::Goal& goal, const std::string& who, Vec2 from,
                 float radius, const std::string& field);

  // The goal in words, for messages.
  static std::string Describe(const v1::Goal& goal);

 private:
  const CompiledScenario& compiled_;
  uint64_t seed_;
  uint32_t tick_;
  Packing& packing_;
  Faults& faults_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPAWN_SPAWN_PLACER_H_
