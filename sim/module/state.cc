#include "sim/module/state.h"

#include <algorithm>
#include <string>
#include <string_view>

#include "sim/base/check.h"
#include "sim/base/work_monitor.h"

namespace milieu {

Module* State::FindModule(std::string_view name) const {
  const auto found = std::ranges::find(modules, name, &NamedModule::name);
  return found == modules.end() ? nullptr : found->module.get();
}

Slot State::SlotOf(const std::string& id) const {
  const Slot slot = shared.registry.Find(id);
  MILIEU_CHECK(slot != kNoSlot);
  return slot;
}

void State::Resize(size_t slots) {
  shared.bodies.Resize(slots);
  shared.navigator.Resize(slots);
  shared.minds.Resize(slots);
  shared.arbiter.Resize(slots);
  shared.due.resize(slots);
  shared.reported_poses.Resize(slots);
  for (const auto& [name, module] : modules) module->Resize(slots);
}

Slot State::Add(const SpawnDesc& spawn) {
  WorkMonitor::Poll();
  const Slot slot = shared.registry.Add(spawn.id);
  if (slot >= shared.minds.size()) Resize(slot + 1);
  shared.bodies.present[slot] = 1;
  shared.bodies.position[slot] = spawn.position;
  Body& body = shared.bodies.body[slot];
  body.radius = spawn.radius;
  shared.bodies.largest_radius =
      std::max(shared.bodies.largest_radius, body.radius);
  body.urgency = shared.minds[slot].urgency = spawn.urgency;
  body.unyielding = spawn.unyielding;
  if (body.unyielding) shared.bodies.unyielding.push_back(slot);
  body.heading = spawn.heading;
  shared.bodies.rank[slot].precedence =
      shared.RandomFor(slot, Purpose::kPrecedence).Uniform();
  shared.minds[slot].speed = spawn.speed;
  // Renderers take a character's first pose from a frame, so it counts as
  // reported. A character that starts walking at once needs no such record.
  if (spawn.goal.empty() || spawn.goal.start_tick > shared.tick)
    shared.reported_poses.Set(slot, {spawn.position, spawn.heading});
  shared.feelings.AddCharacter(slot, shared.registry.slots(), spawn.affect,
                               shared.seed, shared.registry.number(slot));
  for (const auto& [name, module] : modules) module->OnSpawn(slot, spawn);
  return slot;
}

void State::Spawn(const SpawnDesc& spawn) {
  if (v1::Event* event = events.AddEvent()) {
    event->mutable_added()->set_character(spawn.id);
    shared.Write(spawn.position, *event->mutable_added()->mutable_position());
  }
  Add(spawn);
}

void State::Remove(Slot slot) {
  for (const auto& [name, module] : modules) module->OnRemove(slot, events);
  shared.attitudes.Forget(slot);
  shared.navigator.Forget(slot);
  shared.bodies.Remove(slot);
  shared.minds.Remove(slot);
  shared.arbiter.Remove(slot);
  shared.due[slot] = 0;
  shared.reported_poses.Clear(slot);
  shared.registry.Remove(slot);
}

}  // namespace milieu
