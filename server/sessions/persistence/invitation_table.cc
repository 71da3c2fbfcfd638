#include "server/sessions/persistence/invitation_table.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/scenario/text.h"

namespace milieu::server {
namespace {

// Names beyond this many are not protected, so that the table stays bounded.
constexpr size_t kMaxNames = 100'000;

void SerializeSet(Archive& archive, std::set<std::string>& set) {
  std::vector<std::string> list(set.begin(), set.end());
  archive(list);
  if (archive.restoring()) set = {list.begin(), list.end()};
}

}  // namespace

absl::Status InvitationTable::Check(const SentBatch& batch, const World& world,
                                    uint64_t max_avatars) const {
  const auto& [request, sender] = batch;
  if (sender.participant && !sender.named && names_.contains(request.actor())) {
    return absl::PermissionDeniedError(fmt::format(
        "actor: the name {} belongs to another token; choose another",
        Quoted(request.actor())));
  }
  if (sender.invitation == 0) return absl::OkStatus();
  size_t count = std::ranges::count_if(
      request.commands(), [&](const v1::Command& command) {
        return command.take_character().has_avatar() &&
               !world.Contains(command.take_character().avatar().id());
      });
  if (count == 0) return absl::OkStatus();
  if (const auto own = avatars_.find(sender.invitation); own != avatars_.end())
    count += std::ranges::count_if(
        own->second, [&](const std::string& id) { return world.Contains(id); });
  if (count <= max_avatars) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      fmt::format("commands: an invitation may have at most {} avatars at a "
                  "time (--max-avatars)",
                  max_avatars));
}

void InvitationTable::Add(const SentBatch& batch, const World& world) {
  const auto& [request, sender] = batch;
  if (sender.named && names_.size() < kMaxNames) names_.insert(request.actor());
  if (sender.invitation == 0) return;
  for (const v1::Command& command : request.commands()) {
    if (!command.take_character().has_avatar()) continue;
    std::set<std::string>& own = avatars_[sender.invitation];
    own.insert(command.take_character().avatar().id());
    std::erase_if(own,
                  [&](const std::string& id) { return !world.Contains(id); });
  }
}

void InvitationTable::Prune(const World& world) {
  for (auto& [invitation, own] : avatars_)
    std::erase_if(own,
                  [&](const std::string& id) { return !world.Contains(id); });
  std::erase_if(avatars_,
                [](const auto& entry) { return entry.second.empty(); });
}

void InvitationTable::Serialize(Archive& archive) {
  std::vector<uint64_t> invitations;
  invitations.reserve(avatars_.size());
  for (const auto& [invitation, own] : avatars_)
    invitations.push_back(invitation);
  archive(invitations);
  for (const uint64_t invitation : invitations)
    SerializeSet(archive, avatars_[invitation]);
  SerializeSet(archive, names_);
}

}  // namespace milieu::server
