#include "server/sessions/manager/load_queue.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "server/base/limits.h"

namespace milieu::server {

void LoadQueue::Submit(size_t request_bytes, Call call,
                       absl::AnyInvocable<void(Call)> job) {
  // Even the smallest request counts as this size, which bounds their number.
  constexpr size_t kMinRequestBytes = 64 * kKiB;
  Claim claim(bytes_);
  if (!claim.Resize(std::max(request_bytes, kMinRequestBytes))) {
    call.Fail(absl::ResourceExhaustedError(
        "too many scenarios and files are waiting to be loaded; try again"));
    return;
  }
  loaders_.Post([call = std::move(call), job = std::move(job),
                 claim = std::move(claim)]() mutable {
    if (call.cancelled()) {
      call.Fail(absl::CancelledError());
    } else {
      job(std::move(call));
    }
  });
}

}  // namespace milieu::server
