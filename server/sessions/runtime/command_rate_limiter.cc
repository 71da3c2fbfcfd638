#include "server/sessions/runtime/command_rate_limiter.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

namespace milieu::server {

absl::Status Throttle::Take(size_t commands, Instant now) {
  constexpr std::chrono::nanoseconds kSecond = std::chrono::seconds(1);
  const Instant paid_until =
      std::max(paid_until_, now) +
      kSecond * static_cast<int64_t>(commands) / static_cast<int64_t>(rate_);
  if (paid_until_ > now && paid_until > now + kSecond) {
    return absl::ResourceExhaustedError(fmt::format(
        "commands: a session takes at most {} a second; try again", rate_));
  }
  paid_until_ = paid_until;
  return absl::OkStatus();
}

}  // namespace milieu::server
