#ifndef MILIEU_CLIENT_CLI_EMERGENCY_H_
#define MILIEU_CLIENT_CLI_EMERGENCY_H_

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "client/cli/spread.h"
#include "sim/world.h"

namespace milieu::cli {

// Of the circle round each person in which people are counted, in metres.
inline constexpr double kDensityRadius = 1;

struct PeakDensity {
  double density = 0;  // People per square metre.
  double x = 0;
  double y = 0;
  double time = 0;  // s
};

struct FearSample {
  double time = 0;  // s
  double mean = 0;  // Over those in the world.
};

// What happened from a run's first hazard on.
struct Emergency {
  double start = 0;  // s
  // In seconds, over the people who got to safety.
  std::optional<Spread> time_to_safety;
  std::optional<PeakDensity> peak;
  std::vector<FearSample> fear;
};

// Follows a run's events, and looks at its world once a simulated second.
class EmergencyMeter {
 public:
  // Events must come in order of time.
  void Add(const v1::Event& event);

  // Whether Observe() has to see this tick, after its events were added.
  bool Due(const World& world) const { return world.time() >= next_look_; }
  void Observe(const World& world);

  // Nothing if no hazard has started.
  std::optional<Emergency> Result() const;

 private:
  std::optional<double> first_start_;
  double latest_start_ = 0;  // Of a hazard while no other was in force.
  int hazards_ = 0;
  std::unordered_set<std::string> safe_;
  std::vector<double> times_to_safety_;
  double next_look_ = 0;
  uint64_t looks_ = 0;
  std::optional<PeakDensity> peak_;
  std::vector<FearSample> fear_;
  uint64_t fear_stride_ = 1;  // In looks; it doubles whenever fear_ is full.
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_EMERGENCY_H_
