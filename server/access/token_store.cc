#include "server/access/token_store.h"

#include <fmt/format.h>
#include <openssl/crypto.h>
#include <openssl/sha.h>

#include <algorithm>
#include <cstring>
#include <ctime>
#include <set>
#include <sstream>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "server/access/signed_token.h"
#include "server/base/files.h"
#include "server/base/ids.h"
#include "sim/scenario/text.h"

namespace milieu::server {
namespace {

constexpr size_t kMinTokenBytes = 16;
constexpr size_t kMaxTokenBytes = 512;

absl::Status UnknownTokenError() {
  return absl::UnauthenticatedError("this server does not know the token");
}

std::vector<std::string_view> WordsOf(std::string_view line) {
  std::vector<std::string_view> words;
  line = line.substr(0, line.find('#'));
  const absl::string_view content(line.data(), line.size());
  for (const absl::string_view word :
       absl::StrSplit(content, absl::ByAnyChar(" \t\r"), absl::SkipEmpty()))
    words.emplace_back(word.data(), word.size());
  return words;
}

}  // namespace

Digest TokenStore::DigestOf(std::string_view token) {
  Digest digest{};
  SHA256(reinterpret_cast<const unsigned char*>(token.data()), token.size(),
         digest.data());
  return digest;
}

absl::StatusOr<TokenStore::Entry> TokenStore::ParseEntry(
    const std::vector<std::string_view>& words) {
  if (words.size() < 2 || words.size() > 3)
    return absl::InvalidArgumentError(
        "must be ROLE TOKEN, or ROLE TOKEN SESSION");
  const auto* role = std::ranges::find(
      kRoleNames, absl::AsciiStrToLower(std::string(words[0])));
  if (role == kRoleNames.end())
    return absl::InvalidArgumentError(
        "must begin with viewer, participant, director or administrator");
  if (words[1].size() < kMinTokenBytes || words[1].size() > kMaxTokenBytes ||
      !IsUrlSafe(words[1])) {
    return absl::InvalidArgumentError(
        fmt::format("a token is {} to {} letters, digits, - and _; `openssl "
                    "rand -hex 24` makes one",
                    kMinTokenBytes, kMaxTokenBytes));
  }
  const std::string_view session = words.size() == 3 ? words[2] : "";
  if (!session.empty() && !IsSessionId(session))
    return absl::InvalidArgumentError(
        "a session's id is letters, digits, - and _");
  const Digest digest = DigestOf(words[1]);
  return Entry{digest,
               {static_cast<Role>(role - kRoleNames.begin()),
                std::string(session), "", digest}};
}

absl::Status TokenStore::Load(const std::string& path) {
  absl::StatusOr<std::string> text = ReadFile(path);
  if (text.ok()) text = DecodeText(*text);
  if (!text.ok()) return text.status();
  std::istringstream file(*text);
  std::vector<Entry> entries;
  std::set<Digest> seen;
  std::string line;
  for (int number = 1; std::getline(file, line); ++number) {
    const std::vector<std::string_view> words = WordsOf(line);
    if (words.empty()) continue;
    absl::StatusOr<Entry> entry = ParseEntry(words);
    if (entry.ok() && !seen.insert(entry->digest).second)
      entry = absl::InvalidArgumentError("an earlier line has the same token");
    if (!entry.ok())
      return absl::InvalidArgumentError(fmt::format(
          "line {}: {}", number, std::string(entry.status().message())));
    entries.push_back(*std::move(entry));
  }
  if (entries.empty())
    return absl::InvalidArgumentError("the file has no token");
  const MutexLock lock(mutex_);
  entries_ = std::make_shared<const std::vector<Entry>>(std::move(entries));
  return absl::OkStatus();
}

bool TokenStore::required() const {
  const MutexLock lock(mutex_);
  return entries_ != nullptr;
}

absl::StatusOr<Grant> TokenStore::Find(std::string_view authorization) const {
  MutexLock lock(mutex_);
  const std::shared_ptr<const std::vector<Entry>> entries = entries_;
  lock.Unlock();
  if (entries == nullptr) return Grant{Role::kAdministrator, ""};

  const std::vector<std::string_view> words = WordsOf(authorization);
  if (words.size() != 2 ||
      !absl::EqualsIgnoreCase(std::string(words[0]), "bearer"))
    return absl::UnauthenticatedError("this server asks for a token");
  if (words[1].find('.') != std::string_view::npos)
    return FindSignedToken(words[1], *entries);
  // To resist timing attacks, compare digests, which hide the tokens' lengths,
  // and always compare all of them.
  const Digest digest = DigestOf(words[1]);
  const Grant* found = nullptr;
  for (const Entry& entry : *entries) {
    if (CRYPTO_memcmp(entry.digest.data(), digest.data(), digest.size()) == 0)
      found = &entry.grant;
  }
  if (found == nullptr) return UnknownTokenError();
  return *found;
}

absl::StatusOr<Grant> TokenStore::FindSignedToken(
    std::string_view token, const std::vector<Entry>& entries) {
  const std::optional<SignedToken> signed_token = SignedToken::Parse(token);
  if (!signed_token || token.size() > kMaxTokenBytes)
    return UnknownTokenError();
  // The issuer's rights are checked on every use, because the holder of a token
  // from the file can sign anything, and the token's line may have changed.
  const auto is_issuer = [&](const Entry& entry) {
    const Grant& issuer = entry.grant;
    return issuer.role >= std::max(Role::kDirector, signed_token->grant.role) &&
           (issuer.session.empty() ||
            issuer.session == signed_token->grant.session) &&
           SignedToken::IsSignedBy(token, entry.digest);
  };
  if (std::ranges::none_of(entries, is_issuer)) return UnknownTokenError();
  if (std::time(nullptr) >= signed_token->grant.expires)
    return TokenExpiredError();
  Grant grant = signed_token->grant;
  std::memcpy(&grant.invitation, DigestOf(token).data(),
              sizeof(grant.invitation));
  return grant;
}

absl::StatusOr<v1::CreateTokenResponse> TokenStore::CreateToken(
    const Grant& grant, const v1::CreateTokenRequest& request) const {
  constexpr int64_t kDay = 86'400;
  v1::CreateTokenResponse response;
  response.set_expires(std::time(nullptr) +
                       (request.lifetime() == 0 ? kDay : request.lifetime()));
  if (const MutexLock lock(mutex_); entries_ == nullptr) return response;
  if (!grant.issuer)
    return absl::PermissionDeniedError(
        "only a token from the server's token file can create other tokens");
  const auto role = static_cast<Role>(request.role() - v1::ACCESS_ROLE_VIEWER);
  const SignedToken token{{.role = role,
                           .session = request.session(),
                           .name = request.name(),
                           .character = request.character(),
                           .expires = response.expires()}};
  response.set_token(token.ToToken(*grant.issuer));
  return response;
}

}  // namespace milieu::server
