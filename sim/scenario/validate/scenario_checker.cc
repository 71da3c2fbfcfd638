#include "sim/scenario/validate/scenario_checker.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "sim/scenario/limits.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {
namespace {

// If an unknown id resembles no place, the message lists all places, unless
// there are more than this.
constexpr size_t kMaxListedPlaces = 8;

}  // namespace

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

ScenarioChecker::ScenarioChecker(const LinkedScenario& linked, Faults& faults)
    : linked_(linked),
      scenario_(linked.get()),
      faults_(faults),
      characters_(scenario_) {
  const v1::Scenario& scenario = scenario_;
  for (const v1::Cue& cue : scenario.timeline()) {
    characters_.Expect(cue.command().add_character().id());
    characters_.Expect(cue.command().take_character().avatar().id());
  }
  CheckPlaces();
}

bool ScenarioChecker::CheckUnique(std::string_view id, std::string_view list,
                                  int index, int first) {
  if (first == index) return true;
  faults_.Add(fmt::format("{}[{}].id", list, index),
              fmt::format("{} is already the id of {}[{}]; choose another",
                          Quoted(id), list, first));
  return false;
}

std::string ScenarioChecker::PlaceHint(std::string_view id) const {
  if (faults_.full()) return "";
  if (place_ids_.empty()) return "; add it under `places`";
  std::string hint = DidYouMean(id, place_ids_);
  if (!hint.empty()) return hint;
  if (place_ids_.size() > kMaxListedPlaces) return "; name one of `places`";
  return fmt::format("; the places are {}", fmt::join(place_ids_, ", "));
}

void ScenarioChecker::RequirePlace(std::string_view id,
                                   const std::string& field) {
  if (places_.contains(id)) return;
  faults_.Add(field, "there is no place " + Quoted(id) + PlaceHint(id));
}

void ScenarioChecker::RequireGoal(const v1::Goal& goal,
                                  const std::string& field) {
  CheckGoalPlaces(goal, field, any_exit_, faults_,
                  [&](const std::string& id,
                      const std::string& path) -> std::optional<bool> {
                    RequirePlace(id, path);
                    const auto place = places_.find(id);
                    if (place == places_.end()) return std::nullopt;
                    return scenario_.places(place->second).exit();
                  });
}

bool ScenarioChecker::RequireCharacter(std::string_view id,
                                       const std::string& field) {
  if (!IsValidId(id)) return false;
  if (characters_.Contains(id)) return true;
  faults_.Add(field, "there is no character " + Quoted(id) +
                         (faults_.full() ? "" : characters_.Hint(id)));
  return false;
}

void ScenarioChecker::CheckPlaces() {
  if (scenario_.places_size() > kMaxPlaces) {
    faults_.Add("places", fmt::format("there are {}; give at most {}",
                                      scenario_.places_size(), kMaxPlaces));
  }
  for (int i = 0; i < scenario_.places_size(); ++i) {
    const std::string& id = scenario_.places(i).id();
    if (scenario_.places(i).indoor() && scenario_.places(i).safe())
      faults_.Add(fmt::format("places[{}].safe", i),
                  "cannot go with `indoor`, which an earthquake makes "
                  "dangerous; keep one");
    any_exit_ = any_exit_ || scenario_.places(i).exit();
    if (CheckId(id, fmt::format("places[{}].id", i), faults_) &&
        CheckUnique(id, "places", i, places_.emplace(id, i).first->second)) {
      place_ids_.push_back(id);
    }
  }
}

}  // namespace milieu
