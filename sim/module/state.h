#ifndef MILIEU_SIM_MODULE_STATE_H_
#define MILIEU_SIM_MODULE_STATE_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sim/agent/compiled_scenario.h"
#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"
#include "sim/module/module.h"
#include "sim/spawn/sources.h"
#include "sim/spawn/spawn_desc.h"

namespace milieu {

// All mutable state of a world.
struct State {
  struct NamedModule {
    std::string_view name;  // The module's kName.
    std::unique_ptr<Module> module;
  };

  // Creates an empty state. The caller must then add every module to `modules`.
  State(const CompiledScenario& compiled, uint64_t seed,
        EventQueue::Wanted wanted_events)
      : compiled(compiled),
        shared(compiled.site, compiled.emotions, compiled.vocabulary,
               compiled.tick_rate, seed),
        events(wanted_events) {}

  // Returns the module whose kName is `name`, or null if there is none.
  Module* FindModule(std::string_view name) const;
  // Returns the module of type M, which must be listed in sim/core/modules.h.
  template <typename M>
  M& Get() {
    return static_cast<M&>(*FindModule(M::kName));
  }
  template <typename M>
  const M& Get() const {
    return static_cast<const M&>(*FindModule(M::kName));
  }

  // Returns the slot of the character `id`. Aborts if there is no such
  // character.
  Slot SlotOf(const std::string& id) const;

  // Resizes all per-character arrays to exactly `slots` entries, which Add()
  // must then fill.
  void Resize(size_t slots);
  // Adds a character without emitting an event, as at tick 0.
  Slot Add(const SpawnDesc& spawn);
  // Adds a character and emits an `added` event.
  void Spawn(const SpawnDesc& spawn);
  // Removes a character. The caller emits any `removed` or `exited` event.
  void Remove(Slot slot);

  const CompiledScenario& compiled;
  SharedState shared;
  EventQueue events;
  Sources sources{compiled};
  // The next cue of the timeline to run, as an index into
  // CompiledScenario::cue_order.
  uint32_t next_cue = 0;
  std::vector<NamedModule> modules;  // In the order in which their hooks run.
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULE_STATE_H_
