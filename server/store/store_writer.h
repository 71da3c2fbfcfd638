#ifndef MILIEU_SERVER_STORE_STORE_WRITER_H_
#define MILIEU_SERVER_STORE_STORE_WRITER_H_

#include <deque>
#include <thread>
#include <vector>

#include "absl/functional/any_invocable.h"
#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "server/base/mutex.h"
#include "server/base/task.h"
#include "server/store/store.h"

namespace milieu::server {

// Writes changes to a Store in order on its own thread. Changes that arrive
// during one commit are committed together in the next (group commit). The
// queue has no limit, so callers must bound what they write. Thread-safe.
class StoreWriter {
 public:
  // Receives a write's result on the writer's thread, and must not block. An
  // error is worded for clients.
  using Done = absl::AnyInvocable<void(const absl::Status&)>;

  // `store` must outlive the writer.
  explicit StoreWriter(Store& store)
      : store_(store), thread_([this] { Run(); }) {}
  ~StoreWriter() { Stop(); }

  // Commits the queued changes and joins the thread. Later changes are never
  // written.
  void Stop();

  // Queues a change. Its commit may be put off by up to `max_delay`, so that
  // other changes can share the commit. This never delays a change that allows
  // less.
  void Write(StoreChange change, Done done, Instant::duration max_delay = {});
  // Like Write(), but blocks until the change is durable or has failed.
  absl::Status WriteAndWait(StoreChange change);
  // Calls Store::Stage() if the checkpoint is large. Blocks.
  absl::Status Stage(SessionKey key, bool new_session, Checkpoint& checkpoint);
  // Returns use(store). Unless the store is concurrent(), `use` runs between
  // two commits.
  template <typename Use>
  auto WithStore(Use use) ABSL_LOCKS_EXCLUDED(store_mutex_) {
    if (store_.concurrent()) return use(store_);
    const MutexLock lock(store_mutex_);
    return use(store_);
  }

  // The number of changes that are queued.
  size_t waiting() const;
  // Returns the status of the latest commit, or OK if that commit is over 5 s
  // old. The error expires because a server that gets no requests may have
  // nothing more to write.
  absl::Status health() const;

 private:
  struct Job {
    StoreChange change;
    Done done;
  };

  // The body of the writer's thread.
  void Run();
  // Writes `changes`, calls `dones` with the results, and clears both lists.
  void Commit(std::vector<StoreChange>& changes, std::vector<Done>& dones);

  // Serializes all use of `store_`, unless the store is concurrent().
  Mutex store_mutex_;
  Store& store_;
  mutable Mutex mutex_;
  // The result and the time of the latest commit.
  absl::Status latest_ ABSL_GUARDED_BY(mutex_);
  Instant written_ ABSL_GUARDED_BY(mutex_);
  ConditionVariable changed_;
  std::deque<Job> jobs_ ABSL_GUARDED_BY(mutex_);
  // The earliest time at which a queued change must be committed.
  Instant due_ ABSL_GUARDED_BY(mutex_) = Instant::max();
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;
  std::jthread thread_;
};

// Turns an asynchronous operation into a blocking one: calls start(done), waits
// until `done` is called, and returns its status.
absl::Status Await(absl::FunctionRef<void(StoreWriter::Done)> start);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_STORE_WRITER_H_
