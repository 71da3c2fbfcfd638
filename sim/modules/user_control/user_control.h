#ifndef MILIEU_SIM_MODULES_USER_CONTROL_USER_CONTROL_H_
#define MILIEU_SIM_MODULES_USER_CONTROL_USER_CONTROL_H_

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "milieu/v1/control.pb.h"
#include "sim/module/command.h"
#include "sim/module/module.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

// Being moved by a user.
class UserControlActivity : public ActivityModule {
 public:
  static constexpr const char* kName = "user_control";

  // Somebody whom an avatar stands close to.
  struct Neighbour {
    Handle who;
    bool intruded = false;  // Whether it was the avatar that came.

    void Serialize(Archive& archive) { archive(who, intruded); }
  };

  // Times are ticks.
  struct Hold {
    Slot slot = kNoSlot;
    std::string participant;
    bool avatar =
        false;  // Whether it came into the world for this participant.
    bool lapsed =
        false;  // An avatar's hold is kept, for its owner to come back to.
    bool connected = false;
    uint32_t grace = 0;
    uint32_t heard = 0;       // When the participant last sent a word.
    bool unyielding = false;  // What the body was before.

    Vec2 placed;  // Where the body was last put.
    Vec2 position;
    Vec2 heading;
    Vec2 gaze;
    bool fresh = false;  // Whether the body has yet to take this pose.
    uint32_t posed = 0;
    Vec2 velocity;
    Vec2 last_step;
    uint32_t acted = 0;
    Handle seen;
    std::vector<Neighbour> neighbours;

    void Serialize(Archive& archive) {
      archive(slot, participant, avatar, lapsed, connected, grace, heard,
              unyielding, placed, position, heading, gaze, fresh, posed,
              velocity, last_step, acted, seen, neighbours);
    }
  };

  explicit UserControlActivity(State& state)
      : ActivityModule(state, {Priority::kUserControl}) {}

  static void CheckScenario(ScenarioChecker& checker);

  // Null if there is none, lapsed or not.
  const Hold* Find(Slot slot) const;

  void Take(Slot slot, const v1::TakeCharacter& take,
            const std::string& participant, EventQueue& events);
  void Drop(Slot slot, EventQueue& events);
  void Release(Slot slot, EventQueue& events);
  void SetPose(Slot slot, const v1::Pose& pose);
  // These two are for any character.
  void Perform(Slot slot, const v1::Perform& perform, const std::string& actor,
               EventQueue& events);
  void Hear(Slot slot, const std::string& actor);

  // Before the bodies move: lets the others see where avatars are going.
  void BeforeMove() override;
  // After: puts the avatars where their users are.
  void AfterMove() override;

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_CONTROLLED;
  }
  void Think(Slot slot, Intent& intent, EventQueue& events) override;
  void Advance(EventQueue& events) override;
  void OnRemove(Slot slot, EventQueue& events) override;
  void Serialize(Archive& archive) override;
  void PrepareRemoval(const std::string& id,
                      CommandBatch& batch) const override;
  void WriteSnapshot(SnapshotWriter& writer) const override;

 private:
  // A paired action that waits for its reach.
  struct Attempt {
    Handle who;
    Handle target;
    int32_t action = 0;
    uint32_t deadline = 0;  // A tick.
    std::string actor;

    void Serialize(Archive& archive) {
      archive(who, target, action, deadline, actor);
      archive.MapIndex(action);
    }
  };

  // False while a command's goal walks the character, until the next pose.
  bool FollowsPoses(Slot slot) const {
    return shared_.arbiter.HighestClaim(slot) == Priority::kUserControl;
  }
  Hold& At(Slot slot) {
    return *std::ranges::lower_bound(holds_, slot, {}, &Hold::slot);
  }
  void Tell(const Hold& hold, v1::ControlChanged::Change change,
            EventQueue& events) const;
  void LetGo(Hold& hold);
  void ListAvatars();
  Handle SeenBy(const Hold& hold) const;
  void MindNeighbours(Hold& hold, EventQueue& events);
  bool Pursue(const Attempt& attempt, EventQueue& events);
  void Conclude(const Attempt& attempt, bool missed, EventQueue& events);

  std::vector<Hold> holds_;        // In order of slot.
  std::vector<Attempt> attempts_;  // At most one for each character.
};

MILIEU_DECLARE_COMMAND(kTakeCharacter, v1::TakeCharacter);
MILIEU_DECLARE_COMMAND(kReleaseCharacter, v1::ReleaseCharacter);
MILIEU_DECLARE_COMMAND(kSetPose, v1::Pose);
MILIEU_DECLARE_COMMAND(kPerform, v1::Perform);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_USER_CONTROL_USER_CONTROL_H_
