#include "server/cluster/relay/relay_manager.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <vector>

#include "server/base/strand.h"
#include "server/cluster/transport/callback_responder.h"
#include "server/recording/recorded_frame.h"

namespace milieu::server {
namespace {

using peer::v1::Relayed;
using std::chrono::milliseconds;

// Subscribers wait for a lost session for one lease plus this long.
constexpr std::chrono::seconds kRelayTimeout{20};

v1::StreamEnd EndOf(v1::StreamEnd::Reason reason, const absl::Status& why) {
  v1::StreamEnd end;
  end.set_reason(reason);
  end.set_message(std::string(why.message()));
  return end;
}

// Returns a value that changes with each reset, tick and event of a session.
auto ProgressOf(const v1::Session& session) {
  return std::tuple(session.epoch(), session.tick(), session.last_event());
}

}  // namespace

// The relay of one session. All methods except Post() must run on its strand.
class RelayManager::Relay : public std::enable_shared_from_this<Relay> {
 public:
  // A subscriber that waits for an opening. It needs one that the owner made
  // after the subscriber arrived, so that it sees every change that had been
  // acknowledged to it.
  struct PendingSubscriber {
    v1::SubscribeRequest request;
    Call call;
  };

  Relay(RelayManager& relays, std::string session)
      : relays_(relays),
        session_id_(std::move(session)),
        strand_(std::make_shared<Strand>(relays.pool_)) {}

  template <typename Work>
  void Post(Work work, milliseconds delay = {}) {
    Task task = [self = shared_from_this(), work = std::move(work)]() mutable {
      work(*self);
    };
    delay.count() == 0 ? strand_->Post(std::move(task))
                       : strand_->PostAt(Now() + delay, std::move(task));
  }

  void Add(PendingSubscriber subscriber) {
    if (closed_) {
      return relays_.Subscribe(std::move(subscriber.request),
                               std::move(subscriber.call));
    }
    awaiting_next_opening_.push_back(std::move(subscriber));
    if (broadcaster_) return RequestOpening();
    broadcaster_ = relays_.streams_.NewBroadcaster([weak = weak_from_this()] {
      if (const auto self = weak.lock())
        self->Post([](Relay& relay) { relay.RequestOpening(); });
    });
    Connect();
    CheckPeriodically();
  }

  void Close(const v1::StreamEnd& end, const absl::Status& refusal) {
    if (std::exchange(closed_, true)) return;
    MutexLock lock(relays_.mutex_);
    relays_.relays_.erase(session_id_);
    lock.Unlock();
    if (broadcaster_) broadcaster_->End(end);
    if (upstream_) std::exchange(upstream_, nullptr)->Cancel();
    RefusePending(refusal);
    // These subscribers arrived after the last request, and may be meant for a
    // new session with the same id.
    for (PendingSubscriber& subscriber :
         std::exchange(awaiting_next_opening_, {}))
      Add(std::move(subscriber));
  }

 private:
  // Returns a request for a new opening, on behalf of all subscribers that are
  // waiting.
  peer::v1::RelayRequest NewRequest() {
    for (PendingSubscriber& subscriber :
         std::exchange(awaiting_next_opening_, {}))
      awaiting_opening_.push_back(std::move(subscriber));
    peer::v1::RelayRequest request;
    request.set_session(session_id_);
    request.set_after_event(session_state_.last_event());
    request.set_echo(echo_ = NewRandomKey() | 1);
    opening_requested_at_ = Now();
    return request;
  }

  // Opens the stream from the session's owner.
  void Connect() {
    if (closed_) return;
    const std::shared_ptr<Relay> self = shared_from_this();
    upstream_ = std::make_shared<CallbackResponder>(
        [self](Payload message, Task written) {
          self->Post([message = std::move(message),
                      written = std::move(written)](Relay& relay) mutable {
            relay.OnMessage(*message);
            relay.AcknowledgeSoon(std::move(written));
          });
        },
        [self](absl::StatusOr<Payload> last) {
          self->Post([last = std::move(last)](Relay& relay) {
            relay.OnUpstreamEnd(last);
          });
        });
    resuming_ = true;
    relays_.route_(NewRequest(), Call(upstream_, Encoding::kBinary));
  }

  void RequestOpening() {
    if (echo_ == 0 && upstream_)
      upstream_->Receive(NewRequest().SerializeAsString());
  }

  void OnMessage(const std::string& bytes) {
    Relayed relayed;
    if (closed_) return;
    if (!relayed.ParseFromString(bytes) || !IsWellFormed(relayed.frame()))
      return upstream_->Cancel();
    if (key_.value_or(relayed.key()) != relayed.key()) return CloseAsReplaced();
    key_ = relayed.key();
    lost_since_.reset();
    // Revisions cannot be compared across a reconnection, because each owner
    // counts its own.
    const bool changed =
        std::exchange(resuming_, false)
            ? ProgressOf(relayed.session()) != ProgressOf(session_state_)
            : relayed.revision() != owner_revision_;
    owner_revision_ = relayed.revision();
    session_state_ = relayed.session();
    AddNewEvents(relayed);
    SessionUpdate update;
    update.session = session_state_;
    update.snapshot = ToSnapshot(std::move(*relayed.mutable_frame()));
    update.revision = revision_ += changed ? 1 : 0;
    update.at_rest = relayed.at_rest();
    update.expiry = ExpiryOf(session_state_);
    if (relayed.has_setting()) update.opening_state = OnOpeningState(relayed);
    broadcaster_->Publish(std::move(update));
    if (!awaiting_next_opening_.empty()) RequestOpening();
  }

  // An owner's last frame may carry events that the next owner sends again.
  void AddNewEvents(const Relayed& relayed) {
    std::vector<v1::Event> new_events;
    for (const v1::Event& event : relayed.events()) {
      if (event.sequence() > last_event_) new_events.push_back(event);
    }
    if (new_events.empty()) return;
    last_event_ = new_events.back().sequence();
    broadcaster_->AddEvents(std::move(new_events), session_state_.characters());
  }

  // Closes the relay because another session now has the id. Subscribers that
  // are still waiting move to a relay of the new session.
  void CloseAsReplaced() {
    for (PendingSubscriber& subscriber : std::exchange(awaiting_opening_, {}))
      awaiting_next_opening_.push_back(std::move(subscriber));
    const absl::Status why =
        absl::NotFoundError("session \"" + session_id_ + "\" was deleted");
    Close(EndOf(v1::StreamEnd::REASON_DELETED, why), why);
  }

  std::unique_ptr<const OpeningState> OnOpeningState(const Relayed& relayed) {
    const Relayed::Setting& opening_state = relayed.setting();
    if (relayed.opens())
      scene_ = std::make_shared<const v1::Scene>(opening_state.scene());
    if (std::ranges::count(opening_state.echoes(), echo_) > 0) {
      echo_ = 0;
      for (auto& [request, call] : std::exchange(awaiting_opening_, {})) {
        if (auto accepted = relays_.streams_.Accept(request, session_state_,
                                                    std::move(call)))
          broadcaster_->Add(*std::move(accepted));
      }
    }
    return std::make_unique<const OpeningState>(OpeningState{
        scene_,
        {opening_state.attitudes().begin(), opening_state.attitudes().end()},
        {opening_state.behaviors().begin(), opening_state.behaviors().end()}});
  }

  // Acknowledges an update once the broadcaster is not congested. The owner
  // then treats a relay that cannot keep up as a slow subscriber.
  void AcknowledgeSoon(Task written) {
    if (closed_ || !broadcaster_->congested()) return written();
    Post(
        [written = std::move(written)](Relay& relay) mutable {
          relay.AcknowledgeSoon(std::move(written));
        },
        milliseconds(1));
  }

  // Handles the end of the owner's stream: closes the relay, or reconnects if
  // the session may come back.
  void OnUpstreamEnd(const absl::StatusOr<Payload>& last) {
    upstream_ = nullptr;
    if (closed_) return;
    absl::Status status = last.status();
    if (v1::SubscribeResponse message;
        last.ok() && message.ParseFromString(**last) &&
        message.end().reason() != v1::StreamEnd::REASON_SHUTDOWN) {
      return Close(message.end(), absl::NotFoundError(message.end().message()));
    }
    if (absl::IsOutOfRange(status)) return CloseAsReplaced();
    if (absl::IsNotFound(status))
      return Close(EndOf(v1::StreamEnd::REASON_DELETED, status), status);
    if (absl::IsCancelled(status))
      status = absl::UnavailableError(
          "the stream from the session's server broke off");
    // Subscribers without a stream fail now, like any other call. Only those
    // with an open stream wait for the session to come back.
    if (!status.ok()) RefusePending(status);
    if (!lost_since_) lost_since_ = Now();
    const Membership& membership = relays_.membership_;
    const bool may_return =
        membership.valid() &&
        Now() < *lost_since_ + membership.lease() + kRelayTimeout;
    if (may_return && !unused())
      return Post([](Relay& relay) { relay.Connect(); }, milliseconds(10));
    status.Update(absl::UnavailableError("the session has not come back"));
    Close(EndOf(v1::StreamEnd::REASON_SHUTDOWN, status), status);
  }

  void RefusePending(const absl::Status& why) {
    for (PendingSubscriber& subscriber : std::exchange(awaiting_opening_, {}))
      subscriber.call.Propagate(why);
  }

  bool unused() const {
    return broadcaster_->subscribers() == 0 && awaiting_opening_.empty() &&
           awaiting_next_opening_.empty();
  }

  // Closes the relay if nobody uses it, repeats an unanswered request for an
  // opening, and schedules its own next run.
  void CheckPeriodically() {
    constexpr milliseconds kInterval{500};
    if (closed_) return;
    if (unused()) return Close({}, absl::CancelledError());
    // Repeat the request, because the owner may have skipped the opening, as it
    // does for any slow subscriber.
    if (echo_ != 0 && upstream_ && !resuming_ &&
        Now() > opening_requested_at_ + 2 * kInterval) {
      peer::v1::RelayRequest again;
      again.set_echo(echo_);
      upstream_->Receive(again.SerializeAsString());
      opening_requested_at_ = Now();
    }
    Post([](Relay& relay) { relay.CheckPeriodically(); }, kInterval);
  }

  RelayManager& relays_;
  const std::string session_id_;
  const std::shared_ptr<Strand> strand_;
  std::shared_ptr<Broadcaster> broadcaster_;
  std::shared_ptr<CallbackResponder> upstream_;
  bool closed_ = false;
  // True until `upstream_` has delivered its first message.
  bool resuming_ = false;
  std::optional<Instant> lost_since_;

  // The subscribers that wait for the opening with `echo_`.
  std::vector<PendingSubscriber> awaiting_opening_;
  // The subscribers that arrived after that opening was requested.
  std::vector<PendingSubscriber> awaiting_next_opening_;
  // The token of the outstanding request for an opening, or 0 if there is none.
  uint64_t echo_ = 0;
  Instant opening_requested_at_;

  std::shared_ptr<const v1::Scene> scene_;
  std::optional<SessionKey> key_;
  v1::Session session_state_;
  uint64_t last_event_ = 0;  // The newest event in the broadcaster.
  uint64_t owner_revision_ = 0;
  uint64_t revision_ = 0;
};

void RelayManager::Subscribe(v1::SubscribeRequest request, Call call) {
  MutexLock lock(mutex_);
  if (stopped_) {
    lock.Unlock();
    return call.Fail(ServerStoppingError());
  }
  std::shared_ptr<Relay>& relay = relays_[request.session()];
  if (!relay) relay = std::make_shared<Relay>(*this, request.session());
  relay->Post([subscriber = Relay::PendingSubscriber{
                   std::move(request), std::move(call)}](Relay& self) mutable {
    self.Add(std::move(subscriber));
  });
}

void RelayManager::Stop() {
  const MutexLock lock(mutex_);
  stopped_ = true;
  for (const auto& [session, relay] : relays_) {
    relay->Post([](Relay& self) {
      self.Close(EndOf(v1::StreamEnd::REASON_SHUTDOWN, ServerStoppingError()),
                 ServerStoppingError());
    });
  }
}

size_t RelayManager::count() const {
  const MutexLock lock(mutex_);
  return relays_.size();
}

}  // namespace milieu::server
