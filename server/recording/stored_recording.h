#ifndef MILIEU_SERVER_RECORDING_STORED_RECORDING_H_
#define MILIEU_SERVER_RECORDING_STORED_RECORDING_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "milieu/v1/recording_file.pb.h"
#include "server/base/mutex.h"
#include "server/base/resources/quota.h"
#include "server/store/store_writer.h"

namespace milieu::server {

// A handle to one recording in the store. It describes only what is durable.
// Must be owned by a shared_ptr. Thread-safe, but only one Append() may be in
// flight at a time.
class StoredRecording : public std::enable_shared_from_this<StoredRecording> {
 public:
  // `bytes` is a claim on the quota for the total size of all recordings.
  StoredRecording(StoreWriter& writer, Claim bytes, RecordingIndex index);

  // Appends parts, and replaces the summary and the progress. An error changes
  // nothing. It is OUT_OF_RANGE if the recordings' quota is used up, and
  // NOT_FOUND if this recording has been deleted.
  void Append(std::vector<PackedPart> parts, v1::Recording summary,
              uint64_t progress, StoreWriter::Done done);
  // Like Append(), but blocks until the write has finished.
  absl::Status AppendAndWait(std::vector<PackedPart> parts,
                             v1::Recording summary, uint64_t progress);
  // Marks an open recording that has no Recorder as ended. A failed write is
  // not retried.
  void Close(const std::string& end_reason, StoreWriter::Done done);
  // Deletes the recording from the store.
  void Delete(StoreWriter::Done done);
  // Like Delete(), but the recording counts as deleted even if the store cannot
  // be written.
  void Abandon();
  // Makes the recording count as deleted on this server, and leaves it in the
  // store for another server.
  void Detach();

  // These read the part with this index, compressed or parsed. They block on
  // the store.
  absl::StatusOr<std::string> ReadPacked(size_t number) const;
  absl::StatusOr<v1::RecordingPart> Read(size_t number) const;

  // Returns the recording's summary. Its id is empty until a summary with an id
  // is durable.
  v1::Recording Describe() const;
  RecordingKey key() const { return key_; }
  SessionKey session_key() const { return session_key_; }
  // How far the recording covers its session: journal entries plus ticks.
  uint64_t progress() const;
  // The number of durable parts.
  size_t parts() const;
  // Returns the index entry of a part, or nullopt if there is no such part.
  std::optional<PartInfo> Info(size_t number) const;
  // Returns the index of the last part of this kind whose tick is less than
  // `tick`.
  std::optional<size_t> LastBefore(PartInfo::Kind kind, uint64_t tick) const;
  bool deleted() const;

 private:
  StoreWriter& writer_;
  const RecordingKey key_;
  const SessionKey session_key_;

  mutable Mutex mutex_;
  Claim bytes_ ABSL_GUARDED_BY(mutex_);
  v1::Recording summary_ ABSL_GUARDED_BY(mutex_);
  // The damage that a read has found, or empty.
  mutable std::string problem_ ABSL_GUARDED_BY(mutex_);
  uint64_t progress_ ABSL_GUARDED_BY(mutex_);
  std::vector<PartInfo> index_ ABSL_GUARDED_BY(mutex_);
  // The number of deletions in flight.
  int deletions_ ABSL_GUARDED_BY(mutex_) = 0;
  bool deleted_ ABSL_GUARDED_BY(mutex_) = false;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_STORED_RECORDING_H_
