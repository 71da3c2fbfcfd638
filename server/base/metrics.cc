#include "server/base/metrics.h"

#include <prometheus/counter.h>
#include <prometheus/gauge.h>
#include <prometheus/histogram.h>
#include <prometheus/registry.h>
#include <prometheus/text_serializer.h>
#include <unistd.h>

#include <array>
#include <fstream>

namespace milieu::server {
namespace {

struct Metrics {
  prometheus::Histogram* AddTiming(const char* name, const char* help) {
    const prometheus::Histogram::BucketBoundaries seconds = {
        1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1, 3};
    return &prometheus::BuildHistogram()
                .Name(name)
                .Help(help)
                .Register(registry)
                .Add({}, seconds);
  }
  prometheus::Family<prometheus::Counter>& AddCounter(const char* name,
                                                      const char* help) {
    return prometheus::BuildCounter().Name(name).Help(help).Register(registry);
  }

  prometheus::Registry registry;
  // In the order of Timing.
  std::array<prometheus::Histogram*, 4> timings = {
      AddTiming("milieu_tick_seconds", "Time to simulate a tick"),
      AddTiming("milieu_tick_lag_seconds",
                "How late a running session's tick began"),
      AddTiming("milieu_checkpoint_pause_seconds",
                "Time for which a checkpoint held its session"),
      AddTiming("milieu_commit_seconds", "Time to commit a group of writes")};
  prometheus::Family<prometheus::Counter>& calls =
      AddCounter("milieu_calls_total", "Calls that came in");
  prometheus::Family<prometheus::Counter>& failures =
      AddCounter("milieu_failed_calls_total", "Calls that ended with an error");
};

Metrics& TheMetrics() {
  // The metrics are never destroyed, because threads outlive main().
  static Metrics& metrics = *new Metrics;
  return metrics;
}

size_t ResidentBytes() {
  size_t all = 0;
  size_t resident = 0;
  std::ifstream("/proc/self/statm") >> all >> resident;
  return resident * sysconf(_SC_PAGESIZE);
}

}  // namespace

void Observe(Timing timing, Instant::duration duration) {
  TheMetrics()
      .timings.at(static_cast<size_t>(timing))
      ->Observe(std::chrono::duration<double>(duration).count());
}

void CountCall(const std::string& method) {
  TheMetrics().calls.Add({{"method", method}}).Increment();
}

void CountFailure(absl::StatusCode code) {
  TheMetrics()
      .failures.Add({{"code", absl::StatusCodeToString(code)}})
      .Increment();
}

std::string RenderMetrics(std::span<const Gauge> gauges) {
  prometheus::Registry now;
  const auto add = [&](const std::string& name, const char* help,
                       size_t value) {
    prometheus::BuildGauge().Name(name).Help(help).Register(now).Add({}).Set(
        static_cast<double>(value));
  };
  for (const Gauge& gauge : gauges)
    add(std::string("milieu_") + gauge.name, gauge.help, gauge.value);
  add("process_resident_memory_bytes", "Memory in use", ResidentBytes());
  const prometheus::TextSerializer serializer;
  return serializer.Serialize(TheMetrics().registry.Collect()) +
         serializer.Serialize(now.Collect());
}

}  // namespace milieu::server
