#include "sim/modules/conversation/commands/pending_conversations.h"

#include <fmt/format.h>

#include <string>
#include <vector>

#include "sim/modules/conversation/conversation.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu {

PendingConversations::PendingConversations(const State& state)
    : conversations_(state.Get<ConversationActivity>().system()) {}

PendingConversations::Membership* PendingConversations::Find(
    const std::string& conversation) {
  auto [entry, is_new] = memberships_.try_emplace(conversation);
  Membership& membership = entry->second;
  if (const GroupIndex index =
          is_new ? conversations_.FindGroup(conversation) : kNoGroup;
      index != kNoGroup) {
    const Group& group = conversations_.group(index);
    const CharacterRegistry& registry = conversations_.shared().registry;
    for (const Slot slot : group.members)
      membership.members.push_back(registry.id(slot));
    for (const Slot slot : group.joiners)
      membership.joiners.push_back(registry.id(slot));
    membership.waiting_lines = group.talk.lines.size();
  }
  return membership.members.empty() ? nullptr : &membership;
}

absl::StatusOr<PendingConversations::Membership*> PendingConversations::Require(
    const std::string& conversation, const std::string& field) {
  constexpr size_t kMaxSuggestions = 1000;
  if (Membership* membership = Find(conversation)) return membership;
  std::vector<std::string> known;
  for (GroupIndex i = 0;
       i < conversations_.group_count() && known.size() < kMaxSuggestions;
       ++i) {
    const Group& group = conversations_.group(i);
    if (group.number != 0 && group.id != conversation)
      known.push_back(group.id);
  }
  return absl::NotFoundError(
      fmt::format("{}: there is no conversation {}, or it has ended{}", field,
                  Quoted(conversation), DidYouMean(conversation, known)));
}

std::string PendingConversations::ConversationOf(const std::string& character) {
  if (const auto moved = moves_.find(character); moved != moves_.end())
    return moved->second;
  const SocialState* self =
      conversations_.Find(conversations_.shared().registry.Find(character));
  return self == nullptr || self->group == kNoGroup
             ? ""
             : conversations_.group(self->group).id;
}

void PendingConversations::Start(const std::string& conversation,
                                 const Ids& members) {
  // No command can name this key, since ids hold no control characters.
  const std::string key =
      conversation.empty() ? fmt::format("\n{}", ++unnamed_) : conversation;
  for (const std::string& member : members) Leave(member);
  for (const std::string& member : members) moves_[member] = key;
  memberships_[key] = {{members.begin(), members.end()}, {}, 0};
  started_.insert(key);
}

void PendingConversations::AddJoiner(const std::string& character,
                                     const std::string& conversation) {
  Find(conversation)->joiners.push_back(character);
  moves_[character] = conversation;
}

void PendingConversations::Leave(const std::string& character) {
  const std::string conversation = ConversationOf(character);
  if (conversation.empty()) return;
  Membership& membership = *Find(conversation);
  std::erase(membership.members, character);
  std::erase(membership.joiners, character);
  moves_[character].clear();
  if (membership.members.empty() ||
      membership.members.size() + membership.joiners.size() == 1)
    End(conversation);
}

void PendingConversations::End(const std::string& conversation) {
  Membership& membership = memberships_[conversation];
  for (const std::string& id : membership.members) moves_[id].clear();
  for (const std::string& id : membership.joiners) moves_[id].clear();
  membership = {};
}

}  // namespace milieu
