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
#include "server/recording/recording_catalog.h"
#include "server/recording/recorder.h"
#include "sim/world.h"

namespace milieu::server {

// A session after a tick or a request.
struct RecordingInput {
  const World& world;
  uint64_t progress;  // Its entries and ticks so far.
  uint64_t last_event;
  // What brought it about, if anything.
  std::span<const v1::Event> events{};
  const v1::SendCommandsRequest* batch = nullptr;
  bool ticked = false;
};

// Decides what goes into one session's recordings. Only for the session's own
// thread; its callbacks run on any.
class RecordingController {
 public:
  using Done = absl::AnyInvocable<void(const absl::StatusOr<v1::Recording>&)>;

  // One that cannot record.
  RecordingController() = default;
  RecordingController(RecordingCatalog& catalog, WorkerPool& pool, SessionKey session)
      : catalog_(&catalog), pool_(&pool), session_key_(session) {}

  // Only while recording() is empty. `header` needs no scene.
  void Start(const RecordingInput& now, v1::RecordingHeader header, double rate,
             Done done);
  void Observe(const RecordingInput& now);
  // What Stop() needs of a world that is about to change.
  RecordingChunk FinalChunk(const World& world) const;
  // Only while recording() is not empty.
  void Stop(RecordingChunk last, std::string end_reason, Done done);
  // For a reset, in place of Stop(): Retire() comes before Note(), and is
  // followed by Succeed(), which begins the next recording.
  void EndForReset(RecordingChunk last);
  void StartAfterReset(const RecordingInput& now, v1::RecordingHeader header);
  // Deletes the recording that has just been started.
  void Discard();
  // `done` runs once the recordings cover all that has been noted.
  void Flush(StoreWriter::Done done);

  // For a recovery: the open recordings go on when Note() gets to where they
  // stand, and those that it has not got to by EndRecovery() are ended. Note()
  // may block until then.
  void BeginRecovery(const std::string& id);
  void EndRecovery();

  // The id of the one being made, or empty.
  std::string recording() const { return active() ? id_ : ""; }
  // Whether ticks should wait.
  bool congested() const;
  // The refusal, if any, of a request that would add to what is waiting.
  absl::Status CheckCapacity() const;
  // Whether nothing is waiting to be written.
  bool fully_stored() const { return pending_bytes() == 0; }

 private:
  bool active() const { return current_ != nullptr && !current_->ended(); }
  size_t pending_bytes() const;
  absl::Status Begin(const RecordingInput& now, v1::RecordingHeader header,
                     double rate);
  void AttachRecorder(std::shared_ptr<StoredRecording> stored, const v1::Recording& summary,
           const RecordingInput& now);
  void ResumeRecordings(const RecordingInput& now);
  static void AddFrame(const World& world, RecordingChunk& chunk);
  void AddCheckpoint(const World& world, RecordingChunk& chunk);

  RecordingCatalog* catalog_ = nullptr;
  WorkerPool* pool_ = nullptr;
  SessionKey session_key_ = 0;
  uint64_t progress_ = 0;

  std::shared_ptr<Recorder> current_;
  std::shared_ptr<Recorder> before_reset_;
  std::string id_;
  double rate_ = 0;
  uint32_t frame_tick_ = 0;
  bool frame_pending_ = false;  // Whether something has happened since that frame.
  uint64_t checkpoint_due_ = 0;  // A tick.

  std::vector<std::shared_ptr<Recorder>> previous_recorders_;  // Until they have settled.
  bool recovering_ = false;
  std::deque<std::shared_ptr<StoredRecording>> to_resume_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RECORDING_CONTROLLER_H_
