#ifndef MILIEU_SERVER_CLUSTER_OWNERSHIP_OWNERSHIP_TABLE_H_
#define MILIEU_SERVER_CLUSTER_OWNERSHIP_OWNERSHIP_TABLE_H_

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "server/cluster/ownership/membership.h"
#include "server/cluster/transport/callback_responder.h"
#include "server/sessions/manager/backend.h"
#include "server/store/nats/nats_store.h"
#include "server/base/mutex.h"

namespace milieu::server {

inline absl::Status OwnedElsewhereError() {
  return NotStartedError("another server has it");
}

// The session ids that this server owns, each with its session and recordings.
// Safe to use from any thread.
class OwnershipTable {
 public:
  // One id, from its coming to its going.
  struct Entry {
    enum class State : uint8_t { kAcquiring, kOwned, kReleasing };

    // Only under the mutex of the holdings, which alone may change them.
    State state ABSL_GUARDED_BY(&OwnershipTable::mutex_) = State::kAcquiring;
    bool lost ABSL_GUARDED_BY(&OwnershipTable::mutex_) = false;
    int pins ABSL_GUARDED_BY(&OwnershipTable::mutex_) = 0;
    Instant last_used ABSL_GUARDED_BY(&OwnershipTable::mutex_) = Now();
  };
  using Handle = std::shared_ptr<const Entry>;

  OwnershipTable(NatsLog& log, NatsStore& store, const Membership& membership, Backend& backend,
           WorkerPool& pool)
      : log_(log), store_(store), membership_(membership), backend_(backend), pool_(pool) {}

  // Null unless requests for the id may be performed here and now. With `pin`,
  // the id does not go while the hold is kept, as a session that is being
  // created needs.
  Handle Use(const std::string& id, bool pin = false);
  bool IsStillOwned(const Handle& handle) const;
  // Whether it is held, coming or going.
  bool Contains(const std::string& id) const;

  // The server other than this that has the id and its lease, or empty.
  absl::StatusOr<std::string> LiveOwnerOf(const OwnershipRecord& ownership) const;
  // Takes an id that has no such keeper, and waits until its session runs.
  absl::Status Acquire(const std::string& id);
  // Stores all, and leaves the id to `heir`, which may be empty.
  absl::Status Release(const std::string& id, const std::string& heir);
  void ReleaseIfUnused(const std::string& id);
  // Stops at once, and stores nothing more. It does not wait.
  void Lose(const std::string& id, const absl::Status& why);
  void LoseAll(const absl::Status& why);
  // No id is taken after this.
  void Close();

  bool closed() const;
  bool full() const { return !backend_.EstimateLoad(); }
  std::vector<std::string> Ids() const;
  // Those that have been without session, recording or request for a while.
  std::vector<std::string> UnusedIds() const;
  // Those that have been lost since the last call, and may need taking again.
  std::set<std::string> TakeLostIds();

 private:
  // These two need the mutex. The first is OK if the id is held already.
  std::optional<absl::Status> EarlyAcquireResult(const std::string& id) const ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  bool IsUnused(const std::string& id, const Entry& entry) const ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  absl::Status LoadFromStore(const OwnershipRecord& ownership);
  absl::Status FinishRelease(const std::string& id, const Entry& entry,
                     const std::string& heir);
  // Waits for the pins, and for the host to let go.
  void UnloadSession(const std::string& id, const Entry& entry,
             const absl::Status& why);
  void Erase(const std::string& id, bool lost);

  NatsLog& log_;
  NatsStore& store_;
  const Membership& membership_;
  Backend& backend_;
  WorkerPool& pool_;

  mutable Mutex mutex_;
  ConditionVariable unpinned_;
  bool closed_ ABSL_GUARDED_BY(mutex_) = false;
  std::map<std::string, std::shared_ptr<Entry>> entries_ ABSL_GUARDED_BY(mutex_);
  std::set<std::string> lost_ids_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_OWNERSHIP_OWNERSHIP_TABLE_H_
