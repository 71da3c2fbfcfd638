#include "sim/expression/face.h"

#include <cmath>
#include <span>

#include "sim/expression/parameters.h"

namespace milieu {
namespace {

namespace params = expression_parameters;

// The face and the mood of an expression at full strength.
struct Display {
  std::span<const int> action_units;
  Mood mood;
};

Display DisplayOf(v1::Expression expression) {
  switch (expression) {
    case v1::EXPRESSION_FEAR:
      return {params::kFearUnits, params::kFearMood};
    case v1::EXPRESSION_JOY:
      return {params::kJoyUnits, params::kJoyMood};
    case v1::EXPRESSION_ANGER:
      return {params::kAngerUnits, params::kAngerMood};
    case v1::EXPRESSION_SADNESS:
      return {params::kSadnessUnits, params::kSadnessMood};
    default:
      return {};
  }
}

}  // namespace

void UpdateExpression(SharedState& shared, Slot slot) {
  AffectTraits& affect_traits = shared.feelings.affect_traits(slot);
  v1::Expression expression = v1::EXPRESSION_UNSPECIFIED;
  float weight = 0;
  if (affect_traits.dominant != kNoEmotion &&
      shared.feelings.emotions()[affect_traits.dominant].expression !=
          v1::EXPRESSION_NONE) {
    expression = shared.feelings.emotions()[affect_traits.dominant].expression;
    weight = shared.feelings.Expressed(affect_traits.dominant, slot);
  }
  if (expression == affect_traits.shown_expression &&
      std::abs(weight - affect_traits.shown_weight) <
          params::kMinExpressionChange)
    return;
  affect_traits.shown_expression = expression;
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
  face.set_expression(affect_traits.shown_expression);
  for (const int number :
       DisplayOf(affect_traits.shown_expression).action_units) {
    v1::Face::ActionUnit& unit = *face.add_units();
    unit.set_number(number);
    unit.set_amount(std::round(affect_traits.shown_weight * 100.0) / 100);
  }
}

}  // namespace milieu
