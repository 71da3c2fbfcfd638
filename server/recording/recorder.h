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
struct Footage {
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
  Recorder(WorkerPool& pool, std::shared_ptr<Reel> reel, v1::Recording summary,
           std::vector<v1::Attitude> attitudes, uint64_t last_event);

  void Add(Footage footage);
  // `done` runs, on any thread, once all that was added is durable or has
  // failed.
  void Flush(Writer::Done done);
  // The same, and nothing more is taken.
  void End(std::string end_reason, Writer::Done done);

  const std::shared_ptr<Reel>& reel() const { return reel_; }
  // Also when it has run out of room, or has been deleted.
  bool ended() const { return ended_ || reel_->deleted(); }
  // Whether all that it was given is durable, or given up.
  bool settled() const { return held_bytes_ == 0; }
  size_t held_bytes() const { return held_bytes_; }
  bool failing() const { return failing_; }

 private:
  // Counts `bytes` as held until what `work` leaves has been written.
  void Post(size_t bytes, Task work);
  void Take(Footage footage);
  v1::RecordedStretch::Item& AddItem();
  void Seal(const v1::RecordingPart& part);
  void SealStretch();
  void Write();
  void AfterWrite(const absl::Status& status, size_t parts, size_t bytes);
  void WriteIn(Instant::duration delay);
  void GiveUp(const absl::Status& why);

  const std::shared_ptr<Strand> strand_;
  const std::shared_ptr<Reel> reel_;
  std::atomic<size_t> held_bytes_ = 0;
  std::atomic<bool> ended_ = false;
  std::atomic<bool> failing_ = false;

  // Only on the strand.
  v1::Recording summary_;
  std::vector<v1::Attitude> first_attitudes_;
  AttitudeBook attitudes_;
  uint64_t last_event_;
  uint64_t progress_;
  v1::RecordingPart stretch_;
  size_t stretch_bytes_ = 0;
  std::vector<Part> unwritten_;
  size_t unwritten_bytes_ = 0;  // Of `held_bytes_`.
  absl::Status given_up_;
  bool writing_ = false;
  bool write_planned_ = false;
  std::vector<Writer::Done> waiting_;   // For the next write.
  std::vector<Writer::Done> awaiting_;  // The one in hand.
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RECORDER_H_
