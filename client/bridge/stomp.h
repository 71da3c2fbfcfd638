#ifndef MILIEU_CLIENT_BRIDGE_STOMP_H_
#define MILIEU_CLIENT_BRIDGE_STOMP_H_

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace milieu::bridge {

struct StompFrame {
  std::string command;
  // Names and values have no line breaks, colons or backslashes.
  std::vector<std::pair<std::string, std::string>> headers;
  std::string body;
};

struct BrokerOptions {
  std::string address = "127.0.0.1:61613";  // HOST:PORT
  std::string user;
  std::string password;
};

// A connection to a broker by STOMP 1.2. After an error it is of no more use.
class Stomp {
 public:
  static absl::StatusOr<std::unique_ptr<Stomp>> Connect(
      const BrokerOptions& options);

  Stomp(const Stomp&) = delete;
  Stomp& operator=(const Stomp&) = delete;
  ~Stomp();

  // Without a content-length, which would make ActiveMQ pass it on as bytes
  // where receivers expect text. So the body must have no NUL.
  absl::Status Send(const StompFrame& frame);
  // Nothing, if no frame comes in time. An ERROR frame becomes a status.
  absl::StatusOr<std::optional<StompFrame>> Receive(
      std::chrono::milliseconds timeout);
  // Returns once the broker has all that was sent.
  absl::Status Disconnect();

 private:
  using Clock = std::chrono::steady_clock;

  explicit Stomp(int socket) : socket_(socket) {}

  absl::Status Await(const std::string& command);
  std::optional<StompFrame> TakeFrame();

  const int socket_;
  std::string received_;
  // Only with a broker that sends heartbeats.
  std::optional<Clock::time_point> last_heard_;
};

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_STOMP_H_
