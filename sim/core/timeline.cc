#include "sim/core/timeline.h"

#include <fmt/format.h>

#include "sim/core/commands.h"

namespace milieu {
namespace {

bool AddsCharacter(const v1::Command& command) {
  return command.has_add_character() || command.take_character().has_avatar();
}

bool IsDue(const v1::Cue& cue, const State& state) {
  return cue.time() <= state.shared.time() + 1e-9;
}

}  // namespace

void PlayCues(State& state) {
  const CompiledScenario& compiled = state.compiled;
  for (; state.next_cue < compiled.cue_order.size(); ++state.next_cue) {
    const int index = compiled.cue_order[state.next_cue];
    const v1::Cue& cue = compiled.scenario.timeline(index);
    if (!IsDue(cue, state)) return;
    PreparedBatch::Commands commands;
    *commands.Add() = cue.command();
    if (const PreparedBatch batch(state, commands, cue.actor());
        batch.status().ok()) {
      batch.Apply(state);
    } else if (v1::Event* event = state.events.AddEvent()) {
      const std::string message(batch.status().message());
      event->mutable_cue_failed()->set_index(index);
      event->mutable_cue_failed()->set_message(
          fmt::format("timeline[{}].command{}", index,
                      message.substr(message.find(']') + 1)));
    }
    const uint32_t tick = state.shared.tick + 1;
    state.events.Stamp(tick, tick / compiled.tick_rate, cue.actor());
  }
}

bool CuesWillAddCharacter(const State& state) {
  const CompiledScenario& compiled = state.compiled;
  for (size_t i = state.next_cue; i < compiled.cue_order.size(); ++i) {
    const v1::Command& command =
        compiled.scenario.timeline(compiled.cue_order[i]).command();
    if (AddsCharacter(command)) return true;
  }
  return false;
}

uint32_t CharactersOfDueCues(const State& state) {
  const CompiledScenario& compiled = state.compiled;
  uint32_t count = 0;
  for (size_t i = state.next_cue; i < compiled.cue_order.size(); ++i) {
    const v1::Cue& cue = compiled.scenario.timeline(compiled.cue_order[i]);
    if (!IsDue(cue, state)) break;
    if (AddsCharacter(cue.command())) ++count;
  }
  return count;
}

void CheckCues(const State& state, Faults& faults) {
  for (const auto& [name, module] : state.modules)
    module->CheckCuesOnFloor(faults);
}

}  // namespace milieu
