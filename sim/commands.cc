#include "sim/commands.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "sim/casting.h"
#include "sim/control_commands.h"
#include "sim/drama_commands.h"
#include "sim/emotion_commands.h"
#include "sim/mind/regard.h"
#include "sim/scenario/command_checks.h"
#include "sim/scenario/drama_checks.h"
#include "sim/scenario/field_checks.h"
#include "sim/scenario/references.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"
#include "sim/social_commands.h"

namespace milieu {
namespace {

std::vector<std::string> IdsOf(const auto& things) {
  std::vector<std::string> ids;
  ids.reserve(things.size());
  for (const auto& thing : things) ids.push_back(thing.id);
  return ids;
}

// Follows a batch through without changing the state, so that each command is
// checked against the world as the earlier ones would leave it.
class Rehearsal {
 public:
  Rehearsal(const State& state, const std::string& actor)
      : scenario_(state.setting.scenario),
        situation_(state.situation),
        casting_(state.setting, state.situation.seed, state.situation.tick,
                 packing_, faults_),
        social_(state.society),
        emotions_(state),
        control_(state, actor) {}

  absl::Status Check(const v1::Command& command, const std::string& field) {
    ValidateCommand(command, field, faults_);
    if (!faults_.ok()) return faults_.ToStatus();
    absl::Status status;
    ForEachCharacterNamed(command,
                          [&](const std::string& id, const std::string& path) {
                            if (status.ok()) status = Require(id, field + path);
                          });
    if (status.ok()) status = CheckKind(command, field);
    if (status.ok() && command.has_release_character() &&
        !command.release_character().dropped() &&
        control_.IsOwnAvatar(command.release_character().character())) {
      v1::Command leaving;
      leaving.mutable_remove_character()->set_character(
          command.release_character().character());
      status = CheckKind(leaving, field);
      status.Update(social_.Check(leaving, field));
    }
    if (status.ok()) status = RehearseDramaCommand(scenario_, command, field);
    if (status.ok()) status = control_.Check(command, field);
    if (status.ok()) status = social_.Check(command, field);
    return status.ok() ? emotions_.Check(command, field) : status;
  }

  std::vector<Newcomer> TakeNewcomers() { return std::move(newcomers_); }

 private:
  struct Figure {
    Vec2 position;
    float radius;
  };

  // The characters that `command` names exist.
  absl::Status CheckKind(const v1::Command& command, const std::string& field) {
    switch (command.kind_case()) {
      case v1::Command::kSetAttitude:
        return CheckPair(command.set_attitude(), field + ".set_attitude");
      case v1::Command::kShiftAttitude:
        return CheckPair(command.shift_attitude(), field + ".shift_attitude");
      case v1::Command::kAddCharacter:
        return CheckAdd(command.add_character(), field + ".add_character");
      case v1::Command::kRemoveCharacter:
        changes_[command.remove_character().character()] = std::nullopt;
        return absl::OkStatus();
      case v1::Command::kSetGoal:
        return CheckSetGoal(command.set_goal(), field + ".set_goal");
      case v1::Command::kSetDoor:
        return RequireDoor(command.set_door().door(), field + ".set_door.door");
      case v1::Command::kTakeCharacter: {
        const v1::TakeCharacter& take = command.take_character();
        return take.has_avatar() && !control_.IsOwnAvatar(take.avatar().id())
                   ? CheckAdd(take.avatar(), field + ".take_character.avatar")
                   : absl::OkStatus();
      }
      case v1::Command::kStartDrama:
        return RequireCast(command.start_drama(), field + ".start_drama.cast");
      default:
        return absl::OkStatus();
    }
  }

  std::optional<Figure> Find(const std::string& id) const {
    if (const auto found = changes_.find(id); found != changes_.end())
      return found->second;
    const Slot slot = situation_.roster.Find(id);
    if (slot == kNoSlot) return std::nullopt;
    return Figure{situation_.bodies.position[slot],
                  situation_.bodies.body[slot].radius};
  }

  absl::Status Require(const std::string& id, const std::string& field) const {
    if (Find(id)) return absl::OkStatus();
    std::vector<std::string> known = situation_.roster.SomeIds(1000);
    std::erase(known, id);
    return absl::NotFoundError(fmt::format("{}: there is no character {}{}",
                                           field, Quoted(id),
                                           DidYouMean(id, known)));
  }

  absl::Status RequireCast(const v1::StartDrama& start,
                           const std::string& field) const {
    const auto drama =
        std::ranges::find(scenario_.dramas(), start.drama(), &v1::Drama::id);
    if (drama == scenario_.dramas().end())
      return absl::OkStatus();  // Reported later.
    const std::vector<std::string> cast = CastOf(*drama, start);
    absl::Status status;
    for (int role = 0; role < drama->script().roles_size() && status.ok();
         ++role)
      status = Require(cast[role], field + "." + drama->script().roles(role));
    return status;
  }

  absl::Status RequirePlaces(const v1::Goal& goal,
                             const std::string& field) const {
    const std::vector<Place>& places = situation_.site.places();
    Faults faults;
    bool unknown = false;
    CheckGoalPlaces(
        goal, field + ".goal", !situation_.site.exits().empty(), faults,
        [&](const std::string& id,
            const std::string& path) -> std::optional<bool> {
          const int place = situation_.site.FindPlace(id);
          if (place != kNoPlace) return places[place].exit;
          unknown = true;
          faults.Add(path == field + ".goal" ? path + ".place" : path,
                     "there is no place " + Quoted(id) +
                         DidYouMean(id, IdsOf(places)));
          return std::nullopt;
        });
    return unknown ? absl::NotFoundError(faults.ToStatus().message())
                   : faults.ToStatus();
  }

  absl::Status RequireDoor(const std::string& id,
                           const std::string& field) const {
    if (situation_.site.FindDoor(id) >= 0) return absl::OkStatus();
    return absl::NotFoundError(
        fmt::format("{}: there is no door {}{}", field, Quoted(id),
                    DidYouMean(id, IdsOf(situation_.site.doors()))));
  }

  absl::Status CheckPair(const auto& attitude, const std::string& field) {
    const Roster& roster = situation_.roster;
    if (situation_.attitudes.Get(roster.Find(attitude.from()),
                                 roster.Find(attitude.to())) == 0 &&
        situation_.attitudes.size() + ++new_attitudes_ > Attitudes::kCapacity) {
      return absl::ResourceExhaustedError(
          fmt::format("{}: a world holds at most {} attitudes; set some to 0",
                      field, Attitudes::kCapacity));
    }
    return absl::OkStatus();
  }

  absl::Status CheckAdd(const v1::Character& character,
                        const std::string& field) {
    if (Find(character.id())) {
      return absl::AlreadyExistsError(fmt::format(
          "{}.id: {} is already in the world", field, Quoted(character.id())));
    }
    if (situation_.roster.population() + newcomers_.size() >= kMaxCharacters) {
      return absl::ResourceExhaustedError(fmt::format(
          "{}: a world holds at most {} characters", field, kMaxCharacters));
    }
    if (absl::Status status = RequirePlaces(character.goal(), field);
        !status.ok())
      return status;
    for (int i = 0; i < character.affect().emotions_size(); ++i) {
      absl::Status status =
          RequirePlaces(character.affect().emotions(i).goal(),
                        fmt::format("{}.affect.emotions[{}]", field, i));
      if (!status.ok()) return status;
    }
    if (newcomers_.empty()) {
      const Bodies& bodies = situation_.bodies;
      for (Slot slot = 0; slot < bodies.size(); ++slot) {
        if (bodies.present[slot] != 0)
          packing_.Add(bodies.position[slot], bodies.body[slot].radius);
      }
    }
    const uint32_t number =
        situation_.roster.appeared() + newcomers_.size() + 1;
    if (std::optional<Newcomer> newcomer =
            casting_.Cast(character, number, field)) {
      changes_[character.id()] = Figure{newcomer->position, newcomer->radius};
      newcomers_.push_back(*std::move(newcomer));
    } else if (faults_.ok()) {
      faults_.Add(field + ".position", "must be a point on the floor");
    }
    return faults_.ToStatus();
  }

  absl::Status CheckSetGoal(const v1::SetGoal& command,
                            const std::string& field) {
    absl::Status status = RequirePlaces(command.goal(), field);
    if (!status.ok()) return status;
    const Figure figure = *Find(command.character());
    casting_.CheckGoal(command.goal(), command.character(), figure.position,
                       figure.radius, field + ".goal");
    return faults_.ToStatus();
  }

  const v1::Scenario& scenario_;
  const Situation& situation_;
  Faults faults_;
  Packing packing_;
  Casting casting_;
  SocialRehearsal social_;
  EmotionRehearsal emotions_;
  ControlRehearsal control_;
  absl::flat_hash_map<std::string, std::optional<Figure>>
      changes_;  // Nothing for the removed.
  std::vector<Newcomer> newcomers_;
  size_t new_attitudes_ = 0;
};

void SetAttitude(State& state, const std::string& from, const std::string& to,
                 double value, bool shift) {
  Situation& situation = state.situation;
  const Slot holder = situation.roster.Find(from);
  const Slot object = situation.roster.Find(to);
  if (shift) value += situation.attitudes.Get(holder, object);
  ChangeAttitude(situation, holder, object, value, state.outbox);
  state.society.RefreshAttitudes(holder);
}

void SetDoor(State& state, const v1::SetDoor& command) {
  if (!state.situation.doors.Set(state.setting.site.FindDoor(command.door()),
                                 command.closed()))
    return;
  if (v1::Event* event = state.outbox.AddEvent()) {
    event->mutable_door_changed()->set_door(command.door());
    event->mutable_door_changed()->set_closed(command.closed());
  }
}

void RemoveCharacter(State& state, const std::string& id) {
  state.Remove(state.situation.roster.Find(id));
  if (v1::Event* event = state.outbox.AddEvent())
    event->mutable_removed()->set_character(id);
}

void SetGoal(State& state, const v1::SetGoal& command) {
  const Slot slot = state.situation.roster.Find(command.character());
  const Itinerary itinerary = state.setting.ToItinerary(command.goal());
  if (!itinerary.empty()) state.society.Leave(slot, state.outbox);
  state.travel.SetErrand(slot, itinerary);
}

}  // namespace

absl::StatusOr<CheckedBatch> CheckedBatch::Check(const State& state,
                                                 const Commands& commands,
                                                 std::string actor) {
  Rehearsal rehearsal(state, actor);
  for (int i = 0; i < commands.size(); ++i) {
    absl::Status status =
        rehearsal.Check(commands[i], fmt::format("commands[{}]", i));
    if (!status.ok()) return status;
  }
  return CheckedBatch(commands, std::move(actor), rehearsal.TakeNewcomers());
}

void CheckedBatch::Apply(State& state) const {
  auto newcomer = newcomers_.begin();
  // What users do is seen by those who are there now, in a restored world too.
  if (std::ranges::any_of(*commands_, &v1::Command::has_perform))
    state.situation.grid.Sort(state.situation.bodies.position,
                              state.situation.bodies.present);
  for (const v1::Command& command : *commands_) {
    switch (command.kind_case()) {
      case v1::Command::kSetAttitude: {
        const v1::Attitude& set = command.set_attitude();
        SetAttitude(state, set.from(), set.to(), set.value(),
                    /*shift=*/false);
        break;
      }
      case v1::Command::kShiftAttitude: {
        const v1::ShiftAttitude& shift = command.shift_attitude();
        SetAttitude(state, shift.from(), shift.to(), shift.by(),
                    /*shift=*/true);
        break;
      }
      case v1::Command::kAddCharacter:
        state.Admit(*newcomer++);
        break;
      case v1::Command::kRemoveCharacter:
        RemoveCharacter(state, command.remove_character().character());
        break;
      case v1::Command::kSetGoal:
        SetGoal(state, command.set_goal());
        break;
      case v1::Command::kSetDoor:
        SetDoor(state, command.set_door());
        break;
      case v1::Command::kTakeCharacter:
        if (state.situation.roster.Find(
                CharacterOf(command.take_character())) == kNoSlot)
          state.Admit(*newcomer++);
        ApplyControlCommand(state, command, actor_);
        break;
      case v1::Command::kReleaseCharacter: {
        const v1::ReleaseCharacter& release = command.release_character();
        const bool leaves =
            !release.dropped() &&
            state.control
                .Find(state.situation.roster.Find(release.character()))
                ->avatar;
        ApplyControlCommand(state, command, actor_);
        if (leaves) RemoveCharacter(state, release.character());
        break;
      }
      default:
        ApplyControlCommand(state, command, actor_);
        ApplyDramaCommand(state, command);
        ApplySocialCommand(state, command);
        ApplyEmotionCommand(state, command);
        break;
    }
  }
}

}  // namespace milieu
