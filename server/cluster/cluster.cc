#include "server/cluster/cluster.h"

#include <utility>
#include <vector>

#include "server/base/log.h"
#include "server/cluster/routing/request_router.h"

namespace milieu::server {

// What the host needs.
struct Cluster::Parts {
  Parts(std::unique_ptr<Nats> connection, Instant::duration lease,
        const ClusterOptions& options, Cluster& cluster);

  const std::string id;
  const std::unique_ptr<Nats> nats;
  NatsLog log{*nats};
  NatsStore store;
  Members members;
  Links links{*nats, id};
};

// What needs the host.
struct Cluster::Membership {
  Membership(Parts& parts, Host& own_host, const Service& service)
      : host(own_host),
        holdings(parts.log, parts.store, parts.members, host, movers),
        peers(parts.members, parts.links, callee()),
        steward(parts.log, holdings, peers),
        relays(host, parts.members,
               [this](const peer::v1::RelayRequest& request, Call call) {
                 router.FromClient(FullGrant(), CopyOf(request),
                                   std::move(call));
               }),
        router({service, host, parts.log, parts.store, holdings, parts.links,
                peers, steward, relays, movers}) {}

  Links::Callee callee() {
    return [this](const peer::v1::Start& start, Call call) {
      router.FromPeer(start, std::move(call));
    };
  }

  Host& host;
  WorkerPool movers{8};
  Holdings holdings;
  Peers peers;
  Steward steward;
  Relays relays;
  Router router;
};

Cluster::Parts::Parts(std::unique_ptr<Nats> connection, Instant::duration lease,
                      const ClusterOptions& options, Cluster& cluster)
    : id(Members::NewId(options.relay_only)),
      nats(std::move(connection)),
      store(log, {.owner = id,
                  .checkpoints = options.keep_checkpoints,
                  .patience = lease * 3 / 4,
                  .lost =
                      [&cluster](const std::string& session,
                                 const absl::Status& why) {
                        cluster.membership_->holdings.Lose(session, why);
                      }}),
      members(*nats, id, lease) {}

Cluster::Cluster() = default;
Cluster::~Cluster() = default;

absl::StatusOr<std::unique_ptr<Cluster>> Cluster::Connect(
    const ClusterOptions& options) {
  absl::StatusOr<std::unique_ptr<Nats>> nats = Nats::Connect(options.nats);
  if (!nats.ok()) return nats.status();
  const auto lease = Members::Prepare(**nats, options.lease);
  if (!lease.ok()) return lease.status();
  std::unique_ptr<Cluster> cluster(new Cluster());
  cluster->parts_ =
      std::make_unique<Parts>(*std::move(nats), *lease, options, *cluster);
  if (absl::Status status = cluster->parts_->log.Open(); !status.ok())
    return status;
  return cluster;
}

Store& Cluster::store() { return parts_->store; }

absl::Status Cluster::Join(Host& host, const Service& service) {
  membership_ = std::make_unique<Membership>(*parts_, host, service);
  Membership& own = *membership_;
  if (!Members::Hosts(parts_->id)) own.holdings.Close();
  host.transfers().Delegate(Router::UploadPrefix(parts_->id),
                            std::bind_front(&Cluster::Shelve, this));
  absl::Status status = parts_->links.Listen(own.callee());
  if (!status.ok()) return status;
  status = parts_->members.Join(
      {.lapsed =
           [&own] {
             own.holdings.LoseAll(absl::UnavailableError(
                 "the server's lease in NATS has run out"));
           },
       .renewed = [&own](bool changed) { own.steward.Prompt(changed); }});
  if (!status.ok()) return status;
  own.steward.TakeOrphans();
  const auto lease = std::chrono::duration_cast<std::chrono::milliseconds>(
      parts_->members.lease());
  Log(LogLevel::kInfo, "joined the cluster",
      {{"server", parts_->id},
       {"lease_ms", static_cast<uint64_t>(lease.count())}});
  return absl::OkStatus();
}

Detour Cluster::detour() {
  return std::bind_front(&Router::FromClient, &membership_->router);
}

Vitals Cluster::vitals() {
  const auto readiness = [this] {
    if (leaving_) return Stopping();
    return parts_->members.valid()
               ? membership_->host.Readiness()
               : absl::UnavailableError("NATS cannot be reached");
  };
  const auto gauges = [this] {
    std::vector<Gauge> all = membership_->host.Gauges();
    all.push_back({"cluster_servers", "Servers that hold a lease",
                   parts_->members.last_count()});
    all.push_back({"relays", "Sessions of other servers that are streamed here",
                   membership_->relays.count()});
    return all;
  };
  return {readiness, gauges};
}

void Cluster::Leave(Instant deadline) {
  leaving_ = true;
  membership_->steward.HandAllOver(deadline);
  parts_->members.Leave();
  membership_->relays.Stop();
  parts_->links.Stop();
}

absl::StatusOr<v1::Recording> Cluster::Shelve(RecordingKey key,
                                              const std::string& session,
                                              const v1::Recording& summary) {
  auto request = std::make_unique<peer::v1::ShelveRequest>();
  request->set_session(session);
  *request->mutable_index() = parts_->store.TakeUnfiled(key);
  *request->mutable_summary() = summary;
  Reply reply;
  membership_->router.FromClient(FullGrant(), std::move(request),
                                 reply.NewCall());
  v1::Recording recording;
  if (absl::Status status = reply.Await(&recording); !status.ok())
    return status;
  return recording;
}

}  // namespace milieu::server
