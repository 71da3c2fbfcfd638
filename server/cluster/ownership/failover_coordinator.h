#ifndef MILIEU_SERVER_CLUSTER_OWNERSHIP_FAILOVER_COORDINATOR_H_
#define MILIEU_SERVER_CLUSTER_OWNERSHIP_FAILOVER_COORDINATOR_H_

#include <atomic>
#include <set>
#include <string>

#include "server/base/worker_pool.h"
#include "server/cluster/ownership/ownership_table.h"
#include "server/cluster/transport/peer_client.h"
#include "server/base/mutex.h"

namespace milieu::server {

// Moves sessions that no request asks for: takes its share of those that have
// lost their server, and hands this server's over. Safe to use from any thread.
class FailoverCoordinator {
 public:
  FailoverCoordinator(NatsLog& log, OwnershipTable& ownership_table, const PeerClient& peers)
      : log_(log), ownership_table_(ownership_table), peers_(peers) {}

  // Now and then. It does not wait. `changed` says that a server has come or
  // gone.
  void ScheduleRound(bool changed);
  // The same as one such round, but waits.
  void RunRoundAndWait();

  // Both wait until the heirs run them, or `deadline` has passed.
  void HandOver(const std::string& id, const std::string& heir,
                Instant deadline);
  void HandOverAll(Instant deadline);

 private:
  void RunRound();
  bool FindOrphans();
  // Queues `id` for AdoptOrphan().
  void CheckLater(const std::string& id);
  // Has some server take an id that may have none: this one, if it has room.
  absl::Status AdoptOrphan(const std::string& id);
  bool OfferToOthers(const std::string& id) const;
  absl::Status Offer(const std::string& id, const std::string& member,
                     Instant deadline) const;

  NatsLog& log_;
  OwnershipTable& ownership_table_;
  const PeerClient& peers_;

  std::atomic<bool> changed_ = true;
  Mutex mutex_;
  std::set<std::string> ids_to_check_ ABSL_GUARDED_BY(mutex_);

  // Only on the thread.
  Instant last_search_;
  WorkerPool thread_{1};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_OWNERSHIP_FAILOVER_COORDINATOR_H_
