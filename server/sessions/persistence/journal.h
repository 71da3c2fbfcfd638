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
struct Storage {
  Writer* writer = nullptr;  // Null for a session that lives in memory alone.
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
    absl::AnyInvocable<void(const absl::Status&)> conclude;
    std::optional<bool> pauses;  // What it does to the clock.
  };

  // What the session means to do.
  struct Demand {
    bool paused = true;
    double ticks_per_second = 0;  // Of its clock; 0 once it has finished.
    uint64_t steps = 0;           // Ticks that have been asked for.
  };

  struct Hooks {
    // Gives a task a turn on the session's thread. Any thread may call it.
    std::function<void(Task)> post;
    std::function<Demand()> demand;
    // A write has ended. It is given the error of one that was for ticks.
    std::function<void(const absl::Status&)> written;
  };

  Journal(const Storage& storage, size_t most_waiting_bytes, Hooks hooks)
      : storage_(storage),
        most_waiting_bytes_(most_waiting_bytes),
        hooks_(std::move(hooks)) {}

  // Goes on from where the store stands, which may have a checkpoint of that.
  void Resume(uint64_t entries, uint64_t position, bool checkpointed);

  void Submit(Request request);
  // Writes the requests that are waiting, and moves the mark if the demand
  // needs it.
  void Flush();
  void RefuseAll(const absl::Status& why);

  bool idle() const { return waiting_.empty() && writing_.empty(); }
  bool MayTick() const { return writing_.empty() && position_ < mark_; }
  void CountTick() { ++position_; }
  // When Flush() is to try again after a failure.
  std::optional<Instant> retry() const { return retry_; }

  // Whether the store has all of the session in one checkpoint, and nothing is
  // under way.
  bool stored() const {
    return idle() && writes_ == 0 && !checkpointing_ && CheckpointIsCurrent();
  }
  bool MayCheckpoint() const {
    return !checkpointing_ && writing_.empty() && !CheckpointIsCurrent();
  }
  bool CheckpointIsDue() const;

  // Each takes a `draft` of the session as it is now, and gives a function for
  // any thread: given OK that writes the checkpoint, and otherwise gives it up.
  using Draft = absl::AnyInvocable<std::string()>;
  Writer::Done BeginCheckpoint(Draft draft);
  // No tick may follow this one, which does not need the journal to live on.
  Writer::Done BeginLastCheckpoint(Draft draft, Task done);

 private:
  bool CheckpointIsCurrent() const {
    return checkpoint_ == entries_ + position_ && wanted_ == position_;
  }
  void WriteCheckpoint(std::optional<Checkpoint> checkpoint);
  uint64_t Ahead(const Demand& demand) const;
  void WriteRequests();
  void MoveMark();
  void Write(StoreChange change,
             absl::AnyInvocable<void(const absl::Status&)> done,
             Instant::duration patience = {});

  const Storage storage_;
  const size_t most_waiting_bytes_;
  const Hooks hooks_;

  std::deque<Request> waiting_;
  size_t waiting_bytes_ = 0;
  std::deque<Request> writing_;
  uint64_t entries_ = 0;  // That have been applied.
  uint64_t position_ = 0;

  uint64_t mark_ = 0;    // No more than any that is durable or being written.
  uint64_t wanted_ = 0;  // The latest that has been sent.
  int writes_ = 0;       // In flight.
  uint64_t lease_ = 0;   // The most ticks that one mark allows.
  Instant marked_;
  std::optional<Instant> retry_;

  std::optional<uint64_t> checkpoint_;  // Its entries and position, summed.
  bool checkpointing_ = false;
  Instant checkpointed_ = Now();
  size_t bytes_since_checkpoint_ = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_PERSISTENCE_JOURNAL_H_
