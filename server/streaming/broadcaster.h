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
#include "server/base/strand.h"
#include "server/base/task.h"
#include "server/base/worker_pool.h"
#include "server/streaming/subscriber.h"
#include "server/streaming/session_update.h"
#include "server/base/mutex.h"

namespace milieu::server {

// Carries one session's updates and events to its subscribers. Any thread may
// call it: the work is done in order, on `pool` unless it is slight, and never
// waits for a reader. Must be owned by a shared_ptr.
class Broadcaster : public std::enable_shared_from_this<Broadcaster> {
 public:
  // `request_opening` should lead to an update that has a setting.
  Broadcaster(WorkerPool& pool, const Limits& limits, Task request_opening);

  // Must be followed by an update that has a setting.
  void Add(Subscription subscription);
  // Takes numbered events, ahead of the update that shows them. `population`
  // sizes the window.
  void AddEvents(std::vector<v1::Event> events, size_t population);
  void Publish(SessionUpdate update);
  // Ends every stream, once it has been sent what it is owed.
  void End(v1::StreamEnd end);
  // Frees the events of a feed that has no subscribers.
  void ClearEvents();

  size_t subscribers() const { return subscribers_; }
  // Whether some subscriber's rate allows a frame at `tick` after one at
  // `last`.
  bool WantsFrameAt(uint32_t last, uint32_t tick, double tick_rate) const;
  // Whether updates come faster than they are encoded. The publisher should
  // then hold back.
  bool congested() const;

 private:
  // A write's end wakes the strand only if there is more to do.
  enum class Writing : uint8_t { kNo, kYes, kWithMoreToDo };

  struct Stream {
    Subscriber subscriber;
    std::shared_ptr<std::atomic<Writing>> writing =
        std::make_shared<std::atomic<Writing>>(Writing::kNo);
  };

  template <typename Work>
  void Post(Work work, bool run_inline = false);

  void ServeAll();
  void Serve(uint64_t id);
  // False if the stream has ended.
  bool WriteNext(uint64_t id, Stream& stream);
  void Remove(uint64_t id);
  void TrimEvents(size_t population);
  void TrimUpdates();

  const Limits limits_;
  const std::shared_ptr<Strand> strand_;
  std::atomic<size_t> subscribers_ = 0;
  std::atomic<size_t> queued_bytes_ = 0;
  mutable Mutex mutex_;
  std::map<double, size_t> rates_ ABSL_GUARDED_BY(mutex_);  // How many subscribers have each.

  // Only on the strand.
  Task request_opening_;
  bool opening_expected_ = false;
  bool trim_planned_ = false;
  StreamHistory history_;
  uint64_t next_id_ = 0;
  std::map<uint64_t, Stream> streams_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_BROADCASTER_H_
