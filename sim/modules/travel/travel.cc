#include "sim/modules/travel/travel.h"

#include <cstdint>
#include <string>
#include <utility>

#include "sim/scenario/validate/field_checks.h"

namespace milieu {

TravelActivity::TravelActivity(State& state)
    : ActivityModule(state, {Priority::kAvatarGoal, Priority::kCommandedGoal,
                             Priority::kScenarioGoal}),
      follower_(shared_) {}

void TravelActivity::CheckScenario(ScenarioChecker& checker) {
  ForEachCue(checker.scenario(), [&](const v1::Command& command,
                                     const std::string& field) {
    checker.RequireGoal(command.set_goal().goal(), field + ".set_goal.goal");
    checker.RequireGoal(command.add_character().goal(),
                        field + ".add_character.goal");
    checker.RequireGoal(command.take_character().avatar().goal(),
                        field + ".take_character.avatar.goal");
  });
}

void TravelActivity::CheckCuesOnFloor(Faults& faults) const {
  ForEachCue(state_.compiled.scenario, [&](const v1::Command& command,
                                           const std::string& field) {
    if (!command.has_set_goal() || faults.full()) return;
    // Whatever a character can reach later, it can reach from its start.
    const Slot slot = shared_.registry.Find(command.set_goal().character());
    if (slot == kNoSlot) return;
    Packing empty;
    SpawnPlacer(state_.compiled, shared_.seed, 0, empty, faults)
        .CheckGoal(command.set_goal().goal(), command.set_goal().character(),
                   shared_.bodies.position[slot],
                   shared_.bodies.body[slot].radius, field + ".set_goal.goal");
  });
}

void TravelActivity::OnSpawn(Slot slot, const SpawnDesc& spawn) {
  follower_.SetGoal(slot, spawn.goal);
  ClaimOrWait(slot);
}

void TravelActivity::ClaimOrWait(Slot slot) {
  if (follower_.IsUnderWay(slot)) {
    shared_.arbiter.Claim(slot, Priority::kScenarioGoal);
  } else if (const uint32_t start = follower_.StartTick(slot); start > 0) {
    departures_.emplace(start, slot);
  }
}

void TravelActivity::ReleaseClaims(Slot slot) {
  for (const Priority priority :
       {Priority::kScenarioGoal, Priority::kCommandedGoal,
        Priority::kAvatarGoal})
    shared_.arbiter.Release(slot, priority);
}

void TravelActivity::SetCommandedGoal(Slot slot, const Itinerary& itinerary) {
  follower_.SetGoal(slot, itinerary);
  if (itinerary.empty()) return ReleaseClaims(slot);
  shared_.arbiter.Claim(slot, Priority::kCommandedGoal);
  if (shared_.IsUserControlled(slot))
    shared_.arbiter.Claim(slot, Priority::kAvatarGoal);
}

void TravelActivity::CancelCommandedGoal(Slot slot) {
  if (shared_.arbiter.HasClaim(slot, Priority::kCommandedGoal))
    SetCommandedGoal(slot, {});
}

void TravelActivity::Think(Slot slot, Intent& intent, EventQueue& events) {
  follower_.Think(slot, intent, events);
  if (!follower_.IsUnderWay(slot)) ReleaseClaims(slot);
}

void TravelActivity::Advance(EventQueue& /*events*/) {
  for (; !departures_.empty() && departures_.top().first <= shared_.tick;
       departures_.pop()) {
    // The character may have left, or been given another goal, in the meantime.
    const Slot slot = departures_.top().second;
    if (follower_.IsUnderWay(slot) && follower_.StartTick(slot) > 0)
      shared_.arbiter.Claim(slot, Priority::kScenarioGoal);
  }
  follower_.Advance();
}

void TravelActivity::Serialize(Archive& archive) {
  follower_.Serialize(archive);
  if (!archive.restoring() || archive.failed()) return;
  Arbiter& arbiter = shared_.arbiter;
  for (Slot slot = 0; slot < shared_.minds.size(); ++slot) {
    if (const uint32_t start = follower_.StartTick(slot); start > shared_.tick)
      departures_.emplace(start, slot);
    // Formats up to 3 have no claims at these two priorities.
    if (archive.format() >= 4 || !follower_.IsUnderWay(slot)) continue;
    if (!arbiter.HasClaim(slot, Priority::kCommandedGoal)) {
      arbiter.RestoreClaim(slot, Priority::kScenarioGoal);
    } else if (shared_.IsUserControlled(slot)) {
      arbiter.RestoreClaim(slot, Priority::kAvatarGoal);
    }
  }
}

void CommandHandler<v1::Command::kSetGoal>::Validate(
    const v1::SetGoal& command, const std::string& field,
    CommandValidator& validator) {
  validator.RequireCharacter(command.character(), field + ".character");
  CheckGoal(command.goal(), field + ".goal", validator.faults());
}

PreparedCommand CommandHandler<v1::Command::kSetGoal>::Prepare(
    const v1::SetGoal& command, const std::string& field, CommandBatch& batch) {
  if (absl::Status status =
          batch.RequirePlaces(command.goal(), field + ".goal");
      !status.ok())
    return status;
  if (absl::Status status = batch.RequireReachable(
          command.character(), command.goal(), field + ".goal");
      !status.ok())
    return status;
  Itinerary itinerary = batch.state().compiled.ToItinerary(command.goal());
  if (!itinerary.empty()) {
    for (const auto& [name, module] : batch.state().modules)
      module->PrepareCommandedGoal(command.character(), batch);
  }
  return [&command, itinerary = std::move(itinerary)](State& state) {
    const Slot slot = state.SlotOf(command.character());
    if (!itinerary.empty()) {
      for (const auto& [name, module] : state.modules)
        module->OnCommandedGoal(slot, state.events);
    }
    state.Get<TravelActivity>().SetCommandedGoal(slot, itinerary);
  };
}

}  // namespace milieu
