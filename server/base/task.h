#ifndef MILIEU_SERVER_BASE_TASK_H_
#define MILIEU_SERVER_BASE_TASK_H_

#include <chrono>

#include "absl/functional/any_invocable.h"

namespace milieu::server {

// A move-only callback.
using Task = absl::AnyInvocable<void()>;

// A point in time on the monotonic clock.
using Instant = std::chrono::steady_clock::time_point;

inline Instant Now() { return std::chrono::steady_clock::now(); }

// How long one session may keep a thread before other sessions get to run.
inline constexpr std::chrono::milliseconds kTimeSlice{2};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_TASK_H_
