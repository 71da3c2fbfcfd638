#ifndef MILIEU_SERVER_STORE_NATS_NATS_LOG_H_
#define MILIEU_SERVER_STORE_NATS_NATS_LOG_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "milieu/stored/v1/stored.pb.h"
#include "server/base/task.h"
#include "server/base/worker_pool.h"
#include "server/store/nats/folder.h"
#include "server/store/nats/nats_client.h"

namespace milieu::server {

// The newest record in a session id's log, which says which server owns the id.
struct OwnershipRecord {
  // The id of the server that owns the session id, or else of the server that
  // is meant to take it over. May be empty.
  const std::string& owner_or_heir() const {
    return record.owner().empty() ? record.heir() : record.owner();
  }
  // Whether the id has an owner, or anything is stored under it.
  bool exists() const {
    return !record.owner().empty() || record.has_folder_blob() ||
           !IsEmpty(record.folder());
  }

  std::string id;
  // The record's sequence number, or 0 if the log is empty.
  uint64_t sequence = 0;
  stored::v1::Record record;
};

// Reads and writes the data in NATS: a log of records for each session id, and
// the blobs that the records refer to. A method that takes a deadline retries
// until then. Thread-safe.
class NatsLog {
 public:
  // A writer must put the whole folder into at least one of this many
  // consecutive records, because NATS keeps only a few more than that.
  static constexpr int kMaxRecordsBetweenFolders = 128;

  // `nats` must outlive the log.
  explicit NatsLog(const NatsClient& nats) : nats_(nats) {}
  // Creates the streams for logs and blobs, unless they exist.
  absl::Status Open() const;

  // Returns the session ids that have a log.
  absl::StatusOr<std::vector<std::string>> Ids() const;
  // Reads the newest record of a session id.
  absl::StatusOr<OwnershipRecord> ReadOwnership(const std::string& id) const;
  // Rebuilds an id's folder from the last full copy and the changes since, up
  // to `ownership`. `garbage` receives the blobs that can be deleted once
  // another full copy has been written.
  absl::StatusOr<stored::v1::Folder> Read(const OwnershipRecord& ownership,
                                          Garbage& garbage) const;

  // Appends `record` if the log's last record still has the sequence number
  // `after`, and returns the new sequence number. Returns ABORTED if another
  // record came first, and DEADLINE_EXCEEDED if NATS did not answer. In both
  // cases `record` may have been written.
  absl::StatusOr<uint64_t> Append(const std::string& id, uint64_t after,
                                  stored::v1::Record& record,
                                  Instant deadline) const;
  // The largest size that a record should have. Larger data goes into blobs.
  size_t max_record_bytes() const;

  // Compresses `bytes` and stores them in chunks, under the key of their
  // session or recording.
  absl::StatusOr<stored::v1::Blob> PutBlob(int64_t key, std::string_view bytes,
                                           Instant deadline) const;
  // Reads a blob. Returns DATA_LOSS if the blob is missing or damaged.
  absl::StatusOr<std::string> GetBlob(const stored::v1::Blob& blob) const;

  // Deletes blobs in the background, and does not retry.
  void CollectGarbage(Garbage garbage);
  // Deletes an id's records up to the sequence number `through` in the
  // background, and does not retry.
  void Erase(const std::string& id, uint64_t through);
  // Waits for the background deletions. No later ones are run.
  void WaitForCollection() { collector_.Stop(); }

 private:
  absl::StatusOr<std::string> ReadMessage(const char* kind,
                                          uint64_t sequence) const;

  const NatsClient& nats_;
  WorkerPool collector_{1};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_NATS_NATS_LOG_H_
