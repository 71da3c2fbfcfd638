#ifndef MILIEU_SERVER_BASE_WORKER_POOL_H_
#define MILIEU_SERVER_BASE_WORKER_POOL_H_

#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

#include "server/base/task.h"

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

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Task> ready_;
  std::multimap<Instant, Task> timed_;
  bool stopping_ = false;
  std::vector<std::jthread> threads_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_WORKER_POOL_H_
