#include "server/sessions/runtime/command_rate_limiter.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

namespace milieu::server {

absl::Status CommandRateLimiter::Consume(size_t commands, Instant now) {
  constexpr std::chrono::nanoseconds kSecond = std::chrono::seconds(1);
  const Instant busy_until =
      std::max(busy_until_, now) +
      kSecond * static_cast<int64_t>(commands) / static_cast<int64_t>(rate_);
  if (busy_until_ > now && busy_until > now + kSecond) {
    return absl::ResourceExhaustedError(fmt::format(
        "commands: a session takes at most {} a second; try again", rate_));
  }
  busy_until_ = busy_until;
  return absl::OkStatus();
}

}  // namespace milieu::server
