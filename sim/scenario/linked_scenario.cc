#include "sim/scenario/linked_scenario.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "sim/base/intern_table.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

using ScriptPtr = std::shared_ptr<const SharedScript>;

// The tables are never destroyed, because threads may still use them while the
// program exits.
template <typename Value, typename Source>
std::shared_ptr<const Value> Intern(const std::string& key, Source source) {
  static auto* const kTable = new InternTable<Value>;
  return kTable->Get(
      key, [&] { return std::make_unique<Value>(std::move(source)); });
}

ScriptPtr InternScript(v1::Script script) {
  const std::string key = script.SerializeAsString();
  return Intern<SharedScript>(key, std::move(script));
}

const std::map<std::string, ScriptPtr>& SharedBuiltinScripts() {
  static const auto* const kScripts = [] {
    auto* scripts = new std::map<std::string, ScriptPtr>;
    for (const Builtin& file : BuiltinScripts())
      scripts->emplace(file.name, InternScript(ParseBuiltinScript(file.text)));
    return scripts;
  }();
  return *kScripts;
}

// `earlier` has the scripts of the earlier dramas, by the dramas' ids.
ScriptPtr FindScript(v1::Drama& drama,
                     const std::map<std::string, ScriptPtr>& earlier,
                     const std::string& field, Faults& faults) {
  if (drama.has_script())
    return InternScript(std::move(*drama.mutable_script()));
  if (drama.has_same_script_as()) {
    const auto found = earlier.find(drama.same_script_as());
    if (found != earlier.end()) return found->second;
    faults.Add(field + ".same_script_as",
               "there is no earlier drama " + Quoted(drama.same_script_as()));
  } else if (drama.has_builtin()) {
    const auto found = SharedBuiltinScripts().find(drama.builtin());
    if (found != SharedBuiltinScripts().end()) return found->second;
    std::vector<std::string_view> names;
    for (const Builtin& file : BuiltinScripts()) names.push_back(file.name);
    faults.Add(field + ".builtin",
               fmt::format("there is no built-in script {}; there are {}",
                           Quoted(drama.builtin()), fmt::join(names, ", ")));
  }
  return nullptr;
}

void AddEmotionsOf(const v1::Script& script, v1::Scenario& scenario) {
  for (const v1::Emotion& emotion : script.emotions()) {
    if (scenario.emotions_size() <= kMaxEmotions &&
        std::ranges::count(scenario.emotions(), emotion.id(),
                           &v1::Emotion::id) == 0)
      *scenario.add_emotions() = emotion;
  }
}

std::string KeyOf(const Vocabulary& vocabulary) {
  v1::Script all;
  all.mutable_actions()->Add(vocabulary.actions.begin(),
                             vocabulary.actions.end());
  all.mutable_emoticons()->Add(vocabulary.emoticons.begin(),
                               vocabulary.emoticons.end());
  return all.SerializeAsString();
}

}  // namespace

bool SharedScript::IsFaultlessIn(const std::string& context) const {
  const std::lock_guard lock(mutex_);
  return faultless_context_ == context;
}

void SharedScript::MarkFaultlessIn(const std::string& context) const {
  const std::lock_guard lock(mutex_);
  faultless_context_ = context;
}

LinkedScenario::LinkedScenario(v1::Scenario scenario, Faults& faults)
    : scenario_(std::make_unique<v1::Scenario>(std::move(scenario))),
      scripts_(scenario_->dramas_size()) {
  std::map<std::string, ScriptPtr> by_drama;
  v1::Scenario distinct;  // Has each script's actions and emoticons once.
  std::set<const SharedScript*> seen;
  for (int i = 0; i < std::min(scenario_->dramas_size(), kMaxDramas); ++i) {
    v1::Drama& drama = *scenario_->mutable_dramas(i);
    scripts_[i] =
        FindScript(drama, by_drama, fmt::format("dramas[{}]", i), faults);
    by_drama.emplace(drama.id(), scripts_[i]);
    if (scripts_[i] == nullptr || !seen.insert(scripts_[i].get()).second)
      continue;
    const v1::Script& script = scripts_[i]->get();
    AddEmotionsOf(script, *scenario_);
    v1::Script& copy = *distinct.add_dramas()->mutable_script();
    *copy.mutable_actions() = script.actions();
    *copy.mutable_emoticons() = script.emoticons();
  }
  Vocabulary vocabulary(distinct);
  const std::string key = KeyOf(vocabulary);
  vocabulary_ = Intern<Vocabulary>(key, std::move(vocabulary));
  v1::Script emotions;
  for (const v1::Emotion& emotion : scenario_->emotions())
    emotions.add_emotions()->set_id(emotion.id());
  const std::string context = key + emotions.SerializeAsString();
  context_ = Intern<std::string>(context, context);

  // The dramas only borrow the scripts, so nothing may throw from here on.
  for (size_t i = 0; i < scripts_.size(); ++i) {
    if (scripts_[i] == nullptr) continue;
    scenario_->mutable_dramas(static_cast<int>(i))
        ->set_allocated_script(const_cast<v1::Script*>(&scripts_[i]->get()));
  }
}

LinkedScenario::~LinkedScenario() {
  for (size_t i = 0; i < scripts_.size(); ++i) {
    if (scripts_[i] != nullptr)
      std::ignore = scenario_->mutable_dramas(static_cast<int>(i))
                        ->unsafe_arena_release_script();
  }
}

void InlineAllScripts(v1::Scenario& scenario) {
  if (scenario.dramas().empty()) return;
  Faults ignored;  // World::Create() reports them.
  const LinkedScenario linked(std::move(scenario), ignored);
  scenario = linked.get();
}

std::string SerializeWithBuiltinScripts(v1::Scenario scenario) {
  static const auto* const kSerialized = [] {
    auto* serialized = new std::map<std::string, std::string>;
    for (const auto& [name, script] : SharedBuiltinScripts())
      serialized->emplace(name, script->get().SerializeAsString());
    return serialized;
  }();
  std::map<std::string, std::string> first_drama;  // By the script's name.
  for (v1::Drama& drama : *scenario.mutable_dramas()) {
    const auto script = kSerialized->find(drama.builtin());
    if (script == kSerialized->end()) continue;
    const auto [first, is_first] =
        first_drama.emplace(script->first, drama.id());
    if (is_first) {
      // An unknown field is written as it is, which saves copying the message.
      drama.clear_builtin();
      v1::Drama::GetReflection()
          ->MutableUnknownFields(&drama)
          ->AddLengthDelimited(v1::Drama::kScriptFieldNumber, script->second);
    } else {
      drama.set_same_script_as(first->second);
    }
  }
  return scenario.SerializeAsString();
}

void NameBuiltinScripts(v1::Scenario& scenario) {
  for (v1::Drama& drama : *scenario.mutable_dramas()) {
    if (!drama.has_script()) continue;
    const auto& builtins = SharedBuiltinScripts();
    const ScriptPtr script = InternScript(drama.script());
    for (const auto& [name, builtin] : builtins) {
      if (builtin == script) drama.set_builtin(name);
    }
  }
}

}  // namespace milieu
