#ifndef MILIEU_SERVER_BASE_GATE_H_
#define MILIEU_SERVER_BASE_GATE_H_

#include <utility>
#include <vector>

#include "server/base/mutex.h"
#include "server/base/task.h"
#include "server/base/worker_pool.h"

namespace milieu::server {

// Holds tasks back while it is shut. It starts open. The queue has no limit, so
// callers must bound what they add. Thread-safe.
class Gate {
 public:
  void Shut() {
    const MutexLock lock(mutex_);
    open_ = false;
  }

  // Runs the waiting tasks on this thread, in order.
  void Open() {
    MutexLock lock(mutex_);
    open_ = true;
    std::vector<Task> tasks = std::exchange(waiting_, {});
    lock.Unlock();
    for (Task& task : tasks) RunGuarded(std::move(task));
  }

  // Runs `task` now, or when the gate opens.
  void Pass(Task task) {
    MutexLock lock(mutex_);
    if (!open_) return waiting_.push_back(std::move(task));
    lock.Unlock();
    task();
  }

 private:
  Mutex mutex_;
  bool open_ ABSL_GUARDED_BY(mutex_) = true;
  std::vector<Task> waiting_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_GATE_H_
