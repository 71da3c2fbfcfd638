#ifndef MILIEU_SERVER_STORE_STORE_WRITER_H_
#define MILIEU_SERVER_STORE_STORE_WRITER_H_

#include <deque>
#include <thread>
#include <vector>

#include "absl/functional/any_invocable.h"
#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "server/base/task.h"
#include "server/store/store.h"
#include "server/base/mutex.h"

namespace milieu::server {

// Writes to a store on a thread of its own, in order, and commits together all
// that came while it was busy. Those who write keep the queue bounded. Safe to
// use from any thread.
class StoreWriter {
 public:
  // Runs on the writer's thread, and must not block. An error is fit for users.
  using Done = absl::AnyInvocable<void(const absl::Status&)>;

  // `store` must outlive the writer.
  explicit StoreWriter(Store& store) : store_(store), thread_([this] { Run(); }) {}
  ~StoreWriter() { Stop(); }

  // Writes all that is waiting, and nothing later.
  void Stop();

  // The change may wait for `max_delay`, so that others share its commit. It
  // holds up none that has less.
  void Write(StoreChange change, Done done, Instant::duration max_delay = {});
  // The same, but waits.
  absl::Status WriteAndWait(StoreChange change);
  // Gives what use(store) does, between two commits.
  template <typename Use>
  auto WithStore(Use use) ABSL_LOCKS_EXCLUDED(store_mutex_) {
    if (store_.concurrent()) return use(store_);
    const MutexLock lock(store_mutex_);
    return use(store_);
  }

  size_t waiting() const;
  // The error of the latest write, for a few seconds: a server that gets no
  // requests may have nothing to try again with.
  absl::Status health() const;

 private:
  struct Job {
    StoreChange change;
    Done done;
  };

  void Run();
  void Commit(std::vector<StoreChange>& changes, std::vector<Done>& dones);

  Mutex store_mutex_;
  Store& store_;
  mutable Mutex mutex_;
  absl::Status latest_ ABSL_GUARDED_BY(mutex_);
  Instant written_ ABSL_GUARDED_BY(mutex_);
  ConditionVariable changed_;
  std::deque<Job> jobs_ ABSL_GUARDED_BY(mutex_);
  Instant due_ ABSL_GUARDED_BY(mutex_) = Instant::max();  // Of the least patient job.
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;
  std::jthread thread_;
};

// Calls start(done), and waits for what `done` is given.
absl::Status Await(absl::FunctionRef<void(StoreWriter::Done)> start);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_STORE_WRITER_H_
