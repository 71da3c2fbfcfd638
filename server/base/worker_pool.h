#ifndef MILIEU_SERVER_BASE_WORKER_POOL_H_
#define MILIEU_SERVER_BASE_WORKER_POOL_H_

#include <deque>
#include <map>
#include <thread>
#include <vector>

#include "server/base/task.h"
#include "server/base/mutex.h"

namespace milieu::server {

// Runs `task`, and logs an exception instead of letting it end the process.
void RunGuarded(Task task);

// Threads that run tasks in order of arrival. Those who post keep the queue
// bounded. Safe to use from any thread.
class WorkerPool {
 public:
  explicit WorkerPool(int threads);
  ~WorkerPool();

  void Post(Task task);
  void PostAt(Instant when, Task task);
  // Tasks that are ready, and have no thread yet.
  size_t waiting() const;

  // Runs the tasks that are ready and all that they post, then joins the
  // threads. Tasks that are timed or come later never run.
  void Stop();

 private:
  // Waits for a task. Empty when the thread should end.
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
