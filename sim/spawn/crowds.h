#ifndef MILIEU_SIM_SPAWN_CROWDS_H_
#define MILIEU_SIM_SPAWN_CROWDS_H_

#include <cstdint>
#include <vector>

#include "sim/agent/compiled_scenario.h"
#include "sim/scenario/faults.h"
#include "sim/space/packing.h"
#include "sim/spawn/spawn_desc.h"

namespace milieu {

// A member of a crowd, in brief, since a million wait at once to be added.
struct CrowdMember {
  Vec2 position;
  float radius = 0;
  uint32_t number = 0;  // That its traits are drawn by.
};

// Scatters the members of the scenario's crowd `index` over the part of its
// area from which they can reach their goal, and adds them to `packing`. The
// first will get the number `first_number`. Reports a crowd that does not fit,
// and then returns nobody.
std::vector<CrowdMember> ScatterCrowd(const CompiledScenario& compiled,
                                      int index, uint64_t seed,
                                      uint32_t first_number, Packing& packing,
                                      Faults& faults);

// The whole of `member`, who is at `ordinal` in its crowd, counting from 1.
SpawnDesc DescribeCrowdMember(const CrowdMember& member, size_t ordinal,
                              const v1::Crowd& crowd,
                              const CompiledScenario& compiled, uint64_t seed);

// Reports the scenario's source `index` if nobody could start from it.
void CheckSource(const CompiledScenario& compiled, int index, uint64_t seed,
                 Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SPAWN_CROWDS_H_
