#ifndef MILIEU_SIM_WORLD_H_
#define MILIEU_SIM_WORLD_H_

#include <cstdint>
#include <functional>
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

// A batch of commands, which a world applies completely or not at all.
using Commands = google::protobuf::RepeatedPtrField<v1::Command>;

// Settings for World::Create().
struct WorldOptions {
  // If set, replaces the scenario's seed.
  std::optional<uint64_t> seed;
  // The number of threads that compute a tick, including the caller's. Results
  // do not depend on this number.
  int threads = 1;
  // Whether to keep events for TakeEvents(). The simulation is the same either
  // way.
  bool events = true;
  // Whether the kept events include behaviour events, which are the majority.
  bool behaviors = true;
  // Limits on the size of the scenario.
  ScenarioCaps caps{};
  // If set, it is given the number of characters at tick 0 before any is
  // placed. An error refuses the scenario.
  std::function<absl::Status(size_t population)> admit{};
  // Whether LoadScenario() gives each drama of LoadedScenario::scenario its own
  // copy of a built-in or shared script. Worlds share scripts either way.
  bool inline_scripts = true;
};

// Restrictions on one batch of commands.
struct BatchRules {
  // Whether the sender may act only for itself: it may send only a character
  // that it holds to a goal, and may not change another holder's attitudes.
  bool participant = false;
  // The most nodes and links that the checks of the batch's routes may examine,
  // or 0 for no limit. A batch that needs more gets RESOURCE_EXHAUSTED.
  uint64_t max_search_steps = 0;
};

// A running simulation of one scenario. The same scenario, seed and commands
// give bit-identical results. Only one thread at a time may use a world.
class World {
 public:
  // Checks `scenario` and builds its world at tick 0. An INVALID_ARGUMENT
  // status lists every error. `faults`, if given, receives the errors and any
  // warnings.
  static absl::StatusOr<std::unique_ptr<World>> Create(
      const v1::Scenario& scenario, const WorldOptions& options = {},
      Faults* faults = nullptr);

  ~World();

  // Returns the status that Apply() would return now, without changing the
  // world. An error names the field, as in "commands[1].set_attitude.to". Its
  // code is NOT_FOUND for an unknown id, ALREADY_EXISTS for an id in use,
  // RESOURCE_EXHAUSTED past a limit, FAILED_PRECONDITION if the world's current
  // state forbids the command, and otherwise INVALID_ARGUMENT.
  absl::Status Check(const Commands& commands,
                     std::string_view actor = {}) const;

  // Applies all of `commands` in order, or none if any is refused. Snapshots
  // show the change at once. The resulting events carry `actor`, the sender's
  // name, and the number of the next tick.
  absl::Status Apply(const Commands& commands, std::string_view actor = {});
  absl::Status Apply(const Commands& commands, std::string_view actor,
                     const BatchRules& rules);

  // Advances the world by one tick.
  void Step();

  // Restarts at tick 0, in the state that a new world with this seed would
  // have. On an error, such as a crowd that does not fit, the world is
  // unchanged.
  absl::Status Reset(uint64_t seed);

  // Returns the events since the last call, in order. Their `sequence` is 0,
  // for the caller to fill in. Events accumulate until they are taken.
  std::vector<v1::Event> TakeEvents();

  // Returns a snapshot of the world at the current tick.
  Snapshot Capture() const;
  // Returns the inner state of the character with this id, or NOT_FOUND. The
  // cost grows with the size of the world.
  absl::StatusOr<v1::InnerState> Inspect(const std::string& character) const;
  // Returns the debrief of the drama with this id, or NOT_FOUND. `drama` may be
  // empty if the scenario has only one.
  absl::StatusOr<v1::Debrief> Debrief(const std::string& drama = "") const;
  // Returns the parts of the world that never change, such as its floor.
  const v1::Scene& scene() const;
  // Returns every attitude that is not 0, in a repeatable order.
  std::vector<v1::Attitude> Attitudes() const;
  // Returns up to `count` of Attitudes(), starting at `cursor`, which is 0 for
  // the first. Then sets `cursor` to the next one, or to 0 if there is none.
  std::vector<v1::Attitude> Attitudes(size_t count, uint64_t& cursor) const;
  // Returns whether a character with this id is in the world.
  bool Contains(const std::string& character) const;
  // Returns an upper bound on how many characters the sources and cues add in
  // the next tick.
  uint32_t MaxArrivals() const;
  // Returns the ids of the characters that have a goal and are getting no
  // nearer to it.
  std::vector<std::string> Stuck() const;

  const std::string& name() const;  // The scenario's name.
  uint64_t seed() const;
  uint32_t tick() const;
  double time() const;       // Simulated seconds since tick 0.
  double tick_rate() const;  // Ticks per simulated second.
  double duration() const;   // The scenario's duration in seconds, or 0.
  // Returns whether the scenario's duration has been reached. Step() still
  // works afterwards.
  bool finished() const;
  // Returns whether a drama that is marked as `final` has ended.
  bool concluded() const;
  // Returns whether the world has no characters, and no source or cue will add
  // any.
  bool deserted() const;
  uint32_t population() const;  // Characters in the world now.
  uint32_t appeared() const;    // Characters that have ever been in the world.
  uint32_t exited() const;      // Characters that have left through an exit.

  // Returns all mutable state as bytes for Restore().
  std::string Save() const;
  // Restores the bytes that Save() returned in a world of the same scenario. On
  // an error the world is unchanged.
  absl::Status Restore(std::string_view saved);
  // Returns a hash of all mutable state, as 16 hexadecimal digits.
  std::string Hash() const;

 private:
  struct Parts;
  explicit World(std::unique_ptr<Parts> parts);

  std::unique_ptr<Parts> parts_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_WORLD_H_
