#ifndef MILIEU_SERVER_STORE_WRITER_H_
#define MILIEU_SERVER_STORE_WRITER_H_

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <vector>

#include "absl/functional/any_invocable.h"
#include "absl/status/status.h"
#include "server/store/store.h"

namespace milieu::server {

// Writes to a store on a thread of its own, in order, and commits together all
// that came while it was busy. Those who write keep the queue bounded. Safe to
// use from any thread.
class Writer {
 public:
  // Runs on the writer's thread, and must not block. An error is fit for users.
  using Done = absl::AnyInvocable<void(const absl::Status&)>;

  // `store` must outlive the writer, which writes all that is waiting first.
  explicit Writer(Store& store) : store_(store), thread_([this] { Run(); }) {}
  ~Writer();

  void Write(StoreChange change, Done done);
  // The same, but waits.
  absl::Status WriteNow(StoreChange change);
  // Waits for any write in hand.
  void Tidy();

 private:
  struct Job {
    StoreChange change;
    Done done;
  };

  void Run();
  void Commit(std::vector<StoreChange>& changes, std::vector<Done>& dones);

  std::mutex store_mutex_;
  Store& store_;
  bool failing_ = false;  // Only on the thread.
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Job> jobs_;
  bool stopping_ = false;
  std::jthread thread_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_WRITER_H_
