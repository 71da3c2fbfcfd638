#include <fmt/format.h>

#include <set>
#include <string>
#include <string_view>
#include <unordered_map>

#include "sim/modules/conversation/conversation.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {
namespace {

using IndexById = std::unordered_map<std::string_view, int>;

// Checks that the members of conversation `index` exist and are in no earlier
// conversation. `conversation_of` gives the first conversation of each
// character seen so far.
void CheckMembers(ScenarioChecker& checker, int index,
                  IndexById& conversation_of) {
  const auto& members = checker.scenario().conversations(index).members();
  for (int i = 0; i < members.size(); ++i) {
    const std::string field =
        fmt::format("conversations[{}].members[{}]", index, i);
    if (!checker.RequireCharacter(members[i], field)) continue;
    const int first = conversation_of.emplace(members[i], index).first->second;
    if (first != index) {
      checker.faults().Add(field,
                           fmt::format("{} is already in conversations[{}]; "
                                       "name a character once at most",
                                       Quoted(members[i]), first));
    }
  }
}

void CheckConversations(ScenarioChecker& checker) {
  IndexById by_id;
  IndexById conversation_of;
  for (int i = 0; i < checker.scenario().conversations_size(); ++i) {
    const v1::Conversation& conversation = checker.scenario().conversations(i);
    const std::string& id = conversation.id();
    const std::string field = fmt::format("conversations[{}]", i);
    if (id.empty()) CheckId(id, field + ".id", checker.faults());
    if (IsValidId(id))
      checker.CheckUnique(id, "conversations", i,
                          by_id.emplace(id, i).first->second);
    CheckMembers(checker, i, conversation_of);
    CheckConversation(conversation, field, checker.faults());
  }
}

void CheckNoises(const v1::Scenario& scenario, Faults& faults) {
  CheckFixtureCount(scenario.noises_size(), "noises", faults);
  std::set<std::string_view> ids;
  for (int i = 0; i < scenario.noises_size(); ++i) {
    const v1::Noise& noise = scenario.noises(i);
    const std::string field = fmt::format("noises[{}]", i);
    CheckNoise(noise, field, faults);
    if (!ids.insert(noise.id()).second)
      faults.Add(field + ".id",
                 Quoted(noise.id()) + " is taken; choose another");
    if (!noise.has_position())
      faults.Add(field + ".position",
                 "is missing; give a point, such as [1, 2]");
  }
}

// Checks that every conversation named in a cue is started by the scenario or
// by some cue.
void CheckCuedConversations(const v1::Scenario& scenario, Faults& faults) {
  std::set<std::string> ids;
  for (const v1::Conversation& conversation : scenario.conversations())
    ids.insert(conversation.id());
  for (const v1::Cue& cue : scenario.timeline()) {
    ids.insert(cue.command().start_conversation().id());
    ids.insert(cue.command().split_conversation().id());
  }
  ids.erase("");
  ForEachCue(scenario, [&](const v1::Command& command,
                           const std::string& field) {
    const auto require = [&](const std::string& id, const char* path) {
      // The world chooses the ids that start with '#'.
      if (id.empty() || id.starts_with('#') || ids.contains(id) ||
          faults.full())
        return;
      faults.Add(field + path, "there is no conversation " + Quoted(id) +
                                   DidYouMean(id, {ids.begin(), ids.end()}));
    };
    require(command.join_conversation().conversation(),
            ".join_conversation.conversation");
    require(command.merge_conversations().from(), ".merge_conversations.from");
    require(command.merge_conversations().into(), ".merge_conversations.into");
    require(command.end_conversation().conversation(),
            ".end_conversation.conversation");
  });
}

}  // namespace

void ConversationActivity::CheckScenario(ScenarioChecker& checker) {
  CheckConversations(checker);
  CheckNoises(checker.scenario(), checker.faults());
  CheckCuedConversations(checker.scenario(), checker.faults());
}

}  // namespace milieu
