#include "server/cluster/ownership/ownership_table.h"

#include <utility>

#include "server/base/log.h"

namespace milieu::server {
namespace {

using State = OwnershipTable::Entry::State;

absl::Status MovingError() {
  return absl::UnavailableError("the session is moving to another server");
}

}  // namespace

OwnershipTable::Handle OwnershipTable::Use(const std::string& id, bool pin) {
  const MutexLock lock(mutex_);
  const auto found = entries_.find(id);
  if (found == entries_.end() || found->second->state != State::kOwned ||
      !membership_.valid()) {
    return nullptr;
  }
  const std::shared_ptr<Entry>& entry = found->second;
  entry->last_used = Now();
  if (!pin) return entry;
  ++entry->pins;
  return {entry.get(), [this, entry](const Entry*) {
            const MutexLock unpinning(mutex_);
            --entry->pins;
            unpinned_.NotifyAll();
          }};
}

bool OwnershipTable::IsStillOwned(const Handle& handle) const {
  const MutexLock lock(mutex_);
  return handle->state == State::kOwned;
}

bool OwnershipTable::Contains(const std::string& id) const {
  const MutexLock lock(mutex_);
  return entries_.contains(id);
}

absl::StatusOr<std::string> OwnershipTable::LiveOwnerOf(
    const OwnershipRecord& ownership) const {
  const std::string& owner = ownership.owner_or_heir();
  if (owner.empty() || owner == membership_.id()) return "";
  const absl::StatusOr<bool> alive = membership_.IsAlive(owner);
  if (!alive.ok()) return alive.status();
  return *alive ? owner : "";
}

std::optional<absl::Status> OwnershipTable::EarlyAcquireResult(
    const std::string& id) const {
  if (closed_) return NotStartedError("no server takes sessions");
  if (!membership_.valid()) return NotStartedError("NATS cannot be reached");
  const auto found = entries_.find(id);
  if (found == entries_.end()) return std::nullopt;
  return found->second->state == State::kOwned
             ? absl::OkStatus()
             : NotStartedError("the session is moving");
}

absl::Status OwnershipTable::Acquire(const std::string& id) {
  MutexLock lock(mutex_);
  if (const auto outcome = EarlyAcquireResult(id)) return *outcome;
  lock.Unlock();
  const absl::StatusOr<OwnershipRecord> ownership = log_.ReadOwnership(id);
  if (!ownership.ok()) return ownership.status();
  const absl::StatusOr<std::string> owner = LiveOwnerOf(*ownership);
  if (!owner.ok()) return owner.status();
  // Only a live owner blocks the acquisition. An heir may never have been told
  // of the id, so any server may take the id first.
  if (!owner->empty() && !ownership->record.owner().empty())
    return OwnedElsewhereError();

  lock.Lock();
  if (const auto outcome = EarlyAcquireResult(id)) return *outcome;
  const auto entry = entries_[id] = std::make_shared<Entry>();
  lock.Unlock();
  absl::Status status = absl::ResourceExhaustedError("out of memory");
  RunGuarded([&] { status = LoadFromStore(*ownership); });
  lock.Lock();
  if (entry->lost)
    status.Update(NotStartedError(
        "the session moved to another server while it was loading"));
  entry->state = status.ok() ? State::kOwned : State::kReleasing;
  entry->last_used = Now();
  lock.Unlock();
  if (status.ok()) return status;
  UnloadSession(id, *entry, MovingError());
  // If this release is not written, the log may still name this server as the
  // owner.
  const bool released = store_.Release(id, "").ok();
  Erase(id, /*lost=*/IsNotStarted(status) || absl::IsUnavailable(status) ||
                (!released && absl::IsResourceExhausted(status)));
  return status;
}

absl::Status OwnershipTable::LoadFromStore(const OwnershipRecord& ownership) {
  const absl::StatusOr<StoreContents> contents = store_.Acquire(ownership);
  if (absl::IsAborted(contents.status()) ||
      absl::IsDeadlineExceeded(contents.status())) {
    return NotStartedError(std::string(contents.status().message()));
  }
  if (!contents.ok()) return contents.status();
  absl::Status status = backend_.loader().TakeOver(*contents);
  if (status.ok() && !contents->sessions.empty())
    Log(LogLevel::kInfo, "took a session over", {{"session", ownership.id}});
  return status;
}

absl::Status OwnershipTable::Release(const std::string& id,
                                     const std::string& heir) {
  MutexLock lock(mutex_);
  const auto found = entries_.find(id);
  if (found == entries_.end()) return NotStartedError("the session is moving");
  const std::shared_ptr<Entry> entry = found->second;
  while (entry->pins != 0) unpinned_.Wait(lock);
  if (entry->state != State::kOwned)
    return NotStartedError("the session is moving");
  entry->state = State::kReleasing;
  lock.Unlock();
  return FinishRelease(id, *entry, heir);
}

void OwnershipTable::ReleaseIfUnused(const std::string& id) {
  MutexLock lock(mutex_);
  const auto found = entries_.find(id);
  if (found == entries_.end() || !IsUnused(id, *found->second)) return;
  const std::shared_ptr<Entry> entry = found->second;
  entry->state = State::kReleasing;
  lock.Unlock();
  FinishRelease(id, *entry, "").IgnoreError();
}

absl::Status OwnershipTable::FinishRelease(const std::string& id,
                                           const Entry& entry,
                                           const std::string& heir) {
  UnloadSession(id, entry, MovingError());
  absl::Status status = store_.Release(id, heir);
  Erase(id, /*lost=*/!status.ok());
  return status;
}

void OwnershipTable::Lose(const std::string& id, const absl::Status& why) {
  store_.Forget(id);
  MutexLock lock(mutex_);
  const auto found = entries_.find(id);
  if (found == entries_.end()) return;
  const std::shared_ptr<Entry> entry = found->second;
  entry->lost = true;
  // If the id is being acquired or released, the thread that does so cleans up.
  if (entry->state != State::kOwned) return;
  entry->state = State::kReleasing;
  lock.Unlock();
  Log(LogLevel::kWarning, "lost a session", {{"session", id}, why});
  const absl::Status refusal = absl::UnavailableError(
      "the session has stopped here (" + std::string(why.message()) +
      "), so the request may or may not have taken effect");
  // Unload at once, so that no tick follows a write whose outcome is unknown.
  backend_.loader().Unload(id, refusal, [this, id, entry, refusal] {
    pool_.Post([this, id, entry, refusal] {
      UnloadSession(id, *entry, refusal);
      Erase(id, /*lost=*/true);
    });
  });
}

void OwnershipTable::LoseAll(const absl::Status& why) {
  for (const std::string& id : Ids()) Lose(id, why);
}

void OwnershipTable::Close() {
  const MutexLock lock(mutex_);
  closed_ = true;
}

bool OwnershipTable::closed() const {
  const MutexLock lock(mutex_);
  return closed_;
}

std::vector<std::string> OwnershipTable::Ids() const {
  const MutexLock lock(mutex_);
  std::vector<std::string> ids;
  ids.reserve(entries_.size());
  for (const auto& [id, entry] : entries_) ids.push_back(id);
  return ids;
}

bool OwnershipTable::IsUnused(const std::string& id, const Entry& entry) const {
  return entry.state == State::kOwned && entry.pins == 0 &&
         entry.last_used < Now() - std::chrono::seconds(1) &&
         store_.IsEmptyFor(id);
}

std::vector<std::string> OwnershipTable::UnusedIds() const {
  const MutexLock lock(mutex_);
  std::vector<std::string> ids;
  for (const auto& [id, entry] : entries_) {
    if (IsUnused(id, *entry)) ids.push_back(id);
  }
  return ids;
}

std::set<std::string> OwnershipTable::TakeLostIds() {
  const MutexLock lock(mutex_);
  return std::exchange(lost_ids_, {});
}

void OwnershipTable::UnloadSession(const std::string& id, const Entry& entry,
                                   const absl::Status& why) {
  MutexLock lock(mutex_);
  while (entry.pins != 0) unpinned_.Wait(lock);
  lock.Unlock();
  Await([&](StoreWriter::Done done) {
    backend_.loader().Unload(id, why, [done = std::move(done)]() mutable {
      done(absl::OkStatus());
    });
  }).IgnoreError();
}

void OwnershipTable::Erase(const std::string& id, bool lost) {
  const MutexLock lock(mutex_);
  if (lost) lost_ids_.insert(id);
  entries_.erase(id);
}

}  // namespace milieu::server
