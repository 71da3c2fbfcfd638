#ifndef MILIEU_SERVER_CLUSTER_OWNERSHIP_MEMBERSHIP_H_
#define MILIEU_SERVER_CLUSTER_OWNERSHIP_MEMBERSHIP_H_

#include <atomic>
#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "server/base/task.h"
#include "server/store/nats/nats_client.h"

namespace milieu::server {

// Renews this server's lease, and reports which other servers have one. A lease
// is a message that NATS lets expire, and one lease covers all of a server's
// sessions. It decides only when a session is taken over; the session's log
// alone decides who may write. Thread-safe.
class Membership {
 public:
  // Callbacks that run on the renewal thread.
  struct Hooks {
    // Called when the lease has run out, so that other servers may soon take
    // over. It returns before the lease becomes valid again.
    std::function<void()> lapsed;
    // Called after each renewal. `changed` is true if the list of members has
    // changed or the lease had lapsed.
    std::function<void(bool changed)> renewed;
  };

  // Creates the stream of leases unless it exists, and returns the cluster's
  // lease duration. `wanted` applies only to a new cluster.
  static absl::StatusOr<Instant::duration> Prepare(const NatsClient& nats,
                                                   Instant::duration wanted);

  // Returns a random server id. Each start uses a new id, so that a server
  // never mistakes an earlier run's records for its own.
  static std::string NewId(bool relay_only);
  // Whether the server with this id hosts sessions, as opposed to only
  // relaying.
  static bool HostsSessions(const std::string& member);

  Membership(const NatsClient& nats, std::string id, Instant::duration lease)
      : nats_(nats), id_(std::move(id)), lease_(lease) {}

  // Obtains the lease, and starts the thread that renews it.
  absl::Status Join(Hooks hooks);
  // Stops renewing the lease, and deletes it.
  void Leave();

  const std::string& id() const { return id_; }
  Instant::duration lease() const { return lease_; }
  // Whether this server's lease is valid now.
  bool valid() const { return Now() < valid_until_.load(); }

  // These ask NATS whether a server has a lease, and for the sorted ids of all
  // servers that have one.
  absl::StatusOr<bool> IsAlive(const std::string& member) const;
  absl::StatusOr<std::vector<std::string>> List() const;
  // The number of members at the last renewal.
  size_t last_count() const { return last_count_; }

 private:
  // Renews the lease, and returns the time until which it is valid.
  absl::StatusOr<Instant> Renew();
  void Run(const std::stop_token& stop, const Hooks& hooks);

  const NatsClient& nats_;
  const std::string id_;
  const Instant::duration lease_;
  std::atomic<Instant> valid_until_{};
  std::atomic<size_t> last_count_ = 0;
  std::optional<uint64_t> sequence_;  // The last renewal's sequence number.
  std::jthread thread_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_OWNERSHIP_MEMBERSHIP_H_
