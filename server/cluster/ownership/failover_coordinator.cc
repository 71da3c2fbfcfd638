#include "server/cluster/ownership/failover_coordinator.h"

#include <algorithm>
#include <functional>
#include <future>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "server/base/log.h"

namespace milieu::server {
namespace {

// Between searches that nothing has prompted.
constexpr std::chrono::seconds kSearchInterval{30};
constexpr std::chrono::seconds kLongestAdoption{10};
// Few, so that each session pauses only for its own move.
constexpr int kMovesAtOnce = 4;

void ForEach(const std::vector<std::string>& ids,
             const std::function<void(const std::string&)>& work) {
  if (ids.empty()) return;
  WorkerPool pool(kMovesAtOnce);
  for (const std::string& id : ids) pool.Post([&] { work(id); });
  pool.Stop();
}

// Rendezvous hashing: servers that see the same members agree without a word.
// Servers that disagree only do more work, or wait for the next search.
const std::string& Choose(const std::vector<std::string>& members,
                          const std::string& id) {
  return *std::ranges::max_element(members, {}, [&](const std::string& member) {
    return std::hash<std::string>()(member + id);
  });
}

}  // namespace

void Steward::Prompt(bool changed) {
  if (changed) changed_ = true;
  if (thread_.waiting() == 0) thread_.Post([this] { Round(); });
}

void Steward::TakeOrphans() {
  std::promise<void> done;
  thread_.Post([this, &done] {
    RunGuarded([this] { Round(); });
    done.set_value();
  });
  done.get_future().wait();
}

void Steward::Round() {
  if (holdings_.closed()) return;
  ForEach(holdings_.Vacant(),
          [this](const std::string& id) { holdings_.GiveIfVacant(id); });
  doubtful_.merge(holdings_.TakeLosses());
  if (changed_.exchange(false) || Now() > searched_ + kSearchInterval) {
    if (!FindShare()) changed_ = true;
  }
  std::mutex mutex;
  const std::set<std::string> ids = std::exchange(doubtful_, {});
  ForEach({ids.begin(), ids.end()}, [&](const std::string& id) {
    const absl::Status status = Shelter(id);
    if (status.ok() || status == OwnedElsewhere()) return;
    if (!IsNotHere(status) && !absl::IsUnavailable(status)) {
      return Log(LogLevel::kError, "a session cannot be taken over",
                 {{"session", id}, status});
    }
    const std::lock_guard lock(mutex);
    doubtful_.insert(id);
  });
}

absl::Status Steward::Shelter(const std::string& id) {
  const absl::StatusOr<Title> title = log_.Look(id);
  if (!title.ok() || !title->exists()) return title.status();
  if (!title->record.owner().empty()) {
    const absl::StatusOr<std::string> keeper = holdings_.KeeperOf(*title);
    if (!keeper.ok() || !keeper->empty()) return keeper.status();
  }
  // Only this server can end what stands in its name.
  const bool ours = title->keeper() == peers_.members().id();
  if (!ours && holdings_.full() && OfferToOthers(id)) return absl::OkStatus();
  absl::Status status = holdings_.Take(id);
  if (absl::IsResourceExhausted(status) && OfferToOthers(id))
    return absl::OkStatus();
  return status;
}

bool Steward::OfferToOthers(const std::string& id) const {
  return std::ranges::any_of(peers_.Loads(), [&](const Peers::Load& other) {
    return other.member != peers_.members().id() &&
           Offer(id, other.member, Now() + kLongestAdoption).ok();
  });
}

absl::Status Steward::Offer(const std::string& id, const std::string& member,
                            Instant deadline) const {
  peer::v1::AdoptRequest request;
  request.set_session(id);
  return peers_.Ask(member, request).Await(nullptr, deadline);
}

bool Steward::FindShare() {
  std::vector<std::string> members =
      peers_.members().List().value_or(std::vector<std::string>());
  std::erase_if(members, std::not_fn(Members::Hosts));
  if (members.empty()) return false;
  const auto ids = log_.Ids();
  if (!ids.ok()) return false;
  for (const std::string& id : *ids) {
    if (Choose(members, id) == peers_.members().id() && !holdings_.Knows(id))
      doubtful_.insert(id);
  }
  searched_ = Now();
  return true;
}

void Steward::HandOver(const std::string& id, const std::string& heir,
                       Instant deadline) {
  if (!holdings_.Give(id, heir).ok() || heir.empty()) return;
  // Otherwise a request or a search finds it.
  Offer(id, heir, deadline).IgnoreError();
}

void Steward::HandAllOver(Instant deadline) {
  holdings_.Close();
  // Some may still be coming.
  for (std::vector<std::string> ids;
       !(ids = holdings_.Ids()).empty() && Now() < deadline;
       std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
    ForEach(ids, [&](const std::string& id) {
      if (Now() >= deadline || !holdings_.Use(id)) return;
      const std::vector<Peers::Load> loads = peers_.Loads();
      HandOver(id, loads.empty() ? "" : loads[0].member, deadline);
    });
  }
}

}  // namespace milieu::server
