#ifndef MILIEU_SERVER_ACCESS_GRANT_H_
#define MILIEU_SERVER_ACCESS_GRANT_H_

#include <array>
#include <cstdint>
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

// What a token allows.
struct Grant {
  // OK, or PERMISSION_DENIED with the reason. `request` is any message that a
  // caller sends to the service.
  absl::Status Allows(const google::protobuf::Message& request) const;

  Role role = Role::kViewer;
  std::string session;  // The only one that it is for, or empty for all.
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_ACCESS_GRANT_H_
