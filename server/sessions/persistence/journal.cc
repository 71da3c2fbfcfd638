#include "server/sessions/persistence/journal.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "server/base/limits.h"

namespace milieu::server {
namespace {

using std::chrono::milliseconds;

constexpr milliseconds kRetry{250};
// The memory that a request takes beyond its encoded size.
constexpr size_t kEntryOverhead = 256;
// The range of `max_reserved_ticks_`. It adapts so that the high-water tick is
// renewed about once a second. More often would cost writes, and less often
// would lengthen a recovery, which runs up to that tick.
constexpr uint64_t kMinReservedTicks = 64;
constexpr uint64_t kMaxReservedTicks = 1 << 18;

// Returns how long a renewal may wait to share a commit with other sessions,
// when the high-water tick is `left` ticks away.
Instant::duration MaxDelayFor(const Journal::TickDemand& demand,
                              uint64_t left) {
  constexpr double kMaxDelay = 0.1;  // s
  constexpr double kShareOfRemainingTime = 0.125;
  if (demand.paused || demand.ticks_per_second == 0) return {};
  return std::chrono::round<Instant::duration>(std::chrono::duration<double>(
      std::min(kMaxDelay, kShareOfRemainingTime * static_cast<double>(left) /
                              demand.ticks_per_second)));
}

}  // namespace

void Journal::Resume(uint64_t entries, uint64_t total_ticks,
                     bool checkpointed) {
  if (checkpointed) checkpoint_progress_ = entries + total_ticks;
  entries_ = entries;
  total_ticks_ = high_water_tick_ = requested_high_water_tick_ = total_ticks;
}

void Journal::Submit(Request request) {
  const size_t bytes = request.bytes.size() + kEntryOverhead;
  if (waiting_bytes_ + bytes > max_waiting_bytes_) {
    request.complete(absl::ResourceExhaustedError(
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
    RenewHighWaterTick();
  }
}

uint64_t Journal::TicksToReserve(const TickDemand& demand) const {
  const uint64_t limit = std::max(max_reserved_ticks_, kMinReservedTicks);
  return std::min(limit, demand.paused ? demand.steps
                                       : static_cast<uint64_t>(std::ceil(
                                             2 * demand.ticks_per_second)));
}

void Journal::WriteRequests() {
  writing_.swap(waiting_);
  waiting_bytes_ = 0;
  TickDemand demand = hooks_.demand();
  StoreChange change;
  for (Request& request : writing_) {
    demand.paused = request.pauses.value_or(demand.paused);
    if (request.bytes.empty()) continue;
    bytes_since_checkpoint_ += request.bytes.size() + kEntryOverhead;
    change.entries.push_back({entries_ + change.entries.size() + 1,
                              total_ticks_, std::move(request.bytes)});
  }
  change.high_water_tick = total_ticks_ + TicksToReserve(demand);
  const size_t count = change.entries.size();
  Write(std::move(change), [this, count](const absl::Status& status) {
    if (status.ok()) entries_ += count;
    // Requests that these callbacks submit must wait until all of the callbacks
    // have run.
    for (Request& request : writing_) {
      request.complete(status);
      // If a later request throws, RefuseAll() must skip this one.
      request.complete = nullptr;
    }
    writing_.clear();
    hooks_.written(absl::OkStatus());
  });
}

void Journal::RenewHighWaterTick() {
  retry_.reset();
  const TickDemand demand = hooks_.demand();
  const uint64_t ahead = TicksToReserve(demand);
  const uint64_t left = high_water_tick_ - total_ticks_;
  // While the session is at rest, the high-water tick equals the current tick,
  // so that a recovery stops there.
  if (ahead == 0 ? requested_high_water_tick_ == total_ticks_
                 : left > ahead / 2 || left >= ahead)
    return;
  const Instant::duration lasted = Now() - std::exchange(last_renewal_, Now());
  if (lasted < milliseconds(400) && ahead >= max_reserved_ticks_)
    max_reserved_ticks_ = std::clamp(2 * max_reserved_ticks_, kMinReservedTicks,
                                     kMaxReservedTicks);
  if (lasted > milliseconds(2000)) max_reserved_ticks_ /= 2;
  StoreChange change;
  change.high_water_tick = total_ticks_ + TicksToReserve(demand);
  Write(
      std::move(change),
      [this](const absl::Status& status) {
        if (!status.ok()) retry_ = Now() + kRetry;
        hooks_.written(status);
      },
      MaxDelayFor(demand, left));
}

void Journal::Write(StoreChange change,
                    absl::AnyInvocable<void(const absl::Status&)> done,
                    Instant::duration max_delay) {
  change.key = storage_.key;
  requested_high_water_tick_ = change.high_water_tick;
  high_water_tick_ = std::min(high_water_tick_, requested_high_water_tick_);
  ++writes_;
  storage_.writer->Write(
      std::move(change),
      [this, post = hooks_.post,
       done = std::move(done)](const absl::Status& status) mutable {
        post([this, status, done = std::move(done)]() mutable {
          if (--writes_ == 0 && status.ok())
            high_water_tick_ = requested_high_water_tick_;
          done(status);
        });
      },
      max_delay);
}

void Journal::RefuseAll(const absl::Status& why) {
  for (auto* requests : {&writing_, &waiting_}) {
    for (Request& request : std::exchange(*requests, {})) {
      if (request.complete) request.complete(why);
    }
  }
}

bool Journal::CheckpointIsDue() const {
  constexpr size_t kMaxJournalBytes = 4 * kMiB;
  return MayCheckpoint() && checkpoint_progress_ != entries_ + total_ticks_ &&
         (Now() - last_checkpoint_time_ >= storage_.checkpoint_interval ||
          bytes_since_checkpoint_ > kMaxJournalBytes);
}

StoreWriter::Done Journal::BeginCheckpoint(Serializer serialize) {
  checkpointing_ = true;
  bytes_since_checkpoint_ = 0;
  // Only tasks that go through `post` may touch the journal, because the
  // journal may have been destroyed by then.
  Task finish = [this, post = hooks_.post, storage = storage_,
                 serialize = std::move(serialize), entries = entries_,
                 total_ticks = total_ticks_]() mutable {
    std::optional<Checkpoint> checkpoint;
    RunGuarded([&] {
      Checkpoint made{entries, total_ticks,
                      std::exchange(serialize, nullptr)()};
      if (storage.writer->Stage(storage.key, /*new_session=*/false, made).ok())
        checkpoint = std::move(made);
    });
    post([this, checkpoint = std::move(checkpoint)]() mutable {
      WriteCheckpoint(std::move(checkpoint));
    });
  };
  return [this, post = hooks_.post, background = storage_.checkpointers,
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
      checkpoint ? checkpoint->entries + checkpoint->total_ticks : 0;
  const auto end = [this, progress](const absl::Status& status) {
    if (status.ok()) checkpoint_progress_ = progress;
    checkpointing_ = false;
    last_checkpoint_time_ = Now();
    hooks_.written(absl::OkStatus());
  };
  if (!checkpoint) return end(absl::CancelledError());
  StoreChange change;
  change.high_water_tick = std::max(total_ticks_, requested_high_water_tick_);
  change.checkpoint = std::move(checkpoint);
  Write(std::move(change), end);
}

StoreWriter::Done Journal::BeginLastCheckpoint(Serializer serialize,
                                               Task done) {
  StoreChange change;
  change.key = storage_.key;
  change.high_water_tick = total_ticks_;
  change.is_final_checkpoint = true;
  change.checkpoint = {entries_, total_ticks_, serialize()};
  return [writer = storage_.writer, change = std::move(change),
          done = std::move(done)](const absl::Status& status) mutable {
    if (!status.ok()) return done();
    writer->Write(
        std::move(change),
        [done = std::move(done)](const absl::Status&) mutable { done(); });
  };
}

}  // namespace milieu::server
