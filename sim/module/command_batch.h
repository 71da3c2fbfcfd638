#ifndef MILIEU_SIM_MODULE_COMMAND_BATCH_H_
#define MILIEU_SIM_MODULE_COMMAND_BATCH_H_

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <typeindex>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "sim/module/state.h"
#include "sim/scenario/faults.h"
#include "sim/space/packing.h"
#include "sim/spawn/spawn_placer.h"

namespace milieu {

// Tracks the changes that the commands of a batch will make, so that each
// command is checked against the results of the earlier ones. The world's state
// does not change until every command has passed.
class CommandBatch {
 public:
  // `actor` is the name of the batch's sender, or empty. `participant` is as in
  // BatchRules.
  CommandBatch(const State& state, std::string actor, bool participant);

  // The world's state before the batch.
  const State& state() const { return state_; }
  const std::string& actor() const { return actor_; }
  bool from_participant() const { return participant_; }

  // Returns a module's own record of the batch's pending changes. There is one
  // record per type, constructed as Changes(state()) on first use.
  template <typename Changes>
  Changes& Pending() {
    std::shared_ptr<void>& changes = pending_[typeid(Changes)];
    if (changes == nullptr) changes = std::make_shared<Changes>(state_);
    return *static_cast<Changes*>(changes.get());
  }

  // Returns NOT_FOUND, naming `field`, unless the character will exist after
  // the batch's earlier commands.
  absl::Status RequireCharacter(const std::string& id,
                                const std::string& field) const;
  // Checks that the places of `goal` exist, that its `exits` are exits, and
  // that its waypoints are not. An error names `field`.
  absl::Status RequirePlaces(const v1::Goal& goal,
                             const std::string& field) const;
  // Checks that the character `id`, which must exist, could walk to `goal` with
  // all doors open. An error names `field`.
  absl::Status RequireReachable(const std::string& id, const v1::Goal& goal,
                                const std::string& field);

  // Checks a new character and finds room for it. Later commands of the batch
  // can then refer to the character. An error names `field`.
  absl::StatusOr<SpawnDesc> PrepareSpawn(const v1::Character& character,
                                         const std::string& field);
  // Makes a character unknown to later commands, and returns the effect that
  // removes it with a `removed` event.
  std::function<void(State&)> PrepareRemoval(const std::string& id);

  // Has SharedState::grid rebuilt before the batch is applied. The grid is
  // stale between ticks, so a command whose effect searches it must call this.
  void RequestNeighbourGrid() { needs_grid_ = true; }
  bool needs_neighbour_grid() const { return needs_grid_; }

 private:
  // The position and radius of a character's body.
  struct Disc {
    Vec2 position;
    float radius;
  };

  // Returns the character's body, or nullopt if the character will not exist
  // after the batch's earlier commands.
  std::optional<Disc> FindBody(const std::string& id) const;

  const State& state_;
  const std::string actor_;
  const bool participant_;
  Faults faults_;
  // All bodies. Filled when the batch first adds a character.
  Packing packing_;
  SpawnPlacer placer_;
  // The characters that the batch adds (with a body) or removes (nullopt), by
  // id.
  absl::flat_hash_map<std::string, std::optional<Disc>> changed_;
  uint32_t spawned_ = 0;  // The number of characters that the batch adds.
  bool needs_grid_ = false;
  // The records that Pending() returns, by type.
  std::map<std::type_index, std::shared_ptr<void>> pending_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULE_COMMAND_BATCH_H_
