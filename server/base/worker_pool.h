#ifndef MILIEU_SERVER_BASE_WORKER_POOL_H_
#define MILIEU_SERVER_BASE_WORKER_POOL_H_

#include <deque>
#include <map>
#include <thread>
#include <vector>

#include "server/base/mutex.h"
#include "server/base/task.h"

namespace milieu::server {

// Runs `task`, and logs an exception instead of letting it end the process.
void RunGuarded(Task task);

// A thread pool that runs tasks in order of arrival. The queue has no limit, so
// callers must bound what they post. Thread-safe.
class WorkerPool {
 public:
  explicit WorkerPool(int threads);
  ~WorkerPool();

  void Post(Task task);
  // Like Post(), but the task joins the queue at the time `when`.
  void PostAt(Instant when, Task task);
  // The number of tasks that are ready to run and have no thread yet.
  size_t waiting() const;

  // Runs the ready tasks and all tasks that they post, and then joins the
  // threads. Timed tasks, and tasks that are posted later, never run.
  void Stop();

 private:
  // Waits for the next task. Returns null when the thread should exit.
  Task Take();

  mutable Mutex mutex_;
  ConditionVariable changed_;
  std::deque<Task> ready_ ABSL_GUARDED_BY(mutex_);
  std::multimap<Instant, Task> timed_ ABSL_GUARDED_BY(mutex_);
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;
  std::vector<std::jthread> threads_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_WORKER_POOL_H_
