#ifndef MILIEU_SERVER_BASE_METRICS_H_
#define MILIEU_SERVER_BASE_METRICS_H_

#include <cstdint>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "server/base/task.h"

// These functions collect process-wide metrics for Prometheus. Thread-safe.
namespace milieu::server {

// The histograms of durations: simulating a tick, the lateness of a tick, the
// pause for a checkpoint, and committing a group of writes.
enum class Timing : uint8_t { kTick, kLag, kCheckpoint, kCommit };

// Adds a duration to a histogram.
void Observe(Timing timing, Instant::duration duration);
// Counts an incoming call of the RPC with this name.
void CountCall(const std::string& method);
// Counts a call that ended with this error code.
void CountFailure(absl::StatusCode code);

// The current value of a Prometheus gauge.
struct Gauge {
  const char* name;  // Without the prefix "milieu_".
  const char* help;
  size_t value;
};

// Returns the collected metrics and `gauges` in Prometheus's text format.
std::string RenderMetrics(std::span<const Gauge> gauges);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_METRICS_H_
