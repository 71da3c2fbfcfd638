#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "sim/modules/escape/escape.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {
namespace {

// The hazards that are in force after a batch's earlier commands.
struct PendingHazards {
  explicit PendingHazards(const State& state)
      : in_force(state.Get<EscapeActivity>().hazards()) {}

  std::vector<Hazard> in_force;
};

// Returns an error message if `hazards` leave nowhere to flee to, or else an
// empty string. The last of `hazards` is the new one.
std::string RefugeError(const std::vector<Hazard>& hazards,
                        const SharedState& shared) {
  constexpr size_t kMaxSampled = 200;
  const Site& site = shared.site;
  if (site.refuges().empty())
    return "there is nowhere to flee to; give a place `safe: true` or `exit: "
           "true`";
  const std::vector<int32_t> refuges = RefugesFrom(hazards, site);
  if (refuges.empty())
    return "every safe area and exit would be within reach of a danger; "
           "shorten its reach or add a safe area";
  std::vector<Slot> endangered;
  for (Slot slot = 0; slot < shared.bodies.size(); ++slot) {
    if (shared.bodies.present[slot] != 0 &&
        hazards.back().Threatens(shared.bodies.position[slot], site))
      endangered.push_back(slot);
  }
  // It is enough that one sampled character can reach a refuge. Any others that
  // are cut off are later reported as stuck.
  for (size_t i = 0; i < endangered.size();
       i += 1 + endangered.size() / kMaxSampled) {
    const Slot slot = endangered[i];
    if (std::ranges::any_of(refuges, [&](int place) {
          return site.terrain().planner().Reachable(
              shared.bodies.position[slot], site.TargetOf(place),
              shared.bodies.body[slot].radius);
        })) {
      return "";
    }
  }
  return endangered.empty()
             ? ""
             : fmt::format(
                   "no safe area or exit can be reached by those in danger, "
                   "such as {}; widen a gap or add a safe area",
                   Quoted(shared.registry.id(endangered[0])));
}

}  // namespace

void EscapeActivity::CheckCuesOnFloor(Faults& faults) const {
  ForEachCue(state_.compiled.scenario,
             [&](const v1::Command& command, const std::string& field) {
               if (!command.has_start_hazard() || !faults.ok()) return;
               const std::string error = RefugeError(
                   {Hazard::From(command.start_hazard(), shared_)}, shared_);
               if (!error.empty()) faults.Add(field + ".start_hazard", error);
             });
}

void CommandHandler<v1::Command::kStartHazard>::Validate(
    const v1::Hazard& command, const std::string& field,
    CommandValidator& validator) {
  Faults& faults = validator.faults();
  CheckId(command.id(), field + ".id", faults);
  if (command.has_earthquake()) {
    CheckRange(command.earthquake().magnitude(), kMagnitudeRange, "",
               field + ".earthquake.magnitude", faults);
    CheckRange(command.earthquake().shaking(), kShakingRange, " s",
               field + ".earthquake.shaking", faults);
  } else if (command.has_danger()) {
    if (!command.danger().has_position())
      faults.Add(field + ".danger.position",
                 "is missing; give a point, such as [1, 2]");
    CheckPoint(command.danger().position(), field + ".danger.position", faults);
    CheckRange(command.danger().reach(), kDangerReachRange, " m",
               field + ".danger.reach", faults);
  } else {
    faults.Add(field, "has no kind; give earthquake or danger");
  }
}

PreparedCommand CommandHandler<v1::Command::kStartHazard>::Prepare(
    const v1::Hazard& command, const std::string& field, CommandBatch& batch) {
  std::vector<Hazard>& hazards = batch.Pending<PendingHazards>().in_force;
  if (std::ranges::find(hazards, command.id(), &Hazard::id) != hazards.end()) {
    return absl::AlreadyExistsError(
        fmt::format("{}.id: the hazard {} is already in force", field,
                    Quoted(command.id())));
  }
  if (hazards.size() >= kMaxHazards) {
    return absl::ResourceExhaustedError(fmt::format(
        "{}: at most {} hazards can be in force; end one", field, kMaxHazards));
  }
  hazards.push_back(Hazard::From(command, batch.state().shared));
  const std::string error = RefugeError(hazards, batch.state().shared);
  if (!error.empty())
    return absl::FailedPreconditionError(field + ": " + error);
  return [&command](State& state) {
    state.Get<EscapeActivity>().StartHazard(command, state.events);
  };
}

void CommandHandler<v1::Command::kEndHazard>::Validate(
    const v1::EndHazard& command, const std::string& field,
    CommandValidator& validator) {
  CheckId(command.hazard(), field + ".hazard", validator.faults());
}

PreparedCommand CommandHandler<v1::Command::kEndHazard>::Prepare(
    const v1::EndHazard& command, const std::string& field,
    CommandBatch& batch) {
  const std::string& id = command.hazard();
  if (std::erase_if(batch.Pending<PendingHazards>().in_force,
                    [&](const Hazard& hazard) { return hazard.id == id; }) ==
      0) {
    return absl::NotFoundError(fmt::format(
        "{}.hazard: there is no hazard {} in force", field, Quoted(id)));
  }
  return [&id](State& state) {
    state.Get<EscapeActivity>().EndHazard(id, state.events);
  };
}

}  // namespace milieu
