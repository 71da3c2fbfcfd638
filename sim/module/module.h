#ifndef MILIEU_SIM_MODULE_MODULE_H_
#define MILIEU_SIM_MODULE_MODULE_H_

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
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
  // `indices` gives each present slot's index in `snapshot.characters`.
  SnapshotWriter(Snapshot& snapshot, const std::vector<uint32_t>& indices)
      : snapshot_(snapshot), indices_(indices) {}

  Snapshot& snapshot() { return snapshot_; }
  CharacterSnapshot& character(Slot slot) {
    return snapshot_.characters[indices_[slot]];
  }

  // For fields of the protocol that have no member in the snapshot's structs.
  // What is set here reaches streams, recordings, playbacks and relays.
  v1::Frame& frame_fields() { return snapshot_.module_fields; }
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

  // Sets up the module's part of the scenario at tick 0, once all characters
  // are there.
  virtual void Start(EventQueue& /*events*/) {}
  // Reports the cues that the floor rules out, at tick 0.
  virtual void CheckCuesOnFloor(Faults& /*faults*/) const {}

  // The world now has room for `slots` characters.
  virtual void Resize(size_t /*slots*/) {}
  // A character has been added to the shared state.
  virtual void OnSpawn(Slot /*slot*/, const SpawnDesc& /*spawn*/) {}
  // A character is about to leave the world.
  virtual void OnRemove(Slot /*slot*/, EventQueue& /*events*/) {}
  // A command is about to send a character to a goal.
  virtual void OnCommandedGoal(Slot /*slot*/, EventQueue& /*events*/) {}

  // The same three, while a batch is checked. They may change only `batch`.
  virtual absl::Status PrepareSpawn(const v1::Character& /*character*/,
                                    const std::string& /*field*/,
                                    CommandBatch& /*batch*/) const {
    return absl::OkStatus();
  }
  virtual void PrepareRemoval(const std::string& /*id*/,
                              CommandBatch& /*batch*/) const {}
  virtual void PrepareCommandedGoal(const std::string& /*id*/,
                                    CommandBatch& /*batch*/) const {}

  // The stages of a tick.
  // Changes emotions.
  virtual void Feel(Workers& /*workers*/) {}
  // Does what characters do together, before any of them thinks.
  virtual void Advance(EventQueue& /*events*/) {}
  // Runs just before the bodies move.
  virtual void BeforeMove() {}
  // Runs just after they have moved, in the reverse order of modules.
  virtual void AfterMove() {}

  virtual void WriteSnapshot(SnapshotWriter& /*writer*/) const {}
  // Lists the module's state. In a world saved before the module existed, only
  // Resize() is called.
  virtual void Serialize(Archive& /*archive*/) {}

 protected:
  State& state_;
  SharedState& shared_;
};

// A module that also controls characters.
class ActivityModule : public Module, public Activity {
 public:
  // Registers the activity for `priorities`. Claims are saved in their order,
  // which must therefore never change.
  ActivityModule(State& state, std::initializer_list<Priority> priorities);
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULE_MODULE_H_
