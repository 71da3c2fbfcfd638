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

// Returns whether a body at `from` could walk all of `itinerary` with every
// door open.
bool CanFollow(const Site& site, Vec2 from, float radius,
               const Itinerary& itinerary);

// Finds room on the floor for new characters, and checks that their goals can
// be reached.
class SpawnPlacer {
 public:
  // `packing` must hold the bodies that are already in the world. The placer
  // adds each new body to it.
  SpawnPlacer(const CompiledScenario& compiled, uint64_t seed, uint32_t tick,
              Packing& packing, Faults& faults)
      : compiled_(compiled),
        seed_(seed),
        tick_(tick),
        packing_(packing),
        faults_(faults) {}

  // Draws the traits of `character` and places it at the free spot nearest to
  // its position. `number` is the number that the character will get. Reports
  // faults under `field`, and returns nullopt if there is no such spot.
  std::optional<SpawnDesc> PlaceCharacter(const v1::Character& character,
                                          uint32_t number,
                                          const std::string& field);

  // Reports the points of `goal` that are off the floor. Returns true if all
  // its points are on the floor.
  bool CheckPoints(const v1::Goal& goal, const std::string& field);
  // Reports a goal that a body at `from` could never reach. `who` is the
  // character's id, for the message.
  void CheckGoal(const v1::Goal& goal, const std::string& who, Vec2 from,
                 float radius, const std::string& field);

  // Describes `goal` for a message, as in "any exit" or "[1, 2]".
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
