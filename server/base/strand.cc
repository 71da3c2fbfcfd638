#include "server/base/strand.h"

#include <utility>

namespace milieu::server {

void Strand::Post(Task task) {
  if (Enqueue(std::move(task))) Schedule();
}

void Strand::Dispatch(Task task) {
  MutexLock lock(mutex_);
  if (std::exchange(scheduled_, true)) return tasks_.push_back(std::move(task));
  lock.Unlock();
  RunGuarded(std::move(task));
  lock.Lock();
  scheduled_ = !tasks_.empty();
  if (scheduled_) Schedule();
}

void Strand::PostAt(Instant when, Task task) {
  pool_.PostAt(when,
               [self = shared_from_this(), task = std::move(task)]() mutable {
                 if (self->Enqueue(std::move(task))) self->RunSlice();
               });
}

bool Strand::Enqueue(Task task) {
  const MutexLock lock(mutex_);
  tasks_.push_back(std::move(task));
  return !std::exchange(scheduled_, true);
}

void Strand::Schedule() {
  pool_.Post([self = shared_from_this()] { self->RunSlice(); });
}

void Strand::RunSlice() {
  const Instant end = Now() + kTimeSlice;
  MutexLock lock(mutex_);
  while (!tasks_.empty()) {
    Task task = std::move(tasks_.front());
    tasks_.pop_front();
    lock.Unlock();
    RunGuarded(std::move(task));
    lock.Lock();
    if (!tasks_.empty() && Now() >= end) {
      Schedule();
      return;
    }
  }
  scheduled_ = false;
}

}  // namespace milieu::server
