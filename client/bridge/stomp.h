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

// One message of the STOMP protocol.
struct StompFrame {
  std::string command;
  // Names and values must not contain line breaks, colons or backslashes.
  std::vector<std::pair<std::string, std::string>> headers;
  std::string body;
};

// The address and login of a STOMP broker.
struct BrokerOptions {
  std::string address = "127.0.0.1:61613";  // HOST:PORT
  std::string user;                         // Empty to connect without a login.
  std::string password;
};

// A STOMP 1.2 connection to a broker. It cannot be used after any error.
class StompConnection {
 public:
  static absl::StatusOr<std::unique_ptr<StompConnection>> Connect(
      const BrokerOptions& options);

  StompConnection(const StompConnection&) = delete;
  StompConnection& operator=(const StompConnection&) = delete;
  ~StompConnection();

  // Sends `frame`, whose body must not contain NUL. No content-length is sent,
  // because ActiveMQ would then deliver bytes to receivers that expect text.
  absl::Status Send(const StompFrame& frame);
  // Returns the next frame, or nullopt if none arrives within `timeout`. An
  // ERROR frame becomes an error status.
  absl::StatusOr<std::optional<StompFrame>> Receive(
      std::chrono::milliseconds timeout);
  // Ends the STOMP session, and waits until the broker has received all frames.
  absl::Status Disconnect();

 private:
  using Clock = std::chrono::steady_clock;

  explicit StompConnection(int socket) : socket_(socket) {}

  // Discards frames until one with `command` arrives, or the time limit passes.
  absl::Status AwaitFrame(const std::string& command);
  // Removes and returns the first frame in `buffer_`, if that frame is
  // complete.
  std::optional<StompFrame> TakeFrame();

  const int socket_;
  std::string buffer_;  // Received bytes that have not been parsed yet.
  // When data last arrived. Unset unless the broker sends heartbeats.
  std::optional<Clock::time_point> last_received_;
};

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_STOMP_H_
