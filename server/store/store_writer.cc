#include "server/store/store_writer.h"

#include <future>
#include <string>
#include <utility>

#include "server/base/limits.h"
#include "server/base/log.h"
#include "server/base/metrics.h"

namespace milieu::server {
namespace {

// Whether a change carries a checkpoint or parts of a recording. Such changes
// get commits of their own, so that commands do not fail when a large change
// does not fit in the store.
bool IsLarge(const StoreChange& change) {
  return change.checkpoint || change.piece ||
         (change.recording && !change.recording->parts.empty());
}

// Rewords a store's error for the client whose request caused the write.
absl::Status ToClientError(const absl::Status& status) {
  if (status.ok()) return status;
  const std::string cause(status.message());
  if (absl::IsAborted(status)) return absl::UnavailableError(cause);
  return {absl::IsResourceExhausted(status) ? status.code()
                                            : absl::StatusCode::kUnavailable,
          "the store cannot be written (" + cause + "), so " +
              (absl::IsDeadlineExceeded(status)
                   ? "the request may or may not have taken effect"
                   : "nothing was changed")};
}

}  // namespace

absl::Status Await(absl::FunctionRef<void(StoreWriter::Done)> start) {
  std::promise<absl::Status> promise;
  std::future<absl::Status> outcome = promise.get_future();
  start([promise = std::move(promise)](const absl::Status& status) mutable {
    promise.set_value(status);
  });
  return outcome.get();
}

void StoreWriter::Stop() {
  MutexLock lock(mutex_);
  stopping_ = true;
  changed_.NotifyOne();
  lock.Unlock();
  if (thread_.joinable()) thread_.join();
}

void StoreWriter::Write(StoreChange change, Done done,
                        Instant::duration max_delay) {
  const Instant due = Now() + max_delay;
  const MutexLock lock(mutex_);
  jobs_.push_back({std::move(change), std::move(done)});
  if (due >= due_) return;
  due_ = due;
  changed_.NotifyOne();
}

absl::Status StoreWriter::WriteAndWait(StoreChange change) {
  return Await([&](Done done) { Write(std::move(change), std::move(done)); });
}

absl::Status StoreWriter::Stage(SessionKey key, bool new_session,
                                Checkpoint& checkpoint) {
  constexpr size_t kMinStagedBytes = 512 * kKiB;
  if (checkpoint.bytes.size() < kMinStagedBytes) return absl::OkStatus();
  return store_.Stage(key, new_session, checkpoint, [this](StoreChange change) {
    return WriteAndWait(std::move(change));
  });
}

size_t StoreWriter::waiting() const {
  const MutexLock lock(mutex_);
  return jobs_.size();
}

absl::Status StoreWriter::health() const {
  constexpr std::chrono::seconds kMemory{5};
  const MutexLock lock(mutex_);
  return Now() - written_ < kMemory ? latest_ : absl::OkStatus();
}

void StoreWriter::Run() {
  std::vector<StoreChange> changes;
  std::vector<Done> dones;
  while (true) {
    MutexLock lock(mutex_);
    while (!stopping_ && jobs_.empty()) changed_.Wait(lock);
    if (jobs_.empty()) return;
    // The time is copied, because a new job may change it during the wait.
    for (Instant due = due_; !stopping_ && Now() < due; due = due_)
      changed_.WaitUntil(lock, due);
    due_ = Instant::max();
    std::deque<Job> jobs = std::exchange(jobs_, {});
    lock.Unlock();
    for (Job& job : jobs) {
      if (!changes.empty() && IsLarge(changes.back()) != IsLarge(job.change))
        Commit(changes, dones);
      changes.push_back(std::move(job.change));
      dones.push_back(std::move(job.done));
    }
    Commit(changes, dones);
  }
}

void StoreWriter::Commit(std::vector<StoreChange>& changes,
                         std::vector<Done>& dones) {
  const Instant start = Now();
  const std::vector<absl::Status> outcomes =
      WithStore([&](Store& store) { return store.Write(changes); });
  Observe(Timing::kCommit, Now() - start);
  absl::Status status;
  for (const absl::Status& outcome : outcomes) {
    if (!absl::IsAborted(outcome)) status.Update(outcome);
  }
  MutexLock lock(mutex_);
  written_ = Now();
  const bool was_ok = std::exchange(latest_, status).ok();
  lock.Unlock();
  if (was_ok && !status.ok())
    Log(LogLevel::kError, "the store cannot be written", {status});
  if (!was_ok && status.ok())
    Log(LogLevel::kInfo, "the store can be written again");
  changes.clear();
  for (size_t i = 0; i < dones.size(); ++i)
    dones[i](ToClientError(outcomes[i]));
  dones.clear();
}

}  // namespace milieu::server
