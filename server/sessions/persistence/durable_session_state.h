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
#include "server/base/resources/memory_account.h"
#include "server/recording/recording_controller.h"
#include "server/sessions/persistence/invitation_table.h"
#include "server/sessions/persistence/recent_batches.h"
#include "server/sessions/persistence/sent_batch.h"
#include "server/store/store.h"
#include "server/streaming/behavior_tracker.h"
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
    // A serialized v1::Scenario, with its files inlined. It may name built-in
    // scripts.
    std::string scenario;
    // The number of characters at tick 0, which a reset brings back.
    size_t initial_population = 0;
  };

  // With `has_store`, the state also keeps its most recent events, so that
  // checkpoints can carry them. `memory` is the account of `world`, or null for
  // a new one; the methods that change the world throw if it exceeds its limit.
  // `behaviors` are those in force in `world`.
  DurableSessionState(std::unique_ptr<World> world, v1::Clock clock,
                      const Limits& limits, bool has_store, Source source,
                      RecordingController recording_controller = {},
                      std::unique_ptr<MemoryAccount> memory = nullptr,
                      BehaviorTracker behaviors = {});

  // Each Apply() carries out one journal entry, and Tick() runs one tick.
  absl::StatusOr<v1::SendCommandsResponse> Apply(const SentBatch& batch);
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
  // Returns the serialized scenario to keep in a store or a recording, which
  // does not depend on this release's built-in scripts.
  std::string StandaloneScenario() const;
  // Returns the behaviours in force, as BehaviorTracker::List() does.
  std::vector<std::string> ListBehaviors() const {
    return behaviors_.List(world_->time());
  }
  const v1::Clock& clock() const { return clock_; }
  bool finished() const;
  v1::Session::State state() const;
  // The FAILED_PRECONDITION error for a request that needs an unfinished
  // session.
  static absl::Status FinishedError(const std::string& session);
  uint64_t last_event() const { return last_event_; }
  // Whether the batch's sender has recently had a batch with this id applied.
  bool HasApplied(const SentBatch& batch) const {
    return FindApplied(batch).has_value();
  }
  // The characters that are controlled over a Participate stream, each with its
  // participant's name.
  const std::map<std::string, std::string>& stream_holders() const {
    return stream_holders_;
  }

  // These serialize a request as a journal entry.
  std::string ToJournalEntry(const SentBatch& batch) const;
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
  // The limits that decide whether a batch is refused. The journal keeps them
  // with the batch, so that a replay under other flags has the same outcome.
  struct BatchLimits {
    uint64_t search_steps = 0;  // As BatchRules::max_search_steps.
    uint64_t avatars = 0;

    void Serialize(Archive& archive) { archive(search_steps, avatars); }
  };

  BatchLimits CurrentBatchLimits() const {
    return {limits_.search_steps, limits_.avatars};
  }
  // Returns the tick in the reply to an earlier copy of the batch, if any.
  std::optional<uint32_t> FindApplied(const SentBatch& batch) const;
  // `key` is what the batch is remembered by, or empty.
  absl::StatusOr<v1::SendCommandsResponse> Apply(const SentBatch& batch,
                                                 const BatchLimits& limits,
                                                 const std::string& key);
  absl::StatusOr<v1::SendCommandsResponse> ApplyBatch(const SentBatch& batch,
                                                      const BatchLimits& limits,
                                                      const std::string& key);
  RecordingInput InputForRecording(
      std::span<const v1::Event> events = {}) const {
    return {*world_, behaviors_, progress_, last_event_, events};
  }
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

  std::unique_ptr<MemoryAccount> memory_;
  std::unique_ptr<World> world_;
  BehaviorTracker behaviors_;
  InvitationTable invitations_;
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
