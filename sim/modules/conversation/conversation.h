#ifndef MILIEU_SIM_MODULES_CONVERSATION_CONVERSATION_H_
#define MILIEU_SIM_MODULES_CONVERSATION_CONVERSATION_H_

#include <string>

#include "sim/module/command.h"
#include "sim/module/module.h"
#include "sim/modules/conversation/commands/checks.h"
#include "sim/modules/conversation/conversation_system.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

// Keeps characters in conversations, and walks them to and from one.
class ConversationActivity : public ActivityModule {
 public:
  static constexpr const char* kName = "conversation";

  explicit ConversationActivity(State& state)
      : ActivityModule(state, {Priority::kConversation}),
        conversations_(shared_) {}

  static void CheckScenario(ScenarioChecker& checker);
  static void CheckDescription(const auto& description,
                               const std::string& field, Faults& faults) {
    if (description.has_social())
      CheckSociability(description.social(), field + ".social", faults);
  }

  ConversationSystem& system() { return conversations_; }
  const ConversationSystem& system() const { return conversations_; }

  v1::Activity KindFor(Slot slot) const override;
  void Think(Slot slot, Intent& intent, EventQueue& events) override;

  void Start(EventQueue& events) override;
  void OnSpawn(Slot slot, const SpawnDesc& spawn) override {
    if (spawn.social != nullptr) conversations_.Introduce(slot, *spawn.social);
  }
  void OnRemove(Slot slot, EventQueue& events) override {
    conversations_.Forget(slot, events);
  }
  void OnCommandedGoal(Slot slot, EventQueue& events) override {
    conversations_.Leave(slot, events);
  }
  void PrepareRemoval(const std::string& id,
                      CommandBatch& batch) const override;
  void PrepareCommandedGoal(const std::string& id,
                            CommandBatch& batch) const override;
  void Advance(EventQueue& events) override;
  void WriteSnapshot(SnapshotWriter& writer) const override;
  void Serialize(Archive& archive) override;

 private:
  void WalkUp(Slot slot, Intent& intent) const;
  bool Gather(Slot slot, Intent& intent) const;
  void TakePlace(Slot slot, Intent& intent) const;
  Look Attend(Slot slot, const Look& current) const;

  ConversationSystem conversations_;
};

MILIEU_DECLARE_COMMAND(kStartConversation, v1::Conversation);
MILIEU_DECLARE_COMMAND(kJoinConversation, v1::JoinConversation);
MILIEU_DECLARE_COMMAND(kLeaveConversation, v1::LeaveConversation);
MILIEU_DECLARE_COMMAND(kSplitConversation, v1::SplitConversation);
MILIEU_DECLARE_COMMAND(kMergeConversations, v1::MergeConversations);
MILIEU_DECLARE_COMMAND(kEndConversation, v1::EndConversation);
MILIEU_DECLARE_COMMAND(kSay, v1::Say);
MILIEU_DECLARE_COMMAND(kSetNoise, v1::Noise);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_CONVERSATION_H_
