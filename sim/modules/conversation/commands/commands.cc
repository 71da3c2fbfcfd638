#include <fmt/format.h>

#include <string>

#include "absl/algorithm/container.h"
#include "absl/container/flat_hash_set.h"
#include "sim/agent/actions.h"
#include "sim/base/check.h"
#include "sim/modules/conversation/commands/pending_conversations.h"
#include "sim/modules/conversation/conversation.h"
#include "sim/modules/conversation/talk/turns.h"
#include "sim/modules/travel/travel.h"
#include "sim/modules/user_control/user_control.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {
namespace {

// The ids of the noises that a batch's earlier commands add.
struct PendingNoises {
  explicit PendingNoises(const State& /*state*/) {}

  absl::flat_hash_set<std::string> added;
};

ConversationSystem& ConversationsOf(State& state) {
  return state.Get<ConversationActivity>().system();
}

// Returns the index of a conversation that the batch's checks have shown to
// exist.
GroupIndex IndexOfGroup(const ConversationSystem& conversations,
                        const std::string& id) {
  const GroupIndex index = conversations.FindGroup(id);
  MILIEU_CHECK(index != kNoGroup);
  return index;
}

absl::Status NoRoom(const std::string& field, const std::string& conversation) {
  return absl::FailedPreconditionError(fmt::format(
      "{}: {} has no room; a conversation holds {} characters, counting those "
      "on their way",
      field, Quoted(conversation), kMaxConversationSize));
}

// Tells the validator which characters a command names as members.
void NoteMembers(const PendingConversations::Ids& members,
                 const std::string& field, CommandValidator& validator) {
  for (int i = 0; i < members.size(); ++i)
    validator.NoteCharacter(members[i],
                            fmt::format("{}.members[{}]", field, i));
}

// Records a new conversation in the batch, or fails if its id is in use.
absl::Status PrepareNewConversation(const std::string& id,
                                    const PendingConversations::Ids& members,
                                    const std::string& field,
                                    CommandBatch& batch) {
  auto& pending = batch.Pending<PendingConversations>();
  if (!id.empty() && pending.Find(id) != nullptr) {
    return absl::AlreadyExistsError(fmt::format(
        "{}.id: there is already a conversation {}", field, Quoted(id)));
  }
  pending.Start(id, members);
  return absl::OkStatus();
}

// Starts a conversation, and cancels its members' commanded goals.
void StartConversation(State& state, const v1::Conversation& settings,
                       const PendingConversations::Ids& ids) {
  Slots members;
  for (const std::string& id : ids) {
    members.push_back(state.SlotOf(id));
    state.Get<TravelActivity>().CancelCommandedGoal(members.back());
  }
  ConversationsOf(state).Start(settings, members, state.events);
}

}  // namespace

void ConversationActivity::PrepareRemoval(const std::string& id,
                                          CommandBatch& batch) const {
  batch.Pending<PendingConversations>().Leave(id);
}

void ConversationActivity::PrepareCommandedGoal(const std::string& id,
                                                CommandBatch& batch) const {
  batch.Pending<PendingConversations>().Leave(id);
}

void CommandHandler<v1::Command::kStartConversation>::Validate(
    const v1::Conversation& command, const std::string& field,
    CommandValidator& validator) {
  CheckConversation(command, field, validator.faults());
  NoteMembers(command.members(), field, validator);
}

PreparedCommand CommandHandler<v1::Command::kStartConversation>::Prepare(
    const v1::Conversation& command, const std::string& field,
    CommandBatch& batch) {
  if (absl::Status status =
          PrepareNewConversation(command.id(), command.members(), field, batch);
      !status.ok())
    return status;
  return [&command](State& state) {
    StartConversation(state, command, command.members());
  };
}

void CommandHandler<v1::Command::kJoinConversation>::Validate(
    const v1::JoinConversation& command, const std::string& field,
    CommandValidator& validator) {
  validator.RequireCharacter(command.character(), field + ".character");
  CheckId(command.conversation(), field + ".conversation", validator.faults());
}

PreparedCommand CommandHandler<v1::Command::kJoinConversation>::Prepare(
    const v1::JoinConversation& command, const std::string& field,
    CommandBatch& batch) {
  auto& pending = batch.Pending<PendingConversations>();
  const auto group =
      pending.Require(command.conversation(), field + ".conversation");
  if (!group.ok()) return group.status();
  if (pending.ConversationOf(command.character()) == command.conversation())
    return [](State& /*state*/) {};
  if ((*group)->size() >= kMaxConversationSize)
    return NoRoom(field + ".conversation", command.conversation());
  pending.Leave(command.character());
  pending.AddJoiner(command.character(), command.conversation());
  return [&command](State& state) {
    ConversationSystem& conversations = ConversationsOf(state);
    const Slot slot = state.SlotOf(command.character());
    const GroupIndex index =
        IndexOfGroup(conversations, command.conversation());
    conversations.EnsureState(slot);
    state.Get<TravelActivity>().CancelCommandedGoal(slot);
    conversations.Leave(slot, state.events);
    conversations.AddJoiner(slot, index, /*committed=*/true);
  };
}

void CommandHandler<v1::Command::kLeaveConversation>::Validate(
    const v1::LeaveConversation& command, const std::string& field,
    CommandValidator& validator) {
  validator.RequireCharacter(command.character(), field + ".character");
}

PreparedCommand CommandHandler<v1::Command::kLeaveConversation>::Prepare(
    const v1::LeaveConversation& command, const std::string& field,
    CommandBatch& batch) {
  auto& pending = batch.Pending<PendingConversations>();
  if (pending.ConversationOf(command.character()).empty()) {
    return absl::FailedPreconditionError(
        fmt::format("{}.character: {} is in no conversation", field,
                    Quoted(command.character())));
  }
  pending.Leave(command.character());
  return [&command](State& state) {
    ConversationsOf(state).Leave(state.SlotOf(command.character()),
                                 state.events);
  };
}

void CommandHandler<v1::Command::kSplitConversation>::Validate(
    const v1::SplitConversation& command, const std::string& field,
    CommandValidator& validator) {
  CheckNewGroup(command.id(), command.members(), field, validator.faults());
  NoteMembers(command.members(), field, validator);
}

PreparedCommand CommandHandler<v1::Command::kSplitConversation>::Prepare(
    const v1::SplitConversation& command, const std::string& field,
    CommandBatch& batch) {
  auto& pending = batch.Pending<PendingConversations>();
  const std::string conversation = pending.ConversationOf(command.members(0));
  const auto* group =
      conversation.empty() ? nullptr : pending.Find(conversation);
  for (int i = 0; i < command.members_size(); ++i) {
    if (group != nullptr &&
        absl::c_linear_search(group->members, command.members(i)))
      continue;
    return absl::FailedPreconditionError(fmt::format(
        "{}.members[{}]: {} is not a member of {}; start_conversation brings "
        "any characters together",
        field, i, Quoted(command.members(i)),
        i == 0 ? "any conversation" : "the same conversation as the first"));
  }
  if (group->members.size() == static_cast<size_t>(command.members_size())) {
    return absl::FailedPreconditionError(
        field +
        ".members: names the whole conversation; leave out at least one "
        "member");
  }
  if (absl::Status status =
          PrepareNewConversation(command.id(), command.members(), field, batch);
      !status.ok())
    return status;
  return [&command](State& state) {
    const ConversationSystem& conversations = ConversationsOf(state);
    const SocialState* first =
        conversations.Find(state.SlotOf(command.members(0)));
    MILIEU_CHECK(first != nullptr && first->group != kNoGroup);
    const Group& old = conversations.group(first->group);
    v1::Conversation settings;
    settings.set_id(command.id());
    settings.set_locked(old.locked);
    settings.set_scripted(old.scripted);
    StartConversation(state, settings, command.members());
  };
}

void CommandHandler<v1::Command::kMergeConversations>::Validate(
    const v1::MergeConversations& command, const std::string& field,
    CommandValidator& validator) {
  Faults& faults = validator.faults();
  CheckId(command.from(), field + ".from", faults);
  if (CheckId(command.into(), field + ".into", faults) &&
      command.from() == command.into())
    faults.Add(field + ".into", "is also `from`; name another conversation");
}

PreparedCommand CommandHandler<v1::Command::kMergeConversations>::Prepare(
    const v1::MergeConversations& command, const std::string& field,
    CommandBatch& batch) {
  auto& pending = batch.Pending<PendingConversations>();
  const auto from = pending.Require(command.from(), field + ".from");
  if (!from.ok()) return from.status();
  const auto into = pending.Require(command.into(), field + ".into");
  if (!into.ok()) return into.status();
  if ((*from)->size() + (*into)->size() > kMaxConversationSize)
    return NoRoom(field + ".into", command.into());
  const PendingConversations::Membership moving = **from;
  pending.End(command.from());
  for (const std::string& id : moving.members)
    pending.AddJoiner(id, command.into());
  for (const std::string& id : moving.joiners)
    pending.AddJoiner(id, command.into());
  return [&command](State& state) {
    ConversationSystem& conversations = ConversationsOf(state);
    conversations.Merge(IndexOfGroup(conversations, command.from()),
                        IndexOfGroup(conversations, command.into()),
                        state.events);
  };
}

void CommandHandler<v1::Command::kEndConversation>::Validate(
    const v1::EndConversation& command, const std::string& field,
    CommandValidator& validator) {
  CheckId(command.conversation(), field + ".conversation", validator.faults());
}

PreparedCommand CommandHandler<v1::Command::kEndConversation>::Prepare(
    const v1::EndConversation& command, const std::string& field,
    CommandBatch& batch) {
  auto& pending = batch.Pending<PendingConversations>();
  const auto group =
      pending.Require(command.conversation(), field + ".conversation");
  if (!group.ok()) return group.status();
  pending.End(command.conversation());
  return [&command](State& state) {
    ConversationSystem& conversations = ConversationsOf(state);
    conversations.End(IndexOfGroup(conversations, command.conversation()),
                      state.events);
  };
}

void CommandHandler<v1::Command::kSay>::Validate(const v1::Say& command,
                                                 const std::string& field,
                                                 CommandValidator& validator) {
  Faults& faults = validator.faults();
  validator.RequireCharacter(command.character(), field + ".character");
  validator.NoteCharacter(command.addressee(), field + ".addressee");
  if (command.text().empty() || command.text().size() > kMaxLineBytes ||
      !IsPrintable(command.text())) {
    faults.Add(field + ".text",
               fmt::format("must be 1 to {} bytes of UTF-8 on one line, with "
                           "no control characters",
                           kMaxLineBytes));
  }
  CheckUnlessZero(command.duration(), kLineDurationRange, " s",
                  field + ".duration", faults);
  if (!command.addressee().empty() &&
      CheckId(command.addressee(), field + ".addressee", faults) &&
      command.addressee() == command.character()) {
    faults.Add(field + ".addressee", "is the speaker; name another character");
  }
}

PreparedCommand CommandHandler<v1::Command::kSay>::Prepare(
    const v1::Say& command, const std::string& field, CommandBatch& batch) {
  auto& pending = batch.Pending<PendingConversations>();
  const std::string conversation = pending.ConversationOf(command.character());
  if (!conversation.empty() &&
      ++pending.Find(conversation)->waiting_lines > kMaxWaitingLines) {
    return absl::ResourceExhaustedError(
        fmt::format("{}: {} lines already wait in that conversation; send more "
                    "as they are spoken",
                    field, kMaxWaitingLines));
  }
  return [&command, &actor = batch.actor()](State& state) {
    const CharacterRegistry& registry = state.shared.registry;
    const Slot slot = state.SlotOf(command.character());
    const Handle addressee =
        command.addressee().empty()
            ? Handle{}
            : registry.HandleOf(state.SlotOf(command.addressee()));
    state.Get<UserControlActivity>().RestartGracePeriod(slot, actor);
    if (state.shared.IsInDrama(slot)) {
      ReportUserAction(state.shared,
                       {UserAction::Kind::kSpeech, registry.HandleOf(slot),
                        addressee, 0, command.text()});
    }
    const float duration = command.duration() > 0
                               ? static_cast<float>(command.duration())
                               : SpeechDuration(command.text());
    Say(ConversationsOf(state), Line{slot, addressee, command.text(), duration},
        command.interrupt(), state.events);
  };
}

void CommandHandler<v1::Command::kSetNoise>::Validate(
    const v1::Noise& command, const std::string& field,
    CommandValidator& validator) {
  CheckNoise(command, field, validator.faults());
}

PreparedCommand CommandHandler<v1::Command::kSetNoise>::Prepare(
    const v1::Noise& command, const std::string& field, CommandBatch& batch) {
  const Noises& noises =
      batch.state().Get<ConversationActivity>().system().noises();
  auto& added = batch.Pending<PendingNoises>().added;
  if (noises.Find(command.id()) == nullptr &&
      added.insert(command.id()).second) {
    if (!command.has_position()) {
      return absl::NotFoundError(
          fmt::format("{}.id: there is no noise {}; give a position to add it",
                      field, Quoted(command.id())));
    }
    if (noises.sources().size() + added.size() > kMaxFixtures) {
      return absl::ResourceExhaustedError(fmt::format(
          "{}: a world holds at most {} noises; move an existing noise instead",
          field, kMaxFixtures));
    }
  }
  return [&command](State& state) {
    const Noises::Source& source =
        ConversationsOf(state).noises().Set(command, state.shared.site);
    if (v1::Event* event = state.events.AddEvent())
      *event->mutable_noise_changed() = Noises::Describe(source, state.shared);
  };
}

}  // namespace milieu
