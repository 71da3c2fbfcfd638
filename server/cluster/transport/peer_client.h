#ifndef MILIEU_SERVER_CLUSTER_TRANSPORT_PEER_CLIENT_H_
#define MILIEU_SERVER_CLUSTER_TRANSPORT_PEER_CLIENT_H_

#include <chrono>
#include <cstdint>
#include <future>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "server/cluster/transport/peer_transport.h"
#include "server/cluster/ownership/membership.h"
#include "server/cluster/routing/request_traits.h"

namespace milieu::server {

// A call whose reply is waited for. It must be in binary, and not a stream.
class PendingReply {
 public:
  Call NewCall();

  // UNAVAILABLE if it has not come by then. `response` may be null.
  absl::Status Await(google::protobuf::Message* response,
                     Instant deadline = Now() + std::chrono::minutes(10));

 private:
  std::future<absl::StatusOr<Payload>> outcome_;
};

// Questions to servers of the cluster, which may be this one. Its methods wait.
class PeerClient {
 public:
  struct Load {
    std::string member;
    uint64_t load = 0;
  };

  // `local_handler` is what other servers' calls go to.
  PeerClient(const Membership& membership, PeerTransport& transport, PeerTransport::CallHandler local_handler)
      : membership_(membership), transport_(transport), local_handler_(std::move(local_handler)) {}

  PendingReply Send(const std::string& member, const Request& request) const;
  // Of those that answer at once and take sessions: the least first, and equal
  // ones in any order.
  std::vector<Load> Loads() const;

  const Membership& membership() const { return membership_; }

 private:
  const Membership& membership_;
  PeerTransport& transport_;
  const PeerTransport::CallHandler local_handler_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_TRANSPORT_PEER_CLIENT_H_
