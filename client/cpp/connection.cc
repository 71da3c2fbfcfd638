#include "client/cpp/connection.h"

#include <fmt/core.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>

#include <utility>

namespace milieu {
namespace {

// A refusal lists every fault, which can outgrow gRPC's default of 8 KiB.
constexpr int kMaxMetadataBytes = 1 << 20;

bool IsLoopback(const std::string& address) {
  return address.starts_with("127.") || address.starts_with("localhost:") ||
         address.starts_with("[::1]:");
}

}  // namespace

Connection::Connection(std::string address) : address_(std::move(address)) {
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_MAX_METADATA_SIZE, kMaxMetadataBytes);
  // gRPC would send even these to the environment's `http_proxy`.
  if (IsLoopback(address_)) arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  stub_ = v1::MilieuService::NewStub(grpc::CreateCustomChannel(
      address_, grpc::InsecureChannelCredentials(), arguments));
}

absl::Status Connection::ToStatus(const grpc::Status& status) const {
  // The two libraries number their codes alike.
  const auto code = static_cast<absl::StatusCode>(status.error_code());
  switch (code) {
    case absl::StatusCode::kUnavailable:
      return {code, fmt::format("the server at {} is unavailable ({})",
                                address_, status.error_message())};
    case absl::StatusCode::kDeadlineExceeded:
      return {code,
              fmt::format("the server at {} did not answer in time", address_)};
    default:
      return {code, status.error_message()};
  }
}

}  // namespace milieu
