#include "sim/modules/doors/doors.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"
#include "sim/scenario/validate/line_checks.h"

namespace milieu {
namespace {

void RequireDoor(const v1::Scenario& scenario, const std::string& id,
                 const std::string& field, Faults& faults) {
  if (!IsValidId(id) ||
      std::ranges::find(scenario.doors(), id, &v1::Door::id) !=
          scenario.doors().end())
    return;
  std::vector<std::string> known;
  for (const v1::Door& door : scenario.doors()) known.push_back(door.id());
  const std::string hint = faults.full() ? "" : DidYouMean(id, known);
  faults.Add(field, "there is no door " + Quoted(id) +
                        (hint.empty() ? "; name one of `doors`" : hint));
}

}  // namespace

void DoorsModule::CheckScenario(ScenarioChecker& checker) {
  const v1::Scenario& scenario = checker.scenario();
  CheckLines(scenario.doors(), "doors", checker.faults());
  for (int i = 0; i < scenario.doors_size(); ++i) {
    CheckUnlessZero(scenario.doors(i).max_flow(), kDoorFlowRange,
                    " people per second", fmt::format("doors[{}].max_flow", i),
                    checker.faults());
  }
  ForEachCue(scenario,
             [&](const v1::Command& command, const std::string& field) {
               if (command.has_set_door())
                 RequireDoor(scenario, command.set_door().door(),
                             field + ".set_door.door", checker.faults());
             });
}

void DoorsModule::Start(EventQueue& /*events*/) {
  const v1::Scenario& scenario = state_.compiled.scenario;
  for (int i = 0; i < scenario.doors_size(); ++i)
    shared_.doors.Set(i, scenario.doors(i).closed());
}

void DoorsModule::WriteSnapshot(SnapshotWriter& writer) const {
  const std::vector<Door>& doors = shared_.site.doors();
  for (int door = 0; door < static_cast<int>(doors.size()); ++door) {
    if (shared_.doors.closed(door))
      writer.snapshot().closed_doors.push_back(doors[door].id);
  }
}

void CommandHandler<v1::Command::kSetDoor>::Validate(
    const v1::SetDoor& command, const std::string& field,
    CommandValidator& validator) {
  CheckId(command.door(), field + ".door", validator.faults());
}

PreparedCommand CommandHandler<v1::Command::kSetDoor>::Prepare(
    const v1::SetDoor& command, const std::string& field, CommandBatch& batch) {
  const Site& site = batch.state().shared.site;
  const int door = site.FindDoor(command.door());
  if (door < 0) {
    std::vector<std::string> known;
    known.reserve(site.doors().size());
    for (const Door& each : site.doors()) known.push_back(each.id);
    return absl::NotFoundError(fmt::format("{}.door: there is no door {}{}",
                                           field, Quoted(command.door()),
                                           DidYouMean(command.door(), known)));
  }
  return [&command, door](State& state) {
    if (!state.shared.doors.Set(door, command.closed())) return;
    if (v1::Event* event = state.events.AddEvent()) {
      event->mutable_door_changed()->set_door(command.door());
      event->mutable_door_changed()->set_closed(command.closed());
    }
  };
}

}  // namespace milieu
