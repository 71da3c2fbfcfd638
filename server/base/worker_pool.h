#ifndef MILIEU_SERVER_BASE_WORKER_POOL_H_
#define MILIEU_SERVER_BASE_WORKER_POOL_H_

#include <deque>
#include <list>
#include <map>
#include <optional>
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

  // How long ready tasks have been waiting without any of them starting.
  Instant::duration stalled_for() const;
  // If no thread is idle, starts a replacement for each one whose task has run
  // for `long_task` or more. The replaced thread finishes its task at a lower
  // priority, and then exits. At most `max_replaced` do so at a time. Call it
  // periodically.
  void ReplaceBusyThreads(Instant::duration long_task, size_t max_replaced);
  // Runs the ready tasks and all tasks that they post, and then joins the
  // threads. Timed tasks, and tasks that are posted later, never run.
  void Stop();

 private:
  struct Worker {
    std::jthread thread;
    int system_id = 0;  // From gettid().
    std::optional<Instant> busy_since;
    bool replaced = false;
    bool exited = false;
  };

  void AddWorker() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  // Waits for the next task. Returns null when the thread should exit.
  Task Take(Worker& worker);

  mutable Mutex mutex_;
  ConditionVariable changed_;
  std::deque<Task> ready_ ABSL_GUARDED_BY(mutex_);
  std::multimap<Instant, Task> timed_ ABSL_GUARDED_BY(mutex_);
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;
  // When a task last started, or `ready_` last ceased to be empty.
  Instant last_progress_ ABSL_GUARDED_BY(mutex_);
  std::list<Worker> workers_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_WORKER_POOL_H_
