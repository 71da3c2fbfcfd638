#ifndef MILIEU_SIM_SOCIAL_COMMANDS_H_
#define MILIEU_SIM_SOCIAL_COMMANDS_H_

#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/container/node_hash_map.h"
#include "absl/status/status.h"
#include "milieu/v1/command.pb.h"
#include "sim/state.h"

namespace milieu {

// Follows who is in which conversation through a batch, without changing the
// state.
class SocialRehearsal {
 public:
  explicit SocialRehearsal(const Society& society) : society_(society) {}

  // For any command that is well formed and whose characters exist.
  absl::Status Check(const v1::Command& command, const std::string& field);

 private:
  // What a batch can tell of a conversation.
  struct Roll {
    std::vector<std::string> members;
    std::vector<std::string> comers;
    size_t lines = 0;
  };

  // Null if there is no such conversation, or no longer.
  Roll* Find(const std::string& conversation);
  // Empty if it is in none.
  std::string ConversationOf(const std::string& character);
  void Leave(const std::string& character);
  void End(const std::string& conversation);

  absl::Status Start(
      const std::string& id,
      const google::protobuf::RepeatedPtrField<std::string>& members,
      const std::string& field);
  absl::Status Join(const v1::JoinConversation& join, const std::string& field);
  absl::Status Split(const v1::SplitConversation& split,
                     const std::string& field);
  absl::Status Merge(const v1::MergeConversations& merge,
                     const std::string& field);
  absl::Status Say(const v1::Say& say, const std::string& field);
  absl::Status SetNoise(const v1::Noise& noise, const std::string& field);

  const Society& society_;
  absl::node_hash_map<std::string, Roll>
      rolls_;  // One without members has ended.
  absl::flat_hash_map<std::string, std::string>
      moves_;  // Characters' new conversations.
  absl::flat_hash_set<std::string> new_noises_;
  size_t unnamed_ = 0;
};

// Does nothing for a command that is not a social one.
void ApplySocialCommand(State& state, const v1::Command& command);

}  // namespace milieu

#endif  // MILIEU_SIM_SOCIAL_COMMANDS_H_
