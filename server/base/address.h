#ifndef MILIEU_SERVER_BASE_ADDRESS_H_
#define MILIEU_SERVER_BASE_ADDRESS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace milieu::server {

struct Address {
  std::string host;   // A name or an IP address, without brackets.
  uint16_t port = 0;  // 0 stands for any that is free.
};

// Reads "HOST:PORT", where an IPv6 host stands in brackets.
std::optional<Address> ParseAddress(std::string_view text);
std::string ToString(const Address& address);

// Whether `host` can only mean this machine, judged without asking DNS.
bool IsLoopback(const std::string& host);

// Gives `address` with one numeric host, IPv4 if there is a choice, or says why
// nothing can listen there. gRPC does not tell its caller why, and is content
// if it gets just one of a name's addresses.
absl::StatusOr<Address> ResolveForListening(const Address& address);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_ADDRESS_H_
