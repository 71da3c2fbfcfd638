#ifndef MILIEU_SERVER_BASE_STRAND_H_
#define MILIEU_SERVER_BASE_STRAND_H_

#include <deque>
#include <memory>

#include "server/base/mutex.h"
#include "server/base/task.h"
#include "server/base/worker_pool.h"

namespace milieu::server {

// Runs tasks on a WorkerPool one at a time and in order, so data that only
// these tasks touch needs no lock. After kTimeSlice the strand gives up its
// thread and goes to the back of the pool's queue. Must be owned by a
// shared_ptr. Thread-safe.
class Strand : public std::enable_shared_from_this<Strand> {
 public:
  explicit Strand(WorkerPool& pool) : pool_(pool) {}

  void Post(Task task);
  // Like Post(), but runs the task at once on the calling thread if the strand
  // is idle. Use it for a task that costs less than waking a thread. The caller
  // must not hold a lock.
  void Dispatch(Task task);
  // Like Post(), but the task joins the queue at the time `when`.
  void PostAt(Instant when, Task task);

 private:
  // Queues a task. Returns true if the strand was idle, in which case the
  // caller must call Schedule() or RunSlice().
  bool Enqueue(Task task);
  // Posts RunSlice() to the pool.
  void Schedule();
  // Runs queued tasks until none is left or kTimeSlice has passed.
  void RunSlice();

  WorkerPool& pool_;
  Mutex mutex_;
  std::deque<Task> tasks_ ABSL_GUARDED_BY(mutex_);
  // Whether the strand is running or waiting for a thread.
  bool scheduled_ ABSL_GUARDED_BY(mutex_) = false;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_STRAND_H_
