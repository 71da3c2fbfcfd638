#ifndef MILIEU_SERVER_STORE_NATS_NATS_CLIENT_H_
#define MILIEU_SERVER_STORE_NATS_NATS_CLIENT_H_

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace milieu::server {

// How to connect to NATS, and how to name and replicate the streams there.
struct NatsOptions {
  std::vector<std::string> servers;  // URLs, which may hold passwords.
  // The prefix of every subject and stream, so that several clusters can share
  // one NATS.
  std::string name = "milieu";
  int replicas = 3;
  // The paths of the files for authentication and TLS. Each may be empty.
  std::string credentials;
  std::string ca_certificates;
  std::string certificate;
  std::string key;
};

// The process's only connection to NATS. It reconnects by itself. Data lives in
// JetStream streams: there is one stream for each `kind`, with one subject for
// each `topic`. Calls block for about a second at most, and an operation that
// returns UNAVAILABLE may still have taken effect. Thread-safe.
class NatsClient {
 public:
  // A stored message, with its sequence number in the stream.
  struct Message {
    uint64_t sequence = 0;
    std::string data;
  };

  static absl::StatusOr<std::unique_ptr<NatsClient>> Connect(
      const NatsOptions& options);
  ~NatsClient();

  // Creates a stream unless it exists, and returns the age at which the
  // stream's messages expire. A limit of 0 means no limit. Waits up to 30 s for
  // a NATS cluster that is starting.
  absl::StatusOr<std::chrono::nanoseconds> EnsureStream(
      const std::string& kind, int64_t max_per_topic,
      std::chrono::nanoseconds max_age) const;

  // Appends a message to a topic, and returns its sequence number. If `after`
  // is set, returns ABORTED unless `after` is the sequence number of the
  // topic's last message, or 0 for an empty topic.
  absl::StatusOr<uint64_t> Append(
      const std::string& kind, const std::string& topic, std::string_view data,
      std::optional<uint64_t> after = std::nullopt) const;
  // These read a topic's last message, or a message by its sequence number, and
  // return NOT_FOUND if there is none. Both ask the stream's leader, because
  // other replicas may lag.
  absl::StatusOr<Message> Last(const std::string& kind,
                               const std::string& topic) const;
  absl::StatusOr<Message> Read(const std::string& kind,
                               uint64_t sequence) const;
  // Returns the topics that have messages, sorted. NATS lists at most 100,000.
  absl::StatusOr<std::vector<std::string>> Topics(
      const std::string& kind) const;
  // Deletes one message.
  absl::Status Remove(const std::string& kind, uint64_t sequence) const;
  // Deletes a topic's messages before the sequence number `before`, or all of
  // them if `before` is 0.
  absl::Status Purge(const std::string& kind, const std::string& topic,
                     uint64_t before = 0) const;

  // Sends a message to the server with the address `to`, without storing it.
  // Messages arrive in order or not at all. If `ticket` is not empty and nobody
  // listens at `to`, this client's own listener is called with `ticket`.
  absl::Status Send(const std::string& to, std::string_view data,
                    const std::string& ticket) const;
  // Receives either a message's `data`, or the `ticket` of a message that could
  // not be delivered.
  using Listener =
      std::function<void(std::string_view data, std::string_view ticket)>;
  // Starts receiving the messages that are sent to `address`. Call it only
  // once, and before any Send().
  absl::Status Listen(const std::string& address, Listener listener);

  // The most bytes that one message can safely carry.
  size_t max_message_bytes() const;

 private:
  struct Handles;
  struct Link;

  explicit NatsClient(NatsOptions options);

  // The current connection.
  std::shared_ptr<Link> link() const;
  void SetLink(std::shared_ptr<Link> link);
  // Subscribes the listener on a connection.
  absl::Status Subscribe(Link& link) const;
  // Runs on its own thread, from Listen() on.
  void ReplaceClosedConnections(const std::stop_token& stop);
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
