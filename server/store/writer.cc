#include "server/store/writer.h"

#include <spdlog/spdlog.h>

#include <future>
#include <string>
#include <utility>

namespace milieu::server {

Writer::~Writer() {
  const std::lock_guard lock(mutex_);
  stopping_ = true;
  changed_.notify_one();
}

void Writer::Write(StoreChange change, Done done) {
  const std::lock_guard lock(mutex_);
  jobs_.push_back({std::move(change), std::move(done)});
  changed_.notify_one();
}

absl::Status Writer::WriteNow(StoreChange change) {
  std::promise<absl::Status> promise;
  std::future<absl::Status> outcome = promise.get_future();
  Write(std::move(change),
        [promise = std::move(promise)](const absl::Status& status) mutable {
          promise.set_value(status);
        });
  return outcome.get();
}

void Writer::Tidy() {
  const std::lock_guard lock(store_mutex_);
  store_.Tidy();
}

void Writer::Run() {
  std::vector<StoreChange> changes;
  std::vector<Done> dones;
  while (true) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return stopping_ || !jobs_.empty(); });
    if (jobs_.empty()) return;
    std::deque<Job> jobs = std::exchange(jobs_, {});
    lock.unlock();
    for (Job& job : jobs) {
      // A checkpoint that does not fit must not take commands down with it.
      if (!changes.empty() && changes.back().checkpoint.has_value() !=
                                  job.change.checkpoint.has_value())
        Commit(changes, dones);
      changes.push_back(std::move(job.change));
      dones.push_back(std::move(job.done));
    }
    Commit(changes, dones);
  }
}

void Writer::Commit(std::vector<StoreChange>& changes,
                    std::vector<Done>& dones) {
  std::unique_lock lock(store_mutex_);
  absl::Status status = store_.Write(changes);
  lock.unlock();
  const std::string cause(status.message());
  if (failing_ == status.ok()) {
    failing_ = !failing_;
    spdlog::log(
        failing_ ? spdlog::level::err : spdlog::level::info, "the store {}{}",
        failing_ ? "cannot be written: " : "can be written again", cause);
  }
  if (!status.ok()) {
    status = {
        absl::IsResourceExhausted(status) ? status.code()
                                          : absl::StatusCode::kUnavailable,
        "the store cannot be written (" + cause + "), so nothing was changed"};
  }
  changes.clear();
  for (Done& done : dones) done(status);
  dones.clear();
}

}  // namespace milieu::server
