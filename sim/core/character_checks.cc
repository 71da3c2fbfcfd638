#include "sim/core/character_checks.h"

#include <fmt/format.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "sim/core/modules.h"
#include "sim/scenario/floor_plan/areas.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {
namespace {

// Checks the fields that characters, crowds and sources have in common.
void CheckDescription(const auto& description, const std::string& field,
                      Faults& faults) {
  CheckDistribution(description.speed(), kSpeedRange, " m/s", field + ".speed",
                    faults);
  CheckDistribution(description.radius(), kRadiusRange, " m", field + ".radius",
                    faults);
  CheckDistribution(description.delay(), kDurationRange, " s", field + ".delay",
                    faults);
  CheckDistribution(description.urgency(), kUrgencyRange, "",
                    field + ".urgency", faults);
  CheckGoal(description.goal(), field + ".goal", faults);
  ForEachModuleType([&]<typename M>() {
    if constexpr (requires { M::CheckDescription(description, field, faults); })
      M::CheckDescription(description, field, faults);
  });
}

void CheckNotInCrowd(ScenarioChecker& checker, std::string_view id,
                     const std::string& field, int except = -1) {
  if (const std::optional<int> crowd =
          checker.characters().CrowdOf(id, except)) {
    checker.faults().Add(field, fmt::format("{} is also the id of a member of "
                                            "crowds[{}]; choose another",
                                            Quoted(id), *crowd));
  }
}

void CheckCharacters(ScenarioChecker& checker) {
  if (checker.scenario().characters_size() > kMaxCharacters) {
    checker.faults().Add(
        "characters",
        fmt::format("there are {}; give at most {}",
                    checker.scenario().characters_size(), kMaxCharacters));
  }
  for (int i = 0; i < checker.scenario().characters_size(); ++i) {
    const v1::Character& character = checker.scenario().characters(i);
    const std::string& id = character.id();
    const std::string field = fmt::format("characters[{}]", i);
    CheckCharacter(character, field, checker.faults());
    checker.RequireGoal(character.goal(), field + ".goal");
    if (IsValidId(id) &&
        checker.CheckUnique(
            id, "characters", i,
            checker.characters().FindCharacter(id).value_or(i))) {
      CheckNotInCrowd(checker, id, field + ".id");
    }
  }
}

// Checks a crowd's id, which is the prefix of its members' ids.
void CheckCrowdId(ScenarioChecker& checker, const v1::Crowd& crowd, int index,
                  const std::string& field) {
  const std::string& stem = crowd.id();
  if (!CheckId(stem, field, checker.faults()) ||
      !checker.CheckUnique(
          stem, "crowds", index,
          checker.characters().FindCrowd(stem).value_or(index))) {
    return;
  }
  if (!IsValidId(stem + std::to_string(crowd.count()))) {
    checker.faults().Add(field,
                         fmt::format("is too long; with a member's number it "
                                     "must fit in {} bytes",
                                     kMaxIdBytes));
  }
  // Two crowds have a member id in common exactly if one of them contains the
  // id of the other's first member.
  CheckNotInCrowd(checker, stem + "1", field, index);
}

void CheckCrowds(ScenarioChecker& checker) {
  int64_t room = kMaxCharacters - checker.scenario().characters_size();
  for (int i = 0; i < checker.scenario().crowds_size(); ++i) {
    const v1::Crowd& crowd = checker.scenario().crowds(i);
    const std::string field = fmt::format("crowds[{}]", i);
    CheckCrowdId(checker, crowd, i, field + ".id");
    if (crowd.count() == 0) {
      checker.faults().Add(field + ".count",
                           "is missing or 0; give at least 1");
    } else if (crowd.count() <= room) {
      room -= crowd.count();
    } else if (room >= 0) {
      checker.faults().Add(
          field + ".count",
          fmt::format("{} is too many; a scenario holds {} "
                      "characters, which leaves {} for this crowd",
                      crowd.count(), kMaxCharacters, room));
    }
    if (!crowd.area().empty() && !LooksLikeArea(crowd.area())) {
      checker.RequirePlace(crowd.area(), field + ".area");
    }
    CheckDescription(crowd, field, checker.faults());
    checker.RequireGoal(crowd.goal(), field + ".goal");
  }
}

void CheckSourceFields(const v1::Source& source, const std::string& field,
                       Faults& faults) {
  constexpr size_t kLongestNumber = 10;
  if (IsValidId(source.id()) &&
      source.id().size() + kLongestNumber > kMaxIdBytes) {
    faults.Add(field + ".id", fmt::format("is too long; give at most {} bytes",
                                          kMaxIdBytes - kLongestNumber));
  }
  CheckRange(source.rate(), kSourceRateRange, " people per second",
             field + ".rate", faults);
  CheckRange(source.start(), kDurationRange, " s", field + ".start", faults);
  CheckRange(source.end(), kDurationRange, " s", field + ".end", faults);
  if (source.end() > 0 && source.end() <= source.start())
    faults.Add(field + ".end", "must be later than `start`");
  CheckDescription(source, field, faults);
}

void CheckSources(ScenarioChecker& checker) {
  CheckFixtureCount(checker.scenario().sources_size(), "sources",
                    checker.faults());
  std::unordered_map<std::string_view, int> by_id;
  for (int i = 0; i < checker.scenario().sources_size(); ++i) {
    const v1::Source& source = checker.scenario().sources(i);
    const std::string field = fmt::format("sources[{}]", i);
    if (CheckId(source.id(), field + ".id", checker.faults())) {
      checker.CheckUnique(source.id(), "sources", i,
                          by_id.emplace(source.id(), i).first->second);
    }
    if (!source.area().empty() && !LooksLikeArea(source.area()))
      checker.RequirePlace(source.area(), field + ".area");
    CheckSourceFields(source, field, checker.faults());
    checker.RequireGoal(source.goal(), field + ".goal");
  }
}

}  // namespace

void CheckCharacter(const v1::Character& character, const std::string& field,
                    Faults& faults) {
  CheckId(character.id(), field + ".id", faults);
  if (!character.has_position()) {
    faults.Add(field + ".position",
               "is missing; give a point on the floor, such as [1, 2]");
  }
  CheckPoint(character.position(), field + ".position", faults);
  CheckRange(character.heading(), kHeadingRange, " degrees", field + ".heading",
             faults);
  CheckDescription(character, field, faults);
}

void CheckPopulation(ScenarioChecker& checker) {
  CheckCharacters(checker);
  CheckCrowds(checker);
  CheckSources(checker);
}

}  // namespace milieu
