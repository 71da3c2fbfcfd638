#ifndef MILIEU_SIM_CROWDS_H_
#define MILIEU_SIM_CROWDS_H_

#include <cstdint>
#include <vector>

#include "sim/newcomer.h"
#include "sim/scenario/faults.h"
#include "sim/setting.h"
#include "sim/space/packing.h"

namespace milieu {

// Scatters the members of the scenario's crowd `index` over the part of its
// area from which they can reach their goal, and adds them to `packing`. The
// first will get the number `first_number`. Reports a crowd that does not fit,
// and then returns nobody.
std::vector<Newcomer> ScatterCrowd(const Setting& setting, int index,
                                   uint64_t seed, uint32_t first_number,
                                   Packing& packing, Faults& faults);

// Reports the scenario's source `index` if nobody could start from it.
void CheckSource(const Setting& setting, int index, uint64_t seed,
                 Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_CROWDS_H_
