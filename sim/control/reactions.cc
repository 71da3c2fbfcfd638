#include "sim/control/reactions.h"

#include <cmath>

#include "sim/mind/acting.h"

namespace milieu {
namespace {

void Provoke(Situation& situation, Slot slot, float by) {
  const std::vector<Emotion>& emotions = situation.feelings.emotions();
  for (size_t i = 0; i < emotions.size(); ++i) {
    if (emotions[i].expression == v1::EXPRESSION_ANGER)
      ShiftEmotion(situation, slot, static_cast<int>(i), by);
  }
}

// Calls visit(other, position) for those whom no user holds.
void ForEachWitness(const Situation& situation, Slot slot, float range,
                    auto visit) {
  const Vec2 position = situation.bodies.position[slot];
  situation.grid.ForEachNear(position, range, [&](Slot other, Vec2 there) {
    if (other != slot && situation.bodies.present[other] != 0 &&
        !situation.minds[other].held &&
        situation.walls().Clear(position, there, 0))
      visit(other, there);
  });
}

}  // namespace

void DrawGlances(Situation& situation, Slot avatar, Slot seen) {
  constexpr float kRange = 3.6F;  // m: the social zone (Hall 1966)
  constexpr float kRest = 5;      // s between two glances
  const Vec2 position = situation.bodies.position[avatar];
  ForEachWitness(situation, avatar, kRange, [&](Slot other, Vec2 there) {
    const Attention& attention = situation.minds.attention(other);
    const uint32_t rest =
        attention.until == 0 ? 0 : situation.Ticks(other == seen ? 1 : kRest);
    if (situation.minds[other].staged ||
        situation.tick < attention.until + rest ||
        Dot(Unit(position - there), situation.bodies.body[other].heading) <
            -0.2F)
      return;
    Attend(situation, other, avatar,
           situation.RandomFor(other, Purpose::kGaze)
               .Uniform(1.2F, other == seen ? 4 : 2.2F),
           /*turns=*/false);
  });
}

void ReactToAction(Situation& situation, Slot slot, Slot target,
                   const v1::ActionKind& action, float weight, Outbox& outbox) {
  constexpr float kRange = 5;  // m
  // For a tone of 1.
  constexpr float kWarmth = 0.12F;
  constexpr float kSoothing = 0.06F;
  constexpr float kWitnessShare = 0.3F;
  const auto tone = static_cast<float>(action.tone());
  ForEachWitness(situation, slot, kRange, [&](Slot other, Vec2) {
    if (other == target || situation.minds[other].staged) return;
    Attend(situation, other, slot, 2, /*turns=*/false);
    if (tone <= -0.5F)
      ShiftAttitude(situation, other, slot,
                    kWitnessShare * kWarmth * tone * weight, outbox);
  });
  if (target == kNoSlot || situation.minds[target].held ||
      !situation.walls().Clear(situation.bodies.position[slot],
                               situation.bodies.position[target], 0))
    return;
  Attend(situation, target, slot, static_cast<float>(action.duration()) + 1.5F,
         /*turns=*/true);
  ShiftAttitude(situation, target, slot, kWarmth * tone * weight, outbox);
  if (tone != 0) Provoke(situation, target, -kSoothing * tone * weight);
  // In a drama, words get their answer from the script.
  if (action.reaction().empty() ||
      (situation.minds[target].staged && action.reach() == 0))
    return;
  v1::ActionKind reaction =
      situation.vocabulary
          .actions[situation.vocabulary.FindAction(action.reaction())];
  reaction.clear_push();
  DoAction(situation, target, slot, reaction,
           static_cast<float>(reaction.duration()), outbox);
}

void ReactToIntrusion(Situation& situation, Slot avatar, Slot other,
                      Outbox& outbox) {
  constexpr float kOffence = 0.04F;
  constexpr double kWelcome = 0.5;  // The attitude from which it is none.
  if (situation.minds[other].held) return;
  Attend(situation, other, avatar, 2, /*turns=*/false);
  if (situation.attitudes.Get(other, avatar) >= kWelcome) return;
  ShiftAttitude(situation, other, avatar, -kOffence, outbox);
  Provoke(situation, other, kOffence);
}

}  // namespace milieu
