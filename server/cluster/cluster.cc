#include "server/cluster/cluster.h"

#include <atomic>
#include <string>
#include <utility>
#include <vector>

#include "server/base/log.h"
#include "server/cluster/routing/request_router.h"

namespace milieu::server {
namespace {

class NatsCluster final : public Cluster {
 public:
  static absl::StatusOr<std::unique_ptr<Cluster>> Connect(
      const ClusterOptions& options);

  Store& store() override;
  absl::Status Join(Backend& backend, const Service& service) override;
  RequestForwarder forwarder() override;
  HealthProbes probes() override;
  void Leave(Instant deadline) override;

 private:
  struct Connections;
  struct Services;

  // Registers a complete upload on the server that owns `session`. Blocks.
  absl::StatusOr<v1::Recording> RegisterImport(RecordingKey key,
                                               const std::string& session,
                                               const v1::Recording& summary);

  std::atomic<bool> leaving_ = false;
  std::unique_ptr<Connections> connections_;
  std::unique_ptr<Services> services_;
};

// The parts that exist before the Backend, which needs their store.
struct NatsCluster::Connections {
  Connections(std::unique_ptr<NatsClient> connection, Instant::duration lease,
              const ClusterOptions& options, NatsCluster& cluster);

  const std::string id;
  const std::unique_ptr<NatsClient> nats;
  NatsLog log{*nats};
  NatsStore store;
  Membership membership;
  PeerTransport transport{*nats, id};
};

// The parts that are created in Join(), because they need the Backend.
struct NatsCluster::Services {
  Services(Connections& connections, Backend& own_backend,
           const Service& service)
      : backend(own_backend),
        ownership_table(connections.log, connections.store,
                        connections.membership, backend, ownership_pool),
        peers(connections.membership, connections.transport, call_handler()),
        failover(connections.log, ownership_table, peers),
        relays(backend.streams(), connections.membership,
               [this](const peer::v1::RelayRequest& request, Call call) {
                 router.FromClient(FullGrant(), CopyOf(request),
                                   std::move(call));
               }),
        router({service, backend, connections.log, connections.store,
                ownership_table, connections.transport, peers, failover, relays,
                ownership_pool}) {}

  PeerTransport::CallHandler call_handler() {
    return [this](const peer::v1::Start& start, Call call) {
      router.FromPeer(start, std::move(call));
    };
  }

  Backend& backend;
  WorkerPool ownership_pool{8};
  OwnershipTable ownership_table;
  PeerClient peers;
  FailoverCoordinator failover;
  RelayManager relays;
  RequestRouter router;
};

NatsCluster::Connections::Connections(std::unique_ptr<NatsClient> connection,
                                      Instant::duration lease,
                                      const ClusterOptions& options,
                                      NatsCluster& cluster)
    : id(Membership::NewId(options.relay_only)),
      nats(std::move(connection)),
      store(log, {.owner = id,
                  .checkpoints = options.keep_checkpoints,
                  .write_timeout = lease * 3 / 4,
                  .lost =
                      [&cluster](const std::string& session,
                                 const absl::Status& why) {
                        cluster.services_->ownership_table.Lose(session, why);
                      }}),
      membership(*nats, id, lease) {}

absl::StatusOr<std::unique_ptr<Cluster>> NatsCluster::Connect(
    const ClusterOptions& options) {
  absl::StatusOr<std::unique_ptr<NatsClient>> nats =
      NatsClient::Connect(options.nats);
  if (!nats.ok()) return nats.status();
  const auto lease = Membership::Prepare(**nats, options.lease);
  if (!lease.ok()) return lease.status();
  auto cluster = std::make_unique<NatsCluster>();
  cluster->connections_ = std::make_unique<Connections>(
      *std::move(nats), *lease, options, *cluster);
  if (absl::Status status = cluster->connections_->log.Open(); !status.ok())
    return status;
  return cluster;
}

Store& NatsCluster::store() { return connections_->store; }

absl::Status NatsCluster::Join(Backend& backend, const Service& service) {
  services_ = std::make_unique<Services>(*connections_, backend, service);
  Services& own = *services_;
  if (!Membership::HostsSessions(connections_->id)) own.ownership_table.Close();
  backend.transfers().UseCluster(
      RequestRouter::UploadPrefix(connections_->id),
      std::bind_front(&NatsCluster::RegisterImport, this));
  absl::Status status = connections_->transport.Listen(own.call_handler());
  if (!status.ok()) return status;
  status = connections_->membership.Join(
      {.lapsed =
           [&own] {
             own.ownership_table.LoseAll(absl::UnavailableError(
                 "the server's lease in NATS has run out"));
           },
       .renewed =
           [&own](bool changed) { own.failover.ScheduleRound(changed); }});
  if (!status.ok()) return status;
  own.failover.RunRoundAndWait(Now() + std::chrono::seconds(2));
  const auto lease = std::chrono::duration_cast<std::chrono::milliseconds>(
      connections_->membership.lease());
  Log(LogLevel::kInfo, "joined the cluster",
      {{"server", connections_->id},
       {"lease_ms", static_cast<uint64_t>(lease.count())}});
  return absl::OkStatus();
}

RequestForwarder NatsCluster::forwarder() {
  return std::bind_front(&RequestRouter::FromClient, &services_->router);
}

HealthProbes NatsCluster::probes() {
  const auto readiness = [this] {
    if (leaving_) return ServerStoppingError();
    return connections_->membership.valid()
               ? services_->backend.Readiness()
               : absl::UnavailableError("NATS cannot be reached");
  };
  const auto gauges = [this] {
    std::vector<Gauge> all = services_->backend.Gauges();
    all.push_back({"cluster_servers", "Servers that hold a lease",
                   connections_->membership.last_count()});
    all.push_back({"relays", "Sessions of other servers that are streamed here",
                   services_->relays.count()});
    return all;
  };
  return {readiness, gauges};
}

void NatsCluster::Leave(Instant deadline) {
  leaving_ = true;
  services_->failover.HandOverAll(deadline);
  connections_->membership.Leave();
  services_->relays.Stop();
  connections_->transport.Stop();
}

absl::StatusOr<v1::Recording> NatsCluster::RegisterImport(
    RecordingKey key, const std::string& session,
    const v1::Recording& summary) {
  auto request = std::make_unique<peer::v1::ShelveRequest>();
  request->set_session(session);
  *request->mutable_index() = connections_->store.TakePendingImport(key);
  *request->mutable_summary() = summary;
  PendingReply reply;
  services_->router.FromClient(FullGrant(), std::move(request),
                               reply.NewCall());
  v1::Recording recording;
  if (absl::Status status = reply.Await(&recording); !status.ok())
    return status;
  return recording;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Cluster>> ConnectToNatsCluster(
    const ClusterOptions& options) {
  return NatsCluster::Connect(options);
}

}  // namespace milieu::server
