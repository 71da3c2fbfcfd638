#include "sim/social_commands.h"

#include <fmt/format.h>

#include <algorithm>

#include "absl/algorithm/container.h"
#include "sim/mind/acting.h"
#include "sim/scenario/field_checks.h"
#include "sim/scenario/references.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"
#include "sim/social/turns.h"

namespace milieu {
namespace {

absl::Status NoRoom(const std::string& field, const std::string& conversation) {
  return absl::FailedPreconditionError(
      fmt::format("{}: {} has no room; a conversation holds {}, counting those "
                  "on their way",
                  field, Quoted(conversation), kMaxConversationSize));
}

void Gather(State& state, const v1::Conversation& settings,
            const google::protobuf::RepeatedPtrField<std::string>& ids) {
  Slots members;
  for (const std::string& id : ids) {
    members.push_back(state.situation.roster.Find(id));
    state.travel.CancelErrand(members.back());
  }
  state.society.Start(settings, members, state.outbox);
}

}  // namespace

SocialRehearsal::Roll* SocialRehearsal::Find(const std::string& conversation) {
  auto [entry, is_new] = rolls_.try_emplace(conversation);
  Roll& roll = entry->second;
  if (const GroupIndex index =
          is_new ? society_.FindGroup(conversation) : kNoGroup;
      index != kNoGroup) {
    const Group& group = society_.group(index);
    const Roster& roster = society_.situation().roster;
    for (const Slot slot : group.members)
      roll.members.push_back(roster.id(slot));
    for (const Slot slot : group.comers) roll.comers.push_back(roster.id(slot));
    roll.lines = group.talk.lines.size();
  }
  return roll.members.empty() ? nullptr : &roll;
}

std::string SocialRehearsal::ConversationOf(const std::string& character) {
  if (const auto moved = moves_.find(character); moved != moves_.end())
    return moved->second;
  const Participant* self =
      society_.Find(society_.situation().roster.Find(character));
  return self == nullptr || self->group == kNoGroup
             ? ""
             : society_.group(self->group).id;
}

void SocialRehearsal::Leave(const std::string& character) {
  const std::string conversation = ConversationOf(character);
  if (conversation.empty()) return;
  Roll& roll = *Find(conversation);
  std::erase(roll.members, character);
  std::erase(roll.comers, character);
  moves_[character].clear();
  if (roll.members.empty() || roll.members.size() + roll.comers.size() == 1)
    End(conversation);
}

void SocialRehearsal::End(const std::string& conversation) {
  Roll& roll = rolls_[conversation];
  for (const std::string& id : roll.members) moves_[id].clear();
  for (const std::string& id : roll.comers) moves_[id].clear();
  roll = {};
}

absl::Status SocialRehearsal::Check(const v1::Command& command,
                                    const std::string& field) {
  absl::Status status;
  ForEachConversationNamed(
      command, [&](const std::string& id, const std::string& path) {
        if (!status.ok() || Find(id) != nullptr) return;
        std::vector<std::string> known;
        for (GroupIndex i = 0;
             i < society_.group_count() && known.size() < 1000; ++i) {
          if (society_.group(i).number != 0 && society_.group(i).id != id)
            known.push_back(society_.group(i).id);
        }
        status = absl::NotFoundError(
            fmt::format("{}{}: there is no conversation {}, or it has ended{}",
                        field, path, Quoted(id), DidYouMean(id, known)));
      });
  if (!status.ok()) return status;

  switch (command.kind_case()) {
    case v1::Command::kRemoveCharacter:
      Leave(command.remove_character().character());
      break;
    case v1::Command::kSetGoal:
      if (!IsEmpty(command.set_goal().goal()))
        Leave(command.set_goal().character());
      break;
    case v1::Command::kStartConversation:
      return Start(command.start_conversation().id(),
                   command.start_conversation().members(),
                   field + ".start_conversation");
    case v1::Command::kJoinConversation:
      return Join(command.join_conversation(), field + ".join_conversation");
    case v1::Command::kLeaveConversation: {
      const std::string& character = command.leave_conversation().character();
      if (ConversationOf(character).empty()) {
        return absl::FailedPreconditionError(fmt::format(
            "{}.leave_conversation.character: {} is in no conversation", field,
            Quoted(character)));
      }
      Leave(character);
      break;
    }
    case v1::Command::kSplitConversation:
      return Split(command.split_conversation(), field + ".split_conversation");
    case v1::Command::kMergeConversations:
      return Merge(command.merge_conversations(),
                   field + ".merge_conversations");
    case v1::Command::kEndConversation:
      End(command.end_conversation().conversation());
      break;
    case v1::Command::kSay:
      return Say(command.say(), field + ".say");
    case v1::Command::kSetNoise:
      return SetNoise(command.set_noise(), field + ".set_noise");
    default:
      break;
  }
  return status;
}

absl::Status SocialRehearsal::Start(
    const std::string& id,
    const google::protobuf::RepeatedPtrField<std::string>& members,
    const std::string& field) {
  if (!id.empty() && Find(id) != nullptr) {
    return absl::AlreadyExistsError(fmt::format(
        "{}.id: there is already a conversation {}", field, Quoted(id)));
  }
  // No command can name this, since ids hold no control characters.
  const std::string key = id.empty() ? fmt::format("\n{}", ++unnamed_) : id;
  for (const std::string& member : members) Leave(member);
  for (const std::string& member : members) moves_[member] = key;
  rolls_[key] = {{members.begin(), members.end()}, {}, 0};
  return absl::OkStatus();
}

absl::Status SocialRehearsal::Join(const v1::JoinConversation& join,
                                   const std::string& field) {
  if (ConversationOf(join.character()) == join.conversation())
    return absl::OkStatus();
  Roll& roll = *Find(join.conversation());
  if (roll.members.size() + roll.comers.size() >= kMaxConversationSize)
    return NoRoom(field + ".conversation", join.conversation());
  Leave(join.character());
  roll.comers.push_back(join.character());
  moves_[join.character()] = join.conversation();
  return absl::OkStatus();
}

absl::Status SocialRehearsal::Split(const v1::SplitConversation& split,
                                    const std::string& field) {
  const std::string conversation = ConversationOf(split.members(0));
  const Roll* roll = conversation.empty() ? nullptr : Find(conversation);
  for (int i = 0; i < split.members_size(); ++i) {
    if (roll != nullptr &&
        absl::c_linear_search(roll->members, split.members(i)))
      continue;
    return absl::FailedPreconditionError(fmt::format(
        "{}.members[{}]: {} is not a member of {}; start_conversation brings "
        "any characters together",
        field, i, Quoted(split.members(i)),
        i == 0 ? "any conversation" : "the same conversation as the first"));
  }
  if (roll->members.size() == static_cast<size_t>(split.members_size())) {
    return absl::FailedPreconditionError(
        field + ".members: names the whole conversation; leave some out");
  }
  return Start(split.id(), split.members(), field);
}

absl::Status SocialRehearsal::Merge(const v1::MergeConversations& merge,
                                    const std::string& field) {
  std::vector<std::string> everybody = Find(merge.from())->members;
  for (const std::string& id : Find(merge.from())->comers)
    everybody.push_back(id);
  Roll& into = *Find(merge.into());
  if (into.members.size() + into.comers.size() + everybody.size() >
      kMaxConversationSize)
    return NoRoom(field + ".into", merge.into());
  End(merge.from());
  for (const std::string& id : everybody) {
    into.comers.push_back(id);
    moves_[id] = merge.into();
  }
  return absl::OkStatus();
}

absl::Status SocialRehearsal::Say(const v1::Say& say,
                                  const std::string& field) {
  const std::string conversation = ConversationOf(say.character());
  if (conversation.empty() || ++Find(conversation)->lines <= kMostWaitingLines)
    return absl::OkStatus();
  return absl::ResourceExhaustedError(
      fmt::format("{}: {} lines already wait in that conversation; send more "
                  "as they are spoken",
                  field, kMostWaitingLines));
}

absl::Status SocialRehearsal::SetNoise(const v1::Noise& noise,
                                       const std::string& field) {
  if (society_.noises().Find(noise.id()) != nullptr ||
      new_noises_.contains(noise.id()))
    return absl::OkStatus();
  if (!noise.has_position()) {
    return absl::NotFoundError(
        fmt::format("{}.id: there is no noise {}; give a position to add it",
                    field, Quoted(noise.id())));
  }
  new_noises_.insert(noise.id());
  if (society_.noises().sources().size() + new_noises_.size() <= kMaxFixtures)
    return absl::OkStatus();
  return absl::ResourceExhaustedError(
      fmt::format("{}: a world holds at most {} noises; move an old one", field,
                  kMaxFixtures));
}

void ApplySocialCommand(State& state, const v1::Command& command) {
  Society& society = state.society;
  const Roster& roster = state.situation.roster;
  switch (command.kind_case()) {
    case v1::Command::kStartConversation:
      Gather(state, command.start_conversation(),
             command.start_conversation().members());
      break;
    case v1::Command::kJoinConversation: {
      const Slot slot = roster.Find(command.join_conversation().character());
      const GroupIndex index =
          society.FindGroup(command.join_conversation().conversation());
      if (society.Introduce(slot).group == index) break;
      state.travel.CancelErrand(slot);
      society.Leave(slot, state.outbox);
      society.Send(slot, index, /*bound=*/true);
      break;
    }
    case v1::Command::kLeaveConversation:
      society.Leave(roster.Find(command.leave_conversation().character()),
                    state.outbox);
      break;
    case v1::Command::kSplitConversation: {
      const v1::SplitConversation& split = command.split_conversation();
      const Group& old =
          society.group(society[roster.Find(split.members(0))].group);
      v1::Conversation settings;
      settings.set_id(split.id());
      settings.set_locked(old.locked);
      settings.set_scripted(old.scripted);
      Gather(state, settings, split.members());
      break;
    }
    case v1::Command::kMergeConversations:
      society.Merge(society.FindGroup(command.merge_conversations().from()),
                    society.FindGroup(command.merge_conversations().into()),
                    state.outbox);
      break;
    case v1::Command::kEndConversation:
      society.End(society.FindGroup(command.end_conversation().conversation()),
                  state.outbox);
      break;
    case v1::Command::kSay: {
      const v1::Say& say = command.say();
      Line line{roster.Find(say.character()),
                {},
                say.text(),
                say.duration() > 0 ? static_cast<float>(say.duration())
                                   : TimeToSay(say.text())};
      if (!say.addressee().empty())
        line.addressee = roster.HandleOf(roster.Find(say.addressee()));
      Say(society, std::move(line), say.interrupt(), state.outbox);
      break;
    }
    case v1::Command::kSetNoise: {
      const Noises::Source& source =
          society.noises().Set(command.set_noise(), state.setting.site);
      if (v1::Event* event = state.outbox.AddEvent())
        *event->mutable_noise_changed() =
            Noises::Describe(source, state.situation);
      break;
    }
    default:
      break;
  }
}

}  // namespace milieu
