#ifndef MILIEU_CLIENT_CLI_RUN_EMERGENCY_METER_H_
#define MILIEU_CLIENT_CLI_RUN_EMERGENCY_METER_H_

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "client/cli/run/statistics.h"
#include "sim/world.h"

namespace milieu::cli {

// Density is measured in a circle of this radius around each character, in
// metres.
inline constexpr double kDensityRadius = 1;

// The highest crowd density that was measured, and its place and time.
struct PeakDensity {
  double density = 0;  // People per square metre.
  double x = 0;        // m
  double y = 0;        // m
  double time = 0;     // s
};

struct FearSample {
  double time = 0;  // s
  double mean = 0;  // Mean fear of the characters who are in the world.
};

// The measurements of a run from the start of its first hazard.
struct EmergencyResult {
  double start = 0;  // When the first hazard started, in seconds.
  // Seconds from the start of an emergency until each character was safe. Unset
  // if nobody reached safety.
  std::optional<Statistics> time_to_safety;
  std::optional<PeakDensity> peak;
  std::vector<FearSample> fear;
};

// Measures an emergency from a run's events, and samples density and fear once
// per simulated second.
class EmergencyMeter {
 public:
  // Takes the run's events, which must come in order of time.
  void Add(const v1::Event& event);

  // Returns whether Sample() must be called at this tick.
  bool IsSampleDue(const World& world) const {
    return world.time() >= next_sample_time_;
  }
  // Samples density and fear if that is due. Call Add() for the tick's events
  // first.
  void Sample(const World& world);

  // Returns nullopt if no hazard has started.
  std::optional<EmergencyResult> Result() const;

 private:
  std::optional<double> first_hazard_start_;
  // The last time that a hazard started while no other was active.
  double emergency_start_ = 0;
  int active_hazards_ = 0;
  std::unordered_set<std::string> safe_characters_;
  std::vector<double> times_to_safety_;
  double next_sample_time_ = 0;
  uint64_t sample_count_ = 0;
  std::optional<PeakDensity> peak_;
  std::vector<FearSample> fear_;
  // `fear_` keeps one sample in this many. It doubles whenever `fear_` is full.
  uint64_t fear_stride_ = 1;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_RUN_EMERGENCY_METER_H_
