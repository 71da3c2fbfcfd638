#ifndef MILIEU_SERVER_SESSIONS_RUNTIME_COMMAND_RATE_LIMITER_H_
#define MILIEU_SERVER_SESSIONS_RUNTIME_COMMAND_RATE_LIMITER_H_

#include <cstddef>

#include "absl/status/status.h"
#include "server/base/task.h"

namespace milieu::server {

// Holds a session to so many commands a second, in bursts of a second's worth
// or of one batch.
class CommandRateLimiter {
 public:
  explicit CommandRateLimiter(size_t rate) : rate_(rate) {}

  // RESOURCE_EXHAUSTED, and nothing is counted, if it is too soon for them.
  absl::Status Consume(size_t commands, Instant now);

 private:
  size_t rate_;
  Instant busy_until_;  // When those so far would have come at that rate.
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_COMMAND_RATE_LIMITER_H_
