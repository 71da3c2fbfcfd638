#include "server/cluster/ownership/ownership_table.h"

#include <utility>

#include "server/base/log.h"

namespace milieu::server {
namespace {

using State = Holdings::Holding::State;

absl::Status Moving() {
  return absl::UnavailableError("the session is moving to another server");
}

}  // namespace

Holdings::Hold Holdings::Use(const std::string& id, bool pin) {
  const std::lock_guard lock(mutex_);
  const auto found = holdings_.find(id);
  if (found == holdings_.end() || found->second->state != State::kHeld ||
      !members_.valid()) {
    return nullptr;
  }
  const std::shared_ptr<Holding>& holding = found->second;
  holding->used = Now();
  if (!pin) return holding;
  ++holding->pins;
  return {holding.get(), [this, holding](const Holding*) {
            const std::lock_guard unpinning(mutex_);
            --holding->pins;
            unpinned_.notify_all();
          }};
}

bool Holdings::IsStillHeld(const Hold& hold) const {
  const std::lock_guard lock(mutex_);
  return hold->state == State::kHeld;
}

bool Holdings::Knows(const std::string& id) const {
  const std::lock_guard lock(mutex_);
  return holdings_.contains(id);
}

absl::StatusOr<std::string> Holdings::KeeperOf(const Title& title) const {
  const std::string& keeper = title.keeper();
  if (keeper.empty() || keeper == members_.id()) return "";
  const absl::StatusOr<bool> alive = members_.IsAlive(keeper);
  if (!alive.ok()) return alive.status();
  return *alive ? keeper : "";
}

std::optional<absl::Status> Holdings::WhyNotTake(const std::string& id) const {
  if (closed_) return NotHere("no server takes sessions");
  if (!members_.valid()) return NotHere("NATS cannot be reached");
  const auto found = holdings_.find(id);
  if (found == holdings_.end()) return std::nullopt;
  return found->second->state == State::kHeld ? absl::OkStatus()
                                              : NotHere("it is moving");
}

absl::Status Holdings::Take(const std::string& id) {
  std::unique_lock lock(mutex_);
  if (const auto outcome = WhyNotTake(id)) return *outcome;
  lock.unlock();
  const absl::StatusOr<Title> title = log_.Look(id);
  if (!title.ok()) return title.status();
  const absl::StatusOr<std::string> keeper = KeeperOf(*title);
  if (!keeper.ok()) return keeper.status();
  // An heir may never have heard of it, so any server may go first.
  if (!keeper->empty() && !title->record.owner().empty())
    return OwnedElsewhere();

  lock.lock();
  if (const auto outcome = WhyNotTake(id)) return *outcome;
  const auto holding = holdings_[id] = std::make_shared<Holding>();
  lock.unlock();
  absl::Status status = absl::ResourceExhaustedError("out of memory");
  RunGuarded([&] { status = Bring(*title); });
  lock.lock();
  if (holding->lost) status.Update(NotHere("it was lost as it came"));
  holding->state = status.ok() ? State::kHeld : State::kGoing;
  holding->used = Now();
  lock.unlock();
  if (status.ok()) return status;
  Clear(id, *holding, Moving());
  // Unless that is written, the log may name this server as the owner.
  const bool released = store_.Release(id, "").ok();
  Erase(id, /*lost=*/IsNotHere(status) || absl::IsUnavailable(status) ||
                (!released && absl::IsResourceExhausted(status)));
  return status;
}

absl::Status Holdings::Bring(const Title& title) {
  const absl::StatusOr<StoreContents> contents = store_.Take(title);
  if (absl::IsAborted(contents.status()) ||
      absl::IsDeadlineExceeded(contents.status())) {
    return NotHere(std::string(contents.status().message()));
  }
  if (!contents.ok()) return contents.status();
  absl::Status status = host_.Adopt(*contents);
  if (status.ok() && !contents->sessions.empty())
    Log(LogLevel::kInfo, "took a session over", {{"session", title.id}});
  return status;
}

absl::Status Holdings::Give(const std::string& id, const std::string& heir) {
  std::unique_lock lock(mutex_);
  const auto found = holdings_.find(id);
  if (found == holdings_.end()) return NotHere("it is moving");
  const std::shared_ptr<Holding> holding = found->second;
  unpinned_.wait(lock, [&] { return holding->pins == 0; });
  if (holding->state != State::kHeld) return NotHere("it is moving");
  holding->state = State::kGoing;
  lock.unlock();
  return Leave(id, *holding, heir);
}

void Holdings::GiveIfVacant(const std::string& id) {
  std::unique_lock lock(mutex_);
  const auto found = holdings_.find(id);
  if (found == holdings_.end() || !IsVacant(id, *found->second)) return;
  const std::shared_ptr<Holding> holding = found->second;
  holding->state = State::kGoing;
  lock.unlock();
  Leave(id, *holding, "").IgnoreError();
}

absl::Status Holdings::Leave(const std::string& id, const Holding& holding,
                             const std::string& heir) {
  Clear(id, holding, Moving());
  absl::Status status = store_.Release(id, heir);
  Erase(id, /*lost=*/!status.ok());
  return status;
}

void Holdings::Lose(const std::string& id, const absl::Status& why) {
  store_.Forget(id);
  std::unique_lock lock(mutex_);
  const auto found = holdings_.find(id);
  if (found == holdings_.end()) return;
  const std::shared_ptr<Holding> holding = found->second;
  holding->lost = true;
  // Whoever is bringing or giving it does the rest.
  if (holding->state != State::kHeld) return;
  holding->state = State::kGoing;
  lock.unlock();
  Log(LogLevel::kWarning, "lost a session", {{"session", id}, why});
  const absl::Status refusal = absl::UnavailableError(
      "the session has stopped here (" + std::string(why.message()) +
      "), so the request may or may not have taken effect");
  // At once, so that no tick follows a write of unknown outcome.
  host_.Release(id, refusal, [this, id, holding, refusal] {
    pool_.Post([this, id, holding, refusal] {
      Clear(id, *holding, refusal);
      Erase(id, /*lost=*/true);
    });
  });
}

void Holdings::LoseAll(const absl::Status& why) {
  for (const std::string& id : Ids()) Lose(id, why);
}

void Holdings::Close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
}

bool Holdings::closed() const {
  const std::lock_guard lock(mutex_);
  return closed_;
}

std::vector<std::string> Holdings::Ids() const {
  const std::lock_guard lock(mutex_);
  std::vector<std::string> ids;
  ids.reserve(holdings_.size());
  for (const auto& [id, holding] : holdings_) ids.push_back(id);
  return ids;
}

bool Holdings::IsVacant(const std::string& id, const Holding& holding) const {
  return holding.state == State::kHeld && holding.pins == 0 &&
         holding.used < Now() - std::chrono::seconds(1) &&
         store_.HoldsNothingUnder(id);
}

std::vector<std::string> Holdings::Vacant() const {
  const std::lock_guard lock(mutex_);
  std::vector<std::string> ids;
  for (const auto& [id, holding] : holdings_) {
    if (IsVacant(id, *holding)) ids.push_back(id);
  }
  return ids;
}

std::set<std::string> Holdings::TakeLosses() {
  const std::lock_guard lock(mutex_);
  return std::exchange(losses_, {});
}

void Holdings::Clear(const std::string& id, const Holding& holding,
                     const absl::Status& why) {
  std::unique_lock lock(mutex_);
  unpinned_.wait(lock, [&] { return holding.pins == 0; });
  lock.unlock();
  Await([&](Writer::Done done) {
    host_.Release(id, why, [done = std::move(done)]() mutable {
      done(absl::OkStatus());
    });
  }).IgnoreError();
}

void Holdings::Erase(const std::string& id, bool lost) {
  const std::lock_guard lock(mutex_);
  if (lost) losses_.insert(id);
  holdings_.erase(id);
}

}  // namespace milieu::server
