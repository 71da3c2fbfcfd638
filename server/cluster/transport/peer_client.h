#ifndef MILIEU_SERVER_CLUSTER_TRANSPORT_PEER_CLIENT_H_
#define MILIEU_SERVER_CLUSTER_TRANSPORT_PEER_CLIENT_H_

#include <chrono>
#include <cstdint>
#include <future>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "server/cluster/ownership/membership.h"
#include "server/cluster/routing/request_traits.h"
#include "server/cluster/transport/peer_transport.h"

namespace milieu::server {

// Lets a thread block on the reply to a unary call in binary encoding.
class PendingReply {
 public:
  // Returns the call whose reply Await() waits for.
  Call NewCall();

  // Waits for the reply, and parses it into `response` unless that is null.
  // Returns UNAVAILABLE if no reply has come by `deadline`.
  absl::Status Await(google::protobuf::Message* response,
                     Instant deadline = Now() + std::chrono::minutes(10));

 private:
  std::future<absl::StatusOr<Payload>> outcome_;
};

// Sends this server's own unary requests to members of the cluster, including
// itself. Thread-safe.
class PeerClient {
 public:
  // A server's id, with the result of its Backend::EstimateLoad().
  struct Load {
    std::string member;
    uint64_t load = 0;
  };

  // `local_handler` receives the requests that are addressed to this server.
  PeerClient(const Membership& membership, PeerTransport& transport,
             PeerTransport::CallHandler local_handler)
      : membership_(membership),
        transport_(transport),
        local_handler_(std::move(local_handler)) {}

  // Sends a request with an administrator's rights.
  PendingReply Send(const std::string& member, const Request& request) const;
  // Returns the loads of the servers that accept sessions and answer within 300
  // ms. The least loaded server comes first, and equal ones are in random
  // order. Blocks.
  std::vector<Load> Loads() const;

  const Membership& membership() const { return membership_; }

 private:
  const Membership& membership_;
  PeerTransport& transport_;
  const PeerTransport::CallHandler local_handler_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_TRANSPORT_PEER_CLIENT_H_
