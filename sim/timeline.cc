#include "sim/timeline.h"

#include <fmt/format.h>

#include "sim/casting.h"
#include "sim/commands.h"
#include "sim/emotion_commands.h"

namespace milieu {

void PlayCues(State& state) {
  const Setting& setting = state.setting;
  for (; state.next_cue < setting.cue_order.size(); ++state.next_cue) {
    const int index = setting.cue_order[state.next_cue];
    const v1::Cue& cue = setting.scenario.timeline(index);
    if (cue.time() > state.situation.time() + 1e-9) return;
    CheckedBatch::Commands commands;
    *commands.Add() = cue.command();
    if (const auto batch = CheckedBatch::Check(state, commands, cue.actor());
        batch.ok()) {
      batch->Apply(state);
    } else if (v1::Event* event = state.outbox.AddEvent()) {
      const std::string message(batch.status().message());
      event->mutable_cue_failed()->set_index(index);
      event->mutable_cue_failed()->set_message(
          fmt::format("timeline[{}].command{}", index,
                      message.substr(message.find(']') + 1)));
    }
    const uint32_t tick = state.situation.tick + 1;
    state.outbox.Stamp(tick, tick / setting.tick_rate, cue.actor());
  }
}

bool CuesWillAddSomebody(const State& state) {
  const Setting& setting = state.setting;
  for (size_t i = state.next_cue; i < setting.cue_order.size(); ++i) {
    const v1::Command& command =
        setting.scenario.timeline(setting.cue_order[i]).command();
    if (command.has_add_character() || command.take_character().has_avatar())
      return true;
  }
  return false;
}

void CheckCues(const State& state, Faults& faults) {
  const Situation& situation = state.situation;
  const v1::Scenario& scenario = state.setting.scenario;
  for (int i = 0; i < scenario.timeline_size() && !faults.full(); ++i) {
    const v1::Command& command = scenario.timeline(i).command();
    const std::string field = fmt::format("timeline[{}].command", i);
    Packing empty;
    Casting casting(state.setting, situation.seed, 0, empty, faults);
    if (command.has_add_character())
      casting.Cast(command.add_character(), 0, field + ".add_character");
    if (command.has_start_hazard() && faults.ok()) {
      const std::string lack = LackOfRefuge(
          {Hazard::From(command.start_hazard(), situation)}, situation);
      if (!lack.empty()) faults.Add(field + ".start_hazard", lack);
    }
    if (!command.has_set_goal()) continue;
    // Whatever a character can reach later, it can reach from its start.
    const Slot slot = situation.roster.Find(command.set_goal().character());
    if (slot == kNoSlot) continue;
    casting.CheckGoal(command.set_goal().goal(), command.set_goal().character(),
                      situation.bodies.position[slot],
                      situation.bodies.body[slot].radius,
                      field + ".set_goal.goal");
  }
}

}  // namespace milieu
