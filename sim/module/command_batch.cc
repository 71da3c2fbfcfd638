#include "sim/module/command_batch.h"

#include <fmt/format.h>

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {

CommandBatch::CommandBatch(const State& state, std::string actor,
                           bool participant)
    : state_(state),
      actor_(std::move(actor)),
      participant_(participant),
      placer_(state.compiled, state.shared.seed, state.shared.tick, packing_,
              faults_) {}

std::optional<CommandBatch::Disc> CommandBatch::FindBody(
    const std::string& id) const {
  if (const auto found = changed_.find(id); found != changed_.end())
    return found->second;
  const SharedState& shared = state_.shared;
  const Slot slot = shared.registry.Find(id);
  if (slot == kNoSlot) return std::nullopt;
  return Disc{shared.bodies.position[slot], shared.bodies.body[slot].radius};
}

absl::Status CommandBatch::RequireCharacter(const std::string& id,
                                            const std::string& field) const {
  if (FindBody(id)) return absl::OkStatus();
  std::vector<std::string> known = state_.shared.registry.SomeIds(1000);
  std::erase(known, id);
  return absl::NotFoundError(fmt::format("{}: there is no character {}{}",
                                         field, Quoted(id),
                                         DidYouMean(id, known)));
}

absl::Status CommandBatch::RequirePlaces(const v1::Goal& goal,
                                         const std::string& field) const {
  const Site& site = state_.shared.site;
  Faults faults;
  bool unknown = false;
  CheckGoalPlaces(
      goal, field, !site.exits().empty(), faults,
      [&](const std::string& id,
          const std::string& path) -> std::optional<bool> {
        const int place = site.FindPlace(id);
        if (place != kNoPlace) return site.places()[place].exit;
        unknown = true;
        std::vector<std::string> known;
        known.reserve(site.places().size());
        for (const Place& each : site.places()) known.push_back(each.id);
        faults.Add(path == field ? path + ".place" : path,
                   "there is no place " + Quoted(id) + DidYouMean(id, known));
        return std::nullopt;
      });
  return unknown ? absl::NotFoundError(faults.ToStatus().message())
                 : faults.ToStatus();
}

absl::Status CommandBatch::RequireReachable(const std::string& id,
                                            const v1::Goal& goal,
                                            const std::string& field) {
  const Disc body = FindBody(id).value();
  placer_.CheckGoal(goal, id, body.position, body.radius, field);
  return faults_.ToStatus();
}

absl::StatusOr<SpawnDesc> CommandBatch::PrepareSpawn(
    const v1::Character& character, const std::string& field) {
  const SharedState& shared = state_.shared;
  if (FindBody(character.id())) {
    return absl::AlreadyExistsError(fmt::format(
        "{}.id: {} is already in the world", field, Quoted(character.id())));
  }
  if (shared.registry.population() + spawned_ >= kMaxCharacters) {
    return absl::ResourceExhaustedError(fmt::format(
        "{}: a world holds at most {} characters", field, kMaxCharacters));
  }
  absl::Status status = RequirePlaces(character.goal(), field + ".goal");
  for (const auto& [name, module] : state_.modules)
    status.Update(module->PrepareSpawn(character, field, *this));
  if (!status.ok()) return status;

  for (Slot slot = 0; spawned_ == 0 && slot < shared.bodies.size(); ++slot) {
    if (shared.bodies.present[slot] != 0)
      packing_.Add(shared.bodies.position[slot],
                   shared.bodies.body[slot].radius);
  }
  std::optional<SpawnDesc> spawn = placer_.PlaceCharacter(
      character, shared.registry.appeared() + ++spawned_, field);
  if (!spawn && faults_.ok())
    faults_.Add(field + ".position", "must be a point on the floor");
  if (!faults_.ok()) return faults_.ToStatus();
  changed_[character.id()] = Disc{spawn->position, spawn->radius};
  return *std::move(spawn);
}

std::function<void(State&)> CommandBatch::PrepareRemoval(
    const std::string& id) {
  changed_[id] = std::nullopt;
  for (const auto& [name, module] : state_.modules)
    module->PrepareRemoval(id, *this);
  return [id](State& state) {
    state.Remove(state.SlotOf(id));
    if (v1::Event* event = state.events.AddEvent())
      event->mutable_removed()->set_character(id);
  };
}

}  // namespace milieu
