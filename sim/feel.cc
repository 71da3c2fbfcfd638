#include "sim/feel.h"

#include "sim/expression/face.h"

namespace milieu {

void Feeler::Feel(State& state, Workers& workers) {
  Situation& situation = state.situation;
  if (situation.tick % situation.think_period != 0) return;
  const float dt = situation.think_interval();
  if (!situation.feelings.empty()) {
    conversations_.assign(state.society.slots(), 0);
    for (GroupIndex index = 0; index < state.society.group_count(); ++index) {
      for (const Slot slot : state.society.group(index).members)
        conversations_[slot] = index + 1;
    }
    contagion_.Spread(
        {situation.bodies, situation.doors.terrain(), conversations_,
         state.escape.openness(), situation.tick / situation.think_period},
        dt, situation.feelings, workers);
  }
  state.escape.Appraise(dt);
  if (situation.feelings.empty()) return;
  for (Slot slot = 0; slot < situation.bodies.size(); ++slot) {
    if (situation.bodies.present[slot] != 0) TakeStock(state, slot);
  }
}

void TakeStock(State& state, Slot slot) {
  constexpr float kFaintest = 0.05F;  // The least level that can be dominant.
  // Without it, two equal emotions would send a character to and fro.
  constexpr float kStickiness = 0.002F;
  Situation& situation = state.situation;
  Temper& temper = situation.feelings.temper(slot);
  int dominant = kNoEmotion;
  float highest = kFaintest;
  for (int emotion = 0;
       emotion < static_cast<int>(situation.feelings.emotions().size());
       ++emotion) {
    const float level = situation.feelings.Level(emotion, slot) +
                        (emotion == temper.dominant ? kStickiness : 0);
    if (level <= highest) continue;
    highest = level;
    dominant = emotion;
  }
  if (dominant != temper.dominant) {
    temper.dominant = static_cast<int8_t>(dominant);
    state.impulse.Follow(slot, dominant);
    if (v1::Event* event = state.outbox.AddEvent()) {
      event->mutable_emotion_changed()->set_character(
          situation.roster.id(slot));
      if (dominant != kNoEmotion)
        event->mutable_emotion_changed()->set_emotion(
            situation.feelings.emotions()[dominant].id);
    }
  }
  ShowFeelings(situation, slot);
}

}  // namespace milieu
