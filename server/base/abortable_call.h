#ifndef MILIEU_SERVER_BASE_ABORTABLE_CALL_H_
#define MILIEU_SERVER_BASE_ABORTABLE_CALL_H_

#include <memory>

#include "absl/status/status.h"
#include "server/base/call.h"
#include "server/base/mutex.h"

namespace milieu::server {

// Stands between a caller and a handler, so that a third party can end the call
// without waiting for the handler. The handler then sees a cancellation.
// Thread-safe.
class AbortableCall final : public ResponseWriter,
                            public std::enable_shared_from_this<AbortableCall> {
 public:
  // Call this before the handler of `call` returns, because it sets the call's
  // listener.
  static std::shared_ptr<AbortableCall> Wrap(Call call);

  // Returns the call to give to the handler. Use it only once.
  Call HandlerCall() { return {shared_from_this(), call_.encoding()}; }
  // Ends the caller's call with `error`, after any write in flight. Does
  // nothing if the call has ended.
  void Abort(const absl::Status& error);

  void Write(Payload message, Task written) override;
  void Finish(absl::StatusOr<Payload> last) override;

 private:
  explicit AbortableCall(Call call) : call_(std::move(call)) {}

  Mutex mutex_;
  bool writing_ ABSL_GUARDED_BY(mutex_) = false;
  bool ended_ ABSL_GUARDED_BY(mutex_) = false;
  // The error that waits for the write in flight, or OK.
  absl::Status pending_error_ ABSL_GUARDED_BY(mutex_);
  // Used only by the thread that has set `writing_` or `ended_`.
  Call call_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_ABORTABLE_CALL_H_
