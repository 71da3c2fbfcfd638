#include "sim/scenario/builtin/scripts.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <deque>
#include <map>

#include "absl/container/flat_hash_map.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/parse/document.h"
#include "sim/scenario/parse/reader.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

struct ScriptCatalogue {
  ScriptCatalogue() {
    std::ranges::sort(files, {}, &Builtin::name);
    for (Builtin& file : files)
      file.description = descriptions.emplace_back(
          ParseBuiltinScript(file.text).description());
  }

  std::vector<Builtin> files = {
#include "builtin_scripts.inc"  // Written by embed_scenarios.cmake.
  };
  std::deque<std::string> descriptions;
};

// The scripts and the vocabulary are never destroyed, because threads may still
// use them while the program exits.
const ScriptCatalogue& GetScriptCatalogue() {
  static const auto* const kCatalogue = new ScriptCatalogue;
  return *kCatalogue;
}

const v1::Script& BuiltinVocabulary() {
  static const std::vector<Builtin> kFile = {
#include "builtin_vocabulary.inc"
  };
  static const auto* const kVocabulary =
      new v1::Script(ParseBuiltinScript(kFile[0].text));
  return *kVocabulary;
}

}  // namespace

std::span<const Builtin> BuiltinScripts() { return GetScriptCatalogue().files; }

v1::Script ParseBuiltinScript(std::string_view text) {
  Faults faults;  // Tests check that built-in scripts have no faults.
  v1::Script script;
  if (const auto document = Document::Parse(text, faults))
    ReadMessage(*document, script, faults);
  return script;
}

Vocabulary::Vocabulary(const v1::Scenario& scenario) {
  std::map<std::string_view, size_t> action_numbers;
  std::map<std::string_view, size_t> emoticon_numbers;
  const auto add_script = [&](const v1::Script& script) {
    for (const v1::ActionKind& written : script.actions()) {
      const auto [entry, is_new] =
          action_numbers.emplace(written.id(), actions.size());
      if (is_new && actions.size() >= kMaxVocabularySize) {
        action_numbers.erase(entry);
        continue;
      }
      v1::ActionKind& action =
          is_new ? actions.emplace_back() : actions[entry->second];
      action = written;
      if (action.duration() == 0)
        action.set_duration(kActionDurationRange.default_value);
      if (action.stream() == v1::ActionKind::STREAM_UNSPECIFIED)
        action.set_stream(v1::ActionKind::STREAM_TORSO);
    }
    for (const std::string& name : script.emoticons()) {
      if (emoticons.size() < kMaxVocabularySize &&
          emoticon_numbers.emplace(name, 0).second)
        emoticons.push_back(name);
    }
  };
  add_script(BuiltinVocabulary());
  for (const v1::Drama& drama : scenario.dramas()) add_script(drama.script());
}

int Vocabulary::FindAction(const std::string& id) const {
  const auto found = std::ranges::find(actions, id, &v1::ActionKind::id);
  return found == actions.end() ? kUnknown
                                : static_cast<int>(found - actions.begin());
}

std::vector<int32_t> Vocabulary::FindActions(
    const std::vector<std::string>& ids) const {
  absl::flat_hash_map<std::string, int32_t> by_id;
  for (size_t i = 0; i < actions.size(); ++i)
    by_id.emplace(actions[i].id(), static_cast<int32_t>(i));
  std::vector<int32_t> indices;
  indices.reserve(ids.size());
  for (const std::string& id : ids)
    indices.push_back(by_id.try_emplace(id, kUnknown).first->second);
  return indices;
}

bool Vocabulary::HasEmoticon(const std::string& name) const {
  return std::ranges::find(emoticons, name) != emoticons.end();
}

std::vector<std::string> Vocabulary::ActionIds() const {
  std::vector<std::string> ids;
  ids.reserve(actions.size());
  for (const v1::ActionKind& action : actions) ids.push_back(action.id());
  return ids;
}

}  // namespace milieu
