#ifndef MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_ROUTER_H_
#define MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_ROUTER_H_

#include <map>
#include <memory>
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
#include "server/base/mutex.h"

namespace milieu::server {

// Takes each request to the server that owns its session id. The server that
// the client called makes all attempts, and none passes a request on again.
// Safe to use from any thread.
class RequestRouter {
 public:
  struct Dependencies {
    const Service& service;
    Backend& backend;
    NatsLog& log;
    NatsStore& store;
    OwnershipTable& ownership_table;
    PeerTransport& transport;
    const PeerClient& peers;
    FailoverCoordinator& failover;
    RelayManager& relays;
    WorkerPool& ownership_pool;  // For work that waits for no other server.
  };

  explicit RequestRouter(const Dependencies& dependencies) : deps_(dependencies) {}

  // Neither waits. Both need `call` to be in its start.
  void FromClient(const Grant& grant, std::unique_ptr<Request> request,
                  Call call);
  void FromPeer(const peer::v1::Start& start, Call call);

  // What the token of an upload to `member` starts with.
  static std::string UploadPrefix(const std::string& member);

 private:
  using RoutedCallPtr = std::shared_ptr<RoutedCall>;

  void Accept(const Grant& grant, std::unique_ptr<Request> request, Call call,
              bool forwarded);
  void Route(const RoutedCallPtr& routed);
  void RouteWithoutId(const RoutedCallPtr& routed);
  template <typename Typed>
  void List(const RoutedCallPtr& routed, const Typed& request);
  void Locate(const RoutedCallPtr& routed);
  void Forward(const RoutedCallPtr& routed, const std::string& member);
  void ExecuteHere(const RoutedCallPtr& routed, OwnershipTable::Handle handle);
  void Execute(const Grant& grant, const Request& request, Call call);
  void AnswerPeer(const Request& request, Call call);
  void Fork(const RoutedCallPtr& routed, const OwnershipTable::Handle& source);
  absl::StatusOr<OwnershipTable::Handle> AcquireForFork(const std::string& id);
  void FinishOrRetry(const RoutedCallPtr& routed, absl::StatusOr<Payload> outcome);
  // `why` is NotHere() unless the request may have been begun.
  void Retry(const RoutedCallPtr& routed, const absl::Status& why);

  const Dependencies deps_;
  const Quota routed_bytes_{1024 * kMiB};
  Mutex mutex_;
  std::map<std::string, std::string> owner_cache_ ABSL_GUARDED_BY(mutex_);  // As last seen, by session id.
  WorkerPool lookup_pool_{8};
  // Apart from those, since their work waits long for a server that has died.
  WorkerPool fan_out_pool_{4};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_ROUTER_H_
