#include "sim/modules/user_control/reactions.h"

#include <cmath>

#include "sim/agent/actions.h"

namespace milieu {
namespace {

void Provoke(SharedState& shared, Slot slot, float by) {
  const std::vector<Emotion>& emotions = shared.feelings.emotions();
  for (size_t i = 0; i < emotions.size(); ++i) {
    if (emotions[i].expression == v1::EXPRESSION_ANGER)
      ShiftEmotion(shared, slot, static_cast<int>(i), by);
  }
}

// Calls visit(other, position) for those whom no user holds.
void ForEachWitness(const SharedState& shared, Slot slot, float range,
                    auto visit) {
  const Vec2 position = shared.bodies.position[slot];
  shared.grid.ForEachNear(position, range, [&](Slot other, Vec2 there) {
    if (other != slot && shared.bodies.present[other] != 0 &&
        !shared.IsUserControlled(other) &&
        shared.walls().CanSee(position, there))
      visit(other, there);
  });
}

}  // namespace

void DrawGlances(SharedState& shared, Slot avatar, Slot seen) {
  constexpr float kRange = 3.6F;  // m: the social zone (Hall 1966)
  constexpr float kRest = 5;      // s between two glances
  const Vec2 position = shared.bodies.position[avatar];
  ForEachWitness(shared, avatar, kRange, [&](Slot other, Vec2 there) {
    const Attention& attention = shared.minds.attention(other);
    const uint32_t rest =
        attention.until == 0 ? 0 : shared.Ticks(other == seen ? 1 : kRest);
    if (shared.IsInDrama(other) || shared.tick < attention.until + rest ||
        Dot(Unit(position - there), shared.bodies.body[other].heading) < -0.2F)
      return;
    Attend(shared, other, avatar,
           shared.RandomFor(other, Purpose::kGaze)
               .Uniform(1.2F, other == seen ? 4 : 2.2F),
           /*turns=*/false);
  });
}

void ReactToAction(SharedState& shared, Slot slot, Slot target,
                   const v1::ActionKind& action, float weight,
                   EventQueue& events) {
  constexpr float kRange = 5;  // m
  // For a tone of 1.
  constexpr float kWarmth = 0.12F;
  constexpr float kSoothing = 0.06F;
  constexpr float kWitnessShare = 0.3F;
  const auto tone = static_cast<float>(action.tone());
  ForEachWitness(shared, slot, kRange, [&](Slot other, Vec2) {
    if (other == target || shared.IsInDrama(other)) return;
    Attend(shared, other, slot, 2, /*turns=*/false);
    if (tone <= -0.5F)
      ShiftAttitude(shared, other, slot,
                    kWitnessShare * kWarmth * tone * weight, events);
  });
  if (target == kNoSlot || shared.IsUserControlled(target) ||
      !shared.walls().CanSee(shared.bodies.position[slot],
                             shared.bodies.position[target]))
    return;
  Attend(shared, target, slot, static_cast<float>(action.duration()) + 1.5F,
         /*turns=*/true);
  ShiftAttitude(shared, target, slot, kWarmth * tone * weight, events);
  if (tone != 0) Provoke(shared, target, -kSoothing * tone * weight);
  // In a drama, words get their answer from the script.
  if (action.reaction().empty() ||
      (shared.IsInDrama(target) && action.reach() == 0))
    return;
  v1::ActionKind reaction =
      shared.vocabulary
          .actions[shared.vocabulary.FindAction(action.reaction())];
  reaction.clear_push();
  DoAction(shared, target, slot, reaction,
           static_cast<float>(reaction.duration()), events);
}

void ReactToIntrusion(SharedState& shared, Slot avatar, Slot other,
                      EventQueue& events) {
  constexpr float kOffence = 0.04F;
  constexpr double kWelcome = 0.5;  // The attitude from which it is none.
  if (shared.IsUserControlled(other)) return;
  Attend(shared, other, avatar, 2, /*turns=*/false);
  if (shared.attitudes.Get(other, avatar) >= kWelcome) return;
  ShiftAttitude(shared, other, avatar, -kOffence, events);
  Provoke(shared, other, kOffence);
}

}  // namespace milieu
