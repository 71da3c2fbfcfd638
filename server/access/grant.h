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

// Each may do all that those before it may.
enum class Role : uint8_t { kViewer, kParticipant, kDirector, kAdministrator };
inline constexpr std::array<std::string_view, 4> kRoleNames = {
    "viewer", "participant", "director", "administrator"};

using Digest = std::array<unsigned char, 32>;  // SHA-256

// What a token allows.
struct Grant {
  // OK, or PERMISSION_DENIED with the reason. `request` is any message that a
  // caller sends to the service.
  absl::Status Allows(const google::protobuf::Message& request) const;

  // Puts its name, if it has one, on a request that carries the sender's.
  void SetSenderName(google::protobuf::Message& request) const;

  Role role = Role::kViewer;
  std::string session;  // The only one that it is for, or empty for all.
  std::string name{};
  // Of the token, if that is one of the file's and so may make others.
  std::optional<Digest> issuer{};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_ACCESS_GRANT_H_
