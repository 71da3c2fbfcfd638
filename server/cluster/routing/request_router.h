#ifndef MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_ROUTER_H_
#define MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_ROUTER_H_

#include <map>
#include <memory>
#include <string>

#include "server/base/mutex.h"
#include "server/base/resources/quota.h"
#include "server/base/worker_pool.h"
#include "server/cluster/ownership/failover_coordinator.h"
#include "server/cluster/ownership/ownership_table.h"
#include "server/cluster/relay/relay_manager.h"
#include "server/cluster/routing/routed_call.h"
#include "server/cluster/transport/peer_client.h"
#include "server/cluster/transport/peer_transport.h"
#include "server/dispatch/service.h"

namespace milieu::server {

// Routes each request to the server that owns its session id. The server that
// the client called does all of the retrying, and a forwarded request is never
// forwarded again. Thread-safe.
class RequestRouter {
 public:
  // The objects that the router uses. All must outlive it.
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
    // Acquires and releases ids. Its tasks must not wait for another server.
    WorkerPool& ownership_pool;
  };

  explicit RequestRouter(const Dependencies& dependencies)
      : deps_(dependencies) {}

  // These route a request from a client or from another server, and do not
  // block. Use them before the handler of `call` returns, because they set the
  // call's listener.
  void FromClient(const Grant& grant, std::unique_ptr<Request> request,
                  Call call);
  void FromPeer(const peer::v1::Start& start, Call call);

  // Returns the prefix of the upload tokens that the server `member` issues.
  // The prefix routes an import's later pieces to that server.
  static std::string UploadPrefix(const std::string& member);

 private:
  using RoutedCallPtr = std::shared_ptr<RoutedCall>;

  // Wraps a request in a RoutedCall, and routes it.
  void Accept(const Grant& grant, std::unique_ptr<Request> request, Call call,
              bool forwarded);
  // Makes one attempt: executes the request here, forwards it to the cached
  // owner, or looks the owner up.
  void Route(const RoutedCallPtr& routed);
  // Routes a request that has no session id, such as a list or a piece of an
  // import.
  void RouteWithoutId(const RoutedCallPtr& routed);
  // Answers a list request with the merged pages of all servers.
  template <typename Typed>
  void List(const RoutedCallPtr& routed, const Typed& request);
  // Reads the id's owner from NATS and routes the request there. An id without
  // an owner goes to the least loaded server. Blocks.
  void Locate(const RoutedCallPtr& routed);
  void Forward(const RoutedCallPtr& routed, const std::string& member);
  // Executes a request on this server. `handle` is null if the request needs no
  // owned id.
  void ExecuteHere(const RoutedCallPtr& routed, OwnershipTable::Handle handle);
  void Execute(const Grant& grant, const Request& request, Call call);
  // Executes one of the requests in peer.proto.
  void AnswerPeer(const Request& request, Call call);
  // Creates a fork of a session or recording that this server owns. Blocks.
  void Fork(const RoutedCallPtr& routed, const OwnershipTable::Handle& source);
  // Acquires and pins the id of a new fork. If another server owns the id,
  // first asks that server to yield it. Blocks.
  absl::StatusOr<OwnershipTable::Handle> AcquireForFork(const std::string& id);
  // Returns the servers that may take the request's session, least loaded
  // first. Blocks.
  std::vector<PeerClient::Load> CandidatesFor(RoutedCall& routed) const;
  // Moves a CreateSession request that its server has had no room for to
  // another server, or else ends it with `refusal`. Blocks.
  void CreateElsewhere(const RoutedCallPtr& routed,
                       const absl::Status& refusal);
  // Ends the call with an attempt's outcome, or retries if that is safe.
  void FinishOrRetry(const RoutedCallPtr& routed,
                     absl::StatusOr<Payload> outcome);
  // Schedules another attempt, or ends the call if no retry is possible. `why`
  // must be a NotStartedError() unless the request may have been started.
  void Retry(const RoutedCallPtr& routed, const absl::Status& why);

  const Dependencies deps_;
  const Quota routed_bytes_{1024 * kMiB};
  Mutex mutex_;
  // The last known owner of each session id.
  std::map<std::string, std::string> owner_cache_ ABSL_GUARDED_BY(mutex_);
  // Runs lookups in NATS, the start of forks, imports and the timers of
  // retries.
  WorkerPool lookup_pool_{8};
  // Runs work that asks every server. It is a separate pool, because such work
  // waits for a long time if a server has died.
  WorkerPool fan_out_pool_{4};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_ROUTER_H_
