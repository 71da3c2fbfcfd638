#ifndef MILIEU_SERVER_STORE_NATS_NATS_CLIENT_H_
#define MILIEU_SERVER_STORE_NATS_NATS_CLIENT_H_

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace milieu::server {

struct NatsOptions {
  std::vector<std::string> servers;  // URLs, which may hold passwords.
  // Starts every subject and stream, so that clusters can share NATS.
  std::string name = "milieu";
  int replicas = 3;
  // Files; each may be empty.
  std::string credentials;
  std::string ca_certificates;
  std::string certificate;
  std::string key;
};

// The process's one connection to NATS, which mends itself. A stream of one
// `kind` has a subject for each `topic`. Calls wait up to a second, and
// UNAVAILABLE does not mean that nothing was done. Safe to use from any thread.
class NatsClient {
 public:
  struct Message {
    uint64_t sequence = 0;
    std::string data;
  };

  static absl::StatusOr<std::unique_ptr<NatsClient>> Connect(
      const NatsOptions& options);
  ~NatsClient();

  // Creates the stream unless it exists, and gives the age at which its
  // messages go. Limits of 0 are none. It waits for a cluster that is starting.
  absl::StatusOr<std::chrono::nanoseconds> EnsureStream(
      const std::string& kind, int64_t max_per_topic,
      std::chrono::nanoseconds max_age) const;

  // Gives the new sequence number. With `after`, ABORTED unless that is the
  // topic's last, or 0 for none.
  absl::StatusOr<uint64_t> Append(
      const std::string& kind, const std::string& topic, std::string_view data,
      std::optional<uint64_t> after = std::nullopt) const;
  // Both ask the stream's leader, since other replicas may lag. NOT_FOUND if
  // there is no such message.
  absl::StatusOr<Message> Last(const std::string& kind,
                               const std::string& topic) const;
  absl::StatusOr<Message> Read(const std::string& kind,
                               uint64_t sequence) const;
  // Sorted. NATS lists at most 100,000.
  absl::StatusOr<std::vector<std::string>> Topics(
      const std::string& kind) const;
  absl::Status Remove(const std::string& kind, uint64_t sequence) const;
  // Removes a topic's messages before a sequence number, or with 0 all.
  absl::Status Purge(const std::string& kind, const std::string& topic,
                     uint64_t before = 0) const;

  // Plain messages between servers arrive in order, or not at all. If `ticket`
  // is not empty and nobody listens at `to`, the listener gets it back.
  absl::Status Send(const std::string& to, std::string_view data,
                    const std::string& ticket) const;
  using Listener =
      std::function<void(std::string_view data, std::string_view ticket)>;
  // Only once, and before any Send().
  absl::Status Listen(const std::string& address, Listener listener);

  // What is safe to put in one message.
  size_t max_message_bytes() const;

 private:
  struct Handles;

  explicit NatsClient(NatsOptions options);

  std::string StreamOf(const std::string& kind) const;
  std::string SubjectOf(const std::string& kind,
                        const std::string& topic) const;
  absl::Status CheckConnected() const;

  const NatsOptions options_;
  const std::unique_ptr<Handles> handles_;
  std::string address_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_NATS_NATS_CLIENT_H_
