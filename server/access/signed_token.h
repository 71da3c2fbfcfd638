#ifndef MILIEU_SERVER_ACCESS_SIGNED_TOKEN_H_
#define MILIEU_SERVER_ACCESS_SIGNED_TOKEN_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "server/access/grant.h"

namespace milieu::server {

// A token that CreateToken issues. It spells out its own permissions and is
// signed with the digest of the issuing token. Any server that knows the issuer
// therefore accepts it, and no server has to store it.
struct SignedToken {
  // Parses a token without checking its signature. Returns nullopt if the text
  // is malformed.
  static std::optional<SignedToken> Parse(std::string_view token);
  // Returns the token's text, signed with `issuer`.
  std::string ToToken(const Digest& issuer) const;
  // Checks the token's signature, in constant time.
  static bool IsSignedBy(std::string_view token, const Digest& issuer);

  Grant grant;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_ACCESS_SIGNED_TOKEN_H_
