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

// The newest record of a session id, which says whose it is.
struct OwnershipRecord {
  // The server that has it, or is meant to; may be empty.
  const std::string& owner_or_heir() const {
    return record.owner().empty() ? record.heir() : record.owner();
  }
  // Whether anything is or may soon be kept under the id.
  bool exists() const {
    return !record.owner().empty() || record.has_folder_blob() ||
           !IsEmpty(record.folder());
  }

  std::string id;
  uint64_t sequence = 0;  // 0 if there is no record.
  stored::v1::Record record;
};

// A log for each session id, and the blobs that they refer to. Methods that
// take a deadline try again until then. Safe to use from any thread.
class NatsLog {
 public:
  // NATS keeps a few more records than this, so a writer must put the whole
  // folder into one at least so often.
  static constexpr int kMaxRecordsBetweenFolders = 128;

  // `nats` must outlive it.
  explicit NatsLog(const NatsClient& nats) : nats_(nats) {}
  absl::Status Open() const;

  absl::StatusOr<std::vector<std::string>> Ids() const;
  absl::StatusOr<OwnershipRecord> ReadOwnership(const std::string& id) const;
  // `garbage` gets what the next whole folder makes needless.
  absl::StatusOr<stored::v1::Folder> Read(const OwnershipRecord& ownership,
                                          Garbage& garbage) const;

  // Writes `record` if the last is still `after`, and gives its sequence
  // number. ABORTED if another has come between, and DEADLINE_EXCEEDED if NATS
  // has not answered. In both cases it may have been written.
  absl::StatusOr<uint64_t> Append(const std::string& id, uint64_t after,
                                  stored::v1::Record& record,
                                  Instant deadline) const;
  size_t max_record_bytes() const;

  absl::StatusOr<stored::v1::Blob> PutBlob(int64_t key, std::string_view bytes,
                                       Instant deadline) const;
  // DATA_LOSS if it is missing or damaged.
  absl::StatusOr<std::string> GetBlob(const stored::v1::Blob& blob) const;

  // These work in the background, and try once.
  void CollectGarbage(Garbage garbage);
  void Erase(const std::string& id, uint64_t through);
  // Waits for them.
  void WaitForCollection() { collector_.Stop(); }

 private:
  absl::StatusOr<std::string> ReadMessage(const char* kind,
                                          uint64_t sequence) const;

  const NatsClient& nats_;
  WorkerPool collector_{1};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_NATS_NATS_LOG_H_
