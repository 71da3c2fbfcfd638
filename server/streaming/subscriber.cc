#include "server/streaming/subscriber.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "server/streaming/axes_converter.h"

namespace milieu::server {
namespace {

// When this many events are unsent, a frame is sent whatever the view's rate,
// so that the events are not dropped from the log.
constexpr uint64_t kMaxEventsBetweenFrames = 10'000;

}  // namespace

std::optional<Subscription> AcceptSubscription(
    const v1::SubscribeRequest& request, const v1::Session& session, Call call,
    Claim subscribers, Claim watched_characters) {
  const uint64_t after = request.has_after_event()
                             ? request.after_event().value()
                             : session.last_event();
  if (after > session.last_event()) {
    call.Fail(absl::OutOfRangeError(fmt::format(
        "after_event: must be at most {}, the session's newest event, not {}",
        session.last_event(), after)));
    return std::nullopt;
  }
  if (!subscribers.Resize(1) ||
      !watched_characters.Resize(session.characters())) {
    call.Fail(absl::ResourceExhaustedError(fmt::format(
        "the server streams to at most {} subscribers, who watch at most {} "
        "characters between them; close a stream",
        subscribers.limit(), watched_characters.limit())));
    return std::nullopt;
  }
  Subscription subscription{.call = std::move(call),
                            .view = request.view(),
                            .format = request.format(),
                            .first_event = after + 1,
                            .claims = {}};
  if (request.has_after_event() && after == 0) subscription.first_event.reset();
  subscription.claims.push_back(std::move(subscribers));
  subscription.claims.push_back(std::move(watched_characters));
  return subscription;
}

Subscriber::Subscriber(Subscription subscription, StreamHistory& history)
    : history_(history),
      call_(std::move(subscription.call)),
      view_(std::move(subscription.view)),
      format_(std::move(subscription.format)),
      claims_(std::move(subscription.claims)),
      relay_(std::move(subscription.relay)),
      next_update_(history.updates.end()),
      next_event_(subscription.first_event) {
  if (view_.has_area())
    *view_.mutable_area() =
        AxesConverter(format_.axes()).ToMilieuAxes(view_.area());
}

Payload Subscriber::NextMessage() {
  const Backlog& updates = history_.updates;
  if (next_update_ < updates.begin()) next_update_ = updates.end() - 1;
  while (outbox_.empty() && !end_ && next_update_ < updates.end()) {
    ProcessUpdate(next_update_++);
  }
  if (outbox_.empty() && !end_ && history_.end) SendFinalFrame();
  if (outbox_.empty()) return nullptr;
  Payload message = std::move(outbox_.front());
  outbox_.pop_front();
  return message;
}

void Subscriber::ProcessUpdate(uint64_t number) {
  const SessionUpdate& update = history_.updates[number];
  const v1::Session& session = update.session;
  if (MissedEvents() || session.epoch() != session_.epoch()) {
    needs_opening_ = true;
  }

  if (needs_opening_) {
    // An opening replaces only the events before it, so it is of no use if
    // later events have been dropped too.
    if (!update.opening_state ||
        session.last_event() + 1 < history_.events.begin()) {
      return;
    }
    SendOpening(number);
  } else if (relay_) {
    SendFrame(number, session.last_event());
  } else {
    if (WantsFrame(update)) SendFrame(number, session.last_event());
    SendSessionChange(session);
  }

  if (session.state() == v1::Session::STATE_FINISHED && !relay_) {
    end_.emplace();
    end_->set_reason(v1::StreamEnd::REASON_FINISHED);
    end_->set_message("the session reached its duration");
  }
}

void Subscriber::SendOpening(uint64_t number) {
  const SessionUpdate& update = history_.updates[number];
  if (MissedEvents()) SendGap();
  if (!relay_)
    Send(history_.encodings.Opening(number, update, call_.encoding(), format_,
                                    view_.bml()));
  session_ = update.session;
  view_state_ = nullptr;
  needs_opening_ = false;
  SendFrame(number, update.session.last_event(), /*opens=*/true);
}

// Sends the state and events that the view's rate held back, because no further
// frame will come.
void Subscriber::SendFinalFrame() {
  if (MissedEvents()) {
    SendGap();
  } else if (!needs_opening_) {
    const uint64_t newest = history_.updates.end() - 1;
    if (history_.updates[newest].revision != revision_ ||
        next_event() < history_.events.end()) {
      SendFrame(newest, history_.events.end() - 1);
    }
  }
  end_ = history_.end;
}

bool Subscriber::MissedEvents() const {
  return next_event() < history_.events.begin();
}

bool Subscriber::WantsFrame(const SessionUpdate& update) const {
  if (update.revision == revision_) return false;
  if (update.at_rest) return true;
  if (update.snapshot.tick == tick_) return false;
  const double tick_rate = update.session.tick_rate();
  return PeriodOf(update.snapshot.tick, tick_rate, view_.rate()) !=
             PeriodOf(tick_, tick_rate, view_.rate()) ||
         update.session.last_event() >= next_event() + kMaxEventsBetweenFrames;
}

void Subscriber::SendGap() {
  v1::SubscribeResponse message;
  message.mutable_gap()->set_first(next_event());
  message.mutable_gap()->set_last(history_.events.begin() - 1);
  if (!relay_) outbox_.push_back(Encode(message, call_.encoding()));
  next_event_ = history_.events.begin();
}

void Subscriber::SendFrame(uint64_t number, uint64_t last_event, bool opens) {
  const SessionUpdate& update = history_.updates[number];
  const FrameRequest request{
      .view = view_,
      .format = format_,
      .encoding = call_.encoding(),
      .events_begin = next_event(),
      .events_end = std::min(last_event + 1, history_.events.end()),
      .before = view_state_.get()};
  if (relay_) {
    outbox_.push_back(relay_(update, history_.events, request.events_begin,
                             request.events_end, opens));
  } else {
    const EncodedMessages& frame =
        history_.encodings.Frame(number, update, history_.events, request);
    Send(frame);
    view_state_ = frame.view_state;
  }
  next_event_ = std::max(request.events_begin, request.events_end);
  tick_ = update.snapshot.tick;
  revision_ = update.revision;
}

void Subscriber::SendSessionChange(const v1::Session& session) {
  if (session.state() == session_.state() &&
      session.clock().speed() == session_.clock().speed() &&
      session.recording() == session_.recording() &&
      session.overloaded() == session_.overloaded()) {
    return;
  }
  session_ = session;
  v1::SubscribeResponse message;
  *message.mutable_session() = session;
  outbox_.push_back(Encode(message, call_.encoding()));
}

void Subscriber::Send(const EncodedMessages& encoded) {
  outbox_.insert(outbox_.end(), encoded.messages.begin(),
                 encoded.messages.end());
}

}  // namespace milieu::server
