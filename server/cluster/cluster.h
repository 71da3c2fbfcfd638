#ifndef MILIEU_SERVER_CLUSTER_CLUSTER_H_
#define MILIEU_SERVER_CLUSTER_CLUSTER_H_

#include <atomic>
#include <memory>
#include <string>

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
  static absl::StatusOr<std::unique_ptr<Cluster>> Connect(
      const ClusterOptions& options);
  ~Cluster();

  // The store to construct the Backend with.
  Store& store();
  // Joins the cluster. Blocks until this server has started its share of the
  // sessions that have no owner.
  absl::Status Join(Backend& backend, const Service& service);

  // Returns the function that routes clients' requests. Call it after Join().
  RequestForwarder forwarder();
  // Returns health probes that cover both the cluster and the backend.
  HealthProbes probes();

  // Hands this server's sessions to other servers until `deadline`, and then
  // leaves the cluster. Requests are served meanwhile. Stop the backend
  // afterwards.
  void Leave(Instant deadline);

 private:
  struct Connections;
  struct Services;

  Cluster();

  // Registers a complete upload on the server that owns `session`. Blocks.
  absl::StatusOr<v1::Recording> RegisterImport(RecordingKey key,
                                               const std::string& session,
                                               const v1::Recording& summary);

  std::atomic<bool> leaving_ = false;
  std::unique_ptr<Connections> connections_;
  std::unique_ptr<Services> services_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_CLUSTER_H_
