#ifndef MILIEU_SERVER_BASE_LIMITS_H_
#define MILIEU_SERVER_BASE_LIMITS_H_

#include <cstddef>

namespace milieu::server {

inline constexpr size_t kKiB = 1024;
inline constexpr size_t kMiB = 1024 * kKiB;

// What gRPC clients accept unless they are told otherwise.
inline constexpr size_t kMaxMessageBytes = 4 * kMiB;

// What one server takes on. Past a limit it answers RESOURCE_EXHAUSTED.
struct Limits {
  size_t sessions = 4096;
  size_t characters = 4'000'000;  // In all sessions together.
  size_t subscribers = 10'000;    // Of all sessions together.
  // Summed over subscriptions, since each may hold a frame of its own.
  size_t watched_characters = 10'000'000;
  // Scenarios that are loading or waiting to.
  size_t loading_bytes = 256 * kMiB;
  // Requests that wait for one session.
  size_t waiting_bytes = 16 * kMiB;
  size_t scenario_bytes = kMaxMessageBytes;
  size_t command_rate = 1'000'000;  // Per second, for one session.
  size_t steps = 100'000;           // Ticks in one call.
  size_t recordings = 10'000;
  size_t recording_bytes = 16'384 * kMiB;  // Of all recordings together.
  size_t playbacks = 256;

  // The rest is per session, and past it the oldest is forgotten.

  size_t batch_ids = 10'000;
  // Snapshots that a subscriber has yet to get.
  size_t backlog_bytes = 16 * kMiB;
  // Events kept for those who may resume, and for open streams that are behind.
  size_t resume_bytes = 2 * kMiB;
  size_t unread_event_bytes = 16 * kMiB;
  // Added to both, since a whole crowd may change its mind in one tick.
  size_t event_bytes_per_character = 512;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_LIMITS_H_
