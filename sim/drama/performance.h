#ifndef MILIEU_SIM_DRAMA_PERFORMANCE_H_
#define MILIEU_SIM_DRAMA_PERFORMANCE_H_

#include <cstdint>
#include <string>
#include <vector>

#include "milieu/v1/drama.pb.h"
#include "sim/drama/record.h"
#include "sim/drama/staging.h"
#include "sim/drama/steps.h"
#include "sim/drama/story.h"
#include "sim/mind/outbox.h"
#include "sim/mind/situation.h"

namespace milieu {

// One drama of a world, from waiting for its cast to its ending.
class Performance {
 public:
  // `play` must outlive this. `index` is the drama's in the scenario.
  Performance(const Play& play, int index, Situation& situation);

  // Has it start over as soon as these characters, one for each role, are free.
  void Call(std::vector<std::string> cast, Outbox& outbox);
  void Abandon(Outbox& outbox);
  // Once in every tick.
  void Advance(Outbox& outbox);

  const Play& play() const { return *story_.play; }
  bool on() const {
    return phase_ == v1::DramaState::PHASE_PLAYING ||
           phase_ == v1::DramaState::PHASE_INTERRUPTED;
  }
  bool over() const { return !on() && phase_ != v1::DramaState::PHASE_WAITING; }
  // By role; empty unless it is on.
  const std::vector<Player>& players() const { return players_; }

  v1::DramaState Describe() const;
  v1::Debrief Debrief() const;

  void Transfer(Archive& archive);

 private:
  const Play::Minibeat& minibeat() const {
    return play().minibeats[story_.progress.minibeat];
  }
  Staging staging() {
    return {minibeat(), story_.progress.binding, home_, players_, *situation_};
  }
  StepPlayer steps(Outbox& outbox) {
    return {play(), streams_, players_, *situation_, outbox};
  }
  std::string Description() const;
  Vec2 Centre() const;

  void SetPhase(v1::DramaState::Phase phase, Outbox& outbox);
  void Note(v1::Debrief::Moment::Kind kind, std::string name = "",
            std::string text = "");
  bool TryToStart(Outbox& outbox);
  bool MindEmergency(Outbox& outbox);
  void Observe();
  void NoteDeed(const Deed& deed, Name role);
  void GatherFacts();
  bool MinibeatIsOver();
  void PlayOn(Outbox& outbox);
  void ChooseNext(Outbox& outbox);
  void End(Outbox& outbox);
  void Steer();
  void Show() const;

  int index_;
  Situation* situation_;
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

#endif  // MILIEU_SIM_DRAMA_PERFORMANCE_H_
