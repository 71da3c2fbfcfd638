#include "server/access/signed_token.h"

#include <fmt/core.h>
#include <openssl/crypto.h>
#include <openssl/evp.h>
#include <openssl/hmac.h>

#include <algorithm>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"

// ROLE.SESSION.EXPIRES.NAME.SIGNATURE, the last two in web-safe Base64. No
// token of the file has a full stop.
namespace milieu::server {
namespace {

std::string Signed(std::string_view terms, const Digest& maker) {
  Digest signature{};
  HMAC(EVP_sha256(), maker.data(), static_cast<int>(maker.size()),
       reinterpret_cast<const unsigned char*>(terms.data()), terms.size(),
       signature.data(), nullptr);
  return fmt::format("{}.{}", terms,
                     absl::WebSafeBase64Escape(
                         std::string(signature.begin(), signature.end())));
}

}  // namespace

std::optional<Invitation> Invitation::Parse(std::string_view token) {
  const std::vector<std::string> terms =
      absl::StrSplit(std::string(token), '.');
  Invitation invitation;
  const auto* role = std::ranges::find(kRoleNames, terms[0]);
  if (terms.size() != 5 || role == kRoleNames.end() || terms[1].empty() ||
      !absl::SimpleAtoi(terms[2], &invitation.expires) ||
      !absl::WebSafeBase64Unescape(terms[3], &invitation.grant.name))
    return std::nullopt;
  invitation.grant.role = static_cast<Role>(role - kRoleNames.begin());
  invitation.grant.session = terms[1];
  return invitation;
}

std::string Invitation::ToToken(const Digest& maker) const {
  return Signed(
      fmt::format("{}.{}.{}.{}", kRoleNames.at(static_cast<size_t>(grant.role)),
                  grant.session, expires,
                  absl::WebSafeBase64Escape(grant.name)),
      maker);
}

bool Invitation::IsSignedBy(std::string_view token, const Digest& maker) {
  const std::string expected = Signed(token.substr(0, token.rfind('.')), maker);
  return expected.size() == token.size() &&
         CRYPTO_memcmp(expected.data(), token.data(), token.size()) == 0;
}

}  // namespace milieu::server
