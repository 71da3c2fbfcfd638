#ifndef MILIEU_SERVER_SESSIONS_RUNTIME_COMMAND_RATE_LIMITER_H_
#define MILIEU_SERVER_SESSIONS_RUNTIME_COMMAND_RATE_LIMITER_H_

#include <cstddef>

#include "absl/status/status.h"
#include "server/base/task.h"

namespace milieu::server {

// Limits a session to `rate` commands per second. It allows a burst of one
// second's worth, or a single batch of any size.
class CommandRateLimiter {
 public:
  explicit CommandRateLimiter(size_t rate) : rate_(rate) {}

  // Counts `commands` against the limit. If they come too soon, returns
  // RESOURCE_EXHAUSTED and counts nothing.
  absl::Status Consume(size_t commands, Instant now);

 private:
  size_t rate_;
  // The time by which the accepted commands would have arrived at exactly
  // `rate_`.
  Instant busy_until_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_COMMAND_RATE_LIMITER_H_
