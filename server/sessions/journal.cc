#include "server/sessions/journal.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "server/base/limits.h"

namespace milieu::server {
namespace {

using std::chrono::milliseconds;

constexpr milliseconds kRetry{250};
constexpr size_t kOverhead = 256;  // What a request takes besides its bytes.
// Ticks. A mark is renewed about once a second: sooner would cost writes, and
// later would lengthen a recovery, which runs on to it.
constexpr uint64_t kShortestLease = 64;
constexpr uint64_t kLongestLease = 1 << 18;

}  // namespace

void Journal::Resume(uint64_t entries, uint64_t position) {
  entries_ = entries;
  position_ = mark_ = wanted_ = position;
}

void Journal::Submit(Request request) {
  const size_t bytes = request.bytes.size() + kOverhead;
  if (waiting_bytes_ + bytes > most_waiting_bytes_) {
    request.conclude(absl::ResourceExhaustedError(
        "session: too many requests are waiting for the store; try again"));
    return;
  }
  waiting_bytes_ += bytes;
  waiting_.push_back(std::move(request));
}

void Journal::Flush() {
  if (!writing_.empty()) return;
  if (!waiting_.empty()) {
    WriteRequests();
  } else if (writes_ == 0 && (!retry_ || Now() >= *retry_)) {
    MoveMark();
  }
}

uint64_t Journal::Ahead(const Demand& demand) const {
  const uint64_t lease = std::max(lease_, kShortestLease);
  return std::min(lease, demand.paused ? demand.steps
                                       : static_cast<uint64_t>(std::ceil(
                                             2 * demand.ticks_per_second)));
}

void Journal::WriteRequests() {
  writing_.swap(waiting_);
  waiting_bytes_ = 0;
  Demand demand = hooks_.demand();
  StoreChange change;
  for (Request& request : writing_) {
    demand.paused = request.pauses.value_or(demand.paused);
    if (request.bytes.empty()) continue;
    bytes_since_checkpoint_ += request.bytes.size() + kOverhead;
    change.entries.push_back({entries_ + change.entries.size() + 1, position_,
                              std::move(request.bytes)});
  }
  change.mark = position_ + Ahead(demand);
  const size_t count = change.entries.size();
  Write(std::move(change), [this, count](const absl::Status& status) {
    if (status.ok()) entries_ += count;
    // What they submit in turn has to wait until all of them are through.
    for (Request& request : writing_) request.conclude(status);
    writing_.clear();
    hooks_.written(absl::OkStatus());
  });
}

void Journal::MoveMark() {
  retry_.reset();
  const Demand demand = hooks_.demand();
  const uint64_t ahead = Ahead(demand);
  const uint64_t left = mark_ - position_;
  // At rest the mark stands where the session does, which is where it comes
  // back.
  if (ahead == 0 ? wanted_ == position_ : left > ahead / 2 || left >= ahead)
    return;
  const Instant::duration lasted = Now() - std::exchange(marked_, Now());
  if (lasted < milliseconds(400) && ahead >= lease_)
    lease_ = std::clamp(2 * lease_, kShortestLease, kLongestLease);
  if (lasted > milliseconds(2000)) lease_ /= 2;
  StoreChange change;
  change.mark = position_ + Ahead(demand);
  Write(std::move(change), [this](const absl::Status& status) {
    if (!status.ok()) retry_ = Now() + kRetry;
    hooks_.written(status);
  });
}

void Journal::Write(StoreChange change,
                    absl::AnyInvocable<void(const absl::Status&)> done) {
  change.key = storage_.key;
  wanted_ = change.mark;
  mark_ = std::min(mark_, wanted_);
  ++writes_;
  storage_.writer->Write(
      std::move(change), [this, post = hooks_.post, done = std::move(done)](
                             const absl::Status& status) mutable {
        post([this, status, done = std::move(done)]() mutable {
          if (--writes_ == 0 && status.ok()) mark_ = wanted_;
          done(status);
        });
      });
}

void Journal::RefuseAll(const absl::Status& why) {
  for (auto* requests : {&writing_, &waiting_}) {
    for (Request& request : std::exchange(*requests, {})) request.conclude(why);
  }
}

bool Journal::CheckpointIsDue() const {
  constexpr size_t kLongestJournal = 4 * kMiB;
  return !checkpointing_ && writing_.empty() &&
         (Now() - checkpointed_ >= storage_.checkpoint_interval ||
          bytes_since_checkpoint_ > kLongestJournal);
}

void Journal::WriteCheckpoint(std::string bytes, bool last, Task done) {
  StoreChange change;
  change.key = storage_.key;
  change.mark = last ? position_ : std::max(position_, wanted_);
  change.checkpoint = {entries_, position_, std::move(bytes)};
  if (last) {
    storage_.writer->Write(
        std::move(change),
        [done = std::move(done)](const absl::Status&) mutable { done(); });
    return;
  }
  checkpointing_ = true;
  bytes_since_checkpoint_ = 0;
  Write(std::move(change), [this](const absl::Status&) {
    checkpointing_ = false;
    checkpointed_ = Now();
    hooks_.written(absl::OkStatus());
  });
}

}  // namespace milieu::server
