#include "client/cpp/connection.h"

#include <fmt/format.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>

#include <algorithm>
#include <thread>
#include <utility>

#include "absl/strings/ascii.h"

namespace milieu {
namespace {

// An error's message can list every fault of a scenario, and so exceed gRPC's
// default limit of 8 KiB.
constexpr int kMaxMetadataBytes = 1 << 20;

// The silence after which a call pings the server, and the time that the server
// then has to answer.
constexpr int kKeepaliveMs = 10'000;

constexpr std::string_view kTlsScheme = "tls://";

bool IsLoopback(const std::string& address) {
  return address.starts_with("127.") || address.starts_with("localhost:") ||
         address.starts_with("[::1]:");
}

}  // namespace

Connection::Connection(std::string address, const std::string& token,
                       const std::string& trusted)
    : address_(std::move(address)), token_(absl::StripAsciiWhitespace(token)) {
  // gRPC aborts if a header has unprintable characters. No server accepts a
  // token that has them, so replacing them is harmless.
  std::ranges::replace_if(
      token_, [](char letter) { return !absl::ascii_isgraph(letter); }, '?');
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_MAX_METADATA_SIZE, kMaxMetadataBytes);
  // Otherwise all clients of a process would share one socket.
  arguments.SetInt(GRPC_ARG_USE_LOCAL_SUBCHANNEL_POOL, 1);
  // By default gRPC waits up to two minutes before it tries again.
  arguments.SetInt(GRPC_ARG_INITIAL_RECONNECT_BACKOFF_MS,
                   static_cast<int>(kRetryInterval.count()));
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS,
                   static_cast<int>(10 * kRetryInterval.count()));
  // Otherwise a call would wait for ever on a server that has gone silent.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, kKeepaliveMs);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, kKeepaliveMs);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  // Newer versions of gRPC take the timeout from this argument.
  arguments.SetInt("grpc.http2.ping_timeout_ms", kKeepaliveMs);
  // By default gRPC sends even loopback connections through `http_proxy`.
  const bool tls = address_.starts_with(kTlsScheme);
  const std::string target = address_.substr(tls ? kTlsScheme.size() : 0);
  if (IsLoopback(target)) arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  channel_ =
      grpc::CreateCustomChannel(target,
                                tls ? grpc::SslCredentials({trusted, "", ""})
                                    : grpc::InsecureChannelCredentials(),
                                arguments);
  stub_ = v1::MilieuService::NewStub(channel_);
}

grpc::ClientContext* Connection::Authorize(grpc::ClientContext* context) const {
  if (!token_.empty())
    context->AddMetadata("authorization", "Bearer " + token_);
  return context;
}

void Connection::WaitToRetry(
    std::chrono::system_clock::time_point deadline) const {
  deadline =
      std::min(deadline, std::chrono::system_clock::now() + kRetryInterval);
  // gRPC polls a channel only every 5 s unless a thread is waiting on it.
  channel_->WaitForConnected(deadline);
  std::this_thread::sleep_until(deadline);
}

absl::Status Connection::ToStatus(const grpc::Status& status) const {
  // The two libraries number their codes alike.
  const auto code = static_cast<absl::StatusCode>(status.error_code());
  switch (code) {
    // The client did not cancel this call. gRPC cancels the calls that reach a
    // server while it stops.
    case absl::StatusCode::kCancelled:
    case absl::StatusCode::kUnavailable:
      return {absl::StatusCode::kUnavailable,
              fmt::format("the server at {} is unavailable ({})", address_,
                          status.error_message())};
    case absl::StatusCode::kDeadlineExceeded:
      return {code,
              fmt::format("the server at {} did not answer in time", address_)};
    default:
      return {code, status.error_message()};
  }
}

}  // namespace milieu
