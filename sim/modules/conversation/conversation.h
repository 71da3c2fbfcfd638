#ifndef MILIEU_SIM_MODULES_CONVERSATION_CONVERSATION_H_
#define MILIEU_SIM_MODULES_CONVERSATION_CONVERSATION_H_

#include <string>

#include "sim/module/command.h"
#include "sim/module/module.h"
#include "sim/modules/conversation/commands/checks.h"
#include "sim/modules/conversation/conversation_system.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

// The conversation module. It runs the conversation and mingling models, and
// controls characters while they approach, stand in or leave a group.
class ConversationActivity : public ActivityModule {
 public:
  static constexpr const char* kName = "conversation";

  explicit ConversationActivity(State& state)
      : ActivityModule(state, {Priority::kConversation}),
        conversations_(shared_) {}

  // Checks a scenario's conversations and noises, and the conversations that
  // its cues name.
  static void CheckScenario(ScenarioChecker& checker);
  // Checks the `social` field of a character, crowd or source.
  static void CheckDescription(const auto& description,
                               const std::string& field, Faults& faults) {
    if (description.has_social())
      CheckSociability(description.social(), field + ".social", faults);
  }

  // The groups and the characters' social state.
  ConversationSystem& system() { return conversations_; }
  const ConversationSystem& system() const { return conversations_; }

  v1::Activity KindFor(Slot slot) const override;
  void Think(Slot slot, Intent& intent, EventQueue& events) override;

  void Start(EventQueue& events) override;
  void OnSpawn(Slot slot, const SpawnDesc& spawn) override {
    if (spawn.social != nullptr)
      conversations_.EnsureState(slot, *spawn.social);
  }
  void OnRemove(Slot slot, EventQueue& events) override {
    conversations_.RemoveState(slot, events);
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
  // Steers a joiner to its entry spot at the group's circle.
  void ApproachGroup(Slot slot, Intent& intent) const;
  // Steers a member to the group's first member if it is far from that member
  // or sees no other member. Returns whether it did so.
  bool WalkToFirstMember(Slot slot, Intent& intent) const;
  // Plans where a character at a circle stands and which way it faces.
  void PlanPosition(Slot slot, Intent& intent) const;
  // Returns where a character at a circle looks. Listeners mostly watch the
  // speaker, and the speaker watches its addressee. Glances aside depend on
  // attitudes and are drawn anew for each turn.
  GazeTarget ChooseLook(Slot slot, const GazeTarget& current) const;

  ConversationSystem conversations_;
};

// The module's commands. commands/commands.cc implements them.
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
