#ifndef MILIEU_SERVER_BASE_STRAND_H_
#define MILIEU_SERVER_BASE_STRAND_H_

#include <deque>
#include <memory>

#include "server/base/task.h"
#include "server/base/worker_pool.h"
#include "server/base/mutex.h"

namespace milieu::server {

// Runs tasks on a pool one at a time and in order, so that what only they touch
// needs no lock. After a slice it goes to the back of the pool's queue.
// Must be owned by a shared_ptr.
class Strand : public std::enable_shared_from_this<Strand> {
 public:
  explicit Strand(WorkerPool& pool) : pool_(pool) {}

  void Post(Task task);
  // The same, but if the strand is idle it runs on this thread, at once. For a
  // task that costs less than waking a thread. The caller may hold no lock.
  void Dispatch(Task task);
  void PostAt(Instant when, Task task);

 private:
  // True if the strand was idle, and the caller must see that it runs.
  bool Enqueue(Task task);
  void Schedule();
  void RunSlice();

  WorkerPool& pool_;
  Mutex mutex_;
  std::deque<Task> tasks_ ABSL_GUARDED_BY(mutex_);
  bool scheduled_ ABSL_GUARDED_BY(mutex_) = false;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_STRAND_H_
