#include "sim/control_commands.h"

#include <fmt/core.h>

#include "sim/mind/acting.h"
#include "sim/scenario/control_checks.h"
#include "sim/scenario/text.h"

namespace milieu {

const std::string& CharacterOf(const v1::TakeCharacter& take) {
  return take.has_avatar() ? take.avatar().id() : take.character();
}

ControlRehearsal::Holder ControlRehearsal::HolderOf(
    const std::string& character) const {
  if (const auto found = changes_.find(character); found != changes_.end())
    return found->second;
  const Control::Hold* hold =
      state_.control.Find(state_.situation.roster.Find(character));
  return hold == nullptr
             ? Holder{}
             : Holder{hold->participant, hold->avatar, hold->lapsed};
}

bool ControlRehearsal::IsOwnAvatar(const std::string& character) const {
  const Holder holder = HolderOf(character);
  return holder.avatar && holder.participant == actor_;
}

absl::Status ControlRehearsal::RequireNoOther(const std::string& character,
                                              const std::string& field) const {
  const Holder holder = HolderOf(character);
  if (holder.participant.empty() || holder.lapsed ||
      holder.participant == actor_)
    return absl::OkStatus();
  return absl::FailedPreconditionError(fmt::format("{}: {} is held by {}",
                                                   field, Quoted(character),
                                                   Quoted(holder.participant)));
}

absl::Status ControlRehearsal::RequireOwn(const std::string& character,
                                          const std::string& field) const {
  const Holder holder = HolderOf(character);
  if (!holder.participant.empty() && !holder.lapsed)
    return RequireNoOther(character, field);
  return absl::FailedPreconditionError(
      fmt::format("{}: nobody holds {}; send take_character first", field,
                  Quoted(character)));
}

absl::Status ControlRehearsal::Check(const v1::Command& command,
                                     const std::string& field) {
  Faults faults;
  RequireWords(command, state_.setting.vocabulary, field, faults);
  if (!faults.ok()) return absl::NotFoundError(faults.ToStatus().message());
  switch (command.kind_case()) {
    case v1::Command::kTakeCharacter: {
      if (actor_.empty())
        return absl::InvalidArgumentError(
            field +
            ".take_character: needs an `actor`, the participant's name");
      const std::string& character = CharacterOf(command.take_character());
      absl::Status status =
          RequireNoOther(character, field + ".take_character.character");
      const bool avatar =
          command.take_character().has_avatar() || IsOwnAvatar(character);
      changes_[character] = {actor_, avatar};
      return status;
    }
    case v1::Command::kReleaseCharacter: {
      const v1::ReleaseCharacter& release = command.release_character();
      absl::Status status = RequireOwn(release.character(),
                                       field + ".release_character.character");
      if (!release.dropped()) changes_[release.character()] = {};
      return status;
    }
    case v1::Command::kRemoveCharacter:
      changes_[command.remove_character().character()] = {};
      return absl::OkStatus();
    case v1::Command::kSetPose:
      return RequireOwn(command.set_pose().character(),
                        field + ".set_pose.character");
    case v1::Command::kPerform:
      return RequireNoOther(command.perform().character(),
                            field + ".perform.character");
    default:
      return absl::OkStatus();
  }
}

void ApplyControlCommand(State& state, const v1::Command& command,
                         const std::string& actor) {
  const Roster& roster = state.situation.roster;
  switch (command.kind_case()) {
    case v1::Command::kTakeCharacter: {
      const Slot slot = roster.Find(CharacterOf(command.take_character()));
      if (!state.situation.minds[slot].held) state.travel.CancelErrand(slot);
      state.control.Take(slot, command.take_character(), actor, state.outbox);
      break;
    }
    case v1::Command::kReleaseCharacter: {
      const Slot slot = roster.Find(command.release_character().character());
      if (command.release_character().dropped()) {
        state.control.Drop(slot, state.outbox);
      } else {
        state.control.Release(slot, state.outbox);
      }
      break;
    }
    case v1::Command::kSetPose: {
      const Slot slot = roster.Find(command.set_pose().character());
      state.travel.CancelErrand(slot);
      state.control.SetPose(slot, command.set_pose());
      break;
    }
    case v1::Command::kPerform:
      state.control.Perform(roster.Find(command.perform().character()),
                            command.perform(), actor, state.outbox);
      break;
    case v1::Command::kSay: {
      const Slot slot = roster.Find(command.say().character());
      const Slot addressee = roster.Find(command.say().addressee());
      state.control.Hear(slot, actor);
      if (!state.situation.minds[slot].staged) break;
      Report(state.situation,
             {Deed::Kind::kSpeech, roster.HandleOf(slot),
              addressee == kNoSlot ? Handle{} : roster.HandleOf(addressee), 0,
              command.say().text()});
      break;
    }
    default:
      break;
  }
}

}  // namespace milieu
