#include "client/bridge/stomp.h"

#include <fmt/format.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"

namespace milieu::bridge {
namespace {

// The time limit for connecting, for a write and for a reply.
constexpr std::chrono::seconds kBrokerTimeout{5};
constexpr std::chrono::milliseconds kHeartbeatInterval{5000};
constexpr size_t kMaxFrameBytes = size_t{16} << 20;

absl::Status SystemError() {
  const bool timed_out = errno == EAGAIN || errno == EINPROGRESS;
  return absl::UnavailableError(std::strerror(timed_out ? ETIMEDOUT : errno));
}

absl::StatusOr<int> OpenSocket(const std::string& address) {
  const size_t colon = address.rfind(':');
  std::string host = address.substr(0, colon);
  std::erase_if(host,
                [](char letter) { return letter == '[' || letter == ']'; });
  addrinfo hints{};
  hints.ai_socktype = SOCK_STREAM;
  addrinfo* found = nullptr;
  if (const int error = getaddrinfo(
          host.c_str(), address.substr(colon + 1).c_str(), &hints, &found)) {
    return absl::UnavailableError(gai_strerror(error));
  }
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> list(found,
                                                            freeaddrinfo);
  absl::Status failure;
  for (; found != nullptr; found = found->ai_next) {
    const int opened = socket(found->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    const timeval timeout{.tv_sec = kBrokerTimeout.count(), .tv_usec = 0};
    const int yes = 1;
    setsockopt(opened, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof(timeout));
    setsockopt(opened, IPPROTO_TCP, TCP_NODELAY, &yes, sizeof(yes));
    if (connect(opened, found->ai_addr, found->ai_addrlen) == 0) return opened;
    failure = SystemError();
    close(opened);
  }
  return failure;
}

std::string HeaderOf(const StompFrame& frame, const std::string& name) {
  const auto found = std::ranges::find_if(
      frame.headers, [&](const auto& header) { return header.first == name; });
  return found == frame.headers.end() ? "" : found->second;
}

}  // namespace

absl::StatusOr<std::unique_ptr<StompConnection>> StompConnection::Connect(
    const BrokerOptions& options) {
  const absl::StatusOr<int> socket = OpenSocket(options.address);
  if (!socket.ok()) return socket.status();
  std::unique_ptr<StompConnection> connection(new StompConnection(*socket));
  StompFrame request{
      "CONNECT",
      {{"accept-version", "1.2"},
       {"host", "/"},
       {"heart-beat", fmt::format("0,{}", kHeartbeatInterval.count())}},
      ""};
  if (!options.user.empty()) {
    request.headers.emplace_back("login", options.user);
    request.headers.emplace_back("passcode", options.password);
  }
  absl::Status status = connection->Send(request);
  if (status.ok()) status = connection->AwaitFrame("CONNECTED");
  if (!status.ok()) return status;
  return connection;
}

StompConnection::~StompConnection() { close(socket_); }

// NOLINTNEXTLINE(readability-make-member-function-const): writes to a socket.
absl::Status StompConnection::Send(const StompFrame& frame) {
  std::string bytes = frame.command + "\n";
  for (const auto& [name, value] : frame.headers)
    bytes += fmt::format("{}:{}\n", name, value);
  bytes += "\n" + frame.body + '\0';
  for (std::string_view left = bytes; !left.empty();) {
    const ssize_t sent = send(socket_, left.data(), left.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return SystemError();
    left.remove_prefix(std::max<ssize_t>(sent, 0));
  }
  return absl::OkStatus();
}

absl::StatusOr<std::optional<StompFrame>> StompConnection::Receive(
    std::chrono::milliseconds timeout) {
  std::optional<StompFrame> frame;
  while (!(frame = TakeFrame())) {
    pollfd readable{.fd = socket_, .events = POLLIN, .revents = 0};
    if (poll(&readable, 1, static_cast<int>(timeout.count())) <= 0) {
      if (last_received_ &&
          Clock::now() > *last_received_ + 3 * kHeartbeatInterval)
        return absl::UnavailableError("the broker stopped sending heartbeats");
      return std::nullopt;
    }
    std::array<char, 1 << 16> block;
    const ssize_t size = recv(socket_, block.data(), block.size(), 0);
    if (size < 0) return SystemError();
    if (size == 0)
      return absl::UnavailableError("the broker closed the connection");
    if (buffer_.append(block.data(), size).size() > kMaxFrameBytes)
      return absl::UnavailableError("the broker sent a frame of over 16 MiB");
    if (last_received_) last_received_ = Clock::now();
  }
  if (frame->command == "ERROR")
    return absl::UnavailableError("the broker sent an error: " +
                                  HeaderOf(*frame, "message"));
  if (frame->command == "CONNECTED" &&
      HeaderOf(*frame, "heart-beat")
          .starts_with(fmt::format("{},", kHeartbeatInterval.count()))) {
    last_received_ = Clock::now();
  }
  return frame;
}

absl::Status StompConnection::Disconnect() {
  const absl::Status status = Send({"DISCONNECT", {{"receipt", "end"}}, ""});
  return status.ok() ? AwaitFrame("RECEIPT") : status;
}

absl::Status StompConnection::AwaitFrame(const std::string& command) {
  constexpr std::chrono::milliseconds kPollTimeout{100};
  for (const auto deadline = Clock::now() + kBrokerTimeout;
       Clock::now() < deadline;) {
    const absl::StatusOr<std::optional<StompFrame>> frame =
        Receive(kPollTimeout);
    if (!frame.ok()) return frame.status();
    if (frame->value_or(StompFrame{}).command == command)
      return absl::OkStatus();
  }
  return absl::UnavailableError("the broker sent no STOMP reply in time");
}

std::optional<StompFrame> StompConnection::TakeFrame() {
  buffer_.erase(0, buffer_.find_first_not_of("\r\n"));  // Skip heartbeats.
  const size_t blank = std::min(buffer_.find("\n\n"), buffer_.find("\n\r\n"));
  if (blank == std::string::npos) return std::nullopt;
  StompFrame frame;
  for (absl::string_view line :
       absl::StrSplit(absl::string_view(buffer_.data(), blank), '\n')) {
    absl::ConsumeSuffix(&line, "\r");
    if (frame.command.empty()) {
      frame.command = std::string(line);
    } else {
      frame.headers.push_back(absl::StrSplit(line, absl::MaxSplits(':', 1)));
    }
  }
  const size_t body = buffer_.find('\n', blank + 1) + 1;
  uint32_t length = 0;
  if (!absl::SimpleAtoi(HeaderOf(frame, "content-length"), &length)) length = 0;
  const size_t end = buffer_.find('\0', body + length);
  if (end == std::string::npos) return std::nullopt;
  frame.body = buffer_.substr(body, end - body);
  buffer_.erase(0, end + 1);
  return frame;
}

}  // namespace milieu::bridge
