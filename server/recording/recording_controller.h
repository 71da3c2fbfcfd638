#ifndef MILIEU_SERVER_RECORDING_RECORDING_CONTROLLER_H_
#define MILIEU_SERVER_RECORDING_RECORDING_CONTROLLER_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "milieu/v1/service.pb.h"
#include "server/recording/recorder.h"
#include "server/recording/recording_catalog.h"
#include "server/streaming/behavior_tracker.h"
#include "sim/world.h"

namespace milieu::server {

// The state of a session right after a tick or a request, as a
// RecordingController needs it.
struct RecordingInput {
  const World& world;
  const BehaviorTracker& behaviors;
  uint64_t progress;  // The session's journal entries plus its ticks so far.
  uint64_t last_event;
  // The events that the tick or request produced.
  std::span<const v1::Event> events{};
  // The batch of commands that was just applied, if any.
  const v1::SendCommandsRequest* batch = nullptr;
  // Whether a tick was just run.
  bool ticked = false;
};

// Starts and stops one session's recordings, and decides which frames, commands
// and checkpoints go into them. Use it only on the session's strand. Its
// callbacks may run on any thread.
class RecordingController {
 public:
  // Receives the recording's summary, or an error.
  using Done = absl::AnyInvocable<void(const absl::StatusOr<v1::Recording>&)>;

  // Makes a controller that cannot record.
  RecordingController() = default;
  RecordingController(RecordingCatalog& catalog, WorkerPool& pool,
                      SessionKey session)
      : catalog_(&catalog), pool_(&pool), session_key_(session) {}

  // Starts a recording with `rate` frames per simulated second, or every tick
  // if `rate` is 0. Call it only while recording() is empty. The scene in
  // `header` is filled in here.
  void Start(const RecordingInput& now, v1::RecordingHeader header, double rate,
             Done done);
  // Records what a tick or a request has changed. Call it after each one.
  void Observe(const RecordingInput& now);
  // Returns the last chunk for Stop() or EndForReset(). It has a frame if the
  // world has changed since the last recorded one. Call it before the world is
  // reset.
  RecordingChunk FinalChunk(const World& world) const;
  // Adds the chunk `last` and ends the recording. Call it only while
  // recording() is not empty.
  void Stop(RecordingChunk last, std::string end_reason, Done done);
  // A reset ends the recording and starts the next. Call EndForReset() in place
  // of Stop(), then Observe(), and then StartAfterReset().
  void EndForReset(RecordingChunk last);
  void StartAfterReset(const RecordingInput& now, v1::RecordingHeader header);
  // Deletes the recording that has just been started.
  void Discard();
  // Calls `done` once the store has all that has been observed.
  void Flush(StoreWriter::Done done);

  // These enclose the replay of a session's journal. During the replay, each
  // open recording resumes when Observe() reaches its stored progress, and
  // Observe() may block. EndRecovery() ends the open recordings that were not
  // reached.
  void BeginRecovery(const std::string& id);
  void EndRecovery();

  // The id of the recording in progress, or empty.
  std::string recording() const { return active() ? id_ : ""; }
  // Whether so much data is waiting for the store that ticks should wait.
  bool congested() const;
  // Returns RESOURCE_EXHAUSTED if so much data is waiting for the store that
  // requests must be refused.
  absl::Status CheckCapacity() const;
  // Whether no recorded data is waiting to be written.
  bool fully_stored() const { return pending_bytes() == 0; }

 private:
  bool active() const { return current_ != nullptr && !current_->ended(); }
  size_t pending_bytes() const;
  // Registers a new recording, and adds its header, first checkpoint and first
  // frame.
  absl::Status Begin(const RecordingInput& now, v1::RecordingHeader header,
                     double rate);
  // Creates a Recorder for `stored`, and makes it the current one.
  void AttachRecorder(std::shared_ptr<StoredRecording> stored,
                      const v1::Recording& summary, const RecordingInput& now);
  // During a recovery, resumes the recordings that `now` has reached, and waits
  // while too much data is pending.
  void ResumeRecordings(const RecordingInput& now);
  static void AddFrame(const World& world, RecordingChunk& chunk);
  void AddCheckpoint(const RecordingInput& now, RecordingChunk& chunk);

  RecordingCatalog* catalog_ = nullptr;
  WorkerPool* pool_ = nullptr;
  SessionKey session_key_ = 0;
  uint64_t progress_ = 0;

  std::shared_ptr<Recorder> current_;
  // Set between EndForReset() and StartAfterReset().
  std::shared_ptr<Recorder> before_reset_;
  std::string id_;
  double rate_ = 0;
  // The tick of the last recorded frame.
  uint32_t frame_tick_ = 0;
  // Whether the world has changed since the last recorded frame.
  bool frame_pending_ = false;
  uint64_t checkpoint_due_ = 0;  // The tick of the next checkpoint.

  // The recorders of earlier recordings, kept until their data is stored.
  std::vector<std::shared_ptr<Recorder>> previous_recorders_;
  bool recovering_ = false;
  // The open recordings that a recovery has yet to reach, oldest first.
  std::deque<std::shared_ptr<StoredRecording>> to_resume_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RECORDING_CONTROLLER_H_
