#ifndef MILIEU_SERVER_ACCESS_SIGNED_TOKEN_H_
#define MILIEU_SERVER_ACCESS_SIGNED_TOKEN_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "server/access/grant.h"

namespace milieu::server {

// A token that another has made. It spells out what it allows and is signed
// with its maker's digest, so any server that knows the maker takes it, and
// none has to store it.
struct SignedToken {
  // Unset unless `token` has that form.
  static std::optional<SignedToken> Parse(std::string_view token);
  std::string ToToken(const Digest& issuer) const;
  // In constant time.
  static bool IsSignedBy(std::string_view token, const Digest& issuer);

  Grant grant;
  int64_t expires = 0;  // In seconds since 1970.
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_ACCESS_SIGNED_TOKEN_H_
