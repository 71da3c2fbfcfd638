#ifndef MILIEU_SERVER_SESSIONS_PERSISTENCE_DURABLE_SESSION_STATE_H_
#define MILIEU_SERVER_SESSIONS_PERSISTENCE_DURABLE_SESSION_STATE_H_

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "milieu/v1/service.pb.h"
#include "server/base/limits.h"
#include "server/recording/recording_controller.h"
#include "server/sessions/persistence/recent_batches.h"
#include "server/store/store.h"
#include "server/streaming/event_log.h"
#include "sim/world.h"

namespace milieu::server {

// The part of a session that survives a crash: its world, clock settings,
// recordings, event numbers and recent batch ids. It is deterministic: the same
// requests and ticks in the same order give the same state. Not thread-safe.
class DurableSessionState {
 public:
  // What identifies a session, and never changes.
  struct Source {
    std::string id;  // The session's id.
    // A serialized v1::Scenario, with its references resolved.
    std::string scenario;
  };

  // With `has_store`, the state also keeps its most recent events, so that
  // checkpoints can carry them.
  DurableSessionState(std::unique_ptr<World> world, v1::Clock clock,
                      const Limits& limits, bool has_store, Source source = {},
                      RecordingController recording_controller = {});

  // Each Apply() carries out one journal entry, and Tick() runs one tick.
  absl::StatusOr<v1::SendCommandsResponse> Apply(
      const v1::SendCommandsRequest& request);
  absl::Status Apply(const v1::ResetSessionRequest& request);
  void Apply(const v1::SetClockRequest& request);
  void Tick();

  // Returns the events since the last call, with their sequence numbers. After
  // a recovery, returns all of the recent events that were kept.
  std::vector<v1::Event> TakeEvents() { return std::exchange(events_, {}); }

  // Starts a recording, which begins with the events that TakeEvents() has not
  // yet returned. Call it only while no recording is in progress.
  void StartRecording(double rate, RecordingController::Done done);
  RecordingController& recording_controller() { return recording_controller_; }
  const RecordingController& recording_controller() const {
    return recording_controller_;
  }

  // Sets the fields of `session` that this class knows. A second call with the
  // same message allocates nothing.
  void Describe(v1::Session& session) const;
  const Source& source() const { return source_; }
  const World& world() const { return *world_; }
  const v1::Clock& clock() const { return clock_; }
  bool finished() const;
  v1::Session::State state() const;
  // The FAILED_PRECONDITION error for a request that needs an unfinished
  // session.
  static absl::Status FinishedError(const std::string& session);
  uint64_t last_event() const { return last_event_; }
  // Whether a batch with this id is among the recently applied ones.
  bool HasApplied(const std::string& batch_id) const {
    return batches_.Find(batch_id).has_value();
  }
  // The characters that are controlled over a Participate stream, each with its
  // participant's name.
  const std::map<std::string, std::string>& stream_holders() const {
    return stream_holders_;
  }

  // These serialize a request as a journal entry.
  static std::string ToJournalEntry(const v1::SendCommandsRequest& request);
  static std::string ToJournalEntry(const v1::ResetSessionRequest& request);
  static std::string ToJournalEntry(const v1::SetClockRequest& request);
  // Returns the bytes of a checkpoint. Any thread may call it, but only once.
  using Serializer = absl::AnyInvocable<std::string()>;
  // Captures the current state, and leaves the rest of the serialization to the
  // returned function.
  Serializer Save() const;

  // The point that Recover() reached.
  struct Recovery {
    uint64_t entries = 0;
    uint64_t total_ticks = 0;
    // Whether the restored checkpoint holds exactly this state, so that no new
    // one is needed.
    bool checkpoint_is_current = false;
    // Whether a different build of the server wrote the checkpoint.
    bool other_build = false;
  };
  // Restores the newest undamaged checkpoint, replays the journal, and runs up
  // to the high-water tick.
  absl::StatusOr<Recovery> Recover(const StoredSession& stored);

 private:
  absl::StatusOr<v1::SendCommandsResponse> ApplyBatch(
      const v1::SendCommandsRequest& request);
  v1::RecordingHeader Header() const;
  // Takes the world's new events, gives them sequence numbers and appends them
  // to `events_`.
  void NumberEvents();
  // Counts one journal entry or tick, and passes its events to the
  // RecordingController.
  void AdvanceProgress(const v1::SendCommandsRequest* batch = nullptr,
                       bool ticked = false);
  absl::Status Restore(const std::string& bytes, uint64_t& build);
  absl::Status Replay(const std::string& entry);

  std::unique_ptr<World> world_;
  v1::Clock clock_;
  Limits limits_;
  bool has_store_;
  RecentBatches batches_;
  // Rises with each reset, and when another build replays the journal.
  uint32_t epoch_ = 1;
  uint64_t last_event_ = 0;
  std::map<std::string, std::string> stream_holders_;
  EventLog recent_events_;
  std::vector<v1::Event> events_;
  uint64_t progress_ = 0;  // Journal entries plus ticks.
  Source source_;
  RecordingController recording_controller_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_PERSISTENCE_DURABLE_SESSION_STATE_H_
