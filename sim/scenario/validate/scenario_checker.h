#ifndef MILIEU_SIM_SCENARIO_VALIDATE_SCENARIO_CHECKER_H_
#define MILIEU_SIM_SCENARIO_VALIDATE_SCENARIO_CHECKER_H_

#include <fmt/format.h>

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/builtin/scripts.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/linked_scenario.h"
#include "sim/scenario/validate/character_ids.h"

namespace milieu {

// Calls visit(command, field) for each cue of a scenario's timeline.
void ForEachCue(const v1::Scenario& scenario, auto visit) {
  for (int i = 0; i < scenario.timeline_size(); ++i)
    visit(scenario.timeline(i).command(),
          fmt::format("timeline[{}].command", i));
}

// Calls visit(description, field) for each character, crowd and source of a
// scenario, and for each character that a cue adds.
void ForEachDescription(const v1::Scenario& scenario, auto visit) {
  const auto visit_list = [&](const auto& list, const char* name) {
    for (int i = 0; i < list.size(); ++i)
      visit(list[i], fmt::format("{}[{}]", name, i));
  };
  visit_list(scenario.characters(), "characters");
  visit_list(scenario.crowds(), "crowds");
  visit_list(scenario.sources(), "sources");
  ForEachCue(scenario,
             [&](const v1::Command& command, const std::string& field) {
               if (command.has_add_character())
                 visit(command.add_character(), field + ".add_character");
               if (command.take_character().has_avatar())
                 visit(command.take_character().avatar(),
                       field + ".take_character.avatar");
             });
}

// Reports an emotion that is neither built in nor declared by the scenario.
void RequireEmotion(const v1::Scenario& scenario, const std::string& id,
                    const std::string& field, Faults& faults);

// Indexes the ids that a scenario declares, and reports references to unknown
// ids.
class ScenarioChecker {
 public:
  // The constructor also checks the scenario's places. Both arguments must
  // outlive the checker.
  ScenarioChecker(const LinkedScenario& linked, Faults& faults);

  const v1::Scenario& scenario() const { return scenario_; }
  Faults& faults() { return faults_; }
  const CharacterIds& characters() const { return characters_; }
  const Vocabulary& vocabulary() const { return *linked_.vocabulary(); }
  const LinkedScenario& linked() const { return linked_; }

  // Reports the id of `list[index]` as a duplicate unless `first`, the index of
  // the first entry with that id, equals `index`. Returns true if it does.
  bool CheckUnique(std::string_view id, std::string_view list, int index,
                   int first);

  // Reports an error under `field` unless the scenario has the place `id`.
  void RequirePlace(std::string_view id, const std::string& field);
  // Checks that the places of `goal` exist and are of the right kind.
  void RequireGoal(const v1::Goal& goal, const std::string& field);
  // Reports an error unless the character exists at tick 0, and returns whether
  // it does. A malformed id gives false without a fault, since CheckId()
  // reports it.
  bool RequireCharacter(std::string_view id, const std::string& field);

 private:
  // Checks the places' count, ids and flags, and indexes them by id.
  void CheckPlaces();
  // Returns advice for the end of a message about an unknown place.
  std::string PlaceHint(std::string_view id) const;

  const LinkedScenario& linked_;
  const v1::Scenario& scenario_;
  Faults& faults_;
  CharacterIds characters_;
  std::unordered_map<std::string_view, int> places_;  // Place indices, by id.
  std::vector<std::string> place_ids_;
  bool any_exit_ = false;  // Whether any place is an exit.
};

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_VALIDATE_SCENARIO_CHECKER_H_
