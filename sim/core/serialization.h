#ifndef MILIEU_SIM_CORE_SERIALIZATION_H_
#define MILIEU_SIM_CORE_SERIALIZATION_H_

// A saved state is a header and then a body. The header holds a magic number,
// the format's version, a hash of the scenario and a hash of the body.

#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "sim/module/state.h"

namespace milieu {

// Returns `state` as bytes for RestoreState(). It does not change `state`,
// which is mutable only because saving shares its code with restoring.
std::string SaveState(State& state);
// Returns a hash of everything that SaveState() saves after the header, as 16
// hexadecimal digits. It does not change `state`.
std::string HashState(State& state);

// Restores the bytes of SaveState() into a newly constructed `state`. After an
// error, `state` must be discarded.
absl::Status RestoreState(std::string_view saved, State& state);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_SERIALIZATION_H_
