#include "server/cluster/ownership/failover_coordinator.h"

#include <algorithm>
#include <functional>
#include <future>
#include <thread>
#include <utility>
#include <vector>

#include "server/base/log.h"

namespace milieu::server {
namespace {

// The time between searches for orphans while the membership does not change.
constexpr std::chrono::seconds kSearchInterval{30};
constexpr std::chrono::seconds kAdoptionTimeout{10};
// Only a few sessions move at once, so that each pauses only for its own move.
constexpr int kConcurrentMoves = 4;

void ForEach(const std::vector<std::string>& ids,
             const std::function<void(const std::string&)>& work) {
  if (ids.empty()) return;
  WorkerPool pool(kConcurrentMoves);
  for (const std::string& id : ids) pool.Post([&] { work(id); });
  pool.Stop();
}

// Picks the server for an id by rendezvous hashing, so servers that see the
// same members agree without communicating. If they disagree, they only do
// extra work or wait for the next search.
const std::string& ChooseMember(const std::vector<std::string>& members,
                                const std::string& id) {
  return *std::ranges::max_element(members, {}, [&](const std::string& member) {
    return std::hash<std::string>()(member + id);
  });
}

}  // namespace

void FailoverCoordinator::ScheduleRound(bool changed) {
  if (changed) changed_ = true;
  if (thread_.waiting() == 0) thread_.Post([this] { RunRound(); });
}

void FailoverCoordinator::RunRoundAndWait(Instant deadline) {
  std::promise<void> done;
  const std::future<void> finished = done.get_future();
  thread_.Post([this, done = std::move(done)]() mutable {
    RunGuarded([this] { RunRound(); });
    done.set_value();
  });
  finished.wait_until(deadline);
}

void FailoverCoordinator::RunRound() {
  if (ownership_table_.closed()) return;
  ForEach(ownership_table_.UnusedIds(), [this](const std::string& id) {
    ownership_table_.ReleaseIfUnused(id);
  });
  for (const std::string& id : ownership_table_.TakeLostIds()) CheckLater(id);
  if (changed_.exchange(false) || Now() > last_search_ + kSearchInterval) {
    if (!FindOrphans()) changed_ = true;
  }
  MutexLock lock(mutex_);
  const std::set<std::string> ids = std::exchange(ids_to_check_, {});
  lock.Unlock();
  ForEach({ids.begin(), ids.end()}, [&](const std::string& id) {
    const absl::Status status = AdoptOrphan(id);
    if (status.ok() || status == OwnedElsewhereError()) return;
    if (!IsNotStarted(status) && !absl::IsUnavailable(status)) {
      return Log(LogLevel::kError, "a session cannot be taken over",
                 {{"session", id}, status});
    }
    CheckLater(id);
  });
}

void FailoverCoordinator::CheckLater(const std::string& id) {
  const MutexLock lock(mutex_);
  ids_to_check_.insert(id);
}

absl::Status FailoverCoordinator::AdoptOrphan(const std::string& id) {
  const absl::StatusOr<OwnershipRecord> ownership = log_.ReadOwnership(id);
  if (!ownership.ok() || !ownership->exists()) return ownership.status();
  if (!ownership->record.owner().empty()) {
    const absl::StatusOr<std::string> owner =
        ownership_table_.LiveOwnerOf(*ownership);
    if (!owner.ok() || !owner->empty()) return owner.status();
  }
  // If the record names this server, only this server can clear the record, so
  // the id is not offered first.
  const bool ours = ownership->owner_or_heir() == peers_.membership().id();
  if (!ours && ownership_table_.full() && OfferToOthers(id))
    return absl::OkStatus();
  absl::Status status = ownership_table_.Acquire(id);
  if (absl::IsResourceExhausted(status) && OfferToOthers(id))
    return absl::OkStatus();
  return status;
}

bool FailoverCoordinator::OfferToOthers(const std::string& id) const {
  return std::ranges::any_of(
      peers_.Loads(), [&](const PeerClient::Load& other) {
        return other.member != peers_.membership().id() &&
               Offer(id, other.member, Now() + kAdoptionTimeout).ok();
      });
}

absl::Status FailoverCoordinator::Offer(const std::string& id,
                                        const std::string& member,
                                        Instant deadline) const {
  peer::v1::AdoptRequest request;
  request.set_session(id);
  return peers_.Send(member, request).Await(nullptr, deadline);
}

bool FailoverCoordinator::FindOrphans() {
  std::vector<std::string> members =
      peers_.membership().List().value_or(std::vector<std::string>());
  std::erase_if(members, std::not_fn(Membership::HostsSessions));
  if (members.empty()) return false;
  const auto ids = log_.Ids();
  if (!ids.ok()) return false;
  for (const std::string& id : *ids) {
    if (ChooseMember(members, id) == peers_.membership().id() &&
        !ownership_table_.Contains(id))
      CheckLater(id);
  }
  last_search_ = Now();
  return true;
}

void FailoverCoordinator::HandOver(const std::string& id,
                                   const std::string& heir, Instant deadline) {
  if (!ownership_table_.Release(id, heir).ok() || heir.empty()) return;
  // If the offer fails, a later request or search finds the session.
  Offer(id, heir, deadline).IgnoreError();
}

void FailoverCoordinator::HandOverAll(Instant deadline) {
  ownership_table_.Close();
  // Repeat, because some ids may still be in the middle of being acquired.
  for (std::vector<std::string> ids;
       !(ids = ownership_table_.Ids()).empty() && Now() < deadline;
       std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
    ForEach(ids, [&](const std::string& id) {
      if (Now() >= deadline || !ownership_table_.Use(id)) return;
      const std::vector<PeerClient::Load> loads = peers_.Loads();
      HandOver(id, loads.empty() ? "" : loads[0].member, deadline);
    });
  }
}

}  // namespace milieu::server
