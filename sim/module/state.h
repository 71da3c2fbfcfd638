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

// Everything that changes in a world.
struct State {
  struct NamedModule {
    std::string_view name;  // The module's kName.
    std::unique_ptr<Module> module;
  };

  // The caller must then add every module to `modules`.
  State(const CompiledScenario& compiled, uint64_t seed,
        EventQueue::Wanted wanted_events)
      : compiled(compiled),
        shared(compiled.site, compiled.emotions, compiled.vocabulary,
               compiled.tick_rate, seed),
        events(wanted_events) {}

  // Null if there is no module of that name.
  Module* FindModule(std::string_view name) const;
  template <typename M>
  M& Get() {
    return static_cast<M&>(*FindModule(M::kName));
  }
  template <typename M>
  const M& Get() const {
    return static_cast<const M&>(*FindModule(M::kName));
  }

  // The slot of a character that must exist.
  Slot SlotOf(const std::string& id) const;

  // Makes room for exactly `slots` characters, which Add() must then fill.
  void Resize(size_t slots);
  // Adds a character without an event, as at tick 0.
  Slot Add(const SpawnDesc& spawn);
  // Adds a character with an `added` event.
  void Spawn(const SpawnDesc& spawn);
  // Removes a character without an event.
  void Remove(Slot slot);

  const CompiledScenario& compiled;
  SharedState shared;
  EventQueue events;
  Sources sources{compiled};
  uint32_t next_cue = 0;  // An index into CompiledScenario::cue_order.
  std::vector<NamedModule> modules;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULE_STATE_H_
