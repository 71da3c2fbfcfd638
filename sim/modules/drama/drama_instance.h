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

// One drama of a world, from waiting for its cast to its ending.
class DramaInstance {
 public:
  // `play` must outlive this. `index` is the drama's in the scenario.
  DramaInstance(const CompiledScript& play, int index, SharedState& shared);

  // Has it start over as soon as these characters, one for each role, are free.
  void Call(std::vector<std::string> cast, EventQueue& events);
  void Abandon(EventQueue& events);
  // Once in every tick.
  void Advance(EventQueue& events);

  const CompiledScript& play() const { return *story_.play; }
  bool on() const {
    return phase_ == v1::DramaState::PHASE_PLAYING ||
           phase_ == v1::DramaState::PHASE_INTERRUPTED;
  }
  bool over() const { return !on() && phase_ != v1::DramaState::PHASE_WAITING; }
  // By role; empty unless it is on.
  const std::vector<Player>& players() const { return players_; }

  v1::DramaState Describe() const;
  v1::Debrief Debrief() const;

  void Serialize(Archive& archive);

 private:
  const CompiledScript::Minibeat& minibeat() const {
    return play().minibeats[story_.progress.minibeat];
  }
  Staging staging() {
    return {minibeat(), story_.progress.binding, home_, players_, *shared_};
  }
  StepPlayer steps(EventQueue& events) {
    return {play(), streams_, players_, *shared_, events};
  }
  std::string Description() const;
  Vec2 Centre() const;

  void SetPhase(v1::DramaState::Phase phase, EventQueue& events);
  void Note(v1::Debrief::Moment::Kind kind, std::string name = "",
            std::string text = "");
  bool TryToStart(EventQueue& events);
  bool MindEmergency(EventQueue& events);
  void Observe();
  void NoteUserAction(const UserAction& user_action, Name role);
  void GatherFacts();
  bool MinibeatIsOver();
  void PlayOn(EventQueue& events);
  void ChooseNext(EventQueue& events);
  void End(EventQueue& events);
  void Steer();
  void Show() const;

  int index_;
  SharedState* shared_;
  v1::DramaState::Phase phase_ = v1::DramaState::PHASE_WAITING;
  bool called_;  // Whether it starts when it can.
  uint32_t start_tick_;
  uint32_t takes_ = 0;  // How often it has started.
  std::vector<std::string> cast_;
  std::vector<Player> players_;
  Vec2 home_;
  Story story_;
  Streams streams_;
  bool closing_ =
      false;  // Whether the minibeat only waits for what must not be cut.
  // For the minibeat at hand: its ticks, and by two roles those in which the
  // first looked at the second.
  uint32_t ticks_ = 0;
  std::vector<uint32_t> looks_;
  Record record_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_DRAMA_INSTANCE_H_
