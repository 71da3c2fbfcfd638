#include "server/gateway/wire.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "google/protobuf/wrappers.pb.h"
#include "server/base/codec.h"

namespace milieu::server {
namespace {

constexpr uint8_t kCompressedFlag = 0x01;
constexpr uint8_t kConnectEndFlag = 0x02;
constexpr uint8_t kGrpcWebEndFlag = 0x80;

struct ConnectCode {
  std::string_view name;
  int http_status;
};

// In the order of gRPC's status codes.
constexpr std::array<ConnectCode, 17> kConnectCodes{{
    {"ok", 200},
    {"canceled", 499},
    {"unknown", 500},
    {"invalid_argument", 400},
    {"deadline_exceeded", 504},
    {"not_found", 404},
    {"already_exists", 409},
    {"permission_denied", 403},
    {"resource_exhausted", 429},
    {"failed_precondition", 400},
    {"aborted", 409},
    {"out_of_range", 400},
    {"unimplemented", 501},
    {"internal", 500},
    {"unavailable", 503},
    {"data_loss", 500},
    {"unauthenticated", 401},
}};

const ConnectCode& ConnectCodeOf(const absl::Status& status) {
  return kConnectCodes.at(static_cast<size_t>(status.code()));
}

std::string Envelope(uint8_t flags, std::string_view content) {
  std::string bytes(1, static_cast<char>(flags));
  for (const unsigned shift : {24U, 16U, 8U, 0U}) {
    bytes += static_cast<char>(content.size() >> shift);
  }
  return bytes.append(content);
}

std::string PercentEncode(absl::string_view text) {
  std::string encoded;
  for (const char c : text) {
    if (c >= ' ' && c <= '~' && c != '%') {
      encoded += c;
    } else {
      encoded += fmt::format("%{:02X}", static_cast<uint8_t>(c));
    }
  }
  return encoded;
}

}  // namespace

std::string ErrorJson(const absl::Status& error) {
  google::protobuf::StringValue message;
  message.set_value(std::string(error.message()));
  return fmt::format(R"({{"code":"{}","message":{}}})",
                     ConnectCodeOf(error).name,
                     *Encode(message, Encoding::kJson));
}

HttpResponse ErrorResponse(const absl::Status& error) {
  return {.status = ConnectCodeOf(error).http_status,
          .headers = {{"Content-Type", "application/json"}},
          .body = ErrorJson(error)};
}

std::string EndOfStreamJson(const absl::Status& status) {
  return status.ok() ? "{}"
                     : fmt::format(R"({{"error":{}}})", ErrorJson(status));
}

std::string WrapInEnvelope(std::string_view message) {
  return Envelope(0, message);
}

absl::StatusOr<std::string_view> OpenEnvelope(std::string_view body) {
  if (body.size() >= kEnvelopeBytes) {
    const auto flags = static_cast<uint8_t>(body[0]);
    if (flags == kCompressedFlag) {
      return absl::UnimplementedError("send the request without compression");
    }
    size_t length = 0;
    for (const char byte : body.substr(1, kEnvelopeBytes - 1)) {
      length = length << 8U | static_cast<uint8_t>(byte);
    }
    if (flags == 0 && length == body.size() - kEnvelopeBytes) {
      return body.substr(kEnvelopeBytes);
    }
  }
  return absl::InvalidArgumentError(
      "the body must be one message, after a zero byte and its length in four "
      "bytes");
}

absl::StatusOr<std::string> DecodeBase64Body(std::string_view body) {
  std::string bytes;
  std::string piece;
  while (!body.empty()) {
    const size_t end =
        std::min(body.find_first_not_of('=', body.find('=')), body.size());
    if (!absl::Base64Unescape(std::string(body.substr(0, end)), &piece))
      return absl::InvalidArgumentError("the body must be in Base64");
    bytes += piece;
    body.remove_prefix(end);
  }
  return bytes;
}

absl::StatusOr<std::optional<std::chrono::milliseconds>> TimeoutOf(
    const HttpRequest& request) {
  constexpr size_t kMaxDigits = 10;
  constexpr double kMaxMilliseconds = 1e10;
  constexpr std::string_view kUnits = "HMSmun";
  constexpr std::array kMillisecondsPerUnit = {3.6e6, 6e4,  1e3,
                                               1.0,   1e-3, 1e-6};
  const std::string connect = request.Header("connect-timeout-ms");
  const std::string text =
      connect.empty() ? request.Header("grpc-timeout") : connect + "m";
  if (text.empty()) return std::nullopt;
  const size_t unit = kUnits.find(text.back());
  uint64_t count = 0;
  if (unit == std::string_view::npos || text.size() > kMaxDigits + 1 ||
      !absl::SimpleAtoi(text.substr(0, text.size() - 1), &count)) {
    return absl::InvalidArgumentError(
        connect.empty()
            ? "Grpc-Timeout: must be a number and a unit, as in 500m"
            : "Connect-Timeout-Ms: must be a number of up to 10 digits");
  }
  return std::chrono::milliseconds(static_cast<int64_t>(std::min(
      kMaxMilliseconds,
      std::ceil(static_cast<double>(count) * kMillisecondsPerUnit[unit]))));
}

std::string GrpcWebEnding(const absl::Status& status) {
  std::string trailers = fmt::format("grpc-status: {}\r\n", status.raw_code());
  if (!status.ok()) {
    trailers +=
        fmt::format("grpc-message: {}\r\n", PercentEncode(status.message()));
  }
  return Envelope(kGrpcWebEndFlag, trailers);
}

std::string ConnectEnding(const absl::Status& status) {
  return Envelope(kConnectEndFlag, EndOfStreamJson(status));
}

}  // namespace milieu::server
