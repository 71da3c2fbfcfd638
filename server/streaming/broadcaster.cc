#include "server/streaming/broadcaster.h"

#include <algorithm>
#include <exception>
#include <utility>

#include "server/base/log.h"

namespace milieu::server {
namespace {

// Encoding up to this many characters or events costs less than handing them to
// another thread.
constexpr size_t kMaxInlineItems = 16;

}  // namespace

Broadcaster::Broadcaster(WorkerPool& pool, const Limits& limits,
                         Task request_opening)
    : limits_(limits),
      strand_(std::make_shared<Strand>(pool)),
      request_opening_(std::move(request_opening)),
      history_{.updates = Backlog(limits.backlog_bytes),
               .events = {},
               .encodings = {},
               .end = {}} {}

template <typename Work>
void Broadcaster::Post(Work work, bool run_inline) {
  Task task = [self = shared_from_this(), work = std::move(work)]() mutable {
    work();
  };
  run_inline ? strand_->Dispatch(std::move(task))
             : strand_->Post(std::move(task));
}

void Broadcaster::Add(Subscription subscription) {
  ++subscribers_;
  const double rate = subscription.view.rate();
  {
    const MutexLock lock(mutex_);
    ++rates_[rate];
  }
  Post([this, subscription = std::move(subscription)]() mutable {
    const uint64_t id = next_id_++;
    subscription.call.WhenCancelled([broadcaster = weak_from_this(), id] {
      if (const auto self = broadcaster.lock()) {
        self->Post([self, id] { self->Serve(id); });
      }
    });
    streams_.emplace(id,
                     Stream{.subscriber = {std::move(subscription), history_}});
    opening_expected_ = true;
    Serve(id);
  });
}

void Broadcaster::AddEvents(std::vector<v1::Event> events, size_t population) {
  const bool run_inline = events.size() <= kMaxInlineItems;
  Post(
      [this, events = std::move(events), population] {
        if (history_.end) return;
        // Trimming first keeps the newest burst whole, however large it is.
        TrimEvents(population);
        for (const v1::Event& event : events) history_.events.Add(event);
      },
      run_inline);
}

void Broadcaster::Publish(SessionUpdate update) {
  queued_bytes_ += MemoryOf(update);
  const bool run_inline = !update.opening_state && subscribers_ <= 2 &&
                          update.snapshot.characters.size() <= kMaxInlineItems;
  Post(
      [this, update = std::move(update)]() mutable {
        queued_bytes_ -= MemoryOf(update);
        if (history_.end) return;
        if (update.opening_state) opening_expected_ = false;
        history_.updates.Add(std::move(update));
        ServeAll();
      },
      run_inline);
}

void Broadcaster::End(v1::StreamEnd end) {
  Post([this, end = std::move(end)] {
    if (history_.end) return;
    history_.end = end;
    // A stopping server has no time to send a backlog.
    if (end.reason() == v1::StreamEnd::REASON_SHUTDOWN) {
      history_.updates.Trim(history_.updates.end(), Now());
    }
    ServeAll();
  });
}

void Broadcaster::ClearEvents() {
  Post([this] { history_.events = {}; });
}

bool Broadcaster::WantsFrameAt(uint32_t last, uint32_t tick,
                               double tick_rate) const {
  const MutexLock lock(mutex_);
  return std::ranges::any_of(rates_, [&](const auto& entry) {
    return PeriodOf(last, tick_rate, entry.first) !=
           PeriodOf(tick, tick_rate, entry.first);
  });
}

bool Broadcaster::congested() const {
  return queued_bytes_ > limits_.backlog_bytes / 2;
}

void Broadcaster::ServeAll() {
  for (auto next = streams_.begin(); next != streams_.end();) {
    Serve((next++)->first);
  }
  TrimUpdates();
}

void Broadcaster::Serve(uint64_t id) {
  const auto found = streams_.find(id);
  if (found == streams_.end()) return;
  Writing was = Writing::kYes;
  found->second.writing->compare_exchange_strong(was, Writing::kWithMoreToDo);
  if (was != Writing::kNo) return;
  try {
    if (WriteNext(id, found->second)) return;
  } catch (const std::exception& error) {
    Log(LogLevel::kError, "a stream failed", {{"error", error.what()}});
  }
  Remove(id);
}

bool Broadcaster::WriteNext(uint64_t id, Stream& stream) {
  Subscriber& subscriber = stream.subscriber;
  if (subscriber.call().cancelled()) return false;

  if (Payload message = subscriber.NextMessage()) {
    *stream.writing =
        subscriber.caught_up() ? Writing::kYes : Writing::kWithMoreToDo;
    subscriber.call().Write(std::move(message), [self = shared_from_this(), id,
                                                 writing = stream.writing] {
      if (writing->exchange(Writing::kNo) == Writing::kWithMoreToDo)
        self->Post([self, id] { self->Serve(id); });
    });
    return true;
  }
  if (subscriber.end()) return false;
  if (subscriber.needs_opening() && !std::exchange(opening_expected_, true)) {
    request_opening_();
  }
  return true;
}

// The call is ended last, so that a client that reconnects at once finds its
// share of the quotas released.
void Broadcaster::Remove(uint64_t id) {
  Subscriber& subscriber = streams_.at(id).subscriber;
  Call call = std::move(subscriber.call());
  v1::SubscribeResponse last;
  if (const auto& end = subscriber.end()) *last.mutable_end() = *end;
  {
    const MutexLock lock(mutex_);
    const double rate = subscriber.rate();
    if (--rates_[rate] == 0) rates_.erase(rate);
  }
  streams_.erase(id);
  --subscribers_;
  if (streams_.empty()) TrimUpdates();

  if (call.cancelled()) {
    call.Fail(absl::CancelledError());
  } else if (last.has_end()) {
    call.Answer(last);
  }
}

void Broadcaster::TrimEvents(size_t population) {
  EventLog& events = history_.events;
  const size_t extra = population * limits_.event_bytes_per_character;
  events.Trim(limits_.unread_event_bytes + extra, events.end());

  uint64_t unread = events.end();
  for (const auto& [id, stream] : streams_) {
    const uint64_t next = stream.subscriber.next_event();
    if (next >= events.begin()) unread = std::min(unread, next);
  }
  events.Trim(limits_.resume_bytes + extra, unread);
}

void Broadcaster::TrimUpdates() {
  Backlog& updates = history_.updates;
  // A subscriber that has fallen out of the backlog will skip to the newest
  // update, so a stalled subscriber keeps no update alive.
  uint64_t unread = updates.end();
  for (const auto& [id, stream] : streams_) {
    const uint64_t next = stream.subscriber.next_update();
    if (next >= updates.begin()) unread = std::min(unread, next);
  }
  updates.Trim(unread, Now());
  if (streams_.empty()) updates.Clear();
  history_.encodings.Trim(updates.begin(),
                          std::max(updates.begin() + 1, updates.end()) - 1,
                          limits_.backlog_bytes);

  // The backlog must also shrink when no further update comes.
  if (updates.size() > 1 && !std::exchange(trim_planned_, true)) {
    strand_->PostAt(Now() + std::chrono::seconds(1),
                    [broadcaster = weak_from_this()] {
                      if (const auto self = broadcaster.lock()) {
                        self->trim_planned_ = false;
                        self->TrimUpdates();
                      }
                    });
  }
}

}  // namespace milieu::server
