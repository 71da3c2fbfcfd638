#ifndef MILIEU_SERVER_STORE_STORE_WRITER_H_
#define MILIEU_SERVER_STORE_STORE_WRITER_H_

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <vector>

#include "absl/functional/any_invocable.h"
#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "server/base/task.h"
#include "server/store/store.h"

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
  auto WithStore(Use use) {
    std::unique_lock lock(store_mutex_, std::defer_lock);
    if (!store_.concurrent()) lock.lock();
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

  std::mutex store_mutex_;
  Store& store_;
  mutable std::mutex mutex_;
  absl::Status latest_;
  Instant written_;
  std::condition_variable changed_;
  std::deque<Job> jobs_;
  Instant due_ = Instant::max();  // Of the least patient job.
  bool stopping_ = false;
  std::jthread thread_;
};

// Calls start(done), and waits for what `done` is given.
absl::Status Await(absl::FunctionRef<void(StoreWriter::Done)> start);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_STORE_WRITER_H_
