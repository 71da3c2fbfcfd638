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

// The tokens that the server takes. Until some have been loaded, everybody is
// an administrator. Safe to use from any thread. No error ever quotes a token.
class TokenStore {
 public:
  // Replaces the tokens by those of a file, or leaves them on an error.
  absl::Status Load(const std::string& path);

  // `authorization` is the header's value, "Bearer TOKEN", or empty.
  absl::StatusOr<Grant> Find(std::string_view authorization) const;

  // `request` is one that `grant` allows.
  absl::StatusOr<v1::CreateTokenResponse> CreateToken(
      const Grant& grant, const v1::CreateTokenRequest& request) const;

 private:
  struct Entry {
    Digest digest;
    Grant grant;
  };

  static absl::StatusOr<Grant> FindSignedToken(std::string_view token,
                                              const std::vector<Entry>& entries);
  static Digest DigestOf(std::string_view token);
  static absl::StatusOr<Entry> ParseEntry(
      const std::vector<std::string_view>& words);

  mutable Mutex mutex_;
  std::shared_ptr<const std::vector<Entry>> entries_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_ACCESS_TOKEN_STORE_H_
