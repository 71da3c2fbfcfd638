#ifndef MILIEU_SERVER_BASE_LIMITS_H_
#define MILIEU_SERVER_BASE_LIMITS_H_

#include <cstddef>

namespace milieu::server {

inline constexpr size_t kKiB = 1024;
inline constexpr size_t kMiB = 1024 * kKiB;

// The largest message that gRPC clients accept by default.
inline constexpr size_t kMaxMessageBytes = 4 * kMiB;

// The capacity of one server. A request that would exceed a limit is refused
// with RESOURCE_EXHAUSTED.
struct Limits {
  size_t sessions = 4096;
  size_t characters = 4'000'000;  // In all sessions together.
  size_t subscribers = 10'000;    // Of all sessions together.
  // The memory of one session's world. A session that outgrows it fails.
  size_t session_bytes = 4096 * kMiB;
  // The memory of all worlds together. No world is built beyond it.
  size_t memory_bytes = 16'384 * kMiB;
  // The avatars that one invitation may have in a session at a time.
  size_t avatars = 32;
  // The nodes and links that the route checks of one batch may examine.
  size_t search_steps = 100'000'000;
  // The sessions' populations summed over all subscriptions, because each
  // subscription may hold a frame of its own.
  size_t watched_characters = 10'000'000;
  // The total size of the scenarios that are loading or waiting to load.
  size_t loading_bytes = 256 * kMiB;
  // The total size of the requests that are queued for one session.
  size_t waiting_bytes = 16 * kMiB;
  size_t scenario_bytes = kMaxMessageBytes;
  size_t command_rate = 1'000'000;  // Commands per second per session.
  size_t steps = 100'000;           // Ticks in one Step call.
  size_t recordings = 10'000;
  size_t recording_bytes = 16'384 * kMiB;  // Of all recordings together.
  size_t playbacks = 256;

  // The limits from here on apply to each session. When one is exceeded, the
  // oldest data is dropped.

  // The number of batch ids that are remembered in order to detect retries.
  size_t batch_ids = 10'000;
  // The size of the snapshots that some subscriber has yet to receive.
  size_t backlog_bytes = 16 * kMiB;
  // The size of the events that are kept for subscribers that may resume.
  size_t resume_bytes = 2 * kMiB;
  // The size of the events that are kept for open streams that are behind.
  size_t unread_event_bytes = 16 * kMiB;
  // Added to both event limits for each character, because a whole crowd may
  // emit events in one tick.
  size_t event_bytes_per_character = 512;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_LIMITS_H_
