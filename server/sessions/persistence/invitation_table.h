#ifndef MILIEU_SERVER_SESSIONS_PERSISTENCE_INVITATION_TABLE_H_
#define MILIEU_SERVER_SESSIONS_PERSISTENCE_INVITATION_TABLE_H_

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "server/sessions/persistence/sent_batch.h"
#include "sim/base/archive.h"
#include "sim/world.h"

namespace milieu::server {

// Keeps which avatars each invitation has added to a session, and which names
// belong to tokens that fix a name.
class InvitationTable {
 public:
  // Returns an error if the batch uses another token's name, or would give its
  // invitation more than `max_avatars` avatars.
  absl::Status Check(const SentBatch& batch, const World& world,
                     uint64_t max_avatars) const;
  // Records a batch that `world` has applied.
  void Add(const SentBatch& batch, const World& world);
  // Forgets the avatars that are no longer in `world`.
  void Prune(const World& world);

  void Serialize(Archive& archive);

 private:
  std::map<uint64_t, std::set<std::string>> avatars_;  // By invitation.
  std::set<std::string> names_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_PERSISTENCE_INVITATION_TABLE_H_
