#ifndef MILIEU_SERVER_SESSIONS_PERSISTENCE_JOURNAL_H_
#define MILIEU_SERVER_SESSIONS_PERSISTENCE_JOURNAL_H_

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <utility>

#include "absl/functional/any_invocable.h"
#include "server/base/task.h"
#include "server/base/worker_pool.h"
#include "server/store/store_writer.h"

namespace milieu::server {

// Where and how often a session is written to the store.
struct StorageOptions {
  // Null for a session that lives only in memory.
  StoreWriter* writer = nullptr;
  SessionKey key = 0;
  std::chrono::milliseconds checkpoint_interval{30'000};
  WorkerPool* background = nullptr;  // Encodes recordings.
  // Serializes and stages checkpoints, and so waits for the store.
  WorkerPool* checkpointers = nullptr;
};

// A session's write-ahead log. A request is applied only once it is durable,
// and at the tick that was stored with it. No tick runs beyond the durable
// high-water tick, so a recovery can reproduce all that clients have seen. Use
// it only on the session's strand.
class Journal {
 public:
  // A request that changes the session, waiting to be written.
  struct Request {
    // The journal entry. It is empty for a refused request, which is not
    // written and only keeps its place in the order.
    std::string bytes;
    // Called with OK to apply the request, or with an error to refuse it.
    absl::AnyInvocable<void(const absl::Status&)> complete;
    // Whether the request pauses or resumes the clock; unset if it does
    // neither.
    std::optional<bool> pauses;
  };

  // How many ticks the session intends to run, which decides how far ahead the
  // high-water tick is set.
  struct TickDemand {
    bool paused = true;
    // The clock's rate in real time; 0 once the session has finished.
    double ticks_per_second = 0;
    uint64_t steps = 0;  // The ticks that Step calls are waiting for.
  };

  struct Hooks {
    // Runs a task on the session's strand. Any thread may call it.
    std::function<void(Task)> post;
    std::function<TickDemand()> demand;
    // Called after each write. The status is an error only if a renewal of the
    // high-water tick has failed.
    std::function<void(const absl::Status&)> written;
  };

  Journal(const StorageOptions& storage, size_t max_waiting_bytes, Hooks hooks)
      : storage_(storage),
        max_waiting_bytes_(max_waiting_bytes),
        hooks_(std::move(hooks)) {}

  // Sets the journal's starting point. `checkpointed` says whether the store
  // has a checkpoint of exactly that point.
  void Resume(uint64_t entries, uint64_t total_ticks, bool checkpointed);

  // Queues a request for the next Flush(), or refuses it if too many are
  // waiting.
  void Submit(Request request);
  // Writes the queued requests. If there are none, renews the high-water tick
  // when the TickDemand calls for it.
  void Flush();
  // Refuses every request that is queued or being written.
  void RefuseAll(const absl::Status& why);

  // Whether no request is queued or being written.
  bool idle() const { return waiting_.empty() && writing_.empty(); }
  // Whether a tick may run: no request is being written, and the high-water
  // tick has not been reached.
  bool MayTick() const {
    return writing_.empty() && total_ticks_ < high_water_tick_;
  }
  void CountTick() { ++total_ticks_; }
  // The time at which Flush() should be called again after a failed write.
  std::optional<Instant> retry() const { return retry_; }

  // Whether the newest checkpoint holds the session's current state, and no
  // write is queued or in flight.
  bool fully_stored() const {
    return idle() && writes_ == 0 && !checkpointing_ && CheckpointIsCurrent();
  }
  // Whether a checkpoint could start now and would store something new.
  bool MayCheckpoint() const {
    return !checkpointing_ && writing_.empty() && !CheckpointIsCurrent();
  }
  // Whether a checkpoint should start now, because the interval has passed or
  // the journal has grown large.
  bool CheckpointIsDue() const;

  // Returns the bytes of a checkpoint whose state has already been captured.
  using Serializer = absl::AnyInvocable<std::string()>;
  // Starts a checkpoint of the session's current state. Returns a callback for
  // any thread: called with OK it writes the checkpoint, and called with an
  // error it abandons the checkpoint.
  StoreWriter::Done BeginCheckpoint(Serializer serialize);
  // Like BeginCheckpoint(), for a session that is closing. No tick may follow,
  // and the journal may be destroyed before the write. `done` runs once the
  // checkpoint is written or abandoned.
  StoreWriter::Done BeginLastCheckpoint(Serializer serialize, Task done);

 private:
  bool CheckpointIsCurrent() const {
    return checkpoint_progress_ == entries_ + total_ticks_ &&
           requested_high_water_tick_ == total_ticks_;
  }
  void WriteCheckpoint(std::optional<Checkpoint> checkpoint);
  // Returns how far the high-water tick should be ahead of the current tick.
  uint64_t TicksToReserve(const TickDemand& demand) const;
  void WriteRequests();
  void RenewHighWaterTick();
  void Write(StoreChange change,
             absl::AnyInvocable<void(const absl::Status&)> done,
             Instant::duration max_delay = {});

  const StorageOptions storage_;
  const size_t max_waiting_bytes_;
  const Hooks hooks_;

  // The requests that are queued for the next write.
  std::deque<Request> waiting_;
  size_t waiting_bytes_ = 0;
  // The requests in the write that is in flight.
  std::deque<Request> writing_;
  uint64_t entries_ = 0;  // The number of entries applied.
  // The number of ticks run, across resets.
  uint64_t total_ticks_ = 0;

  // The limit for ticks. It is no higher than the durable high-water tick, or
  // than any that is being written.
  uint64_t high_water_tick_ = 0;
  // The high-water tick in the latest write.
  uint64_t requested_high_water_tick_ = 0;
  int writes_ = 0;  // The number of writes in flight.
  // The most ticks that one renewal may reserve. It adapts to how fast the
  // session ticks.
  uint64_t max_reserved_ticks_ = 0;
  Instant last_renewal_;
  std::optional<Instant> retry_;

  // The newest checkpoint's entries plus its ticks.
  std::optional<uint64_t> checkpoint_progress_;
  bool checkpointing_ = false;
  Instant last_checkpoint_time_ = Now();
  size_t bytes_since_checkpoint_ = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_PERSISTENCE_JOURNAL_H_
