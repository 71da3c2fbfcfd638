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

// What a session that is kept in a store needs.
struct StorageOptions {
  StoreWriter* writer = nullptr;  // Null for a session that lives in memory alone.
  SessionKey key = 0;
  std::chrono::milliseconds checkpoint_interval{30'000};
  WorkerPool* background = nullptr;  // Finishes checkpoints.
};

// Keeps a session's requests and ticks in step with its store. A request is
// applied only once it is durable, at the position that was written with it,
// and no tick is taken beyond the durable mark. Only for the session's own
// thread.
class Journal {
 public:
  struct Request {
    // Empty for one that is not to be written, and only keeps its turn.
    std::string bytes;
    // Given OK, applies it. Given an error, refuses it.
    absl::AnyInvocable<void(const absl::Status&)> complete;
    std::optional<bool> pauses;  // What it does to the clock.
  };

  // What the session means to do.
  struct TickDemand {
    bool paused = true;
    double ticks_per_second = 0;  // Of its clock; 0 once it has finished.
    uint64_t steps = 0;           // Ticks that have been asked for.
  };

  struct Hooks {
    // Gives a task a turn on the session's thread. Any thread may call it.
    std::function<void(Task)> post;
    std::function<TickDemand()> demand;
    // A write has ended. It is given the error of one that was for ticks.
    std::function<void(const absl::Status&)> written;
  };

  Journal(const StorageOptions& storage, size_t max_waiting_bytes, Hooks hooks)
      : storage_(storage),
        max_waiting_bytes_(max_waiting_bytes),
        hooks_(std::move(hooks)) {}

  // Goes on from where the store stands, which may have a checkpoint of that.
  void Resume(uint64_t entries, uint64_t total_ticks, bool checkpointed);

  void Submit(Request request);
  // Writes the requests that are waiting, and moves the mark if the demand
  // needs it.
  void Flush();
  void RefuseAll(const absl::Status& why);

  bool idle() const { return waiting_.empty() && writing_.empty(); }
  bool MayTick() const { return writing_.empty() && total_ticks_ < high_water_tick_; }
  void CountTick() { ++total_ticks_; }
  // When Flush() is to try again after a failure.
  std::optional<Instant> retry() const { return retry_; }

  // Whether the store has all of the session in one checkpoint, and nothing is
  // under way.
  bool fully_stored() const {
    return idle() && writes_ == 0 && !checkpointing_ && CheckpointIsCurrent();
  }
  bool MayCheckpoint() const {
    return !checkpointing_ && writing_.empty() && !CheckpointIsCurrent();
  }
  bool CheckpointIsDue() const;

  // Each takes a `serialize` of the session as it is now, and gives a function for
  // any thread: given OK that writes the checkpoint, and otherwise gives it up.
  using Serializer = absl::AnyInvocable<std::string()>;
  StoreWriter::Done BeginCheckpoint(Serializer serialize);
  // No tick may follow this one, which does not need the journal to live on.
  StoreWriter::Done BeginLastCheckpoint(Serializer serialize, Task done);

 private:
  bool CheckpointIsCurrent() const {
    return checkpoint_progress_ == entries_ + total_ticks_ && requested_high_water_tick_ == total_ticks_;
  }
  void WriteCheckpoint(std::optional<Checkpoint> checkpoint);
  uint64_t TicksToReserve(const TickDemand& demand) const;
  void WriteRequests();
  void RenewHighWaterTick();
  void Write(StoreChange change,
             absl::AnyInvocable<void(const absl::Status&)> done,
             Instant::duration max_delay = {});

  const StorageOptions storage_;
  const size_t max_waiting_bytes_;
  const Hooks hooks_;

  std::deque<Request> waiting_;
  size_t waiting_bytes_ = 0;
  std::deque<Request> writing_;
  uint64_t entries_ = 0;  // That have been applied.
  uint64_t total_ticks_ = 0;

  uint64_t high_water_tick_ = 0;    // No more than any that is durable or being written.
  uint64_t requested_high_water_tick_ = 0;  // The latest that has been sent.
  int writes_ = 0;       // In flight.
  uint64_t max_reserved_ticks_ = 0;   // The most ticks that one mark allows.
  Instant last_renewal_;
  std::optional<Instant> retry_;

  std::optional<uint64_t> checkpoint_progress_;  // Its entries and position, summed.
  bool checkpointing_ = false;
  Instant last_checkpoint_time_ = Now();
  size_t bytes_since_checkpoint_ = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_PERSISTENCE_JOURNAL_H_
