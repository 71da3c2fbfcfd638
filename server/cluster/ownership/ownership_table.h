#ifndef MILIEU_SERVER_CLUSTER_OWNERSHIP_OWNERSHIP_TABLE_H_
#define MILIEU_SERVER_CLUSTER_OWNERSHIP_OWNERSHIP_TABLE_H_

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "server/base/mutex.h"
#include "server/cluster/ownership/membership.h"
#include "server/cluster/transport/callback_responder.h"
#include "server/sessions/manager/backend.h"
#include "server/store/nats/nats_store.h"

namespace milieu::server {

// The retryable error for a session id that another live server owns.
inline absl::Status OwnedElsewhereError() {
  return NotStartedError("another server owns the session");
}

// Tracks the session ids that this server owns, and acquires and releases them.
// Owning an id means hosting its session and all recordings under it.
// Thread-safe.
class OwnershipTable {
 public:
  // The state of one id, from the start of its acquisition to the end of its
  // release.
  struct Entry {
    enum class State : uint8_t { kAcquiring, kOwned, kReleasing };

    // Only the table may read or change these fields.
    State state ABSL_GUARDED_BY(&OwnershipTable::mutex_) = State::kAcquiring;
    // Whether Lose() has been called for the id.
    bool lost ABSL_GUARDED_BY(&OwnershipTable::mutex_) = false;
    // The number of handles that keep the id from being released.
    int pins ABSL_GUARDED_BY(&OwnershipTable::mutex_) = 0;
    Instant last_used ABSL_GUARDED_BY(&OwnershipTable::mutex_) = Now();
  };
  // A reference to one period of ownership of an id.
  using Handle = std::shared_ptr<const Entry>;

  OwnershipTable(NatsLog& log, NatsStore& store, const Membership& membership,
                 Backend& backend, WorkerPool& pool)
      : log_(log),
        store_(store),
        membership_(membership),
        backend_(backend),
        pool_(pool) {}

  // Returns a handle if this server may execute requests for the id now, or
  // else null. With `pin`, the id is not released while the handle exists,
  // which a session that is being created needs.
  Handle Use(const std::string& id, bool pin = false);
  // Whether the ownership that `handle` refers to has not begun to end.
  bool IsStillOwned(const Handle& handle) const;
  // Whether the id is owned, being acquired or being released.
  bool Contains(const std::string& id) const;

  // Returns the owner or heir in `ownership` if that is another server with a
  // valid lease, or else an empty string. May block on NATS.
  absl::StatusOr<std::string> LiveOwnerOf(
      const OwnershipRecord& ownership) const;
  // Acquires an id that no other live server owns, and blocks until its session
  // is registered.
  absl::Status Acquire(const std::string& id);
  // Stores and unloads everything under the id, and gives up its ownership.
  // `heir` is the server that should take over, or empty. Blocks.
  absl::Status Release(const std::string& id, const std::string& heir);
  // Releases the id if it still qualifies for UnusedIds().
  void ReleaseIfUnused(const std::string& id);
  // Handles the loss of an id: stops its session at once, and stores nothing
  // more. Does not block.
  void Lose(const std::string& id, const absl::Status& why);
  void LoseAll(const absl::Status& why);
  // Stops the table from acquiring any more ids.
  void Close();

  bool closed() const;
  // Whether the server has no room for another session.
  bool full() const { return !backend_.EstimateLoad(); }
  std::vector<std::string> Ids() const;
  // Returns the owned ids that have no session or recording, and have had no
  // request for a second.
  std::vector<std::string> UnusedIds() const;
  // Returns the ids that have been lost since the last call. They may need to
  // be acquired again.
  std::set<std::string> TakeLostIds();

 private:
  // Returns the result of Acquire() if that is known without asking NATS: OK if
  // the id is already owned, or an error if it cannot be acquired now.
  std::optional<absl::Status> EarlyAcquireResult(const std::string& id) const
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  bool IsUnused(const std::string& id, const Entry& entry) const
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  // Takes the id over in the store, and loads its session and recordings.
  absl::Status LoadFromStore(const OwnershipRecord& ownership);
  absl::Status FinishRelease(const std::string& id, const Entry& entry,
                             const std::string& heir);
  // Waits until the entry has no pins and the backend has unloaded the id.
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
  std::map<std::string, std::shared_ptr<Entry>> entries_
      ABSL_GUARDED_BY(mutex_);
  std::set<std::string> lost_ids_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_OWNERSHIP_OWNERSHIP_TABLE_H_
