#include "server/dispatch/open_streams.h"

#include <ctime>
#include <utility>

namespace milieu::server {

Call OpenStreams::Watch(std::string_view authorization, const Grant& grant,
                        Call call) {
  if (!tokens_.required()) return call;
  const std::shared_ptr<AbortableCall> wrapped =
      AbortableCall::Wrap(std::move(call));
  const Stream stream{std::string(authorization), grant, wrapped};
  {
    const MutexLock lock(mutex_);
    streams_.push_back(stream);
  }
  // The file may have been read again since the token was checked.
  if (const absl::Status status = CheckStillGranted(stream); !status.ok())
    wrapped->Abort(status);
  return wrapped->HandlerCall();
}

absl::Status OpenStreams::CheckStillGranted(const Stream& stream) const {
  const absl::StatusOr<Grant> now = tokens_.Find(stream.authorization);
  if (!now.ok()) return now.status();
  if (now->role >= stream.grant.role &&
      (now->session.empty() || now->session == stream.grant.session))
    return absl::OkStatus();
  return absl::PermissionDeniedError(
      "the token's permissions have been reduced");
}

template <typename Check>
void OpenStreams::EndIf(Check check) {
  std::vector<std::pair<std::shared_ptr<AbortableCall>, absl::Status>> ending;
  MutexLock lock(mutex_);
  std::erase_if(streams_, [&](const Stream& stream) {
    if (stream.call.expired()) return true;
    const absl::Status status = check(stream);
    if (!status.ok()) ending.emplace_back(stream.call.lock(), status);
    return !status.ok();
  });
  lock.Unlock();
  for (const auto& [call, status] : ending) {
    if (call != nullptr) call->Abort(status);
  }
}

void OpenStreams::EndExpired() {
  EndIf([now = std::time(nullptr)](const Stream& stream) {
    return stream.grant.expires != 0 && now >= stream.grant.expires
               ? TokenExpiredError()
               : absl::OkStatus();
  });
}

void OpenStreams::EndRevoked() {
  EndIf([this](const Stream& stream) { return CheckStillGranted(stream); });
}

}  // namespace milieu::server
