#ifndef MILIEU_SIM_SPAWN_SOURCES_H_
#define MILIEU_SIM_SPAWN_SOURCES_H_

#include <cstdint>
#include <vector>

#include "sim/agent/compiled_scenario.h"
#include "sim/agent/shared_state.h"
#include "sim/base/archive.h"
#include "sim/spawn/spawn_desc.h"

namespace milieu {

// The scenario's sources of characters.
class Sources {
 public:
  explicit Sources(const CompiledScenario& compiled)
      : compiled_(compiled), counts_(compiled.scenario.sources_size()) {}

  // Those who are due and have room. The caller adds them all, in order.
  std::vector<SpawnDesc> Release(const SharedState& shared);
  // Whether anybody is still to come.
  bool Pending() const;

  void Serialize(Archive& archive) { archive(counts_); }

 private:
  struct Count {
    uint64_t released = 0;
    uint64_t last_id = 0;

    void Serialize(Archive& archive) { archive(released, last_id); }
  };

  // Whether the next of source `index` is ever due, and is by `time`.
  bool Due(size_t index, double time) const;

  const CompiledScenario& compiled_;
  std::vector<Count> counts_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPAWN_SOURCES_H_
