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
#include "client/load/subscriber_pool.h"

// Puts a server under load for a while, and measures what its users would see.
namespace milieu::load {

// The settings of a load test.
struct LoadOptions {
  std::string server;
  ClientOptions client;
  v1::ScenarioSource source;
  uint64_t first_seed = 1;  // Sessions get consecutive seeds from this one.
  size_t sessions = 1;
  size_t subscribers = 1;  // Per session.
  double rate = 10;        // Frames per second for each subscriber.
  bool deltas = false;
  double seconds = 10;  // How long to measure.
  std::function<void(const std::string&)> print_status;
  std::function<bool()> interrupted;  // Returns true to end the test early.
};

// The interval that is measured, and the rates that frames should arrive at.
struct MeasurementWindow {
  double tick_rate = 0;  // The sessions' ticks per second.
  double rate = 0;       // Frames per second for each subscriber.
  TimePoint begin;
  TimePoint end;
};

// The results of a load test, over all subscribers. Times are in seconds.
struct LoadReport {
  double seconds = 0;  // The length of the measurement.
  uint64_t frames = 0;
  uint64_t missed_frames = 0;  // Frames skipped between two that arrived.
  uint64_t bytes = 0;
  // Simulated seconds per real second, as the slowest subscriber saw them.
  std::optional<double> pace;
  double longest_wait = 0;  // The longest that a subscriber waited for a frame.
  size_t commands = 0;
  // The time from sending a command until a frame showed it, for each command
  // and each subscriber of its session. If no frame showed it, the time runs to
  // the end of the test.
  std::vector<double> command_latencies;
};

// When a command was sent, and the tick at which it took effect.
struct SentCommand {
  TimePoint time;
  uint32_t tick = 0;
};

// Adds one subscriber's measurements to `report`. `commands` are those that
// were sent to the subscriber's session.
void AddSubscriberToReport(const MeasurementWindow& window,
                           std::span<const FrameArrival> frames,
                           std::span<const SentCommand> commands,
                           LoadReport& report);

// Creates the sessions, measures their streams and deletes the sessions, even
// after an error.
absl::StatusOr<LoadReport> RunLoadTest(const LoadOptions& options);

}  // namespace milieu::load

#endif  // MILIEU_CLIENT_LOAD_LOAD_H_
