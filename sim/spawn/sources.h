#ifndef MILIEU_SIM_SPAWN_SOURCES_H_
#define MILIEU_SIM_SPAWN_SOURCES_H_

#include <cstdint>
#include <vector>

#include "sim/agent/compiled_scenario.h"
#include "sim/agent/shared_state.h"
#include "sim/base/archive.h"
#include "sim/spawn/spawn_desc.h"

namespace milieu {

// Runs the scenario's sources, which add characters to the world at set rates.
class Sources {
 public:
  explicit Sources(const CompiledScenario& compiled)
      : compiled_(compiled), counts_(compiled.scenario.sources_size()) {}

  // Returns the characters that are due by now and have room to appear. The
  // caller must add all of them, in order.
  std::vector<SpawnDesc> Release(const SharedState& shared);
  // Returns whether any source still has characters to release.
  bool Pending() const;
  // Returns an upper bound on how many characters Release() returns if it is
  // next called at `time`, in seconds.
  uint32_t MaxReleasedBy(double time) const;

  void Serialize(Archive& archive) { archive(counts_); }

 private:
  // The progress of one source.
  struct Count {
    uint64_t released = 0;  // Characters released so far.
    uint64_t last_id = 0;   // The number in the last character's id.

    void Serialize(Archive& archive) { archive(released, last_id); }
  };

  // Returns whether source `index` has another character, and that character is
  // due by `time` (in seconds).
  bool Due(size_t index, double time) const;

  const CompiledScenario& compiled_;
  std::vector<Count> counts_;  // By index in Scenario.sources.
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPAWN_SOURCES_H_
