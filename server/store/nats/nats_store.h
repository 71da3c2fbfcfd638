#ifndef MILIEU_SERVER_STORE_NATS_NATS_STORE_H_
#define MILIEU_SERVER_STORE_NATS_NATS_STORE_H_

#include <chrono>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "server/base/worker_pool.h"
#include "server/store/nats/nats_log.h"
#include "server/store/store.h"
#include "server/base/mutex.h"

namespace milieu::server {

// One server's part of a store that many share: all under the session ids that
// it has taken. An id's log takes a record only after the one that this server
// knows as the last, so whoever has taken it over shuts this server out.
class NatsStore final : public Store {
 public:
  struct Options {
    std::string owner;  // This server's id.
    int checkpoints = 2;
    // How long a write keeps trying. It should outlast an election in NATS.
    Instant::duration write_timeout{};
    // A write has failed, so that its outcome may be unknown, and the id is no
    // longer ours. It runs before the writer hears of it, and must not block.
    std::function<void(const std::string& id, const absl::Status& why)> lost;
  };

  // `log` must outlive the store.
  NatsStore(NatsLog& log, Options options);

  // Makes the id ours, or gives ABORTED if `ownership` is no longer its newest.
  absl::StatusOr<StoreContents> Acquire(const OwnershipRecord& ownership);
  // Lets go of it, in favour of `heir` if that is not empty.
  absl::Status Release(const std::string& id, const std::string& heir);
  // The same with no word to anybody.
  void Forget(const std::string& id);
  bool IsEmptyFor(const std::string& id) const;

  // A recording that is not filed yet has only its parts in NATS. These move
  // its index from one server's store to another's.
  stored::v1::Recording TakePendingImport(RecordingKey key);
  RecordingIndex AddPendingImport(const stored::v1::Recording& index);

  absl::StatusOr<StoredSession> Load(SessionKey key) override;
  absl::StatusOr<std::string> ReadPart(RecordingKey key,
                                       uint64_t number) override;
  std::vector<absl::Status> Write(
      std::span<const StoreChange> changes) override;
  bool concurrent() const override { return true; }
  void PrepareForShutdown() override { log_.WaitForCollection(); }

 private:
  // One id, for as long as it is ours.
  struct OwnedLog {
    std::string id;
    stored::v1::Folder folder;  // Changes only under both mutexes.
    Mutex write_mutex;         // Also for those below.
    uint64_t sequence ABSL_GUARDED_BY(write_mutex) = 0;
    int records_since_folder ABSL_GUARDED_BY(write_mutex) = 0;
    stored::v1::Blob folder_blob ABSL_GUARDED_BY(write_mutex);
  };
  using Changes = std::vector<const StoreChange*>;

  std::shared_ptr<OwnedLog> LogFor(const StoreChange& change) const;
  absl::Status WritePendingImport(const RecordingChange& change, Instant deadline);
  absl::Status Commit(OwnedLog& owned, const Changes& changes, Instant deadline);
  absl::Status Append(OwnedLog& owned, stored::v1::Record& record, bool full_folder,
                      Garbage garbage, Instant deadline) ABSL_EXCLUSIVE_LOCKS_REQUIRED(owned.write_mutex);
  absl::Status MoveEntriesToSegment(OwnedLog& owned, Instant deadline) ABSL_EXCLUSIVE_LOCKS_REQUIRED(owned.write_mutex);
  void IndexKeys(const std::shared_ptr<OwnedLog>& owned) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  bool Drop(const OwnedLog& owned);

  NatsLog& log_;
  const Options options_;
  mutable Mutex mutex_;
  std::map<std::string, std::shared_ptr<OwnedLog>> owned_logs_ ABSL_GUARDED_BY(mutex_);
  // By the keys of their sessions and recordings.
  std::map<int64_t, std::shared_ptr<OwnedLog>> by_key_ ABSL_GUARDED_BY(mutex_);
  std::map<RecordingKey, stored::v1::Recording> pending_imports_ ABSL_GUARDED_BY(mutex_);
  WorkerPool writers_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_NATS_NATS_STORE_H_
