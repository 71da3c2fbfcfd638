#ifndef MILIEU_SERVER_DISPATCH_OPEN_STREAMS_H_
#define MILIEU_SERVER_DISPATCH_OPEN_STREAMS_H_

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "server/access/token_store.h"
#include "server/base/abortable_call.h"
#include "server/base/mutex.h"

namespace milieu::server {

// Ends the open streams whose tokens have stopped being valid. Thread-safe.
class OpenStreams {
 public:
  // `tokens` must outlive this object.
  explicit OpenStreams(const TokenStore& tokens) : tokens_(tokens) {}

  // Watches a stream that `authorization` has opened with `grant`, and returns
  // the call to give to its handler.
  Call Watch(std::string_view authorization, const Grant& grant, Call call);
  // Ends the streams of expired invitations. Call it periodically.
  void EndExpired();
  // Ends the streams whose token is gone or grants less than it did. Call it
  // after the token file has been read again.
  void EndRevoked();

 private:
  struct Stream {
    std::string authorization;
    Grant grant;
    std::weak_ptr<AbortableCall> call;
  };

  absl::Status CheckStillGranted(const Stream& stream) const;
  // Ends each stream for which check(stream) is an error, and forgets the
  // streams that have ended.
  template <typename Check>
  void EndIf(Check check);

  const TokenStore& tokens_;
  Mutex mutex_;
  std::vector<Stream> streams_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_DISPATCH_OPEN_STREAMS_H_
