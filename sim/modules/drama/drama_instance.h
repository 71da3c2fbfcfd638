#ifndef MILIEU_SIM_MODULES_DRAMA_DRAMA_INSTANCE_H_
#define MILIEU_SIM_MODULES_DRAMA_DRAMA_INSTANCE_H_

#include <cstdint>
#include <string>
#include <vector>

#include "milieu/v1/drama.pb.h"
#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"
#include "sim/modules/drama/debrief_record.h"
#include "sim/modules/drama/planning/story.h"
#include "sim/modules/drama/staging/staging.h"
#include "sim/modules/drama/staging/steps.h"

namespace milieu {

// Runs one drama of a world, from waiting for its cast to its ending.
class DramaInstance {
 public:
  // `drama` and `script` must outlive the instance. `index` is the drama's
  // position in the scenario.
  DramaInstance(const v1::Drama& drama, const CompiledScript& script, int index,
                SharedState& shared);

  // Abandons the current run, if any, and starts the drama from the beginning
  // as soon as the cast is free. `cast_ids` has one character id for each role.
  void Restart(std::vector<std::string> cast_ids, EventQueue& events);
  // Stops the drama without an ending, or cancels its pending start.
  void Abandon(EventQueue& events);
  // Starts or continues the drama. Call it once in every tick.
  void Advance(EventQueue& events);

  // The scenario's entry for this drama.
  const v1::Drama& drama() const { return *drama_; }
  // The compiled script that this drama follows.
  const CompiledScript& script() const { return *story_.script; }
  // Whether the drama has started and is not over. It may be interrupted.
  bool under_way() const {
    return phase_ == v1::DramaState::PHASE_PLAYING ||
           phase_ == v1::DramaState::PHASE_INTERRUPTED;
  }
  // Whether the drama has ended or has been abandoned.
  bool over() const {
    return !under_way() && phase_ != v1::DramaState::PHASE_WAITING;
  }
  // The cast members, by role. Empty unless the drama is under way.
  const std::vector<CastMember>& cast() const { return cast_; }

  // The drama's state as frames and events report it.
  v1::DramaState Describe() const;
  // The timeline, intrusions and emotion curves of the latest run.
  v1::Debrief Debrief() const;

  void Serialize(Archive& archive);

 private:
  // The current minibeat. The story must have entered one.
  const CompiledScript::Minibeat& minibeat() const {
    return script().minibeats[story_.progress.minibeat];
  }
  // A temporary object that steers the cast in the current minibeat.
  Staging staging() {
    return {minibeat(), story_.progress.binding, home_, cast_, *shared_};
  }
  // A temporary object that runs the current minibeat's steps.
  StepRunner steps(EventQueue& events) {
    return {script(), streams_, cast_, *shared_, events};
  }
  // The current minibeat's description, with character ids filled in.
  std::string MinibeatDescription() const;
  // The mean position of the cast.
  Vec2 CastCentre() const;

  // Changes the phase, claims or releases the cast to match, and emits an
  // event.
  void SetPhase(v1::DramaState::Phase phase, EventQueue& events);
  // Adds a moment at the current tick to the debrief's timeline.
  void RecordMoment(v1::Debrief::Moment::Kind kind, std::string name = "",
                    std::string text = "");
  // Starts the drama if it is due and the whole cast is present and free.
  // Returns whether it started.
  bool TryToStart(EventQueue& events);
  // Interrupts the drama while any cast member is escaping, and resumes it
  // afterwards. Returns whether the drama is interrupted.
  bool UpdateInterruption(EventQueue& events);
  // Records this tick's gazes and user actions, and samples emotions when due.
  void ObserveCast();
  // Adds what a user did in `role` to the role's conduct and to the debrief.
  void RecordUserAction(const UserAction& user_action, RoleRef role);
  // Copies from the world the values that conditions measure.
  void GatherFacts();
  // Whether the current minibeat has timed out or met its end condition.
  bool MinibeatIsOver();
  // Runs one tick of the current minibeat, and moves on once it has finished.
  void AdvanceMinibeat(EventQueue& events);
  // Chooses and starts the next minibeat, or ends the drama if there is none.
  void StartNextMinibeat(EventQueue& events);
  // Finishes the drama with the current beat's ending.
  void End(EventQueue& events);
  // Updates the cast's intents, and wakes the characters to act on them.
  void Steer();
  // Adds this tick's drama stimulus for bystanders, and the circle that
  // passers-by walk round.
  void PublishStimulus() const;

  const v1::Drama* drama_;
  int index_;  // The drama's position in the scenario.
  SharedState* shared_;
  v1::DramaState::Phase phase_ = v1::DramaState::PHASE_WAITING;
  bool start_pending_;        // Whether the drama starts as soon as it can.
  uint32_t start_tick_;       // The earliest tick at which the drama may start.
  uint32_t start_count_ = 0;  // How often the drama has started.
  std::vector<std::string> cast_ids_;  // Character ids, by role.
  std::vector<CastMember> cast_;       // By role. Empty unless under way.
  Vec2 home_;  // The cast's centre when the drama started.
  Story story_;
  MinibeatStreams streams_;
  // Whether the minibeat is over and only waits for uninterruptible steps.
  bool closing_ = false;
  // Ticks since the current minibeat began.
  uint32_t minibeat_ticks_ = 0;
  // For each ordered pair of roles, the ticks of the current minibeat in which
  // the first looked at the second.
  std::vector<uint32_t> gaze_ticks_;
  DebriefRecord record_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_DRAMA_INSTANCE_H_
