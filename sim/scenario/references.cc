#include "sim/scenario/references.h"

#include <fmt/core.h>

namespace milieu {

using Visit =
    std::function<void(const std::string& id, const std::string& path)>;

void ForEachCharacterNamed(const v1::Command& command, const Visit& visit) {
  const auto name = [&](const std::string& id, const char* path) {
    if (!id.empty()) visit(id, path);
  };
  const auto members = [&](const auto& ids, const char* path) {
    for (int i = 0; i < ids.size(); ++i)
      visit(ids[i], fmt::format("{}.members[{}]", path, i));
  };
  name(command.set_attitude().from(), ".set_attitude.from");
  name(command.set_attitude().to(), ".set_attitude.to");
  name(command.shift_attitude().from(), ".shift_attitude.from");
  name(command.shift_attitude().to(), ".shift_attitude.to");
  name(command.remove_character().character(), ".remove_character.character");
  name(command.set_goal().character(), ".set_goal.character");
  name(command.join_conversation().character(), ".join_conversation.character");
  name(command.leave_conversation().character(),
       ".leave_conversation.character");
  name(command.say().character(), ".say.character");
  name(command.say().addressee(), ".say.addressee");
  name(command.set_emotion().character(), ".set_emotion.character");
  name(command.shift_emotion().character(), ".shift_emotion.character");
  name(command.take_character().character(), ".take_character.character");
  name(command.release_character().character(), ".release_character.character");
  name(command.set_pose().character(), ".set_pose.character");
  name(command.perform().character(), ".perform.character");
  name(command.perform().target(), ".perform.target");
  members(command.start_conversation().members(), ".start_conversation");
  members(command.split_conversation().members(), ".split_conversation");
}

void ForEachConversationNamed(const v1::Command& command, const Visit& visit) {
  const auto name = [&](const std::string& id, const char* path) {
    if (!id.empty()) visit(id, path);
  };
  name(command.join_conversation().conversation(),
       ".join_conversation.conversation");
  name(command.merge_conversations().from(), ".merge_conversations.from");
  name(command.merge_conversations().into(), ".merge_conversations.into");
  name(command.end_conversation().conversation(),
       ".end_conversation.conversation");
}

}  // namespace milieu
