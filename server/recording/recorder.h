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

// The data that one tick or request adds to a recording. The fields are
// recorded in the order in which they are listed.
struct RecordingChunk {
  std::optional<v1::RecordingHeader> header;
  std::optional<v1::RecordedCheckpoint> checkpoint;
  std::optional<v1::RecordedStretch::Batch> batch;
  std::vector<v1::Event> events;
  std::optional<Snapshot> snapshot;
  // How many characters had left by an exit when `snapshot` was taken.
  uint32_t exited = 0;
  // The session's journal entries plus its ticks so far.
  uint64_t progress = 0;
};

// Packs RecordingChunks into compressed parts and appends them to one
// StoredRecording, in order and in the background. It retries when the store
// fails. Must be owned by a shared_ptr. Thread-safe.
class Recorder : public std::enable_shared_from_this<Recorder> {
 public:
  // `summary`, `attitudes` and `last_event` describe the state before the first
  // chunk.
  Recorder(WorkerPool& pool, std::shared_ptr<StoredRecording> stored,
           v1::Recording summary, std::vector<v1::Attitude> attitudes,
           uint64_t last_event);

  void Add(RecordingChunk chunk);
  // Writes all chunks added so far. `done` runs on any thread, once they are
  // durable or the write has failed.
  void Flush(StoreWriter::Done done);
  // Like Flush(), and also marks the recording as ended. Later chunks are
  // ignored.
  void End(std::string end_reason, StoreWriter::Done done);

  const std::shared_ptr<StoredRecording>& stored() const { return stored_; }
  // Whether the recording takes no more chunks, because End() was called, it
  // ran out of space, or it was deleted.
  bool ended() const { return ended_ || stored_->deleted(); }
  // Whether every chunk is durable or has been abandoned.
  bool fully_stored() const { return pending_bytes_ == 0; }
  // The estimated memory of the chunks that are not yet durable.
  size_t pending_bytes() const { return pending_bytes_; }
  // Whether the last write failed and will be retried.
  bool failing() const { return failing_; }

 private:
  // Runs `work` on the strand. `bytes` count as pending until the data that
  // `work` produces has been written.
  void Post(size_t bytes, Task work);
  // Converts a chunk into parts, and into items of the current stretch.
  void Consume(RecordingChunk chunk);
  v1::RecordedStretch::Item& AddItem();
  // Compresses a part, and adds it to `unwritten_`.
  void PackPart(const v1::RecordingPart& part);
  // Packs the current stretch, if it has any items, and starts a new one.
  void PackStretch();
  void Write();
  void AfterWrite(const absl::Status& status, size_t parts, size_t bytes);
  void ScheduleWrite(Instant::duration delay);
  // Ends the recording early. It keeps only what is already durable.
  void EndWithError(const absl::Status& why);

  const std::shared_ptr<Strand> strand_;
  const std::shared_ptr<StoredRecording> stored_;
  std::atomic<size_t> pending_bytes_ = 0;
  std::atomic<bool> ended_ = false;
  std::atomic<bool> failing_ = false;

  // The members below are used only on the strand.
  v1::Recording summary_;
  std::vector<v1::Attitude> initial_attitudes_;
  AttitudeTracker attitudes_;
  uint64_t last_event_;
  uint64_t progress_;
  v1::RecordingPart stretch_;
  size_t stretch_bytes_ = 0;
  std::vector<PackedPart> unwritten_;
  // The share of `pending_bytes_` that has reached the strand.
  size_t unwritten_bytes_ = 0;
  // OK, or the error that ended the recording early.
  absl::Status fatal_error_;
  bool writing_ = false;
  bool write_planned_ = false;
  // The Flush() callbacks that wait for the next write, and for the write in
  // flight.
  std::vector<StoreWriter::Done> next_write_callbacks_;
  std::vector<StoreWriter::Done> current_write_callbacks_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RECORDER_H_
