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

// This server's lease, and who else has one. A lease is a message that NATS
// lets expire, so one serves for all of a server's sessions. It decides only
// when a session is taken over: its log alone decides who may write. Safe to
// use from any thread.
class Membership {
 public:
  // They run on its own thread.
  struct Hooks {
    // Others may soon take over. It runs before the lease is valid again.
    std::function<void()> lapsed;
    // After each renewal. `changed` if the list has, or the lease had lapsed.
    std::function<void(bool changed)> renewed;
  };

  // Gives the length of a lease, which is `wanted` only in a new cluster.
  static absl::StatusOr<Instant::duration> Prepare(const NatsClient& nats,
                                                   Instant::duration wanted);

  // New with each start, so that a server never meets its own past.
  static std::string NewId(bool relay_only);
  // Whether that member takes sessions.
  static bool HostsSessions(const std::string& member);

  Membership(const NatsClient& nats, std::string id, Instant::duration lease)
      : nats_(nats), id_(std::move(id)), lease_(lease) {}

  absl::Status Join(Hooks hooks);
  void Leave();

  const std::string& id() const { return id_; }
  Instant::duration lease() const { return lease_; }
  bool valid() const { return Now() < valid_until_.load(); }

  // These ask NATS. The list is sorted.
  absl::StatusOr<bool> IsAlive(const std::string& member) const;
  absl::StatusOr<std::vector<std::string>> List() const;
  size_t last_count() const { return last_count_; }

 private:
  // Gives the new end of its validity.
  absl::StatusOr<Instant> Renew();
  void Run(const std::stop_token& stop, const Hooks& hooks);

  const NatsClient& nats_;
  const std::string id_;
  const Instant::duration lease_;
  std::atomic<Instant> valid_until_{};
  std::atomic<size_t> last_count_ = 0;
  std::optional<uint64_t> sequence_;  // Of the last renewal.
  std::jthread thread_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_OWNERSHIP_MEMBERSHIP_H_
