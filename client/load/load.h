#ifndef MILIEU_CLIENT_LOAD_LOAD_H_
#define MILIEU_CLIENT_LOAD_LOAD_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cpp/client.h"
#include "client/load/audience.h"

// Puts a server under load for a while, and measures what its users would see.
namespace milieu::load {

struct Plan {
  std::string server;
  ClientOptions client;
  v1::ScenarioSource source;
  uint64_t first_seed = 1;  // Each session has the next.
  size_t sessions = 1;
  size_t subscribers = 1;  // Of each session.
  double rate = 10;        // Frames a second, for each.
  bool deltas = false;
  double seconds = 10;
  std::function<void(const std::string&)> tell;  // Of progress.
  std::function<bool()> interrupted;
};

// A session's tick rate, and the stretch of time that counts.
struct Window {
  double tick_rate = 0;  // Hz
  double rate = 0;       // Frames a second.
  Instant begin;
  Instant end;
};

// Over all subscribers. Times are in seconds.
struct Report {
  double seconds = 0;
  uint64_t frames = 0;
  uint64_t missed_frames = 0;  // Skipped between two that came.
  uint64_t bytes = 0;
  // Simulated seconds for each real one, as the slowest subscriber saw them.
  std::optional<double> pace;
  double longest_wait = 0;  // For a frame.
  size_t commands = 0;
  // From sending a command until a frame showed it, for each command and each
  // subscriber of its session. One that never came counts until the end.
  std::vector<double> delays;
};

// A batch that took effect at `tick`.
struct Sent {
  Instant when;
  uint32_t tick = 0;
};

// Adds one subscriber's frames, and the commands of its session.
void Tally(const Window& window, std::span<const Arrival> frames,
           std::span<const Sent> commands, Report& report);

// It deletes its sessions again, whatever happens.
absl::StatusOr<Report> Run(const Plan& plan);

}  // namespace milieu::load

#endif  // MILIEU_CLIENT_LOAD_LOAD_H_
