#include "server/gateway/origin.h"

#include <optional>
#include <string>

#include "absl/strings/match.h"
#include "server/base/address.h"

namespace milieu::server {
namespace {

bool NamesThisMachine(const std::string& host_header) {
  std::optional<Address> address = ParseAddress(host_header);
  if (!address) address = ParseAddress(host_header + ":80");
  return address && IsLoopback(address->host);
}

}  // namespace

absl::Status CheckOrigin(const HttpRequest& request, bool on_loopback) {
  const std::string host = request.Header("host");
  if (on_loopback && !NamesThisMachine(host)) {
    return absl::PermissionDeniedError(
        "Host: must be localhost or a loopback address, since the server "
        "listens on one");
  }
  const std::string origin = request.Header("origin");
  if (!origin.empty() && !absl::EqualsIgnoreCase(origin, "http://" + host) &&
      !absl::EqualsIgnoreCase(origin, "https://" + host)) {
    return absl::PermissionDeniedError(
        "Origin: only pages from this server may call it");
  }
  return absl::OkStatus();
}

}  // namespace milieu::server
