#include "server/sessions/persistence/journal.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "server/base/limits.h"

namespace milieu::server {
namespace {

using std::chrono::milliseconds;

constexpr milliseconds kRetry{250};
constexpr size_t kEntryOverhead =
    256;  // What a request takes besides its bytes.
// Ticks. A mark is renewed about once a second: sooner would cost writes, and
// later would lengthen a recovery, which runs on to it.
constexpr uint64_t kShortestLease = 64;
constexpr uint64_t kLongestLease = 1 << 18;

// How long the renewal of a mark that is `left` ticks away can wait for those
// of other sessions.
Instant::duration PatienceFor(const Journal::Demand& demand, uint64_t left) {
  constexpr double kLongest = 0.1;  // s
  constexpr double kShareOfLease = 0.125;
  if (demand.paused || demand.ticks_per_second == 0) return {};
  return std::chrono::round<Instant::duration>(std::chrono::duration<double>(
      std::min(kLongest, kShareOfLease * static_cast<double>(left) /
                             demand.ticks_per_second)));
}

}  // namespace

void Journal::Resume(uint64_t entries, uint64_t position, bool checkpointed) {
  if (checkpointed) checkpoint_ = entries + position;
  entries_ = entries;
  position_ = mark_ = wanted_ = position;
}

void Journal::Submit(Request request) {
  const size_t bytes = request.bytes.size() + kEntryOverhead;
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
    bytes_since_checkpoint_ += request.bytes.size() + kEntryOverhead;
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
  Write(
      std::move(change),
      [this](const absl::Status& status) {
        if (!status.ok()) retry_ = Now() + kRetry;
        hooks_.written(status);
      },
      PatienceFor(demand, left));
}

void Journal::Write(StoreChange change,
                    absl::AnyInvocable<void(const absl::Status&)> done,
                    Instant::duration patience) {
  change.key = storage_.key;
  wanted_ = change.mark;
  mark_ = std::min(mark_, wanted_);
  ++writes_;
  storage_.writer->Write(
      std::move(change),
      [this, post = hooks_.post,
       done = std::move(done)](const absl::Status& status) mutable {
        post([this, status, done = std::move(done)]() mutable {
          if (--writes_ == 0 && status.ok()) mark_ = wanted_;
          done(status);
        });
      },
      patience);
}

void Journal::RefuseAll(const absl::Status& why) {
  for (auto* requests : {&writing_, &waiting_}) {
    for (Request& request : std::exchange(*requests, {})) request.conclude(why);
  }
}

bool Journal::CheckpointIsDue() const {
  constexpr size_t kLongestJournal = 4 * kMiB;
  return MayCheckpoint() && checkpoint_ != entries_ + position_ &&
         (Now() - checkpointed_ >= storage_.checkpoint_interval ||
          bytes_since_checkpoint_ > kLongestJournal);
}

Writer::Done Journal::BeginCheckpoint(Draft draft) {
  checkpointing_ = true;
  bytes_since_checkpoint_ = 0;
  // Only what is posted may touch the journal, which may be gone by then.
  Task finish = [this, post = hooks_.post, draft = std::move(draft),
                 entries = entries_, position = position_]() mutable {
    post([this, checkpoint = Checkpoint{entries, position, draft()}]() mutable {
      WriteCheckpoint(std::move(checkpoint));
    });
  };
  return [this, post = hooks_.post, background = storage_.background,
          finish = std::move(finish)](const absl::Status& status) mutable {
    if (status.ok()) {
      background->Post(std::move(finish));
    } else {
      post([this] { WriteCheckpoint(std::nullopt); });
    }
  };
}

void Journal::WriteCheckpoint(std::optional<Checkpoint> checkpoint) {
  const uint64_t progress =
      checkpoint ? checkpoint->entries + checkpoint->position : 0;
  const auto end = [this, progress](const absl::Status& status) {
    if (status.ok()) checkpoint_ = progress;
    checkpointing_ = false;
    checkpointed_ = Now();
    hooks_.written(absl::OkStatus());
  };
  if (!checkpoint) return end(absl::CancelledError());
  StoreChange change;
  change.mark = std::max(position_, wanted_);
  change.checkpoint = std::move(checkpoint);
  Write(std::move(change), end);
}

Writer::Done Journal::BeginLastCheckpoint(Draft draft, Task done) {
  StoreChange change;
  change.key = storage_.key;
  change.mark = position_;
  change.last = true;
  change.checkpoint = {entries_, position_, draft()};
  return [writer = storage_.writer, change = std::move(change),
          done = std::move(done)](const absl::Status& status) mutable {
    if (!status.ok()) return done();
    writer->Write(
        std::move(change),
        [done = std::move(done)](const absl::Status&) mutable { done(); });
  };
}

}  // namespace milieu::server
