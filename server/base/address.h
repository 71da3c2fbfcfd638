#ifndef MILIEU_SERVER_BASE_ADDRESS_H_
#define MILIEU_SERVER_BASE_ADDRESS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace milieu::server {

// A host and a TCP port.
struct Address {
  std::string host;   // A name or an IP address, without brackets.
  uint16_t port = 0;  // 0 means any free port.
};

// Parses "HOST:PORT", with an IPv6 host in brackets. Returns nullopt if the
// text is malformed.
std::optional<Address> ParseAddress(std::string_view text);
std::string ToString(const Address& address);

// Whether `host` can only mean this machine, judged without asking DNS.
bool IsLoopback(const std::string& host);

// Resolves the host of `address` to one numeric address, IPv4 if there is a
// choice, and checks that the port can be bound. gRPC needs this check: it does
// not report why a bind failed, and it accepts binding only some of a name's
// addresses.
absl::StatusOr<Address> ResolveForListening(const Address& address);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_ADDRESS_H_
