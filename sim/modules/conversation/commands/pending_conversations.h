#ifndef MILIEU_SIM_MODULES_CONVERSATION_COMMANDS_PENDING_CONVERSATIONS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_COMMANDS_PENDING_CONVERSATIONS_H_

#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/container/node_hash_map.h"
#include "absl/status/statusor.h"
#include "sim/module/state.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// Who is in which conversation after a batch's earlier commands. It copies only
// the conversations that the batch touches.
class PendingConversations {
 public:
  using Ids = google::protobuf::RepeatedPtrField<std::string>;

  // The characters of one conversation, by id.
  struct Membership {
    size_t size() const { return members.size() + joiners.size(); }

    std::vector<std::string> members;  // Empty once the conversation has ended.
    std::vector<std::string> joiners;  // On their way to it.
    size_t waiting_lines = 0;
  };

  explicit PendingConversations(const State& state);

  // Null if there is no such conversation, or it has ended.
  Membership* Find(const std::string& conversation);
  // The same, with an error that names `field` in place of null.
  absl::StatusOr<Membership*> Require(const std::string& conversation,
                                      const std::string& field);
  // The id of the character's conversation, or empty if it is in none.
  std::string ConversationOf(const std::string& character);
  // Whether the batch has started a conversation of this id.
  bool HasStarted(const std::string& conversation) const {
    return started_.contains(conversation);
  }

  // These follow the functions of the same names in ConversationSystem.
  // An empty `conversation` stands for an id that the world will choose.
  void Start(const std::string& conversation, const Ids& members);
  // The conversation must exist.
  void Send(const std::string& character, const std::string& conversation);
  void Leave(const std::string& character);
  void End(const std::string& conversation);

 private:
  const ConversationSystem& conversations_;
  absl::node_hash_map<std::string, Membership>
      memberships_;  // By conversation.
  // The new conversation of each character that the batch has moved, or empty.
  absl::flat_hash_map<std::string, std::string> moves_;
  absl::flat_hash_set<std::string> started_;
  size_t unnamed_ = 0;  // How many conversations were started without an id.
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_COMMANDS_PENDING_CONVERSATIONS_H_
