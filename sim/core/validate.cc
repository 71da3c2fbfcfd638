#include "sim/core/validate.h"

#include <fmt/format.h>

#include <string>

#include "sim/core/character_checks.h"
#include "sim/core/commands.h"
#include "sim/core/modules.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"
#include "sim/scenario/validate/line_checks.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {
namespace {

void CheckText(const std::string& text, size_t max_bytes,
               const std::string& field, Faults& faults) {
  if (text.size() > max_bytes || !IsUtf8(text)) {
    faults.Add(field, fmt::format("must be at most {} bytes of UTF-8, and "
                                  "has {} bytes",
                                  max_bytes, text.size()));
  }
}

void CheckSettings(const v1::Scenario& scenario, Faults& faults) {
  if (!v1::LocomotionModel_IsValid(scenario.locomotion())) {
    faults.Add("locomotion",
               "is unknown; give headway, social_force or biocrowds");
  }
  CheckText(scenario.name(), kMaxNameBytes, "name", faults);
  CheckText(scenario.description(), kMaxDescriptionBytes, "description",
            faults);
  CheckRange(scenario.duration(), kDurationRange, " s", "duration", faults);
  if (scenario.tick_rate() != 0) {
    CheckRange(scenario.tick_rate(), kTickRateRange, " ticks per second",
               "tick_rate", faults);
  }
}

void CheckTimeline(ScenarioChecker& checker) {
  const auto& timeline = checker.scenario().timeline();
  Faults& faults = checker.faults();
  if (timeline.size() > kMaxCues) {
    faults.Add("timeline", fmt::format("has {} cues; give at most {}",
                                       timeline.size(), kMaxCues));
  }
  for (int i = 0; i < timeline.size(); ++i) {
    const std::string cue = fmt::format("timeline[{}]", i);
    CheckRange(timeline[i].time(), kDurationRange, " s", cue + ".time", faults);
    // A cue may name a character that is not there at the start.
    for (const auto& [id, field] :
         ValidateCommand(timeline[i].command(), cue + ".command", faults)) {
      if (!checker.characters().MayAppearLater(id))
        checker.RequireCharacter(id, field);
    }
    CheckText(timeline[i].actor(), kMaxIdBytes, cue + ".actor", faults);
  }
}

}  // namespace

void ValidateScenario(const LinkedScenario& linked, Faults& faults) {
  const v1::Scenario& scenario = linked.get();
  CheckSettings(scenario, faults);
  ScenarioChecker checker(linked, faults);
  CheckPopulation(checker);
  CheckLines(scenario.lines(), "lines", faults);
  CheckTimeline(checker);
  ForEachModuleType([&]<typename M>() {
    if constexpr (requires { M::CheckScenario(checker); })
      M::CheckScenario(checker);
  });
}

}  // namespace milieu
