#include "sim/modules/emotions/checks.h"

#include <fmt/format.h>

#include <set>

#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {
namespace {

void CheckShare(const v1::Distribution& distribution, const std::string& field,
                Faults& faults) {
  CheckDistribution(distribution, kShareRange, "", field, faults);
}

}  // namespace

void CheckEmotions(const v1::Scenario& scenario, Faults& faults) {
  if (scenario.emotions_size() > kMaxEmotions) {
    faults.Add("emotions", fmt::format("there are {}; give at most {}",
                                       scenario.emotions_size(), kMaxEmotions));
  }
  std::set<std::string> ids;
  for (int i = 0; i < scenario.emotions_size(); ++i) {
    const v1::Emotion& emotion = scenario.emotions(i);
    const std::string field = fmt::format("emotions[{}]", i);
    if (CheckId(emotion.id(), field + ".id", faults) &&
        !ids.insert(emotion.id()).second) {
      faults.Add(field + ".id",
                 Quoted(emotion.id()) + " is taken; choose another");
    }
    if (!v1::Emotion::Rule_IsValid(emotion.rule()))
      faults.Add(field + ".rule", "is unknown; give bosse, emergency or none");
    if (!v1::Expression_IsValid(emotion.expression()))
      faults.Add(field + ".expression",
                 "is unknown; give fear, joy, anger, sadness or none");
    CheckUnlessZero(emotion.rate(), kContagionRateRange, "", field + ".rate",
                    faults);
    CheckUnlessZero(emotion.reach(), kContagionReachRange, " m",
                    field + ".reach", faults);
    CheckRange(emotion.decay().value(), kEmotionDecayRange, " per second",
               field + ".decay", faults);
    CheckGoal(emotion.goal(), field + ".goal", faults);
  }
}

void CheckAffect(const v1::Affect& affect, const std::string& field,
                 Faults& faults) {
  const v1::Personality& personality = affect.personality();
  if (!v1::Personality::Type_IsValid(personality.type())) {
    faults.Add(field + ".personality.type",
               "is unknown; give neurotic, conscientious or outgoing");
  }
  CheckShare(personality.openness(), field + ".personality.openness", faults);
  CheckShare(personality.conscientiousness(),
             field + ".personality.conscientiousness", faults);
  CheckShare(personality.extraversion(), field + ".personality.extraversion",
             faults);
  CheckShare(personality.agreeableness(), field + ".personality.agreeableness",
             faults);
  CheckShare(personality.neuroticism(), field + ".personality.neuroticism",
             faults);
  CheckShare(affect.energy(), field + ".energy", faults);
  CheckRange(affect.knows_exits().value(), kShareRange, "",
             field + ".knows_exits", faults);
  if (!affect.group().empty())
    CheckId(affect.group(), field + ".group", faults);
  std::set<std::string> named;
  for (int i = 0; i < affect.emotions_size(); ++i) {
    const v1::EmotionProfile& profile = affect.emotions(i);
    const std::string path = fmt::format("{}.emotions[{}]", field, i);
    if (CheckId(profile.emotion(), path + ".emotion", faults) &&
        !named.insert(profile.emotion()).second) {
      faults.Add(path + ".emotion",
                 Quoted(profile.emotion()) + " has a profile already");
    }
    CheckShare(profile.level(), path + ".level", faults);
    CheckShare(profile.expressiveness(), path + ".expressiveness", faults);
    CheckShare(profile.susceptibility(), path + ".susceptibility", faults);
    CheckShare(profile.amplification(), path + ".amplification", faults);
    CheckShare(profile.bias(), path + ".bias", faults);
    CheckShare(profile.affinity(), path + ".affinity", faults);
    CheckGoal(profile.goal(), path + ".goal", faults);
  }
}

}  // namespace milieu
