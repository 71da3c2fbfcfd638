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

struct ClusterOptions {
  NatsOptions nats;
  // Only for a new cluster: an older one keeps its own.
  Instant::duration lease{};
  int keep_checkpoints = 2;
  bool relay_only = false;
};

// This server as one of many that share a store in NATS. Its threads run until
// the process ends, so once it has joined it must not be destroyed.
class Cluster {
 public:
  static absl::StatusOr<std::unique_ptr<Cluster>> Connect(
      const ClusterOptions& options);
  ~Cluster();

  // For the host.
  Store& store();
  // Returns once its share of the sessions without a server is running.
  absl::Status Join(Backend& backend, const Service& service);

  RequestForwarder forwarder();
  // They include the host's.
  HealthProbes probes();

  // Hands the sessions over, as far as `deadline` allows. Requests are served
  // meanwhile. After it, the host may stop.
  void Leave(Instant deadline);

 private:
  struct Connections;
  struct Services;

  Cluster();

  absl::StatusOr<v1::Recording> RegisterImport(RecordingKey key,
                                       const std::string& session,
                                       const v1::Recording& summary);

  std::atomic<bool> leaving_ = false;
  std::unique_ptr<Connections> connections_;
  std::unique_ptr<Services> services_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_CLUSTER_H_
