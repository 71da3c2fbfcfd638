#ifndef MILIEU_SERVER_SESSIONS_MANAGER_LOAD_QUEUE_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_LOAD_QUEUE_H_

#include <cstddef>

#include "absl/functional/any_invocable.h"
#include "server/base/call.h"
#include "server/base/resources/quota.h"
#include "server/base/worker_pool.h"

namespace milieu::server {

// Runs slow requests, such as loading a scenario or transferring a recording,
// on threads that no running session waits for. It bounds the total size of the
// requests that are queued or running. Thread-safe.
class LoadQueue {
 public:
  LoadQueue(WorkerPool& loaders, size_t max_bytes)
      : loaders_(loaders), bytes_(max_bytes) {}

  // Queues `job`, or fails `call` with RESOURCE_EXHAUSTED if the queue is full.
  // The job is skipped if the caller cancels before it starts.
  void Submit(size_t request_bytes, Call call,
              absl::AnyInvocable<void(Call)> job);

  size_t max_bytes() const { return bytes_.limit(); }

 private:
  WorkerPool& loaders_;
  const Quota bytes_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_LOAD_QUEUE_H_
