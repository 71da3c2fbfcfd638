#ifndef MILIEU_SERVER_RECORDING_RECORDER_H_
#define MILIEU_SERVER_RECORDING_RECORDER_H_

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "milieu/v1/recording_file.pb.h"
#include "server/base/limits.h"
#include "server/base/strand.h"
#include "server/recording/attitude_tracker.h"
#include "server/recording/stored_recording.h"
#include "sim/snapshot.h"

namespace milieu::server {

// What one tick or request adds to a recording, in this order.
struct RecordingChunk {
  std::optional<v1::RecordingHeader> header;
  std::optional<v1::RecordedCheckpoint> checkpoint;
  std::optional<v1::RecordedStretch::Batch> batch;
  std::vector<v1::Event> events;
  std::optional<Snapshot> snapshot;
  uint32_t exited = 0;
  uint64_t progress = 0;  // The session's entries and ticks so far.
};

// Packs footage into parts and writes them, later and in order on a pool. After
// an error of the store it tries again. Must be owned by a shared_ptr. Safe to
// use from any thread.
class Recorder : public std::enable_shared_from_this<Recorder> {
 public:
  // The rest is as before the first footage.
  Recorder(WorkerPool& pool, std::shared_ptr<StoredRecording> stored, v1::Recording summary,
           std::vector<v1::Attitude> attitudes, uint64_t last_event);

  void Add(RecordingChunk chunk);
  // `done` runs, on any thread, once all that was added is durable or has
  // failed.
  void Flush(StoreWriter::Done done);
  // The same, and nothing more is taken.
  void End(std::string end_reason, StoreWriter::Done done);

  const std::shared_ptr<StoredRecording>& stored() const { return stored_; }
  // Also when it has run out of room, or has been deleted.
  bool ended() const { return ended_ || stored_->deleted(); }
  // Whether all that it was given is durable, or given up.
  bool fully_stored() const { return pending_bytes_ == 0; }
  size_t pending_bytes() const { return pending_bytes_; }
  bool failing() const { return failing_; }

 private:
  // Counts `bytes` as held until what `work` leaves has been written.
  void Post(size_t bytes, Task work);
  void Consume(RecordingChunk chunk);
  v1::RecordedStretch::Item& AddItem();
  void PackPart(const v1::RecordingPart& part);
  void PackStretch();
  void Write();
  void AfterWrite(const absl::Status& status, size_t parts, size_t bytes);
  void ScheduleWrite(Instant::duration delay);
  void EndWithError(const absl::Status& why);

  const std::shared_ptr<Strand> strand_;
  const std::shared_ptr<StoredRecording> stored_;
  std::atomic<size_t> pending_bytes_ = 0;
  std::atomic<bool> ended_ = false;
  std::atomic<bool> failing_ = false;

  // Only on the strand.
  v1::Recording summary_;
  std::vector<v1::Attitude> initial_attitudes_;
  AttitudeTracker attitudes_;
  uint64_t last_event_;
  uint64_t progress_;
  v1::RecordingPart stretch_;
  size_t stretch_bytes_ = 0;
  std::vector<PackedPart> unwritten_;
  size_t unwritten_bytes_ = 0;  // Of `pending_bytes_`.
  absl::Status fatal_error_;
  bool writing_ = false;
  bool write_planned_ = false;
  std::vector<StoreWriter::Done> next_write_callbacks_;   // For the next write.
  std::vector<StoreWriter::Done> current_write_callbacks_;  // The one in hand.
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RECORDER_H_
