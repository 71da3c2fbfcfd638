#include "server/base/worker_pool.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "server/base/log.h"

namespace milieu::server {

void RunGuarded(Task task) {
  try {
    task();
  } catch (const std::exception& error) {
    Log(LogLevel::kError, "a task failed", {{"error", error.what()}});
  }
}

WorkerPool::WorkerPool(int threads) {
  const MutexLock lock(mutex_);
  for (int i = 0; i < threads; ++i) AddWorker();
}

void WorkerPool::AddWorker() {
  std::list<Worker> added(1);
  added.back().thread = std::jthread([this, &worker = added.back()] {
    while (Task task = Take(worker)) RunGuarded(std::move(task));
  });
  workers_.splice(workers_.end(), added);
}

void WorkerPool::ReplaceBusyThreads(Instant::duration long_task,
                                    size_t max_replaced) {
  constexpr int kLowPriority = 10;  // A "nice" value.
  const MutexLock lock(mutex_);
  if (stopping_) return;
  workers_.remove_if([](const Worker& worker) { return worker.exited; });
  if (!std::ranges::all_of(workers_, [](const Worker& worker) {
        return worker.busy_since.has_value();
      }))
    return;
  size_t replaced = std::ranges::count(workers_, true, &Worker::replaced);
  const Instant now = Now();
  for (Worker& worker : workers_) {
    if (worker.replaced || replaced >= max_replaced ||
        now - worker.busy_since.value_or(now) < long_task)
      continue;
    AddWorker();
    worker.replaced = true;
    ++replaced;
    setpriority(PRIO_PROCESS, worker.system_id, kLowPriority);
  }
}

Instant::duration WorkerPool::stalled_for() const {
  const MutexLock lock(mutex_);
  return ready_.empty() ? Instant::duration() : Now() - last_progress_;
}

WorkerPool::~WorkerPool() { Stop(); }

void WorkerPool::Post(Task task) {
  {
    const MutexLock lock(mutex_);
    if (ready_.empty()) last_progress_ = Now();
    ready_.push_back(std::move(task));
  }
  changed_.NotifyOne();
}

void WorkerPool::PostAt(Instant when, Task task) {
  const MutexLock lock(mutex_);
  const auto added = timed_.emplace(when, std::move(task));
  // Every idle thread must learn of the earliest timer, because any of them may
  // be the only idle one when the timer is due.
  if (added == timed_.begin()) changed_.NotifyAll();
}

size_t WorkerPool::waiting() const {
  const MutexLock lock(mutex_);
  return ready_.size();
}

void WorkerPool::Stop() {
  MutexLock lock(mutex_);
  stopping_ = true;
  std::list<Worker> workers = std::exchange(workers_, {});
  lock.Unlock();
  changed_.NotifyAll();
  for (Worker& worker : workers) worker.thread.join();
}

Task WorkerPool::Take(Worker& worker) {
  MutexLock lock(mutex_);
  if (worker.system_id == 0) worker.system_id = gettid();
  worker.busy_since.reset();
  worker.exited = worker.replaced;
  if (worker.exited) return nullptr;
  while (true) {
    const Instant now = Now();
    while (!stopping_ && !timed_.empty() && timed_.begin()->first <= now) {
      ready_.push_back(std::move(timed_.extract(timed_.begin()).mapped()));
    }
    if (!ready_.empty()) {
      Task task = std::move(ready_.front());
      ready_.pop_front();
      worker.busy_since = last_progress_ = now;
      return task;
    }
    if (stopping_) return nullptr;
    if (timed_.empty()) {
      changed_.Wait(lock);
    } else {
      // The time is copied, because another thread may remove the timer during
      // the wait.
      const Instant earliest = timed_.begin()->first;
      changed_.WaitUntil(lock, earliest);
    }
  }
}

}  // namespace milieu::server
