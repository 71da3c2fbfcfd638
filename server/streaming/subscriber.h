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
#include "server/base/quota.h"
#include "server/streaming/backlog.h"
#include "server/streaming/encoding_cache.h"
#include "server/streaming/event_log.h"

namespace milieu::server {

// What all subscribers of a session read from.
struct StreamHistory {
  Backlog updates;
  EventLog events;
  EncodingCache encodings;
  // Set when the session is gone.
  std::optional<v1::StreamEnd> end;
};

// Encodes an update for another server, with the events from `begin` up to but
// excluding `end`.
using RelayEncoder =
    std::function<Payload(const SessionUpdate& update, const EventLog& events,
                          uint64_t begin, uint64_t end, bool opens)>;

// An accepted request for a stream.
struct Subscription {
  Call call;
  v1::View view;
  v1::Format format{};
  // The first event to send; unset for the oldest that is still held.
  std::optional<uint64_t> first_event;
  // Held for as long as the stream is open.
  std::vector<Claim> claims;
  // If set, it gets every update in that form, and nothing else but the end.
  RelayEncoder relay{};
};

// Fails `call` and gives nothing if `session` cannot be subscribed to like
// this. Both claims are empty, and are of the limits of the same names.
std::optional<Subscription> AcceptSubscription(const v1::SubscribeRequest& request,
                                   const v1::Session& session, Call call,
                                   Claim subscribers, Claim watched_characters);

// One reader's place in a history, and the choice of what to send it next.
class Subscriber {
 public:
  // Starts with the next update that has a setting.
  Subscriber(Subscription subscription, StreamHistory& history);

  // The next message; null if the reader is up to date or has only end() to
  // come. Nothing is encoded before the reader can take it.
  Payload NextMessage();

  // The stream's last message, once all before it has been chosen.
  const std::optional<v1::StreamEnd>& end() const { return end_; }
  // Whether it has nothing to send until its history changes.
  bool caught_up() const {
    return outbox_.empty() && !end_ && !history_.end && !needs_opening_ &&
           next_update_ >= history_.updates.end();
  }
  // Whether it can go on only from an update that has a setting.
  bool needs_opening() const { return needs_opening_; }
  uint64_t next_update() const { return next_update_; }
  double rate() const { return view_.rate(); }
  uint64_t next_event() const {
    return next_event_.value_or(history_.events.begin());
  }
  Call& call() { return call_; }

 private:
  void ProcessUpdate(uint64_t number);
  void SendOpening(uint64_t number);
  void SendFinalFrame();
  bool MissedEvents() const;
  bool WantsFrame(const SessionUpdate& update) const;
  void SendGap();
  void SendFrame(uint64_t number, uint64_t last_event, bool opens = false);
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
  // As the reader last saw them.
  v1::Session session_;
  uint32_t tick_ = 0;
  uint64_t revision_ = 0;
  std::shared_ptr<const ViewState> view_state_;

  // The messages of one update at most.
  std::deque<Payload> outbox_;
  std::optional<v1::StreamEnd> end_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_SUBSCRIBER_H_
