#ifndef MILIEU_SIM_SPAWN_CROWDS_H_
#define MILIEU_SIM_SPAWN_CROWDS_H_

#include <cstdint>
#include <vector>

#include "sim/agent/compiled_scenario.h"
#include "sim/scenario/faults.h"
#include "sim/space/packing.h"
#include "sim/spawn/spawn_desc.h"

namespace milieu {

// A crowd member that has been placed but not yet added to the world. It is
// much smaller than a SpawnDesc, because a million may be waiting at once.
struct CrowdMember {
  Vec2 position;
  float radius = 0;
  uint32_t number = 0;  // Selects the random streams for the member's traits.
};

// Places the members of the scenario's crowd `index` at random in the part of
// its area from which they can reach their goal, and adds them to `packing`.
// Members are numbered from `first_number`. If the crowd cannot be placed,
// reports an error and returns an empty list.
std::vector<CrowdMember> ScatterCrowd(const CompiledScenario& compiled,
                                      int index, uint64_t seed,
                                      uint32_t first_number, Packing& packing,
                                      Faults& faults);

// Returns the full description of a placed crowd member. `ordinal` counts from
// 1 within the crowd, and becomes the suffix of the member's id.
SpawnDesc DescribeCrowdMember(const CrowdMember& member, size_t ordinal,
                              const v1::Crowd& crowd,
                              const CompiledScenario& compiled, uint64_t seed);

// Reports an error if the scenario's source `index` has no spot where a
// character fits and can reach the source's goal.
void CheckSource(const CompiledScenario& compiled, int index, uint64_t seed,
                 Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SPAWN_CROWDS_H_
