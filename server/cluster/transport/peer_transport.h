#ifndef MILIEU_SERVER_CLUSTER_TRANSPORT_PEER_TRANSPORT_H_
#define MILIEU_SERVER_CLUSTER_TRANSPORT_PEER_TRANSPORT_H_

#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "milieu/peer/v1/peer.pb.h"
#include "server/base/call.h"
#include "server/base/quota.h"
#include "server/base/worker_pool.h"
#include "server/cluster/transport/callback_responder.h"
#include "server/store/nats/nats_client.h"

namespace milieu::server {

// Carries calls between servers over NATS, so that they need no addresses or
// secrets of each other. A link that loses a message or falls silent fails all
// of its calls. A stream has one message in flight. Safe to use from any
// thread.
class PeerTransport {
 public:
  // Must not block.
  using CallHandler = std::function<void(const peer::v1::Start& start, Call call)>;

  PeerTransport(NatsClient& nats, std::string id) : nats_(nats), id_(std::move(id)) {}

  absl::Status Listen(CallHandler handler);
  // Has `member` answer `call`, which must be in its start.
  void Forward(const std::string& member, peer::v1::Start start, Call call);
  // Breaks every link, and returns when that has been sent.
  void Stop();

 private:
  // A call of ours that another server answers.
  struct OutgoingCall {
    Call call;
    uint64_t link = 0;
    bool writing = false;
    std::optional<absl::StatusOr<Payload>> last{};  // Waits for that write.
  };
  // One of theirs.
  struct IncomingCall {
    std::shared_ptr<CallbackResponder> responder;
    Task written{};
  };
  struct Link {
    std::string peer;
    bool outgoing_calls = false;  // Whether it carries our calls.
    uint64_t sent = 0;
    uint64_t received = 0;
    Instant last_received = Now();
    std::string partial{};
    std::map<uint64_t, IncomingCall> incoming{};
  };

  void OnPacket(const peer::v1::Packet& packet);
  void OnNoteFromCaller(uint64_t link, peer::v1::Note& note);
  void OnNoteFromCallee(peer::v1::Note& note);
  void StartIncomingCall(uint64_t link, uint64_t call, const peer::v1::Start& start);
  void Deliver(uint64_t call, std::string output);
  void End(uint64_t call, absl::StatusOr<Payload> last);
  // For a call of ours, if it is still open.
  void SendForOutgoingCall(const peer::v1::Note& note);
  void Send(uint64_t link, const std::string& bytes);
  void Break(uint64_t link, const absl::Status& why);
  void SendBreak(const std::string& peer, uint64_t link) const;
  void PingLinks();

  NatsClient& nats_;
  const std::string id_;
  CallHandler handler_;
  std::atomic<uint64_t> last_call_ = 0;
  // Of what waits for the thread. Past it, a message counts as lost.
  const Quota waiting_bytes_{size_t{512} << 20};

  // Only on the thread.
  bool stopped_ = false;
  std::map<uint64_t, Link> links_;
  std::map<uint64_t, OutgoingCall> outgoing_calls_;
  WorkerPool thread_{1};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_TRANSPORT_PEER_TRANSPORT_H_
