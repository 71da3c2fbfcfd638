#ifndef MILIEU_SERVER_ACCESS_TOKEN_STORE_H_
#define MILIEU_SERVER_ACCESS_TOKEN_STORE_H_

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "milieu/v1/access.pb.h"
#include "server/access/grant.h"
#include "server/base/mutex.h"

namespace milieu::server {

inline absl::Status TokenExpiredError() {
  return absl::UnauthenticatedError("the token has expired");
}

// Authenticates callers by their tokens. Until a token file has been loaded,
// every caller is an administrator. No error message quotes a token.
// Thread-safe.
class TokenStore {
 public:
  // Replaces the tokens with those in a file. After an error the old tokens
  // stay in force.
  absl::Status Load(const std::string& path);

  // Whether callers need a token.
  bool required() const;
  // Returns a caller's permissions, or UNAUTHENTICATED. `authorization` is the
  // value of that header: "Bearer TOKEN", or empty.
  absl::StatusOr<Grant> Find(std::string_view authorization) const;

  // Issues a SignedToken on behalf of the caller with `grant`, which must allow
  // `request`.
  absl::StatusOr<v1::CreateTokenResponse> CreateToken(
      const Grant& grant, const v1::CreateTokenRequest& request) const;

 private:
  // One token from the file.
  struct Entry {
    Digest digest;
    Grant grant;
  };

  static absl::StatusOr<Grant> FindSignedToken(
      std::string_view token, const std::vector<Entry>& entries);
  static Digest DigestOf(std::string_view token);
  static absl::StatusOr<Entry> ParseEntry(
      const std::vector<std::string_view>& words);

  mutable Mutex mutex_;
  // Null until a token file has been loaded.
  std::shared_ptr<const std::vector<Entry>> entries_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_ACCESS_TOKEN_STORE_H_
