#include "sim/modules/drama/script/drama_checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "sim/modules/drama/script/script_checks.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {
namespace {

using Cast = google::protobuf::Map<std::string, std::string>;

void RequireRoles(const Cast& cast, const v1::Script& script,
                  const std::string& field, Faults& faults) {
  const std::vector<std::string> roles(script.roles().begin(),
                                       script.roles().end());
  // Sort the entries, since a protobuf map has no fixed order.
  for (const auto& [role, character] :
       std::map<std::string, std::string>(cast.begin(), cast.end())) {
    const std::string path = field + ".cast." + Excerpt(role);
    if (std::ranges::count(roles, role) == 0 && !faults.full())
      faults.Add(path, "the script has no role " + Quoted(role) +
                           DidYouMean(role, roles));
    CheckId(character, path, faults);
  }
}

void RequireDistinctCharacters(const std::vector<std::string>& characters,
                               const std::string& field, Faults& faults) {
  std::set<std::string> seen;
  for (const std::string& id : characters) {
    if (!seen.insert(id).second)
      faults.Add(
          field + ".cast",
          Quoted(id) + " has two roles; give one of them to another character");
  }
}

void CheckCast(const v1::Drama& drama, const CharacterIds& cast,
               const std::string& field, Faults& faults) {
  RequireRoles(drama.cast(), drama.script(), field, faults);
  // A start_drama command may cast characters that are added later.
  if (drama.on_command() || drama.script().roles_size() > kMaxRoles) return;
  const std::vector<std::string> characters = CastOf(drama);
  RequireDistinctCharacters(characters, field, faults);
  for (int i = 0; i < drama.script().roles_size() && !faults.full(); ++i) {
    const std::string& role = drama.script().roles(i);
    if (cast.Contains(characters[i]) || cast.MayAppearLater(characters[i]))
      continue;
    if (drama.cast().count(role) > 0) {
      faults.Add(field + ".cast." + Excerpt(role),
                 "there is no character " + Quoted(characters[i]) +
                     cast.Hint(characters[i]));
    } else {
      faults.Add(field + ".cast",
                 fmt::format("the role {} is unbound; name its character under "
                             "`cast`, or add a character with that id",
                             Quoted(role)));
    }
  }
}

void CheckSharedScript(const SharedScript& script, const LinkedScenario& linked,
                       const std::string& field, Faults& faults) {
  if (script.IsFaultlessIn(linked.context())) return;
  const bool none_before = faults.list().empty();
  CheckScript(script.get(), linked.get(), *linked.vocabulary(), field, faults);
  if (none_before && faults.list().empty())
    script.MarkFaultlessIn(linked.context());
}

// Checks the actions that scripts add. Two scripts may use the same id only if
// their definitions are equal.
void CheckScriptActions(const v1::Scenario& scenario, Faults& faults) {
  std::map<std::string, std::string> definitions;
  std::set<const v1::Script*> seen;
  for (int i = 0; i < scenario.dramas_size(); ++i) {
    const v1::Script& script = scenario.dramas(i).script();
    if (!seen.insert(&script).second) continue;
    for (int k = 0; k < script.actions_size(); ++k) {
      const std::string definition = script.actions(k).SerializeAsString();
      if (definitions.emplace(script.actions(k).id(), definition)
              .first->second == definition)
        continue;
      faults.Add(fmt::format("dramas[{}].script.actions[{}]", i, k),
                 Quoted(script.actions(k).id()) +
                     " has a different definition in an earlier entry; rename "
                     "one of the two");
    }
  }
  if (definitions.size() > kMaxScriptVocabularySize)
    faults.Add("dramas",
               fmt::format("the scripts add {} actions; give at most {}",
                           definitions.size(), kMaxScriptVocabularySize));
}

}  // namespace

std::vector<std::string> CastOf(const v1::Drama& drama,
                                const v1::StartDrama& start) {
  std::vector<std::string> characters;
  for (const std::string& role : drama.script().roles()) {
    const Cast& cast =
        start.cast().count(role) > 0 ? start.cast() : drama.cast();
    characters.push_back(cast.count(role) > 0 ? cast.at(role) : role);
  }
  return characters;
}

void CheckDramas(const LinkedScenario& linked, const CharacterIds& cast,
                 Faults& faults) {
  const v1::Scenario& scenario = linked.get();
  if (scenario.dramas_size() > kMaxDramas) {
    faults.Add("dramas", fmt::format("there are {}; give at most {}",
                                     scenario.dramas_size(), kMaxDramas));
    return;
  }
  std::set<std::string> ids;
  std::set<const SharedScript*> checked;
  for (int i = 0; i < scenario.dramas_size() && !faults.full(); ++i) {
    const v1::Drama& drama = scenario.dramas(i);
    const std::string field = fmt::format("dramas[{}]", i);
    if (CheckId(drama.id(), field + ".id", faults) &&
        !ids.insert(drama.id()).second)
      faults.Add(field + ".id",
                 Quoted(drama.id()) + " is taken; choose another");
    CheckRange(drama.start(), kDurationRange, " s", field + ".start", faults);
    if (!v1::Drama::Director_IsValid(drama.director()))
      faults.Add(field + ".director",
                 "is unknown; give planner or random_walk");
    if (drama.has_file()) {
      faults.Add(field + ".file",
                 "cannot be read from here; put the file's text under "
                 "`script`, as the `milieu` command does");
    } else if (drama.has_script()) {
      if (checked.insert(linked.script(i).get()).second)
        CheckSharedScript(*linked.script(i), linked, field + ".script", faults);
      CheckCast(drama, cast, field, faults);
    } else if (drama.source_case() == v1::Drama::SOURCE_NOT_SET) {
      faults.Add(field,
                 "has no script; give one of `script`, `file` and `builtin`");
    }
  }
  CheckScriptActions(scenario, faults);
}

const v1::Drama* RequireDrama(const std::string& id,
                              const v1::Scenario& scenario,
                              const std::string& field, Faults& faults) {
  std::vector<std::string> ids;
  for (const v1::Drama& drama : scenario.dramas()) {
    if (drama.id() == id) return &drama;
    ids.push_back(drama.id());
  }
  if (IsValidId(id) && !faults.full())
    faults.Add(field, "there is no drama " + Quoted(id) + DidYouMean(id, ids));
  return nullptr;
}

const v1::Drama* CheckStartDrama(const v1::StartDrama& start,
                                 const v1::Scenario& scenario,
                                 const std::string& field, Faults& faults) {
  const v1::Drama* drama =
      RequireDrama(start.drama(), scenario, field + ".drama", faults);
  if (drama != nullptr && drama->has_script()) {
    RequireRoles(start.cast(), drama->script(), field, faults);
    RequireDistinctCharacters(CastOf(*drama, start), field, faults);
  }
  return drama;
}

}  // namespace milieu
