#ifndef MILIEU_SERVER_SESSIONS_MANAGER_THREAD_POOLS_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_THREAD_POOLS_H_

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
    loaders.Stop();
    readers.Stop();
    workers.Stop();
    encoders.Stop();
  }

  // Builds worlds and transfers recordings. The pool is small, because each
  // thread may hold a world that no limit has counted yet.
  WorkerPool loaders{4};
  // Plays recordings back.
  WorkerPool readers{2};
  // Runs the sessions' requests and ticks.
  WorkerPool workers;
  // Encodes frames, recordings and checkpoints.
  WorkerPool encoders;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_THREAD_POOLS_H_
