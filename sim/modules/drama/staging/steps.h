#ifndef MILIEU_SIM_MODULES_DRAMA_STAGING_STEPS_H_
#define MILIEU_SIM_MODULES_DRAMA_STAGING_STEPS_H_

// The streams of a minibeat: when each action, emoticon and line starts.

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "sim/agent/event_queue.h"
#include "sim/modules/drama/script/compiled_script.h"
#include "sim/modules/drama/staging/staging.h"

namespace milieu {

// One step, this time round.
struct StepRun {
  enum class Status : uint8_t {
    kWaiting,
    kPrompted,
    kRunning,
    kDone,
    kLeftOut
  };

  bool over() const { return status >= Status::kDone; }

  int32_t step = 0;   // In the play.
  int32_t first = 0;  // The run that its constraints count from.
  Binding binding{};
  Status status = Status::kWaiting;
  // Seconds into the minibeat: when its delay is over (negative until all else
  // allows it), and when it or its prompt is.
  float due = -1;
  float end = 0;
  uint64_t behavior = 0;

  void Serialize(Archive& archive) {
    archive(step, first, binding, status, due, end, behavior);
  }
};

// Everything about the minibeat at hand that its steps need and change.
struct Streams {
  std::vector<StepRun> runs;
  float clock = 0;       // s into it
  Name focus = kNobody;  // The role that has acted last.

  void Add(CompiledScript::Steps steps, const Binding& binding);
  void Serialize(Archive& archive) { archive(runs, clock, focus); }
};

class StepPlayer {
 public:
  StepPlayer(const CompiledScript& play, Streams& streams,
             std::vector<Player>& players, SharedState& shared,
             EventQueue& events)
      : play_(play),
        streams_(streams),
        players_(players),
        shared_(shared),
        events_(events) {}

  // Ends and starts what is due; with `closing`, starts nothing. Returns
  // whether anything has changed that steering depends on.
  bool Advance(bool closing);
  // Cuts short what is running. Unless `all`, uninterruptible steps go on.
  void Interrupt(bool all);

  void Apply(std::span<const CompiledScript::Effect> effects,
             const Binding& binding);

 private:
  const CompiledScript::Step& StepOf(const StepRun& run) const {
    return play_.steps[run.step];
  }
  Name RoleOf(const StepRun& run) const {
    return Resolve(StepOf(run).role, run.binding);
  }
  Name TargetOf(const StepRun& run) const {
    return Resolve(StepOf(run).target, run.binding);
  }
  Slot SlotOf(Name role) const {
    return role == kNobody ? kNoSlot : players_[role].who.slot;
  }

  bool Allowed(size_t index);
  bool Engage(const StepRun& run);
  bool Meets(const StepRun& run) const;
  bool Answered(const StepRun& run) const;
  void Prompt(StepRun& run);
  void Start(StepRun& run);
  void Proceed(size_t index);
  std::string WordsOf(const StepRun& run) const;

  const CompiledScript& play_;
  Streams& streams_;
  std::vector<Player>& players_;
  SharedState& shared_;
  EventQueue& events_;
};

// Each role's character id.
std::vector<std::string> IdsOf(const std::vector<Player>& players,
                               const CharacterRegistry& registry);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_STAGING_STEPS_H_
