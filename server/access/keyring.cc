#include "server/access/keyring.h"

#include <fmt/core.h>
#include <openssl/crypto.h>
#include <openssl/sha.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <set>
#include <system_error>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"

namespace milieu::server {
namespace {

constexpr size_t kShortestToken = 16;
constexpr size_t kLongestToken = 512;

// These need no escaping in a header or a link.
bool IsPlain(std::string_view word) {
  return std::ranges::all_of(word, [](char letter) {
    return absl::ascii_isalnum(letter) || letter == '-' || letter == '_';
  });
}

std::vector<std::string_view> WordsOf(std::string_view line) {
  if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
  std::vector<std::string_view> words;
  line = line.substr(0, line.find('#'));
  const absl::string_view content(line.data(), line.size());
  for (const absl::string_view word :
       absl::StrSplit(content, absl::ByAnyChar(" \t\r"), absl::SkipEmpty()))
    words.emplace_back(word.data(), word.size());
  return words;
}

}  // namespace

Keyring::Digest Keyring::DigestOf(std::string_view token) {
  Digest digest{};
  SHA256(reinterpret_cast<const unsigned char*>(token.data()), token.size(),
         digest.data());
  return digest;
}

absl::StatusOr<Keyring::Key> Keyring::ParseKey(
    const std::vector<std::string_view>& words) {
  if (words.size() < 2 || words.size() > 3)
    return absl::InvalidArgumentError(
        "must be ROLE TOKEN, or ROLE TOKEN SESSION, in UTF-8");
  const auto* role = std::ranges::find(
      kRoleNames, absl::AsciiStrToLower(std::string(words[0])));
  if (role == kRoleNames.end())
    return absl::InvalidArgumentError(
        "must begin with viewer, participant, director or administrator, in "
        "UTF-8");
  if (words[1].size() < kShortestToken || words[1].size() > kLongestToken ||
      !IsPlain(words[1])) {
    return absl::InvalidArgumentError(
        fmt::format("a token is {} to {} letters, digits, - and _; `openssl "
                    "rand -hex 24` makes one",
                    kShortestToken, kLongestToken));
  }
  const std::string_view session = words.size() == 3 ? words[2] : "";
  if (!IsPlain(session))
    return absl::InvalidArgumentError(
        "a session's id is letters, digits, - and _");
  return Key{
      DigestOf(words[1]),
      {static_cast<Role>(role - kRoleNames.begin()), std::string(session)}};
}

absl::Status Keyring::Load(const std::string& path) {
  std::ifstream file(path);
  std::vector<Key> keys;
  std::set<Digest> seen;
  std::string line;
  for (int number = 1; std::getline(file, line); ++number) {
    const std::vector<std::string_view> words = WordsOf(line);
    if (words.empty()) continue;
    absl::StatusOr<Key> key = ParseKey(words);
    if (key.ok() && !seen.insert(key->digest).second)
      key = absl::InvalidArgumentError("an earlier line has the same token");
    if (!key.ok())
      return absl::InvalidArgumentError(fmt::format(
          "line {}: {}", number, std::string(key.status().message())));
    keys.push_back(*std::move(key));
  }
  if (!file.eof())
    return absl::NotFoundError(std::generic_category().message(errno));
  if (keys.empty()) return absl::InvalidArgumentError("it has no token");
  const std::lock_guard lock(mutex_);
  keys_ = std::make_shared<const std::vector<Key>>(std::move(keys));
  return absl::OkStatus();
}

absl::StatusOr<Grant> Keyring::Find(std::string_view authorization) const {
  std::unique_lock lock(mutex_);
  const std::shared_ptr<const std::vector<Key>> keys = keys_;
  lock.unlock();
  if (keys == nullptr) return Grant{Role::kAdministrator, ""};

  const std::vector<std::string_view> words = WordsOf(authorization);
  if (words.size() != 2 ||
      !absl::EqualsIgnoreCase(std::string(words[0]), "bearer"))
    return absl::UnauthenticatedError("this server asks for a token");
  // Digests hide the lengths, and every one is compared.
  const Digest digest = DigestOf(words[1]);
  const Grant* found = nullptr;
  for (const Key& key : *keys) {
    if (CRYPTO_memcmp(key.digest.data(), digest.data(), digest.size()) == 0)
      found = &key.grant;
  }
  if (found == nullptr)
    return absl::UnauthenticatedError("this server does not know the token");
  return *found;
}

}  // namespace milieu::server
