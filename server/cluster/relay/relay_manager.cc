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

// Beyond a lease: how long subscribers wait for a session to come back.
constexpr std::chrono::seconds kRelayTimeout{20};

v1::StreamEnd EndOf(v1::StreamEnd::Reason reason, const absl::Status& why) {
  v1::StreamEnd end;
  end.set_reason(reason);
  end.set_message(std::string(why.message()));
  return end;
}

auto MomentOf(const v1::Session& session) {
  return std::tuple(session.epoch(), session.tick(), session.last_event());
}

}  // namespace

// One session. All but Post() is only for its strand.
class Relays::Relay : public std::enable_shared_from_this<Relay> {
 public:
  // A subscriber is let in with an opening that the owner has made after it
  // came, so it sees all that was acknowledged to it before.
  struct Newcomer {
    v1::SubscribeRequest request;
    Call call;
  };

  Relay(Relays& relays, std::string session)
      : relays_(relays),
        session_(std::move(session)),
        strand_(std::make_shared<Strand>(relays.pool_)) {}

  template <typename Work>
  void Post(Work work, milliseconds delay = {}) {
    Task task = [self = shared_from_this(), work = std::move(work)]() mutable {
      work(*self);
    };
    delay.count() == 0 ? strand_->Post(std::move(task))
                       : strand_->PostAt(Now() + delay, std::move(task));
  }

  void Add(Newcomer newcomer) {
    if (closed_) {
      return relays_.Subscribe(std::move(newcomer.request),
                               std::move(newcomer.call));
    }
    waiting_.push_back(std::move(newcomer));
    if (feed_) return AskForOpening();
    feed_ = relays_.host_.NewFeed([weak = weak_from_this()] {
      if (const auto self = weak.lock())
        self->Post([](Relay& relay) { relay.AskForOpening(); });
    });
    Connect();
    Watch();
  }

  void Close(const v1::StreamEnd& end, const absl::Status& refusal) {
    if (std::exchange(closed_, true)) return;
    std::unique_lock lock(relays_.mutex_);
    relays_.relays_.erase(session_);
    lock.unlock();
    if (feed_) feed_->End(end);
    if (upstream_) std::exchange(upstream_, nullptr)->Cancel();
    Refuse(refusal);
    // They came later, perhaps for a new session of the same id.
    for (Newcomer& newcomer : std::exchange(waiting_, {}))
      Add(std::move(newcomer));
  }

 private:
  peer::v1::RelayRequest NewRequest() {
    for (Newcomer& newcomer : std::exchange(waiting_, {}))
      asking_.push_back(std::move(newcomer));
    peer::v1::RelayRequest request;
    request.set_session(session_);
    request.set_after_event(last_.last_event());
    request.set_echo(echo_ = NewKey() | 1);
    asked_ = Now();
    return request;
  }

  void Connect() {
    if (closed_) return;
    const std::shared_ptr<Relay> self = shared_from_this();
    upstream_ = std::make_shared<Tap>(
        [self](Payload message, Task written) {
          self->Post([message = std::move(message),
                      written = std::move(written)](Relay& relay) mutable {
            relay.Take(*message);
            relay.AcknowledgeSoon(std::move(written));
          });
        },
        [self](absl::StatusOr<Payload> last) {
          self->Post(
              [last = std::move(last)](Relay& relay) { relay.Conclude(last); });
        });
    resuming_ = true;
    relays_.route_(NewRequest(), Call(upstream_, Encoding::kBinary));
  }

  void AskForOpening() {
    if (echo_ == 0 && upstream_)
      upstream_->Receive(NewRequest().SerializeAsString());
  }

  void Take(const std::string& bytes) {
    Relayed relayed;
    if (closed_) return;
    if (!relayed.ParseFromString(bytes) || !IsWhole(relayed.frame()))
      return upstream_->Cancel();
    if (key_.value_or(relayed.key()) != relayed.key()) return CloseAsReplaced();
    key_ = relayed.key();
    lost_since_.reset();
    // Each owner counts revisions by itself.
    const bool changed = std::exchange(resuming_, false)
                             ? MomentOf(relayed.session()) != MomentOf(last_)
                             : relayed.revision() != owners_revision_;
    owners_revision_ = relayed.revision();
    last_ = relayed.session();
    Record(relayed);
    Update update;
    update.session = last_;
    update.snapshot = ToSnapshot(relayed.frame());
    update.revision = revision_ += changed ? 1 : 0;
    update.at_rest = relayed.at_rest();
    update.expiry = ExpiryOf(last_);
    if (relayed.has_setting()) update.setting = Open(relayed);
    feed_->Publish(std::move(update));
    if (!waiting_.empty()) AskForOpening();
  }

  // An owner's last frame may carry events that the next owner sends again.
  void Record(const Relayed& relayed) {
    std::vector<v1::Event> news;
    for (const v1::Event& event : relayed.events()) {
      if (event.sequence() > recorded_) news.push_back(event);
    }
    if (news.empty()) return;
    recorded_ = news.back().sequence();
    feed_->Record(std::move(news), last_.characters());
  }

  // Newcomers get the session that has the id now.
  void CloseAsReplaced() {
    for (Newcomer& newcomer : std::exchange(asking_, {}))
      waiting_.push_back(std::move(newcomer));
    const absl::Status why =
        absl::NotFoundError("session \"" + session_ + "\" was deleted");
    Close(EndOf(v1::StreamEnd::REASON_DELETED, why), why);
  }

  std::unique_ptr<const Setting> Open(const Relayed& relayed) {
    const Relayed::Setting& setting = relayed.setting();
    if (relayed.opens())
      scene_ = std::make_shared<const v1::Scene>(setting.scene());
    if (std::ranges::count(setting.echoes(), echo_) > 0) {
      echo_ = 0;
      for (auto& [request, call] : std::exchange(asking_, {})) {
        if (auto accepted =
                relays_.host_.Accept(request, last_, std::move(call)))
          feed_->Add(*std::move(accepted));
      }
    }
    return std::make_unique<const Setting>(Setting{
        scene_, {setting.attitudes().begin(), setting.attitudes().end()}});
  }

  // To the owner, a feed that cannot keep up is a slow reader.
  void AcknowledgeSoon(Task written) {
    if (closed_ || !feed_->congested()) return written();
    Post(
        [written = std::move(written)](Relay& relay) mutable {
          relay.AcknowledgeSoon(std::move(written));
        },
        milliseconds(1));
  }

  void Conclude(const absl::StatusOr<Payload>& last) {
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
      status = absl::UnavailableError("it broke off");
    // Only those who have a stream wait for longer than any other call.
    if (!status.ok()) Refuse(status);
    if (!lost_since_) lost_since_ = Now();
    const Members& members = relays_.members_;
    const bool hopeful = members.valid() &&
                         Now() < *lost_since_ + members.lease() + kRelayTimeout;
    if (hopeful && !deserted())
      return Post([](Relay& relay) { relay.Connect(); }, milliseconds(10));
    status.Update(absl::UnavailableError("the session has not come back"));
    Close(EndOf(v1::StreamEnd::REASON_SHUTDOWN, status), status);
  }

  void Refuse(const absl::Status& why) {
    for (Newcomer& newcomer : std::exchange(asking_, {}))
      newcomer.call.Pass(why);
  }

  bool deserted() const {
    return feed_->subscribers() == 0 && asking_.empty() && waiting_.empty();
  }

  void Watch() {
    constexpr milliseconds kInterval{500};
    if (closed_) return;
    if (deserted()) return Close({}, absl::CancelledError());
    // The owner may have skipped the opening, as for any slow reader.
    if (echo_ != 0 && upstream_ && !resuming_ &&
        Now() > asked_ + 2 * kInterval) {
      peer::v1::RelayRequest again;
      again.set_echo(echo_);
      upstream_->Receive(again.SerializeAsString());
      asked_ = Now();
    }
    Post([](Relay& relay) { relay.Watch(); }, kInterval);
  }

  Relays& relays_;
  const std::string session_;
  const std::shared_ptr<Strand> strand_;
  std::shared_ptr<Feed> feed_;
  std::shared_ptr<Tap> upstream_;
  bool closed_ = false;
  bool resuming_ = false;  // Until `upstream_` has brought something.
  std::optional<Instant> lost_since_;

  std::vector<Newcomer> asking_;   // For the opening with `echo_`.
  std::vector<Newcomer> waiting_;  // For the one after.
  uint64_t echo_ = 0;
  Instant asked_;

  std::shared_ptr<const v1::Scene> scene_;
  std::optional<SessionKey> key_;
  v1::Session last_;
  uint64_t recorded_ = 0;  // The newest event in the feed.
  uint64_t owners_revision_ = 0;
  uint64_t revision_ = 0;
};

void Relays::Subscribe(v1::SubscribeRequest request, Call call) {
  std::unique_lock lock(mutex_);
  if (stopped_) {
    lock.unlock();
    return call.Fail(Stopping());
  }
  std::shared_ptr<Relay>& relay = relays_[request.session()];
  if (!relay) relay = std::make_shared<Relay>(*this, request.session());
  relay->Post([newcomer = Relay::Newcomer{std::move(request), std::move(call)}](
                  Relay& self) mutable { self.Add(std::move(newcomer)); });
}

void Relays::Stop() {
  const std::lock_guard lock(mutex_);
  stopped_ = true;
  for (const auto& [session, relay] : relays_) {
    relay->Post([](Relay& self) {
      self.Close(EndOf(v1::StreamEnd::REASON_SHUTDOWN, Stopping()), Stopping());
    });
  }
}

size_t Relays::count() const {
  const std::lock_guard lock(mutex_);
  return relays_.size();
}

}  // namespace milieu::server
