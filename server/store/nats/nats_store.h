#ifndef MILIEU_SERVER_STORE_NATS_NATS_STORE_H_
#define MILIEU_SERVER_STORE_NATS_NATS_STORE_H_

#include <chrono>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "server/base/mutex.h"
#include "server/base/worker_pool.h"
#include "server/store/nats/nats_log.h"
#include "server/store/store.h"

namespace milieu::server {

// A Store in NATS that many servers share. Each server reads and writes only
// the session ids that it has acquired. NATS accepts a record only if it
// follows the last record that this server knows, so a server that takes an id
// over fences this one out. Thread-safe.
class NatsStore final : public Store {
 public:
  struct Options {
    std::string owner;  // This server's id.
    // How many checkpoints each session keeps.
    int checkpoints = 2;
    // How long a write is retried. It should outlast a leader election in NATS.
    Instant::duration write_timeout{};
    // Called when a write has failed, after which this server no longer owns
    // the id, because the write's outcome may be unknown. It runs before
    // Write() returns, and must not block.
    std::function<void(const std::string& id, const absl::Status& why)> lost;
  };

  // `log` must outlive the store.
  NatsStore(NatsLog& log, Options options);

  // Makes this server the owner of an id, and returns what is stored under the
  // id. Returns ABORTED if `ownership` is no longer the id's newest record.
  absl::StatusOr<StoreContents> Acquire(const OwnershipRecord& ownership);
  // Gives up an id. `heir` is the server that should take the id over, or
  // empty.
  absl::Status Release(const std::string& id, const std::string& heir);
  // Gives up an id without writing to NATS.
  void Forget(const std::string& id);
  // Whether this server has no session or recording stored under the id.
  bool IsEmptyFor(const std::string& id) const;

  // A recording that is being imported belongs to no session id yet. Its parts
  // are in NATS, but its index is only in this store's memory. These two
  // methods move the index from the server that took the upload to the server
  // that owns the id.
  stored::v1::Recording TakePendingImport(RecordingKey key);
  RecordingIndex AddPendingImport(const stored::v1::Recording& index);

  absl::StatusOr<StoredSession> Load(SessionKey key) override;
  absl::StatusOr<std::string> ReadPart(RecordingKey key,
                                       uint64_t number) override;
  std::vector<absl::Status> Write(
      std::span<const StoreChange> changes) override;
  absl::Status Stage(SessionKey key, bool new_session, Checkpoint& checkpoint,
                     WriteFunction write) override;
  bool concurrent() const override { return true; }
  void PrepareForShutdown() override { log_.WaitForCollection(); }

 private:
  // The state of one session id's log, for as long as this server owns the id.
  struct OwnedLog {
    std::string id;
    // Writing `folder` needs both `write_mutex` and NatsStore::mutex_, and
    // reading it needs either. No annotation can express that rule.
    stored::v1::Folder folder;
    // Held throughout a write to the log. Lock it before NatsStore::mutex_.
    Mutex write_mutex;
    // The sequence number of the log's last record.
    uint64_t sequence ABSL_GUARDED_BY(write_mutex) = 0;
    int records_since_folder ABSL_GUARDED_BY(write_mutex) = 0;
    // The blob with the last full copy of the folder, if the copy was too large
    // for a record.
    stored::v1::Blob folder_blob ABSL_GUARDED_BY(write_mutex);
  };
  using Changes = std::vector<const StoreChange*>;

  // Returns the owned log that a change belongs to, or null.
  std::shared_ptr<OwnedLog> LogFor(const StoreChange& change) const;
  absl::Status WritePendingImport(const RecordingChange& change,
                                  Instant deadline);
  // Writes the changes of one id as a single record.
  absl::Status Commit(OwnedLog& owned, const Changes& changes,
                      Instant deadline);
  // Appends `record` to the log, and then deletes `garbage`. With
  // `full_folder`, the record carries the whole folder in place of its changes.
  absl::Status Append(OwnedLog& owned, stored::v1::Record& record,
                      bool full_folder, Garbage garbage, Instant deadline)
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(owned.write_mutex);
  absl::Status MoveEntriesToSegment(OwnedLog& owned, Instant deadline)
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(owned.write_mutex);
  // Adds the log's sessions and recordings to `by_key_`.
  void IndexKeys(const std::shared_ptr<OwnedLog>& owned)
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  bool Drop(const OwnedLog& owned);

  NatsLog& log_;
  const Options options_;
  mutable Mutex mutex_;
  // By session id.
  std::map<std::string, std::shared_ptr<OwnedLog>> owned_logs_
      ABSL_GUARDED_BY(mutex_);
  // The same logs, by the keys of their sessions and recordings.
  std::map<int64_t, std::shared_ptr<OwnedLog>> by_key_ ABSL_GUARDED_BY(mutex_);
  std::map<RecordingKey, stored::v1::Recording> pending_imports_
      ABSL_GUARDED_BY(mutex_);
  WorkerPool writers_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_NATS_NATS_STORE_H_
