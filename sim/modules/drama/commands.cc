#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "sim/modules/drama/drama.h"
#include "sim/modules/drama/script/drama_checks.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {
namespace {

size_t IndexOfDrama(const v1::Scenario& scenario, const std::string& id) {
  return std::ranges::find(scenario.dramas(), id, &v1::Drama::id) -
         scenario.dramas().begin();
}

}  // namespace

void DramaActivity::CheckScenario(ScenarioChecker& checker) {
  const v1::Scenario& scenario = checker.scenario();
  Faults& faults = checker.faults();
  ForEachCue(scenario,
             [&](const v1::Command& command, const std::string& field) {
               if (command.has_start_drama())
                 CheckStartDrama(command.start_drama(), scenario,
                                 field + ".start_drama", faults);
               if (command.has_stop_drama())
                 RequireDrama(command.stop_drama().drama(), scenario,
                              field + ".stop_drama.drama", faults);
             });
  CheckDramas(checker.linked(), checker.characters(), faults);
}

void CommandHandler<v1::Command::kStartDrama>::Validate(
    const v1::StartDrama& command, const std::string& field,
    CommandValidator& validator) {
  CheckId(command.drama(), field + ".drama", validator.faults());
}

PreparedCommand CommandHandler<v1::Command::kStartDrama>::Prepare(
    const v1::StartDrama& command, const std::string& field,
    CommandBatch& batch) {
  const v1::Scenario& scenario = batch.state().compiled.scenario;
  Faults faults;
  const v1::Drama* drama = CheckStartDrama(command, scenario, field, faults);
  if (drama == nullptr) return absl::NotFoundError(faults.ToStatus().message());
  std::vector<std::string> cast = CastOf(*drama, command);
  for (int role = 0; role < drama->script().roles_size(); ++role) {
    if (absl::Status status = batch.RequireCharacter(
            cast[role], field + ".cast." + drama->script().roles(role));
        !status.ok())
      return status;
  }
  if (!faults.ok()) return faults.ToStatus();
  return [index = IndexOfDrama(scenario, command.drama()),
          cast = std::move(cast)](State& state) {
    state.Get<DramaActivity>().instance(index).Restart(cast, state.events);
  };
}

void CommandHandler<v1::Command::kStopDrama>::Validate(
    const v1::StopDrama& command, const std::string& field,
    CommandValidator& validator) {
  CheckId(command.drama(), field + ".drama", validator.faults());
}

PreparedCommand CommandHandler<v1::Command::kStopDrama>::Prepare(
    const v1::StopDrama& command, const std::string& field,
    CommandBatch& batch) {
  const v1::Scenario& scenario = batch.state().compiled.scenario;
  Faults faults;
  if (RequireDrama(command.drama(), scenario, field + ".drama", faults) ==
      nullptr)
    return absl::NotFoundError(faults.ToStatus().message());
  return [index = IndexOfDrama(scenario, command.drama())](State& state) {
    state.Get<DramaActivity>().instance(index).Abandon(state.events);
  };
}

}  // namespace milieu
