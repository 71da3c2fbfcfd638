#ifndef MILIEU_SIM_SCENARIO_BUILTIN_SCRIPTS_H_
#define MILIEU_SIM_SCENARIO_BUILTIN_SCRIPTS_H_

// The scripts and the vocabulary that come with Milieu, and what a scenario's
// scripts add to it.

#include <span>
#include <string>
#include <vector>

#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/builtin/builtins.h"
#include "sim/scenario/faults.h"

namespace milieu {

// The files of scenarios/scripts, in order of name.
std::span<const Builtin> BuiltinScripts();

// Replaces each drama's `builtin` by that script, and adds the emotions that
// scripts need. A scenario that is kept afterwards means the same in any
// release.
void CompleteDramas(v1::Scenario& scenario, Faults& faults);

// What the characters of one scenario can do.
struct Vocabulary {
  static constexpr int kUnknown = -1;

  // The built-in words, and then those of the scripts. A script's action takes
  // the place of a built-in one of its id.
  explicit Vocabulary(const v1::Scenario& scenario);

  int FindAction(const std::string& id) const;
  // The result of FindAction() for each id, in linear time.
  std::vector<int32_t> FindActions(const std::vector<std::string>& ids) const;
  bool HasEmoticon(const std::string& name) const;
  std::vector<std::string> ActionIds() const;

  std::vector<v1::ActionKind> actions;  // With their defaults filled in.
  std::vector<std::string> emoticons;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_BUILTIN_SCRIPTS_H_
