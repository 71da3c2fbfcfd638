#ifndef MILIEU_SIM_MODULES_USER_CONTROL_USER_CONTROL_H_
#define MILIEU_SIM_MODULES_USER_CONTROL_USER_CONTROL_H_

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "milieu/v1/control.pb.h"
#include "sim/module/command.h"
#include "sim/module/module.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

// Lets participants control characters. It moves each such character by its
// user's poses, and carries out the user's actions.
class UserControlActivity : public ActivityModule {
 public:
  static constexpr const char* kName = "user_control";

  // A character whose personal space a user-controlled character is in.
  struct Neighbour {
    Handle who;
    // Whether the user-controlled character was the one that approached.
    bool intruded = false;

    void Serialize(Archive& archive) { archive(who, intruded); }
  };

  // One participant's control of one character.
  struct Hold {
    Slot slot = kNoSlot;
    std::string participant;
    // Whether the character was added to the world for this participant.
    bool avatar = false;
    // Whether control has ended. An avatar's lapsed hold is kept, so that its
    // participant can take the avatar again.
    bool lapsed = false;
    // Whether the participant is connected. A connected hold never lapses.
    bool connected = false;
    // Ticks without input after which a disconnected hold lapses.
    uint32_t grace_ticks = 0;
    // The tick of the participant's latest input or disconnection.
    uint32_t last_input_tick = 0;
    // The body's `unyielding` flag from before the hold, to be restored after
    // it.
    bool was_unyielding = false;

    Vec2 applied_position;  // Where the body was last put.
    Vec2 position;          // The latest pose's position, moved clear of walls.
    Vec2 heading;  // The unit direction of the body in the latest pose.
    Vec2 gaze;     // The unit direction of the head in the latest pose.
    bool pose_pending = false;    // Whether the body has yet to take that pose.
    uint32_t last_pose_tick = 0;  // When the body last took a new pose.
    Vec2 velocity;                // In m/s, estimated from the poses.
    Vec2 last_step;  // The body's displacement in the latest tick, in metres.
    // One more than the tick of the latest action, or 0 if there was none.
    uint32_t tick_after_action = 0;
    Handle gaze_target;  // Whom the user looks at, if anybody.
    std::vector<Neighbour> neighbours;

    void Serialize(Archive& archive) {
      archive(slot, participant, avatar, lapsed, connected, grace_ticks,
              last_input_tick, was_unyielding, applied_position, position,
              heading, gaze, pose_pending, last_pose_tick, velocity, last_step,
              tick_after_action, gaze_target, neighbours);
    }
  };

  explicit UserControlActivity(State& state)
      : ActivityModule(state, {Priority::kUserControl}) {}

  static void CheckScenario(ScenarioChecker& checker);

  // Returns the character's hold, which may have lapsed, or null if it has
  // none.
  const Hold* FindHold(Slot slot) const;

  // Gives `participant` control of the character, or renews that control.
  void Take(Slot slot, const v1::TakeCharacter& take,
            const std::string& participant, EventQueue& events);
  // Marks the character's participant as disconnected, which starts the grace
  // period.
  void Disconnect(Slot slot, EventQueue& events);
  // Ends a participant's control of the character at once.
  void Release(Slot slot, EventQueue& events);
  // Stores the pose that a user-controlled character takes in the next tick.
  // The position is moved clear of walls.
  void SetPose(Slot slot, const v1::Pose& pose);
  // Makes any character do an action or show an emoticon, for the sender
  // `actor`. A paired action first waits for its target to be within reach.
  void Perform(Slot slot, const v1::Perform& perform, const std::string& actor,
               EventQueue& events);
  // Restarts the grace period if `actor` controls the character, and otherwise
  // does nothing.
  void RestartGracePeriod(Slot slot, const std::string& actor);

  // Sets each user-controlled body's predicted path, so that others avoid it.
  void BeforeMove() override;
  // Puts each user-controlled body at its user's latest pose.
  void AfterMove() override;

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_CONTROLLED;
  }
  void Think(Slot slot, Intent& intent, EventQueue& events) override;
  void Advance(EventQueue& events) override;
  void OnRemove(Slot slot, EventQueue& events) override;
  void Serialize(Archive& archive) override;
  absl::Status Authorize(const v1::Command& command, const std::string& path,
                         CommandBatch& batch) const override;
  void PrepareRemoval(const std::string& id,
                      CommandBatch& batch) const override;
  void WriteSnapshot(SnapshotWriter& writer) const override;

 private:
  // An action that a command has asked for. A paired one is kept until its
  // target is within reach or its deadline passes.
  struct Attempt {
    Handle who;  // The character that does the action.
    Handle target;
    int32_t action = 0;     // An index into the vocabulary's actions.
    uint32_t deadline = 0;  // The tick at which the action counts as missed.
    std::string actor;      // The sender of the command.

    void Serialize(Archive& archive) {
      archive(who, target, action, deadline, actor);
      archive.MapIndex(action);
    }
  };

  // Whether the user's poses move the character. They do not from a command
  // that gives it a goal until the next pose.
  bool FollowsPoses(Slot slot) const {
    return shared_.arbiter.HighestClaim(slot) == Priority::kUserControl;
  }
  // The character's hold, which must exist.
  Hold& HoldOf(Slot slot) { return holds_.find(slot)->second; }
  void EmitControlChanged(const Hold& hold, v1::ControlChanged::Change change,
                          EventQueue& events) const;
  // Marks the hold as lapsed, and gives the character back to its other
  // activities.
  void EndControl(Hold& hold);
  // Rebuilds the shared state's list of user-controlled characters.
  void UpdateAvatarList();
  // The visible character that is nearest to the middle of the user's view, if
  // there is one.
  Handle FindGazeTarget(const Hold& hold) const;
  // Updates the hold's neighbours, and reports new and continuing intrusions
  // into their personal space.
  void DetectIntrusions(Hold& hold, EventQueue& events);
  // Turns the two characters of a paired action to each other, and finishes the
  // attempt if it can start or has failed. Returns whether the attempt is over.
  bool AdvanceAttempt(const Attempt& attempt, EventQueue& events);
  // Emits the attempt's outcome. Unless it `missed`, also does the action and
  // makes others react.
  void FinishAttempt(const Attempt& attempt, bool missed, EventQueue& events);

  std::map<Slot, Hold> holds_;
  std::vector<Attempt> attempts_;  // At most one for each character.
};

MILIEU_DECLARE_COMMAND(kTakeCharacter, v1::TakeCharacter);
MILIEU_DECLARE_COMMAND(kReleaseCharacter, v1::ReleaseCharacter);
MILIEU_DECLARE_COMMAND(kSetPose, v1::Pose);
MILIEU_DECLARE_COMMAND(kPerform, v1::Perform);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_USER_CONTROL_USER_CONTROL_H_
