#ifndef MILIEU_SERVER_RECORDING_STORED_RECORDING_H_
#define MILIEU_SERVER_RECORDING_STORED_RECORDING_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "milieu/v1/recording_file.pb.h"
#include "server/base/quota.h"
#include "server/store/store_writer.h"
#include "server/base/mutex.h"

namespace milieu::server {

// One recording in a store, as far as it is durable. Must be owned by a
// shared_ptr. Safe to use from any thread, with one Append() at a time.
class StoredRecording : public std::enable_shared_from_this<StoredRecording> {
 public:
  // `bytes` is of the room for all recordings.
  StoredRecording(StoreWriter& writer, Claim bytes, RecordingIndex index);

  // Adds parts and replaces the summary. An error leaves all as it was, and is
  // OUT_OF_RANGE if the recordings have no room left, and NOT_FOUND if this one
  // has been deleted.
  void Append(std::vector<PackedPart> parts, v1::Recording summary, uint64_t progress,
              StoreWriter::Done done);
  absl::Status AppendAndWait(std::vector<PackedPart> parts, v1::Recording summary,
                         uint64_t progress);
  // For an open one that has no recorder. It tries only once.
  void Close(const std::string& end_reason, StoreWriter::Done done);
  void Delete(StoreWriter::Done done);
  // The same, but it counts as deleted whether or not the store can be written.
  void Abandon();
  // It counts as deleted here, and stays in the store for another server.
  void Detach();

  // These wait for the store.
  absl::StatusOr<std::string> ReadPacked(size_t number) const;
  absl::StatusOr<v1::RecordingPart> Read(size_t number) const;

  // Without an id until it has one in the store.
  v1::Recording Describe() const;
  RecordingKey key() const { return key_; }
  SessionKey session_key() const { return session_key_; }
  uint64_t progress() const;
  size_t parts() const;
  std::optional<PartInfo> Info(size_t number) const;
  // The number of the last part of this kind whose tick is less than `tick`.
  std::optional<size_t> LastBefore(PartInfo::Kind kind, uint64_t tick) const;
  bool deleted() const;

 private:
  StoreWriter& writer_;
  const RecordingKey key_;
  const SessionKey session_key_;

  mutable Mutex mutex_;
  Claim bytes_ ABSL_GUARDED_BY(mutex_);
  v1::Recording summary_ ABSL_GUARDED_BY(mutex_);
  uint64_t progress_ ABSL_GUARDED_BY(mutex_);
  std::vector<PartInfo> index_ ABSL_GUARDED_BY(mutex_);
  int deletions_ ABSL_GUARDED_BY(mutex_) = 0;  // In flight.
  bool deleted_ ABSL_GUARDED_BY(mutex_) = false;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_STORED_RECORDING_H_
