#ifndef MILIEU_SERVER_ACCESS_GRANT_H_
#define MILIEU_SERVER_ACCESS_GRANT_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace google::protobuf {
class Message;
}  // namespace google::protobuf

namespace milieu::server {

// A token's level of access. Each role includes the rights of the roles before
// it.
enum class Role : uint8_t { kViewer, kParticipant, kDirector, kAdministrator };
// The roles' names in token files and tokens, in the order of Role.
inline constexpr std::array<std::string_view, 4> kRoleNames = {
    "viewer", "participant", "director", "administrator"};

using Digest = std::array<unsigned char, 32>;  // A SHA-256 hash.

// The permissions that a token carries.
struct Grant {
  // Returns OK if the grant permits `request`, or else PERMISSION_DENIED with
  // the reason. `request` is any message that a caller sends to the service.
  absl::Status Allows(const google::protobuf::Message& request) const;

  // If the grant has a name, overwrites the sender's name in `request` with it:
  // a batch's `actor`, or the `name` of a join.
  void SetSenderName(google::protobuf::Message& request) const;

  Role role = Role::kViewer;
  // The only session that the token may use, or empty for all.
  std::string session;
  // The name that the token's user must act under, or empty for any.
  std::string name{};
  // The token's digest, which signs the tokens that it issues. Set only for a
  // token from the server's file, because no other token may issue tokens.
  std::optional<Digest> issuer{};
  // The only character that the token may take and act as, or empty for any.
  std::string character{};
  // For an invitation, a number that identifies it, and the time at which it
  // expires in seconds since 1970. Both are 0 for a token from the file.
  uint64_t invitation = 0;
  int64_t expires = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_ACCESS_GRANT_H_
