#ifndef MILIEU_SERVER_STREAMING_SUBSCRIBER_H_
#define MILIEU_SERVER_STREAMING_SUBSCRIBER_H_

#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "milieu/v1/subscription.pb.h"
#include "server/base/call.h"
#include "server/base/resources/quota.h"
#include "server/streaming/backlog.h"
#include "server/streaming/encoding_cache.h"
#include "server/streaming/event_log.h"

namespace milieu::server {

// The data that all subscribers of one session or playback read from.
struct StreamHistory {
  Backlog updates;
  EventLog events;
  EncodingCache encodings;
  // Set once the session or playback has ended.
  std::optional<v1::StreamEnd> end;
};

// Encodes an update for a relay on another server, with the events in [begin,
// end). `opens` is true if the update starts or restarts the stream.
using RelayEncoder =
    std::function<Payload(const SessionUpdate& update, const EventLog& events,
                          uint64_t begin, uint64_t end, bool opens)>;

// A request to subscribe that has passed the checks and the limits.
struct Subscription {
  Call call;
  v1::View view;
  v1::Format format{};
  // The sequence number of the first event to send. If unset, the stream starts
  // with the oldest event that is still stored.
  std::optional<uint64_t> first_event;
  // The stream's shares of the server's quotas, released when the stream
  // closes.
  std::vector<Claim> claims;
  // If set, the subscriber is a relay. It receives every update in this
  // encoding, and no other message except the stream's end.
  RelayEncoder relay{};
};

// Checks a request against `session` and the server's limits. On an error,
// fails `call` and returns nullopt. The two claims must be empty, and belong to
// the quotas for Limits::subscribers and Limits::watched_characters.
std::optional<Subscription> AcceptSubscription(
    const v1::SubscribeRequest& request, const v1::Session& session, Call call,
    Claim subscribers, Claim watched_characters);

// Tracks one subscriber's position in a StreamHistory, and decides which
// message to send to it next. Not thread-safe.
class Subscriber {
 public:
  // The stream starts with the next update that has an `opening_state`.
  Subscriber(Subscription subscription, StreamHistory& history);

  // Returns the next message, or null if the subscriber is up to date or only
  // end() remains. Messages are encoded only when the subscriber can take them.
  Payload NextMessage();

  // The stream's last message. It is set once all earlier messages have been
  // chosen.
  const std::optional<v1::StreamEnd>& end() const { return end_; }
  // Whether there is nothing to send until the history changes.
  bool caught_up() const {
    return outbox_.empty() && !end_ && !history_.end && !needs_opening_ &&
           next_update_ >= history_.updates.end();
  }
  // Whether the stream can continue only from an update that has an
  // `opening_state`.
  bool needs_opening() const { return needs_opening_; }
  // The backlog number of the next update to process.
  uint64_t next_update() const { return next_update_; }
  double rate() const { return view_.rate(); }
  // The sequence number of the next event to send.
  uint64_t next_event() const {
    return next_event_.value_or(history_.events.begin());
  }
  Call& call() { return call_; }

 private:
  // Queues the messages, if any, that the update with this number calls for.
  void ProcessUpdate(uint64_t number);
  // Queues a gap notice if events were missed, an opening and the first frame.
  void SendOpening(uint64_t number);
  void SendFinalFrame();
  // Whether events that this subscriber needs have been dropped from the log.
  bool MissedEvents() const;
  bool WantsFrame(const SessionUpdate& update) const;
  void SendGap();
  void SendFrame(uint64_t number, uint64_t last_event, bool opens = false);
  // Queues `session` if its state, speed, recording or overload has changed.
  void SendSessionChange(const v1::Session& session);
  void Send(const EncodedMessages& encoded);

  StreamHistory& history_;
  Call call_;
  v1::View view_;
  v1::Format format_;
  std::vector<Claim> claims_;
  RelayEncoder relay_;

  uint64_t next_update_;
  std::optional<uint64_t> next_event_;
  bool needs_opening_ = true;
  // The session, tick, revision and view as the subscriber last saw them.
  v1::Session session_;
  uint32_t tick_ = 0;
  uint64_t revision_ = 0;
  std::shared_ptr<const ViewState> view_state_;

  // The messages that are ready to send, from at most one update.
  std::deque<Payload> outbox_;
  std::optional<v1::StreamEnd> end_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_SUBSCRIBER_H_
