#ifndef MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_ROUTER_H_
#define MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_ROUTER_H_

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "server/base/quota.h"
#include "server/base/worker_pool.h"
#include "server/cluster/routing/routed_call.h"
#include "server/cluster/ownership/ownership_table.h"
#include "server/cluster/transport/peer_transport.h"
#include "server/cluster/transport/peer_client.h"
#include "server/cluster/relay/relay_manager.h"
#include "server/cluster/ownership/failover_coordinator.h"
#include "server/dispatch/service.h"

namespace milieu::server {

// Takes each request to the server that owns its session id. The server that
// the client called makes all attempts, and none passes a request on again.
// Safe to use from any thread.
class Router {
 public:
  struct Parts {
    const Service& service;
    Host& host;
    NatsLog& log;
    NatsStore& store;
    Holdings& holdings;
    Links& links;
    const Peers& peers;
    Steward& steward;
    Relays& relays;
    WorkerPool& movers;  // For work that waits for no other server.
  };

  explicit Router(const Parts& parts) : parts_(parts) {}

  // Neither waits. Both need `call` to be in its start.
  void FromClient(const Grant& grant, std::unique_ptr<Request> request,
                  Call call);
  void FromPeer(const peer::v1::Start& start, Call call);

  // What the token of an upload to `member` starts with.
  static std::string UploadPrefix(const std::string& member);

 private:
  using ErrandPtr = std::shared_ptr<Errand>;

  void Accept(const Grant& grant, std::unique_ptr<Request> request, Call call,
              bool forwarded);
  void Send(const ErrandPtr& errand);
  void SendWithoutId(const ErrandPtr& errand);
  template <typename Typed>
  void List(const ErrandPtr& errand, const Typed& request);
  void Locate(const ErrandPtr& errand);
  void Forward(const ErrandPtr& errand, const std::string& member);
  void PerformHere(const ErrandPtr& errand, Holdings::Hold hold);
  void Perform(const Grant& grant, const Request& request, Call call);
  void AnswerPeer(const Request& request, Call call);
  void Fork(const ErrandPtr& errand, const Holdings::Hold& source);
  absl::StatusOr<Holdings::Hold> Obtain(const std::string& id);
  void Conclude(const ErrandPtr& errand, absl::StatusOr<Payload> outcome);
  // `why` is NotHere() unless the request may have been begun.
  void Retry(const ErrandPtr& errand, const absl::Status& why);

  const Parts parts_;
  const Quota errand_bytes_{1024 * kMiB};
  std::mutex mutex_;
  std::map<std::string, std::string> keepers_;  // As last seen, by session id.
  WorkerPool finders_{8};
  // Apart from those, since their work waits long for a server that has died.
  WorkerPool listers_{4};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_ROUTER_H_
