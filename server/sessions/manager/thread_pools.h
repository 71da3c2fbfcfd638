#ifndef MILIEU_SERVER_SESSIONS_MANAGER_THREAD_POOLS_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_THREAD_POOLS_H_

#include <chrono>

#include "server/base/worker_pool.h"

namespace milieu::server {

// The backend's threads. Each kind of work has its own pool, so that slow work
// cannot delay ticks.
struct ThreadPools {
  // `threads` is the size of `workers`, and also of `encoders`.
  explicit ThreadPools(int threads) : workers(threads), encoders(threads) {}

  // Finishes the ready tasks and joins all threads. Each pool posts work to the
  // later ones, so they stop in this order.
  void Stop() {
    watchdog.Stop();
    loaders.Stop();
    wakers.Stop();
    readers.Stop();
    workers.Stop();
    encoders.Stop();
    checkpointers.Stop();
  }

  // Gives the pools new threads in place of those that long tasks hold, and
  // then schedules its own next run. The limits bound how many such tasks run
  // at once.
  void ReplaceBusyThreads() {
    constexpr std::chrono::milliseconds kLongTask{250};
    workers.ReplaceBusyThreads(kLongTask, 64);
    encoders.ReplaceBusyThreads(kLongTask, 16);
    wakers.ReplaceBusyThreads(kLongTask, 16);
    loaders.ReplaceBusyThreads(kLongTask, 4);
    watchdog.PostAt(Now() + kLongTask / 2, [this] { ReplaceBusyThreads(); });
  }

  // Builds new worlds and transfers recordings.
  WorkerPool loaders{4};
  // Rebuilds stored sessions.
  WorkerPool wakers{2};
  // Plays recordings back.
  WorkerPool readers{2};
  // Runs the sessions' requests and ticks.
  WorkerPool workers;
  // Encodes frames and recordings.
  WorkerPool encoders;
  // Serializes checkpoints, and waits while large ones are stored.
  WorkerPool checkpointers{2};
  WorkerPool watchdog{1};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_THREAD_POOLS_H_
