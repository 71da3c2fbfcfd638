#ifndef MILIEU_SERVER_STREAMING_BROADCASTER_H_
#define MILIEU_SERVER_STREAMING_BROADCASTER_H_

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "milieu/v1/subscription.pb.h"
#include "server/base/limits.h"
#include "server/base/mutex.h"
#include "server/base/strand.h"
#include "server/base/task.h"
#include "server/base/worker_pool.h"
#include "server/streaming/session_update.h"
#include "server/streaming/subscriber.h"

namespace milieu::server {

// Sends one session's updates and events to its subscribers. The work is done
// in order on a strand, and never waits for a subscriber. Small updates are
// handled on the calling thread. Must be owned by a shared_ptr. Thread-safe.
class Broadcaster : public std::enable_shared_from_this<Broadcaster> {
 public:
  // `request_opening` is called when a subscriber needs a new opening. It
  // should cause an update with an `opening_state` to be published.
  Broadcaster(WorkerPool& pool, const Limits& limits, Task request_opening);

  // Adds a subscriber. An update with an `opening_state` must be published
  // next.
  void Add(Subscription subscription);
  // Appends events that already have sequence numbers. Call it before
  // publishing the update that includes them. `population` scales how many
  // bytes of events are kept.
  void AddEvents(std::vector<v1::Event> events, size_t population);
  // Adds an update to the backlog, and sends it to the subscribers that are
  // ready.
  void Publish(SessionUpdate update);
  // Ends every stream with `end`, after the stream's outstanding messages.
  void End(v1::StreamEnd end);
  // Frees the stored events. Call it only while there are no subscribers.
  void ClearEvents();

  size_t subscribers() const { return subscribers_; }
  // Whether some subscriber's rate allows a frame at `tick`, given a frame at
  // the tick `last`.
  bool WantsFrameAt(uint32_t last, uint32_t tick, double tick_rate) const;
  // Whether updates arrive faster than they are encoded. The publisher should
  // then stop publishing for a while.
  bool congested() const;

 private:
  // Whether a stream has a write in flight. The end of a write posts to the
  // strand only in the state kWithMoreToDo.
  enum class Writing : uint8_t { kNo, kYes, kWithMoreToDo };

  struct Stream {
    Subscriber subscriber;
    std::shared_ptr<std::atomic<Writing>> writing =
        std::make_shared<std::atomic<Writing>>(Writing::kNo);
  };

  // Runs `work` on the strand. With `run_inline`, an idle strand runs it on the
  // calling thread.
  template <typename Work>
  void Post(Work work, bool run_inline = false);

  // Calls Serve() for every stream, and then trims the backlog.
  void ServeAll();
  // Writes a stream's next message unless a write is in flight. Removes the
  // stream if it has ended.
  void Serve(uint64_t id);
  // Starts the write of a stream's next message, if it has one. Returns false
  // if the stream has ended.
  bool WriteNext(uint64_t id, Stream& stream);
  void Remove(uint64_t id);
  void TrimEvents(size_t population);
  void TrimUpdates();

  const Limits limits_;
  const std::shared_ptr<Strand> strand_;
  std::atomic<size_t> subscribers_ = 0;
  // The size of the updates that have been published and wait for the strand.
  std::atomic<size_t> queued_bytes_ = 0;
  mutable Mutex mutex_;
  // The number of subscribers with each frame rate.
  std::map<double, size_t> rates_ ABSL_GUARDED_BY(mutex_);

  // The members below are used only on the strand.
  Task request_opening_;
  bool opening_expected_ = false;
  bool trim_planned_ = false;
  StreamHistory history_;
  uint64_t next_id_ = 0;
  std::map<uint64_t, Stream> streams_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_BROADCASTER_H_
