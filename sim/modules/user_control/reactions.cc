#include "sim/modules/user_control/reactions.h"

#include <vector>

#include "sim/agent/actions.h"
#include "sim/modules/user_control/parameters.h"

namespace milieu {
namespace {

// Adds `by` to each of the character's emotions that is expressed as anger.
void ShiftAnger(SharedState& shared, Slot slot, float by) {
  const std::vector<Emotion>& emotions = shared.feelings.emotions();
  for (size_t i = 0; i < emotions.size(); ++i) {
    if (emotions[i].expression == v1::EXPRESSION_ANGER)
      ShiftEmotion(shared, slot, static_cast<int>(i), by);
  }
}

// Calls visit(other, position) for each character within `range` metres of
// `slot` that is in sight of it and is not user-controlled.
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

void AttractGlances(SharedState& shared, Slot avatar, Slot gaze_target) {
  const Vec2 position = shared.bodies.position[avatar];
  ForEachWitness(
      shared, avatar, user_control_parameters::kGlanceRange,
      [&](Slot other, Vec2 there) {
        const Attention& attention = shared.minds.attention(other);
        const uint32_t interval_ticks =
            attention.until == 0
                ? 0
                : shared.Ticks(
                      other == gaze_target
                          ? user_control_parameters::kEyeContactInterval
                          : user_control_parameters::kGlanceInterval);
        if (shared.IsInDrama(other) ||
            shared.tick < attention.until + interval_ticks ||
            Dot(Unit(position - there), shared.bodies.body[other].heading) <
                user_control_parameters::kMinGlanceCosine)
          return;
        SetAttention(
            shared, other, avatar,
            shared.RandomFor(other, Purpose::kGaze)
                .Uniform(user_control_parameters::kMinGlanceTime,
                         other == gaze_target
                             ? user_control_parameters::kMaxEyeContactTime
                             : user_control_parameters::kMaxGlanceTime),
            /*turns=*/false);
      });
}

void ReactToAction(SharedState& shared, Slot slot, Slot target,
                   const v1::ActionKind& action, float weight,
                   EventQueue& events) {
  const auto tone = static_cast<float>(action.tone());
  ForEachWitness(shared, slot, user_control_parameters::kWitnessRange,
                 [&](Slot other, Vec2) {
                   if (other == target || shared.IsInDrama(other)) return;
                   SetAttention(shared, other, slot,
                                user_control_parameters::kWitnessAttentionTime,
                                /*turns=*/false);
                   if (tone <= user_control_parameters::kOffensiveTone)
                     ShiftAttitude(
                         shared, other, slot,
                         user_control_parameters::kWitnessShare *
                             user_control_parameters::kAttitudePerTone * tone *
                             weight,
                         events);
                 });
  if (target == kNoSlot || shared.IsUserControlled(target) ||
      !shared.walls().CanSee(shared.bodies.position[slot],
                             shared.bodies.position[target]))
    return;
  SetAttention(shared, target, slot,
               static_cast<float>(action.duration()) +
                   user_control_parameters::kTargetAttentionTime,
               /*turns=*/true);
  ShiftAttitude(shared, target, slot,
                user_control_parameters::kAttitudePerTone * tone * weight,
                events);
  if (tone != 0)
    ShiftAnger(shared, target,
               -user_control_parameters::kAngerReliefPerTone * tone * weight);
  // In a drama, the script responds to actions that are not paired.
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
  if (shared.IsUserControlled(other)) return;
  SetAttention(shared, other, avatar,
               user_control_parameters::kIntrusionAttentionTime,
               /*turns=*/false);
  if (shared.attitudes.Get(other, avatar) >=
      user_control_parameters::kWelcomeAttitude)
    return;
  ShiftAttitude(shared, other, avatar,
                -user_control_parameters::kIntrusionOffence, events);
  ShiftAnger(shared, other, user_control_parameters::kIntrusionOffence);
}

}  // namespace milieu
