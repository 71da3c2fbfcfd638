#include "sim/expression/face.h"

#include <cmath>
#include <span>

namespace milieu {
namespace {

// An expression at full strength. The action units are the usual ones for the
// basic emotions in the Facial Action Coding System; the changes of mood are
// our own.
struct Display {
  std::span<const int> action_units;
  Mood mood;
};

Display DisplayOf(v1::Expression expression) {
  static constexpr int kFearUnits[] = {1, 2, 4, 5, 20, 26};
  static constexpr int kJoyUnits[] = {6, 12};
  static constexpr int kAngerUnits[] = {4, 5, 7, 23};
  static constexpr int kSadnessUnits[] = {1, 4, 15};
  switch (expression) {
    case v1::EXPRESSION_FEAR:
      return {kFearUnits, {1.5F, 1.5F, 0.3F}};
    case v1::EXPRESSION_JOY:
      return {kJoyUnits, {1.1F, 0.88F, 1.4F}};
    case v1::EXPRESSION_ANGER:
      return {kAngerUnits, {1.25F, 1.3F, 1.8F}};
    case v1::EXPRESSION_SADNESS:
      return {kSadnessUnits, {0.65F, 1.2F, 0.4F}};
    default:
      return {};
  }
}

}  // namespace

void ShowFeelings(SharedState& shared, Slot slot) {
  constexpr float kNoticeable = 0.2F;
  AffectTraits& affect_traits = shared.feelings.affect_traits(slot);
  v1::Expression expression = v1::EXPRESSION_UNSPECIFIED;
  float weight = 0;
  if (affect_traits.dominant != kNoEmotion &&
      shared.feelings.emotions()[affect_traits.dominant].expression !=
          v1::EXPRESSION_NONE) {
    expression = shared.feelings.emotions()[affect_traits.dominant].expression;
    weight = shared.feelings.Expressed(affect_traits.dominant, slot);
  }
  if (expression == affect_traits.shown &&
      std::abs(weight - affect_traits.shown_weight) < kNoticeable)
    return;
  affect_traits.shown = expression;
  affect_traits.shown_weight = weight;
  const Mood full = DisplayOf(expression).mood;
  shared.minds.set_mood(
      slot, {1 + (full.desired_speed - 1) * weight,
             1 + (full.distance - 1) * weight, 1 + (full.talk - 1) * weight});
  shared.due[slot] |= SharedState::kEmitFace;
}

void EmitFace(const SharedState& shared, Slot slot, EventQueue& events) {
  v1::Behavior* behavior = events.AddBehavior(shared.registry.id(slot));
  if (behavior == nullptr) return;
  const AffectTraits& affect_traits = shared.feelings.affect_traits(slot);
  v1::Face& face = *behavior->mutable_face();
  face.set_expression(affect_traits.shown);
  for (const int number : DisplayOf(affect_traits.shown).action_units) {
    v1::Face::ActionUnit& unit = *face.add_units();
    unit.set_number(number);
    unit.set_amount(std::round(affect_traits.shown_weight * 100.0) / 100);
  }
}

}  // namespace milieu
