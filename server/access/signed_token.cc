#include "server/access/signed_token.h"

#include <fmt/format.h>
#include <openssl/crypto.h>
#include <openssl/evp.h>
#include <openssl/hmac.h>

#include <algorithm>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"

namespace milieu::server {
namespace {

// A signed token has the form ROLE.SESSION.EXPIRES.NAME[.CHARACTER].SIGNATURE,
// with the last three in web-safe Base64. Tokens from the server's file never
// contain a full stop.
std::string Signed(std::string_view terms, const Digest& issuer) {
  Digest signature{};
  HMAC(EVP_sha256(), issuer.data(), static_cast<int>(issuer.size()),
       reinterpret_cast<const unsigned char*>(terms.data()), terms.size(),
       signature.data(), nullptr);
  return fmt::format("{}.{}", terms,
                     absl::WebSafeBase64Escape(
                         std::string(signature.begin(), signature.end())));
}

}  // namespace

std::optional<SignedToken> SignedToken::Parse(std::string_view token) {
  const std::vector<std::string> terms =
      absl::StrSplit(std::string(token), '.');
  SignedToken signed_token;
  const auto* role = std::ranges::find(kRoleNames, terms[0]);
  if (terms.size() < 5 || terms.size() > 6 || role == kRoleNames.end() ||
      terms[1].empty() ||
      !absl::SimpleAtoi(terms[2], &signed_token.grant.expires) ||
      !absl::WebSafeBase64Unescape(terms[3], &signed_token.grant.name) ||
      (terms.size() == 6 &&
       !absl::WebSafeBase64Unescape(terms[4], &signed_token.grant.character)))
    return std::nullopt;
  signed_token.grant.role = static_cast<Role>(role - kRoleNames.begin());
  signed_token.grant.session = terms[1];
  return signed_token;
}

std::string SignedToken::ToToken(const Digest& issuer) const {
  return Signed(
      fmt::format("{}.{}.{}.{}{}{}",
                  kRoleNames.at(static_cast<size_t>(grant.role)), grant.session,
                  grant.expires, absl::WebSafeBase64Escape(grant.name),
                  grant.character.empty() ? "" : ".",
                  absl::WebSafeBase64Escape(grant.character)),
      issuer);
}

bool SignedToken::IsSignedBy(std::string_view token, const Digest& issuer) {
  const std::string expected =
      Signed(token.substr(0, token.rfind('.')), issuer);
  return expected.size() == token.size() &&
         CRYPTO_memcmp(expected.data(), token.data(), token.size()) == 0;
}

}  // namespace milieu::server
