#ifndef MILIEU_SIM_SCENARIO_LINKED_SCENARIO_H_
#define MILIEU_SIM_SCENARIO_LINKED_SCENARIO_H_

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/builtin/scripts.h"
#include "sim/scenario/faults.h"

namespace milieu {

// A script, shared by all dramas and worlds of the process that have an equal
// one. Thread-safe.
class SharedScript {
 public:
  explicit SharedScript(v1::Script script) : script_(std::move(script)) {}

  const v1::Script& get() const { return script_; }

  // Whether the script is known to have no errors or warnings in a scenario
  // with this LinkedScenario::context().
  bool IsFaultlessIn(const std::string& context) const;
  void MarkFaultlessIn(const std::string& context) const;

 private:
  const v1::Script script_;
  mutable std::mutex mutex_;
  mutable std::string faultless_context_;  // The latest only.
};

// A scenario in which each drama's script() refers to a SharedScript, whether
// the drama had it inline, named a built-in one or named another drama. Its
// emotions include those that the scripts declare.
class LinkedScenario {
 public:
  // Reports the names of scripts that do not exist.
  LinkedScenario(v1::Scenario scenario, Faults& faults);
  LinkedScenario(LinkedScenario&&) = default;
  LinkedScenario& operator=(LinkedScenario&&) = delete;
  ~LinkedScenario();

  const v1::Scenario& get() const { return *scenario_; }
  // The caller must leave the dramas as they are.
  v1::Scenario& Edit() { return *scenario_; }

  // The script of the drama at this index, or null if it has none.
  const std::shared_ptr<const SharedScript>& script(int drama) const {
    return scripts_[drama];
  }
  const std::shared_ptr<const Vocabulary>& vocabulary() const {
    return vocabulary_;
  }
  // Equal for two scenarios if a script means the same in both: they have the
  // same actions, emoticons and emotion ids.
  const std::string& context() const { return *context_; }

 private:
  std::unique_ptr<v1::Scenario> scenario_;  // Null once moved from.
  std::vector<std::shared_ptr<const SharedScript>> scripts_;  // By drama.
  std::shared_ptr<const Vocabulary> vocabulary_;
  std::shared_ptr<const std::string> context_;
};

// Gives each drama its own copy of its script, and adds the emotions that the
// scripts declare.
void InlineAllScripts(v1::Scenario& scenario);

// Serializes a scenario so that it does not depend on the built-in scripts of a
// later release. The first drama of each such script gets a copy of it, and
// later ones refer to that drama.
std::string SerializeWithBuiltinScripts(v1::Scenario scenario);

// Replaces each script that equals a built-in one by its name, to save memory.
void NameBuiltinScripts(v1::Scenario& scenario);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_LINKED_SCENARIO_H_
