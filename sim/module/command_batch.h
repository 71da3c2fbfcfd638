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

// The world as the commands of a batch that were checked so far will leave it.
// The state itself does not change until every command has passed.
class CommandBatch {
 public:
  // `actor` is the name of the batch's sender, or empty.
  CommandBatch(const State& state, std::string actor);

  // The world before the batch.
  const State& state() const { return state_; }
  const std::string& actor() const { return actor_; }

  // A module's own record of the batch's changes. It is constructed from the
  // state when it is first needed.
  template <typename Changes>
  Changes& Pending() {
    std::shared_ptr<void>& changes = pending_[typeid(Changes)];
    if (changes == nullptr) changes = std::make_shared<Changes>(state_);
    return *static_cast<Changes*>(changes.get());
  }

  // Each error below names `field`.
  absl::Status RequireCharacter(const std::string& id,
                                const std::string& field) const;
  // Checks that the places of `goal` exist and are of the right kind.
  absl::Status RequirePlaces(const v1::Goal& goal,
                             const std::string& field) const;
  // Checks that a character that exists could walk to `goal` with all doors
  // open.
  absl::Status RequireReachable(const std::string& id, const v1::Goal& goal,
                                const std::string& field);

  // Finds room for a new character, which later commands can then name.
  absl::StatusOr<SpawnDesc> PrepareSpawn(const v1::Character& character,
                                         const std::string& field);
  // Makes a character unknown to later commands, and returns the effect that
  // removes it with a `removed` event.
  std::function<void(State&)> PrepareRemoval(const std::string& id);

  // For an effect that searches SharedState::grid, which is stale between
  // ticks.
  void RequestNeighbourGrid() { needs_grid_ = true; }
  bool needs_neighbour_grid() const { return needs_grid_; }

 private:
  struct Disc {
    Vec2 position;
    float radius;
  };

  // Nothing if the character does not exist.
  std::optional<Disc> FindBody(const std::string& id) const;

  const State& state_;
  const std::string actor_;
  Faults faults_;
  Packing packing_;
  SpawnPlacer placer_;
  // The characters that the batch adds, and with no disc those that it removes.
  absl::flat_hash_map<std::string, std::optional<Disc>> changed_;
  uint32_t spawned_ = 0;
  bool needs_grid_ = false;
  std::map<std::type_index, std::shared_ptr<void>> pending_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULE_COMMAND_BATCH_H_
