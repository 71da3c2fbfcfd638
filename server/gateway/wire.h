#ifndef MILIEU_SERVER_GATEWAY_WIRE_H_
#define MILIEU_SERVER_GATEWAY_WIRE_H_

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/gateway/http.h"

namespace milieu::server {

// These functions write and parse the wire formats of Connect and gRPC-Web.

// The size of the flags and length that precede each message of a stream.
inline constexpr size_t kEnvelopeBytes = 5;

// Returns an error in Connect's JSON: {"code":"not_found","message":"..."}.
std::string ErrorJson(const absl::Status& error);
// Returns a response whose body is ErrorJson(), with the HTTP status that
// Connect assigns to the error's code.
HttpResponse ErrorResponse(const absl::Status& error);
// Returns the JSON that ends a Connect stream: {"error":{"code":...}}, or {}
// for OK.
std::string EndOfStreamJson(const absl::Status& status);

// Returns `message` preceded by its flags and length.
std::string WrapInEnvelope(std::string_view message);
// Returns the message in a body, which must be exactly one uncompressed
// envelope.
absl::StatusOr<std::string_view> OpenEnvelope(std::string_view body);

// Decodes a body of grpc-web-text, which may be several padded pieces of
// Base64.
absl::StatusOr<std::string> DecodeBase64Body(std::string_view body);

// Returns the timeout in the header Connect-Timeout-Ms or Grpc-Timeout, if any.
absl::StatusOr<std::optional<std::chrono::milliseconds>> TimeoutOf(
    const HttpRequest& request);

// These return the envelope that ends a stream with `status`.
std::string GrpcWebEnding(const absl::Status& status);
std::string ConnectEnding(const absl::Status& status);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_WIRE_H_
