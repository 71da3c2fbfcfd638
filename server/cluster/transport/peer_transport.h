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
#include "server/base/resources/quota.h"
#include "server/base/worker_pool.h"
#include "server/cluster/transport/callback_responder.h"
#include "server/store/nats/nats_client.h"

namespace milieu::server {

// Carries calls between servers over NATS, so that servers need neither
// addresses nor secrets of each other. One server's calls to another share a
// link. A link that loses a message or falls silent fails all of its calls.
// Each stream has at most one message in flight. Thread-safe.
class PeerTransport {
 public:
  // Handles a call from another server. It must not block.
  using CallHandler =
      std::function<void(const peer::v1::Start& start, Call call)>;

  PeerTransport(NatsClient& nats, std::string id)
      : nats_(nats), id_(std::move(id)) {}

  // Starts receiving packets, and passes incoming calls to `handler`.
  absl::Status Listen(CallHandler handler);
  // Sends a call to the server `member`, and passes that server's replies to
  // `call`. Use it before the handler of `call` returns, because it sets the
  // call's listener.
  void Forward(const std::string& member, peer::v1::Start start, Call call);
  // Breaks every link, and blocks until the other servers have been sent
  // notice.
  void Stop();

 private:
  // A call that this server has sent to another server.
  struct OutgoingCall {
    Call call;
    uint64_t link = 0;
    bool writing = false;
    // The call's outcome, if it arrived while a write was in flight.
    std::optional<absl::StatusOr<Payload>> last{};
  };
  // A call that another server has sent to this one.
  struct IncomingCall {
    std::shared_ptr<CallbackResponder> responder;
    // Runs when the calling server has acknowledged the last output.
    Task written{};
  };
  // A numbered sequence of packets in each direction between two servers.
  struct Link {
    std::string peer;
    // Whether the link carries this server's calls, and not the peer's.
    bool outgoing_calls = false;
    uint64_t sent = 0;
    uint64_t received = 0;
    Instant last_received = Now();
    // The pieces so far of a note that spans several packets.
    std::string partial{};
    std::map<uint64_t, IncomingCall> incoming{};
  };

  void OnPacket(const peer::v1::Packet& packet);
  void OnNoteFromCaller(uint64_t link, peer::v1::Note& note);
  void OnNoteFromCallee(peer::v1::Note& note);
  void StartIncomingCall(uint64_t link, uint64_t call,
                         const peer::v1::Start& start);
  // Writes a streamed reply to the local caller, and then acknowledges the
  // reply.
  void Deliver(uint64_t call, std::string output);
  // Ends an outgoing call, once any write in flight has finished.
  void End(uint64_t call, absl::StatusOr<Payload> last);
  // Sends a note about an outgoing call, if the call is still open.
  void SendForOutgoingCall(const peer::v1::Note& note);
  // Sends `bytes` over a link, in as many packets as they need.
  void Send(uint64_t link, const std::string& bytes);
  // Closes a link, tells the peer, and ends all of the link's calls.
  void Break(uint64_t link, const absl::Status& why);
  void SendBreak(const std::string& peer, uint64_t link) const;
  // Pings every link and breaks the silent ones, and then schedules its own
  // next run.
  void PingLinks();

  NatsClient& nats_;
  const std::string id_;
  CallHandler handler_;
  std::atomic<uint64_t> last_call_ = 0;
  // Limits the size of the messages that wait for `thread_`. A message over the
  // limit is treated as lost.
  const Quota waiting_bytes_{size_t{512} << 20};

  // The members below are used only on `thread_`.
  bool stopped_ = false;
  std::map<uint64_t, Link> links_;
  std::map<uint64_t, OutgoingCall> outgoing_calls_;
  WorkerPool thread_{1};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_TRANSPORT_PEER_TRANSPORT_H_
