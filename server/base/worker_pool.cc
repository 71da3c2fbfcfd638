#include "server/base/worker_pool.h"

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
  for (int i = 0; i < threads; ++i) {
    threads_.emplace_back([this] {
      while (Task task = Take()) RunGuarded(std::move(task));
    });
  }
}

WorkerPool::~WorkerPool() { Stop(); }

void WorkerPool::Post(Task task) {
  {
    const MutexLock lock(mutex_);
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
  {
    const MutexLock lock(mutex_);
    stopping_ = true;
  }
  changed_.NotifyAll();
  threads_.clear();
}

Task WorkerPool::Take() {
  MutexLock lock(mutex_);
  while (true) {
    const Instant now = Now();
    while (!stopping_ && !timed_.empty() && timed_.begin()->first <= now) {
      ready_.push_back(std::move(timed_.extract(timed_.begin()).mapped()));
    }
    if (!ready_.empty()) {
      Task task = std::move(ready_.front());
      ready_.pop_front();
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
