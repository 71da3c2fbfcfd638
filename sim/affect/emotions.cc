#include "sim/affect/emotions.h"

#include <algorithm>

#include "sim/affect/parameters.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

namespace params = affect_parameters;

// The default expression of the emotion with this id.
v1::Expression ExpressionOf(const std::string& id) {
  if (id == "fear") return v1::EXPRESSION_FEAR;
  if (id == "hope" || id == "joy") return v1::EXPRESSION_JOY;
  if (id == "anger") return v1::EXPRESSION_ANGER;
  return id == "sadness" ? v1::EXPRESSION_SADNESS : v1::EXPRESSION_NONE;
}

// `built_in` is true for fear and hope, whose defaults differ.
Emotion WithDefaults(const v1::Emotion& given, bool built_in) {
  Emotion emotion;
  emotion.id = given.id();
  emotion.rule = given.rule();
  if (emotion.rule == v1::Emotion::RULE_UNSPECIFIED)
    emotion.rule =
        built_in ? v1::Emotion::RULE_EMERGENCY : v1::Emotion::RULE_BOSSE;
  emotion.rate = static_cast<float>(
      given.rate() > 0 ? given.rate() : kContagionRateRange.default_value);
  emotion.reach = static_cast<float>(
      given.reach() > 0 ? given.reach() : kContagionReachRange.default_value);
  emotion.decay = static_cast<float>(given.has_decay() || !built_in
                                         ? given.decay().value()
                                         : params::kFearAndHopeDecay);
  emotion.expression = given.expression() == v1::EXPRESSION_UNSPECIFIED
                           ? ExpressionOf(given.id())
                           : given.expression();
  emotion.goal = given.goal();
  return emotion;
}

}  // namespace

std::vector<Emotion> EmotionsOf(const v1::Scenario& scenario) {
  std::vector<Emotion> emotions;
  for (const char* id : {"fear", "hope"}) {
    v1::Emotion given;
    given.set_id(id);
    emotions.push_back(WithDefaults(given, true));
  }
  for (const v1::Emotion& given : scenario.emotions()) {
    const int known = FindEmotion(emotions, given.id());
    if (known != kNoEmotion) {
      emotions[known] = WithDefaults(given, known <= kHope);
    } else if (emotions.size() < kMaxEmotions + 2) {
      emotions.push_back(WithDefaults(given, false));
    }
  }
  return emotions;
}

int FindEmotion(const std::vector<Emotion>& emotions, const std::string& id) {
  const auto found = std::ranges::find(emotions, id, &Emotion::id);
  return found == emotions.end() ? kNoEmotion
                                 : static_cast<int>(found - emotions.begin());
}

}  // namespace milieu
