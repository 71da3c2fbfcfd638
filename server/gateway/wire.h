#ifndef MILIEU_SERVER_GATEWAY_WIRE_H_
#define MILIEU_SERVER_GATEWAY_WIRE_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/gateway/http.h"

namespace milieu::server {

// How Connect and gRPC-Web write messages and errors.

// The flags and length before each message of a stream.
inline constexpr size_t kEnvelopeBytes = 5;

// {"code":"not_found","message":"..."}
std::string ErrorJson(const absl::Status& error);
// That, under the HTTP status that Connect gives the code.
HttpResponse ErrorResponse(const absl::Status& error);
// {"error":{"code":...}}, or {} for OK.
std::string EndOfStreamJson(const absl::Status& status);

std::string WrapInEnvelope(std::string_view message);
// The message of a body that holds exactly one envelope.
absl::StatusOr<std::string_view> OpenEnvelope(std::string_view body);

// The envelopes that end a stream.
std::string GrpcWebEnding(const absl::Status& status);
std::string ConnectEnding(const absl::Status& status);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_WIRE_H_
