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

// All of a session that comes back after a crash: its world, its clock's
// setting, its recordings and what it has told its clients. The same requests
// and ticks in the same order leave the same ledger.
class DurableSessionState {
 public:
  struct Source {
    std::string id;        // The session's.
    std::string scenario;  // Resolved, in Protocol Buffers.
  };

  // Only one that is `has_store` in a store holds on to its latest events.
  DurableSessionState(std::unique_ptr<World> world, v1::Clock clock, const Limits& limits,
         bool has_store, Source source = {}, RecordingController recording_controller = {});

  absl::StatusOr<v1::SendCommandsResponse> Apply(
      const v1::SendCommandsRequest& request);
  absl::Status Apply(const v1::ResetSessionRequest& request);
  void Apply(const v1::SetClockRequest& request);
  void Tick();

  // The numbered events since the last call. After a recovery, all that are
  // held.
  std::vector<v1::Event> TakeEvents() { return std::exchange(events_, {}); }

  // Only while studio().recording() is empty. It begins with the events that
  // have not been taken.
  void StartRecording(double rate, RecordingController::Done done);
  RecordingController& recording_controller() { return recording_controller_; }
  const RecordingController& recording_controller() const { return recording_controller_; }

  // Sets its own fields of `session`, which allocates nothing the second time.
  void Describe(v1::Session& session) const;
  const Source& source() const { return source_; }
  const World& world() const { return *world_; }
  const v1::Clock& clock() const { return clock_; }
  bool finished() const;
  v1::Session::State state() const;
  static absl::Status FinishedError(const std::string& session);
  uint64_t last_event() const { return last_event_; }
  bool HasApplied(const std::string& batch_id) const {
    return batches_.Find(batch_id).has_value();
  }
  // The characters that are held over a stream, with their holders.
  const std::map<std::string, std::string>& stream_holders() const {
    return stream_holders_;
  }

  // The bytes of a journal's entry.
  static std::string ToJournalEntry(const v1::SendCommandsRequest& request);
  static std::string ToJournalEntry(const v1::ResetSessionRequest& request);
  static std::string ToJournalEntry(const v1::SetClockRequest& request);
  // Gives the bytes of a checkpoint of this moment. Any thread may call it,
  // once.
  using Serializer = absl::AnyInvocable<std::string()>;
  Serializer Save() const;

  // Where a recovery got to.
  struct Recovery {
    uint64_t entries = 0;
    uint64_t total_ticks = 0;
    // Whether the newest checkpoint holds just that.
    bool checkpoint_is_current = false;
    bool other_build = false;  // Whether another build wrote the checkpoint.
  };
  // From the newest checkpoint that is whole, through the journal to the mark.
  absl::StatusOr<Recovery> Recover(const StoredSession& stored);

 private:
  absl::StatusOr<v1::SendCommandsResponse> ApplyBatch(
      const v1::SendCommandsRequest& request);
  v1::RecordingHeader Header() const;
  void NumberEvents();
  // Counts an entry or a tick, and shows the studio its events.
  void AdvanceProgress(const v1::SendCommandsRequest* batch = nullptr,
                bool ticked = false);
  absl::Status Restore(const std::string& bytes, uint64_t& build);
  absl::Status Replay(const std::string& entry);

  std::unique_ptr<World> world_;
  v1::Clock clock_;
  Limits limits_;
  bool has_store_;
  RecentBatches batches_;
  uint32_t epoch_ = 1;
  uint64_t last_event_ = 0;
  std::map<std::string, std::string> stream_holders_;
  EventLog recent_events_;
  std::vector<v1::Event> events_;
  uint64_t progress_ = 0;  // Entries and ticks.
  Source source_;
  RecordingController recording_controller_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_PERSISTENCE_DURABLE_SESSION_STATE_H_
