#include "sim/scenario/emotion_checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <vector>

#include "sim/scenario/field_checks.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

void CheckShare(const v1::Distribution& distribution, const std::string& field,
                Faults& faults) {
  CheckDistribution(distribution, kShareRange, "", field, faults);
}

void CheckChange(const v1::ChangeEmotion& change, const Range& range,
                 const std::string& field, Faults& faults) {
  CheckId(change.emotion(), field + ".emotion", faults);
  CheckRange(change.value(), range, "", field + ".value", faults);
  if (change.has_character()) {
    CheckId(change.character(), field + ".character", faults);
  } else if (change.has_group()) {
    CheckId(change.group(), field + ".group", faults);
  } else if (change.has_place()) {
    CheckId(change.place(), field + ".place", faults);
  } else if (change.has_circle()) {
    CheckPoint(change.circle().centre(), field + ".circle.centre", faults);
    CheckRange(change.circle().radius(), kDangerReachRange, " m",
               field + ".circle.radius", faults);
  } else {
    faults.Add(field,
               "says nothing of whom it is for; give character, group, place "
               "or circle");
  }
}

void CheckHazard(const v1::Hazard& hazard, const std::string& field,
                 Faults& faults) {
  CheckId(hazard.id(), field + ".id", faults);
  if (hazard.has_earthquake()) {
    CheckRange(hazard.earthquake().magnitude(), kMagnitudeRange, "",
               field + ".earthquake.magnitude", faults);
    CheckRange(hazard.earthquake().shaking(), kShakingRange, " s",
               field + ".earthquake.shaking", faults);
  } else if (hazard.has_danger()) {
    if (!hazard.danger().has_position())
      faults.Add(field + ".danger.position",
                 "is missing; give a point, such as [1, 2]");
    CheckPoint(hazard.danger().position(), field + ".danger.position", faults);
    CheckRange(hazard.danger().reach(), kDangerReachRange, " m",
               field + ".danger.reach", faults);
  } else {
    faults.Add(field, "is of no kind; give earthquake or danger");
  }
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

void RequireEmotion(const v1::Scenario& scenario, const std::string& id,
                    const std::string& field, Faults& faults) {
  if (!IsValidId(id)) return;
  std::vector<std::string> known = {"fear", "hope"};
  for (int i = 0; i < std::min(scenario.emotions_size(), kMaxEmotions); ++i)
    known.push_back(scenario.emotions(i).id());
  if (std::ranges::find(known, id) != known.end()) return;
  const std::string hint = faults.full() ? "" : DidYouMean(id, known);
  faults.Add(field, "there is no emotion " + Quoted(id) +
                        (hint.empty() ? "; add it under `emotions`" : hint));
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

bool CheckEmotionCommand(const v1::Command& command, const std::string& field,
                         Faults& faults) {
  if (command.has_set_emotion()) {
    CheckChange(command.set_emotion(), kShareRange, field + ".set_emotion",
                faults);
  } else if (command.has_shift_emotion()) {
    CheckChange(command.shift_emotion(), {-1, 1, 0}, field + ".shift_emotion",
                faults);
  } else if (command.has_start_hazard()) {
    CheckHazard(command.start_hazard(), field + ".start_hazard", faults);
  } else if (command.has_end_hazard()) {
    CheckId(command.end_hazard().hazard(), field + ".end_hazard.hazard",
            faults);
  } else {
    return false;
  }
  return true;
}

}  // namespace milieu
