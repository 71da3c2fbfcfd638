#include "sim/modules/attitudes/attitudes.h"

#include <fmt/format.h>

#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "sim/agent/attitude_display.h"
#include "sim/modules/conversation/conversation.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {
namespace {

// Checks the `from` and `to` of the attitude at `field`.
void CheckPair(std::string_view from, std::string_view to,
               const std::string& field, Faults& faults) {
  CheckId(from, field + ".from", faults);
  if (CheckId(to, field + ".to", faults) && from == to) {
    faults.Add(field + ".to",
               Quoted(to) + " is also `from`; name another character");
  }
}

void CheckAttitude(const v1::Attitude& attitude, const std::string& field,
                   Faults& faults) {
  CheckPair(attitude.from(), attitude.to(), field, faults);
  CheckRange(attitude.value(), kAttitudeRange, "", field + ".value", faults);
}

// The number of attitudes in the world, including those that the batch's
// earlier commands may add.
struct PendingAttitudes {
  explicit PendingAttitudes(const State& state)
      : count(state.shared.attitudes.size()) {}

  size_t count;
};

// Prepares a command that sets an attitude to `value`, or that adds `value` to
// it if `shift` is true.
PreparedCommand PrepareChange(const auto& command, double value, bool shift,
                              const std::string& field, CommandBatch& batch) {
  const SharedState& shared = batch.state().shared;
  if (shared.attitudes.Get(shared.registry.Find(command.from()),
                           shared.registry.Find(command.to())) == 0 &&
      ++batch.Pending<PendingAttitudes>().count > Attitudes::kCapacity) {
    return absl::ResourceExhaustedError(
        fmt::format("{}: a world holds at most {} attitudes; set some to 0",
                    field, Attitudes::kCapacity));
  }
  return [&command, value, shift](State& state) {
    const Slot from = state.SlotOf(command.from());
    const Slot to = state.SlotOf(command.to());
    ChangeAttitude(state.shared, from, to,
                   shift ? value + state.shared.attitudes.Get(from, to) : value,
                   state.events);
    state.Get<ConversationActivity>().system().RefreshAttitudes(from);
  };
}

}  // namespace

void AttitudesModule::CheckScenario(ScenarioChecker& checker) {
  std::map<std::pair<std::string_view, std::string_view>, int> seen;
  for (int i = 0; i < checker.scenario().attitudes_size(); ++i) {
    const v1::Attitude& attitude = checker.scenario().attitudes(i);
    const std::string field = fmt::format("attitudes[{}]", i);
    CheckAttitude(attitude, field, checker.faults());
    const bool has_from =
        checker.RequireCharacter(attitude.from(), field + ".from");
    const bool has_to = checker.RequireCharacter(attitude.to(), field + ".to");
    if (!has_from || !has_to) continue;
    const int first =
        seen.try_emplace({attitude.from(), attitude.to()}, i).first->second;
    if (first != i) {
      checker.faults().Warn(field,
                            fmt::format("replaces attitudes[{}], which has the "
                                        "same `from` and `to`",
                                        first));
    }
  }
}

void AttitudesModule::Start(EventQueue& /*events*/) {
  for (const v1::Attitude& attitude : state_.compiled.scenario.attitudes()) {
    shared_.attitudes.Set(state_.SlotOf(attitude.from()),
                          state_.SlotOf(attitude.to()), attitude.value());
  }
}

void CommandHandler<v1::Command::kSetAttitude>::Validate(
    const v1::Attitude& command, const std::string& field,
    CommandValidator& validator) {
  CheckAttitude(command, field, validator.faults());
  validator.NoteCharacter(command.from(), field + ".from");
  validator.NoteCharacter(command.to(), field + ".to");
}

PreparedCommand CommandHandler<v1::Command::kSetAttitude>::Prepare(
    const v1::Attitude& command, const std::string& field,
    CommandBatch& batch) {
  return PrepareChange(command, command.value(), /*shift=*/false, field, batch);
}

void CommandHandler<v1::Command::kShiftAttitude>::Validate(
    const v1::ShiftAttitude& command, const std::string& field,
    CommandValidator& validator) {
  CheckPair(command.from(), command.to(), field, validator.faults());
  CheckRange(command.by(), kAttitudeShiftRange, "", field + ".by",
             validator.faults());
  validator.NoteCharacter(command.from(), field + ".from");
  validator.NoteCharacter(command.to(), field + ".to");
}

PreparedCommand CommandHandler<v1::Command::kShiftAttitude>::Prepare(
    const v1::ShiftAttitude& command, const std::string& field,
    CommandBatch& batch) {
  return PrepareChange(command, command.by(), /*shift=*/true, field, batch);
}

}  // namespace milieu
