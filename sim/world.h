#ifndef MILIEU_SIM_WORLD_H_
#define MILIEU_SIM_WORLD_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "milieu/v1/command.pb.h"
#include "milieu/v1/event.pb.h"
#include "milieu/v1/frame.pb.h"
#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/caps.h"
#include "sim/scenario/faults.h"
#include "sim/snapshot.h"

namespace milieu {

using Commands = google::protobuf::RepeatedPtrField<v1::Command>;

struct WorldOptions {
  // Replaces the scenario's seed.
  std::optional<uint64_t> seed;
  // Threads that share a tick, the caller's included. Results do not depend on
  // it.
  int threads = 1;
  // Whether to keep events for TakeEvents(). Results do not depend on it.
  bool events = true;
  // Whether those include behaviours, which are most of them.
  bool behaviors = true;
  ScenarioCaps caps{};
};

// A running scenario. The same scenario, seed and commands give the same bits.
// One thread at a time may use a world.
class World {
 public:
  // Checks `scenario` and builds its world at tick 0. On INVALID_ARGUMENT the
  // status lists every fault. `faults`, if given, gets them and any warnings.
  static absl::StatusOr<std::unique_ptr<World>> Create(
      const v1::Scenario& scenario, const WorldOptions& options = {},
      Faults* faults = nullptr);

  ~World();

  // Whether Apply() would accept `commands` now. An error names the field, as
  // in "commands[1].set_attitude.to", and is NOT_FOUND for an unknown id,
  // ALREADY_EXISTS for a taken one, RESOURCE_EXHAUSTED past a limit,
  // FAILED_PRECONDITION for what the world as it is rules out, and otherwise
  // INVALID_ARGUMENT.
  absl::Status Check(const Commands& commands,
                     std::string_view actor = {}) const;

  // Applies all of `commands` in order, or none. Snapshots show the change at
  // once; its events carry `actor` and the next tick.
  absl::Status Apply(const Commands& commands, std::string_view actor = {});

  // Advances by one tick.
  void Step();

  // Starts over at tick 0, as a new world with this seed would. On an error
  // (a crowd that does not fit) the world is unchanged.
  absl::Status Reset(uint64_t seed);

  // The events since the last call, in order. Their `sequence` is left at 0 for
  // the caller to number. They pile up until taken.
  std::vector<v1::Event> TakeEvents();

  Snapshot Capture() const;
  // NOT_FOUND for an unknown id. Takes time by the size of the world.
  absl::StatusOr<v1::InnerState> Inspect(const std::string& character) const;
  // `drama` may be empty if there is only one. NOT_FOUND for an unknown id.
  absl::StatusOr<v1::Debrief> Debrief(const std::string& drama = "") const;
  const v1::Scene& scene() const;
  // Every attitude that is not 0, in a repeatable order.
  std::vector<v1::Attitude> Attitudes() const;
  // The ids of those who have a goal and are getting no nearer.
  std::vector<std::string> Stuck() const;

  const std::string& name() const;
  uint64_t seed() const;
  uint32_t tick() const;
  double time() const;       // s
  double tick_rate() const;  // Hz
  double duration() const;   // s; 0 if the scenario sets none.
  // Whether the duration has been reached. Step() goes on regardless.
  bool finished() const;
  // Whether a drama that is marked as final is over.
  bool concluded() const;
  // Whether everyone has left and nobody is still to come.
  bool deserted() const;
  uint32_t population() const;  // In the world now.
  uint32_t appeared() const;    // Ever in the world.
  uint32_t exited() const;      // Left by an exit.

  // All mutable state. Restore() takes it back into a world of the same
  // scenario, and leaves the world unchanged on an error.
  std::string Save() const;
  absl::Status Restore(std::string_view saved);
  // Of all mutable state, as 16 hexadecimal digits.
  std::string Hash() const;

 private:
  struct Parts;
  explicit World(std::unique_ptr<Parts> parts);

  std::unique_ptr<Parts> parts_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_WORLD_H_
