#ifndef MILIEU_SERVER_BASE_METRICS_H_
#define MILIEU_SERVER_BASE_METRICS_H_

#include <cstdint>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "server/base/task.h"

// What the whole process has done, for Prometheus. Safe to use from any thread.
namespace milieu::server {

enum class Timing : uint8_t { kTick, kLag, kCheckpoint, kCommit };

void Observe(Timing timing, Instant::duration duration);
void CountCall(const std::string& method);
void CountFailure(absl::StatusCode code);

// An amount as it is now.
struct Gauge {
  const char* name;  // Without "milieu_".
  const char* help;
  size_t value;
};

// In Prometheus's text format.
std::string RenderMetrics(std::span<const Gauge> gauges);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_METRICS_H_
