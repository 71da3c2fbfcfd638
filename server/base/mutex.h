#ifndef MILIEU_SERVER_BASE_MUTEX_H_
#define MILIEU_SERVER_BASE_MUTEX_H_

#include <condition_variable>
#include <mutex>

#include "absl/base/thread_annotations.h"
#include "server/base/task.h"

namespace milieu::server {

// A std::mutex that Clang's thread-safety analysis can follow. Lock it with a
// MutexLock. The server avoids absl::Mutex because Debian's build of it is not
// instrumented for ThreadSanitizer.
class ABSL_LOCKABLE Mutex {
 private:
  friend class MutexLock;

  std::mutex mutex_;
};

// Holds a Mutex from construction to destruction. A lock that is not const can
// also be released and taken again in between.
class ABSL_SCOPED_LOCKABLE MutexLock {
 public:
  explicit MutexLock(Mutex& mutex) ABSL_EXCLUSIVE_LOCK_FUNCTION(mutex)
      : lock_(mutex.mutex_) {}
  MutexLock(const MutexLock&) = delete;
  MutexLock& operator=(const MutexLock&) = delete;
  ~MutexLock() ABSL_UNLOCK_FUNCTION() {}

  void Lock() ABSL_EXCLUSIVE_LOCK_FUNCTION() { lock_.lock(); }
  void Unlock() ABSL_UNLOCK_FUNCTION() { lock_.unlock(); }

 private:
  friend class ConditionVariable;

  std::unique_lock<std::mutex> lock_;
};

// A std::condition_variable for MutexLock. A wait can end spuriously, so call
// it in a loop. There is no overload with a predicate, because the analysis
// cannot see that a lambda runs under the lock.
class ConditionVariable {
 public:
  void Wait(MutexLock& lock) { condition_.wait(lock.lock_); }
  void WaitUntil(MutexLock& lock, Instant deadline) {
    condition_.wait_until(lock.lock_, deadline);
  }

  void NotifyOne() { condition_.notify_one(); }
  void NotifyAll() { condition_.notify_all(); }

 private:
  std::condition_variable condition_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_MUTEX_H_
