#ifndef MILIEU_SIM_MODULE_MODULE_H_
#define MILIEU_SIM_MODULE_MODULE_H_

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "milieu/v1/command.pb.h"
#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"
#include "sim/base/archive.h"
#include "sim/base/workers.h"
#include "sim/scenario/faults.h"
#include "sim/snapshot.h"
#include "sim/spawn/spawn_desc.h"

namespace milieu {

class CommandBatch;
struct State;

// Lets modules fill in a snapshot whose characters are already listed.
class SnapshotWriter {
 public:
  // `indices` maps the slot of each present character to its index in
  // `snapshot.characters`.
  SnapshotWriter(Snapshot& snapshot, const std::vector<uint32_t>& indices)
      : snapshot_(snapshot), indices_(indices) {}

  Snapshot& snapshot() { return snapshot_; }
  // Returns the snapshot's entry for the character in `slot`, which must be
  // present.
  CharacterSnapshot& character(Slot slot) {
    return snapshot_.characters[indices_[slot]];
  }

  // Holds the v1::Frame fields that have no member in Snapshot. Fields set here
  // reach streams, recordings, playbacks and relays.
  v1::Frame& frame_fields() { return snapshot_.module_fields; }
  // Holds one character's v1::CharacterState fields that have no member in
  // CharacterSnapshot. They are delivered like frame_fields().
  v1::CharacterState& character_fields(Slot slot) {
    std::shared_ptr<v1::CharacterState>& fields = character(slot).module_fields;
    if (fields == nullptr) fields = std::make_shared<v1::CharacterState>();
    return *fields;
  }

 private:
  Snapshot& snapshot_;
  const std::vector<uint32_t>& indices_;
};

// One feature of the simulation, with its state, scenario checks, commands and
// snapshot fields. sim/core/modules.h lists the modules, and their hooks run in
// that order, on one thread. docs/architecture.md shows how to add one.
//
// Besides the virtual hooks, a module has these static members:
//
//   // Names the module's part of a saved world. It must never change.
//   static constexpr const char* kName = "doors";
//   // Optional. Checks the module's part of a scenario, and its cues.
//   static void CheckScenario(ScenarioChecker& checker);
//   // Optional. Checks the module's fields of a character, crowd or source.
//   static void CheckDescription(const auto& description,
//                                const std::string& field, Faults& faults);
class Module {
 public:
  explicit Module(State& state);
  Module(const Module&) = delete;
  Module& operator=(const Module&) = delete;
  virtual ~Module() = default;

  // Sets up the module's part of the scenario at tick 0, after all initial
  // characters have been added.
  virtual void Start(EventQueue& /*events*/) {}
  // Reports the timeline's cues that cannot work on this floor, such as one
  // with a point inside a wall. Runs at tick 0.
  virtual void CheckCuesOnFloor(Faults& /*faults*/) const {}

  // Resizes the module's per-character arrays to `slots` entries.
  virtual void Resize(size_t /*slots*/) {}
  // Called after a character has been added to the shared state.
  virtual void OnSpawn(Slot /*slot*/, const SpawnDesc& /*spawn*/) {}
  // Called just before a character leaves the world.
  virtual void OnRemove(Slot /*slot*/, EventQueue& /*events*/) {}
  // Called just before a command sends a character to a goal.
  virtual void OnCommandedGoal(Slot /*slot*/, EventQueue& /*events*/) {}

  // The Prepare hooks run while a command batch is checked, and may change only
  // `batch`. This one is called for a character that a command will add, and
  // can refuse the batch with an error.
  virtual absl::Status PrepareSpawn(const v1::Character& /*character*/,
                                    const std::string& /*field*/,
                                    CommandBatch& /*batch*/) const {
    return absl::OkStatus();
  }
  // Refuses a command of any kind that the batch's sender may not give. `path`
  // is as in "commands[1]".
  virtual absl::Status Authorize(const v1::Command& /*command*/,
                                 const std::string& /*path*/,
                                 CommandBatch& /*batch*/) const {
    return absl::OkStatus();
  }
  // Records in `batch` that a command will remove the character `id`.
  virtual void PrepareRemoval(const std::string& /*id*/,
                              CommandBatch& /*batch*/) const {}
  // Records in `batch` that a command will send the character `id` to a goal.
  virtual void PrepareCommandedGoal(const std::string& /*id*/,
                                    CommandBatch& /*batch*/) const {}

  // Updates emotions. Runs every tick, before Advance().
  virtual void Feel(Workers& /*workers*/) {}
  // Updates what characters do together, such as conversations and dramas. Runs
  // every tick, before any character thinks.
  virtual void Advance(EventQueue& /*events*/) {}
  // Runs every tick, just before the bodies move.
  virtual void BeforeMove() {}
  // Runs every tick, just after the bodies move, in the reverse order of
  // modules.
  virtual void AfterMove() {}

  // Adds the module's fields to a snapshot.
  virtual void WriteSnapshot(SnapshotWriter& /*writer*/) const {}
  // Passes the module's state to `archive`, for saving, restoring and hashing.
  // It is not called when restoring a world that was saved before the module
  // existed; the module then gets only Resize().
  virtual void Serialize(Archive& /*archive*/) {}

 protected:
  State& state_;
  SharedState& shared_;
};

// A module that is also an Activity, and so can claim and control characters.
class ActivityModule : public Module, public Activity {
 public:
  // Registers the activity with the arbiter for `priorities`. Claims are saved
  // in the order of this list, so the order must never change.
  ActivityModule(State& state, std::initializer_list<Priority> priorities);
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULE_MODULE_H_
