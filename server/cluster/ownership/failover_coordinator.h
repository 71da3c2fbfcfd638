#ifndef MILIEU_SERVER_CLUSTER_OWNERSHIP_FAILOVER_COORDINATOR_H_
#define MILIEU_SERVER_CLUSTER_OWNERSHIP_FAILOVER_COORDINATOR_H_

#include <atomic>
#include <set>
#include <string>

#include "server/base/mutex.h"
#include "server/base/worker_pool.h"
#include "server/cluster/ownership/ownership_table.h"
#include "server/cluster/transport/peer_client.h"

namespace milieu::server {

// Moves sessions without waiting for a request. It adopts this server's share
// of the sessions whose owner has died, and hands this server's sessions to
// others. Thread-safe.
class FailoverCoordinator {
 public:
  FailoverCoordinator(NatsLog& log, OwnershipTable& ownership_table,
                      const PeerClient& peers)
      : log_(log), ownership_table_(ownership_table), peers_(peers) {}

  // Schedules a round in the background. Call it periodically. `changed` says
  // that a server has joined or left.
  void ScheduleRound(bool changed);
  // Runs a round, and blocks until the round has finished or `deadline` has
  // passed.
  void RunRoundAndWait(Instant deadline);

  // These hand one id to the server `heir`, or every id to the least loaded
  // servers. They block until the new owners run the sessions or `deadline` has
  // passed.
  void HandOver(const std::string& id, const std::string& heir,
                Instant deadline);
  void HandOverAll(Instant deadline);

 private:
  // Releases unused ids, and adopts the ids that may have lost their owner.
  void RunRound();
  // Queues the ids that rendezvous hashing assigns to this server and that it
  // does not own. Returns false if the members or the ids could not be listed.
  bool FindOrphans();
  // Queues `id` for AdoptOrphan().
  void CheckLater(const std::string& id);
  // Makes sure that an id has a live owner. If the id has none, this server
  // acquires it, or offers it to the others when this server is full.
  absl::Status AdoptOrphan(const std::string& id);
  // Offers an id to the other servers, least loaded first. Returns whether one
  // adopted it.
  bool OfferToOthers(const std::string& id) const;
  absl::Status Offer(const std::string& id, const std::string& member,
                     Instant deadline) const;

  NatsLog& log_;
  OwnershipTable& ownership_table_;
  const PeerClient& peers_;

  // Whether the next round must search for orphans.
  std::atomic<bool> changed_ = true;
  Mutex mutex_;
  std::set<std::string> ids_to_check_ ABSL_GUARDED_BY(mutex_);

  // Used only on `thread_`.
  Instant last_search_;
  WorkerPool thread_{1};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_OWNERSHIP_FAILOVER_COORDINATOR_H_
