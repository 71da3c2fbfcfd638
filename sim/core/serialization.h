#ifndef MILIEU_SIM_CORE_SERIALIZATION_H_
#define MILIEU_SIM_CORE_SERIALIZATION_H_

// The format of a saved state: a header, then what State::Serialize() lists.
// The header holds the format's version, a hash of the scenario and a hash of
// the rest.

#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "sim/module/state.h"

namespace milieu {

// These take a mutable state only because saving shares its code with
// restoring.
std::string SaveState(State& state);
std::string HashState(State& state);

// `state` must be new, and is of no use after an error.
absl::Status RestoreState(std::string_view saved, State& state);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_SERIALIZATION_H_
