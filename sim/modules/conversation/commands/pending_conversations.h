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

// Tracks who would be in which conversation after a batch's earlier commands,
// so that later commands can be checked without changing the world. It copies
// only the conversations that the batch touches.
class PendingConversations {
 public:
  // A list of character ids, as commands hold it.
  using Ids = google::protobuf::RepeatedPtrField<std::string>;

  // The characters of one conversation, by id.
  struct Membership {
    size_t size() const { return members.size() + joiners.size(); }

    std::vector<std::string> members;  // Empty once the conversation has ended.
    std::vector<std::string> joiners;  // On their way to the conversation.
    size_t waiting_lines =
        0;  // Lines from `say` commands that wait for a turn.
  };

  explicit PendingConversations(const State& state);

  // Returns a conversation's membership, or null if the conversation does not
  // exist or has ended.
  Membership* Find(const std::string& conversation);
  // Returns a conversation's membership, or a NotFound error that names `field`
  // if the conversation does not exist or has ended.
  absl::StatusOr<Membership*> Require(const std::string& conversation,
                                      const std::string& field);
  // The id of the character's conversation, or empty if it is in none.
  std::string ConversationOf(const std::string& character);
  // Whether the batch has started a conversation of this id.
  bool HasStarted(const std::string& conversation) const {
    return started_.contains(conversation);
  }

  // Records the effect of ConversationSystem::Start(). An empty `conversation`
  // stands for an id that the world will choose.
  void Start(const std::string& conversation, const Ids& members);
  // Records that a character walks to a conversation, which must exist.
  void AddJoiner(const std::string& character, const std::string& conversation);
  // Records that a character leaves its conversation, if it has one. A
  // conversation that becomes too small ends.
  void Leave(const std::string& character);
  // Records that a conversation ends, and that everybody in it leaves.
  void End(const std::string& conversation);

 private:
  const ConversationSystem& conversations_;
  // The conversations that the batch has touched, by id.
  absl::node_hash_map<std::string, Membership> memberships_;
  // The new conversation of each character that the batch has moved, or empty.
  absl::flat_hash_map<std::string, std::string> moves_;
  // The ids of the conversations that the batch has started.
  absl::flat_hash_set<std::string> started_;
  size_t unnamed_ = 0;  // How many conversations were started without an id.
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_COMMANDS_PENDING_CONVERSATIONS_H_
