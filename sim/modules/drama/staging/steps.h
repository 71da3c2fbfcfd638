#ifndef MILIEU_SIM_MODULES_DRAMA_STAGING_STEPS_H_
#define MILIEU_SIM_MODULES_DRAMA_STAGING_STEPS_H_

// Schedules the steps of a minibeat: when each action, emoticon and line
// starts.

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "sim/agent/event_queue.h"
#include "sim/modules/drama/script/compiled_script.h"
#include "sim/modules/drama/staging/staging.h"

namespace milieu {

// The state of one step (an action, emoticon or line) in the current minibeat.
struct StepRun {
  enum class Status : uint8_t {
    kWaiting,
    kPrompted,  // A user has been asked to do the step.
    kRunning,
    kDone,
    kSkipped,  // The step did not start, and never will.
  };

  // Whether the step is done or skipped.
  bool over() const { return status >= Status::kDone; }

  int32_t step = 0;  // An index into CompiledScript::steps.
  // The index of the first run from the same list of steps. The step's `after`
  // and `during` are relative to it.
  int32_t first_sibling = 0;
  Binding binding{};  // The roles in the slots that the step names.
  Status status = Status::kWaiting;
  // When the step's delay ends, in seconds into the minibeat. It is negative
  // until the step's other constraints are met.
  float due = -1;
  // When the running step or its prompt ends, in seconds into the minibeat.
  float end = 0;
  uint64_t behavior = 0;  // The id of the behaviour that it started, or 0.

  void Serialize(Archive& archive) {
    archive(step, first_sibling, binding, status, due, end, behavior);
  }
};

// The steps of the current minibeat and of the transitions into it, with the
// minibeat's clock.
struct MinibeatStreams {
  std::vector<StepRun> runs;
  float clock = 0;          // Seconds since the minibeat started or resumed.
  RoleRef focus = kNoRole;  // The role that acted last.

  // Appends a waiting run for each of `steps`.
  void Add(CompiledScript::StepRange steps, const Binding& binding);
  void Serialize(Archive& archive) { archive(runs, clock, focus); }
};

// Starts and ends the steps of a minibeat, and applies their effects. It has no
// state of its own, so an object can be made for each use.
class StepRunner {
 public:
  StepRunner(const CompiledScript& script, MinibeatStreams& streams,
             std::vector<CastMember>& cast, SharedState& shared,
             EventQueue& events)
      : script_(script),
        streams_(streams),
        cast_(cast),
        shared_(shared),
        events_(events) {}

  // Ends and starts the steps that are due. If `closing` is set, starts none.
  // Returns whether anything that steering depends on has changed.
  bool Advance(bool closing);
  // Stops the running steps and withdraws prompts. Uninterruptible steps
  // continue unless `all` is set.
  void Interrupt(bool all);

  // Changes the cast's attitudes and emotions as `effects` say.
  void ApplyEffects(std::span<const CompiledScript::Effect> effects,
                    const Binding& binding);

 private:
  const CompiledScript::Step& StepOf(const StepRun& run) const {
    return script_.steps[run.step];
  }
  // The role that does the step.
  RoleRef RoleOf(const StepRun& run) const {
    return ResolveRole(StepOf(run).role, run.binding);
  }
  // The role at which the step is aimed, or kNoRole.
  RoleRef TargetOf(const StepRun& run) const {
    return ResolveRole(StepOf(run).target, run.binding);
  }
  // The world's slot of the role's character, or kNoSlot for kNoRole.
  Slot SlotOf(RoleRef role) const {
    return role == kNoRole ? kNoSlot : cast_[role].who.slot;
  }

  // Whether the run at `index` meets its `after`, `during` and `in_place`, and
  // is next in its stream. Skips the run if its `during` step is already over.
  bool ConstraintsMet(size_t index);
  // Makes the two roles of a paired action each other's partner. Returns false
  // if either has another partner.
  bool PairUp(const StepRun& run);
  // Whether the two roles of a paired action stand and face so that it can
  // start.
  bool PairIsReady(const StepRun& run) const;
  // Whether the user has done the prompted step in this tick.
  bool PromptAnswered(const StepRun& run) const;
  // Asks the user who controls the step's role to do the step.
  void Prompt(StepRun& run);
  // Starts the step's action, emoticon or line, and applies its effects.
  void Start(StepRun& run);
  // Starts, prompts for or skips the run at `index`, if it has not started and
  // its time has come.
  void AdvancePending(size_t index);
  // The step's line, with character ids filled in.
  std::string LineOf(const StepRun& run) const;

  const CompiledScript& script_;
  MinibeatStreams& streams_;
  std::vector<CastMember>& cast_;
  SharedState& shared_;
  EventQueue& events_;
};

// Returns the character id of each cast member, by role.
std::vector<std::string> IdsOf(const std::vector<CastMember>& cast,
                               const CharacterRegistry& registry);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_STAGING_STEPS_H_
