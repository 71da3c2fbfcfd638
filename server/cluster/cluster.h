#ifndef MILIEU_SERVER_CLUSTER_CLUSTER_H_
#define MILIEU_SERVER_CLUSTER_CLUSTER_H_

#include <memory>

#include "absl/status/statusor.h"
#include "server/dispatch/dispatcher.h"
#include "server/sessions/manager/backend.h"
#include "server/store/nats/nats_client.h"

namespace milieu::server {

// How this server takes part in a cluster.
struct ClusterOptions {
  NatsOptions nats;
  // The duration of a server's lease. It applies only to a new cluster, because
  // an existing cluster keeps its own.
  Instant::duration lease{};
  int keep_checkpoints = 2;
  // Whether this server only serves clients, and owns no sessions.
  bool relay_only = false;
};

// Makes this server a member of a cluster that shares a store in NATS. Its
// threads run until the process ends, so it must not be destroyed after Join().
class Cluster {
 public:
  virtual ~Cluster() = default;

  // The store to construct the Backend with.
  virtual Store& store() = 0;
  // Joins the cluster. Blocks until this server has started its share of the
  // sessions that have no owner.
  virtual absl::Status Join(Backend& backend, const Service& service) = 0;

  // Returns the function that routes clients' requests. Call it after Join().
  virtual RequestForwarder forwarder() = 0;
  // Returns health probes that cover both the cluster and the backend.
  virtual HealthProbes probes() = 0;

  // Hands this server's sessions to other servers until `deadline`, and then
  // leaves the cluster. Requests are served meanwhile. Stop the backend
  // afterwards.
  virtual void Leave(Instant deadline) = 0;
};

// Connects to NATS. It is defined only in a build that has found libnats.
absl::StatusOr<std::unique_ptr<Cluster>> ConnectToNatsCluster(
    const ClusterOptions& options);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_CLUSTER_H_
