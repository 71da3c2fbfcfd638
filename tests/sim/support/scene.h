#ifndef MILIEU_TESTS_SIM_SUPPORT_SCENE_H_
#define MILIEU_TESTS_SIM_SUPPORT_SCENE_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "sim/world.h"

namespace milieu {

// `quick` in the everyday run, and `full` under `./dev test --full`.
int Tier(int quick, int full);

// A world that remembers its events, for tests to drive.
class Scene {
 public:
  // `scenario` is YAML or a built-in's name. Throws if it has faults.
  explicit Scene(const std::string& scenario, const WorldOptions& options = {});

  // `commands` is a SendCommandsRequest's `commands` in text format.
  absl::Status Send(const std::string& commands,
                    const std::string& actor = "tester");

  // Calls `watch` after every tick.
  void Run(double seconds,
           const std::function<void(const Snapshot&)>& watch = nullptr);

  // Throws if there is nobody of that id.
  CharacterSnapshot operator[](const std::string& id) const;
  double Distance(const std::string& a, const std::string& b) const;
  // Degrees, 0 to 180, between where `a` faces and where `b` is.
  double Bearing(const std::string& a, const std::string& b) const;

  std::vector<v1::Event> EventsOf(v1::Event::KindCase kind) const;
  std::vector<v1::Behavior> BehaviorsOf(const std::string& id,
                                        v1::Behavior::KindCase kind) const;

  World& world() { return *world_; }
  const std::vector<v1::Event>& events() const { return events_; }

 private:
  void Collect();

  std::unique_ptr<World> world_;
  std::vector<v1::Event> events_;
};

// The errors of a scenario, a line each.
std::string FaultsOf(const std::string& scenario);

// The deepest overlap between two bodies, in metres.
double WorstOverlap(const Snapshot& snapshot);

// Degrees, 0 to 180.
double AngleBetween(double a, double b);

}  // namespace milieu

#endif  // MILIEU_TESTS_SIM_SUPPORT_SCENE_H_
