#ifndef MILIEU_SIM_SCENARIO_BUILTIN_SCRIPTS_H_
#define MILIEU_SIM_SCENARIO_BUILTIN_SCRIPTS_H_

// The built-in drama scripts, and the vocabulary of actions and emoticons.

#include <span>
#include <string>
#include <vector>

#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/builtin/builtins.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Returns the built-in drama scripts (scenarios/scripts), sorted by name.
std::span<const Builtin> BuiltinScripts();

// Parses the text of one of BuiltinScripts().
v1::Script ParseBuiltinScript(std::string_view text);

// The actions and emoticons that the characters of one scenario can use.
struct Vocabulary {
  // The index that stands for an unknown action.
  static constexpr int kUnknown = -1;

  // Lists the built-in actions and emoticons, and then those of the scenario's
  // scripts. A script's action replaces a built-in action with the same id.
  explicit Vocabulary(const v1::Scenario& scenario);

  // Returns the action's index in `actions`, or kUnknown.
  int FindAction(const std::string& id) const;
  // Returns the result of FindAction() for each id, in linear time overall.
  std::vector<int32_t> FindActions(const std::vector<std::string>& ids) const;
  bool HasEmoticon(const std::string& name) const;
  // Returns the id of each entry of `actions`, in order.
  std::vector<std::string> ActionIds() const;

  std::vector<v1::ActionKind> actions;  // With their defaults filled in.
  std::vector<std::string> emoticons;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_BUILTIN_SCRIPTS_H_
