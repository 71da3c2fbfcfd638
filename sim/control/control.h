#ifndef MILIEU_SIM_CONTROL_CONTROL_H_
#define MILIEU_SIM_CONTROL_CONTROL_H_

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "milieu/v1/control.pb.h"
#include "sim/mind/activity.h"
#include "sim/mind/situation.h"

namespace milieu {

// Being moved by a user.
class Control : public Activity {
 public:
  // Somebody whom an avatar stands close to.
  struct Neighbour {
    Handle who;
    bool intruded = false;  // Whether it was the avatar that came.

    void Transfer(Archive& archive) { archive(who, intruded); }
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

    void Transfer(Archive& archive) {
      archive(slot, participant, avatar, lapsed, connected, grace, heard,
              unyielding, placed, position, heading, gaze, fresh, posed,
              velocity, last_step, acted, seen, neighbours);
    }
  };

  explicit Control(Situation& situation) : situation_(situation) {}

  // Null if there is none, lapsed or not.
  const Hold* Find(Slot slot) const;

  void Take(Slot slot, const v1::TakeCharacter& take,
            const std::string& participant, Outbox& outbox);
  void Drop(Slot slot, Outbox& outbox);
  void Release(Slot slot, Outbox& outbox);
  void SetPose(Slot slot, const v1::Pose& pose);
  // These two are for any character.
  void Perform(Slot slot, const v1::Perform& perform, const std::string& actor,
               Outbox& outbox);
  void Hear(Slot slot, const std::string& actor);

  // Before the bodies move: lets the others see where avatars are going.
  void Announce() const;
  // After: puts the avatars where their users are.
  void Place();

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_CONTROLLED;
  }
  // A command's goal walks a held character, until the next pose.
  bool Wants(Slot slot) const override {
    return situation_.minds[slot].held && !situation_.minds[slot].summoned;
  }
  void Think(Slot slot, Intent& intent, Outbox& outbox) override;
  void Advance(Outbox& outbox) override;
  void Forget(Slot slot, Outbox& outbox) override;
  void Transfer(Archive& archive) override;

 private:
  // A paired action that waits for its reach.
  struct Attempt {
    Handle who;
    Handle target;
    int32_t action = 0;
    uint32_t deadline = 0;  // A tick.
    std::string actor;

    void Transfer(Archive& archive) {
      archive(who, target, action, deadline, actor);
    }
  };

  Hold& At(Slot slot) {
    return *std::ranges::lower_bound(holds_, slot, {}, &Hold::slot);
  }
  void Tell(const Hold& hold, v1::ControlChanged::Change change,
            Outbox& outbox) const;
  void LetGo(Hold& hold);
  void ListAvatars();
  Handle SeenBy(const Hold& hold) const;
  void MindNeighbours(Hold& hold, Outbox& outbox);
  bool Pursue(const Attempt& attempt, Outbox& outbox);
  void Conclude(const Attempt& attempt, bool missed, Outbox& outbox);

  Situation& situation_;
  std::vector<Hold> holds_;        // In order of slot.
  std::vector<Attempt> attempts_;  // At most one for each character.
};

}  // namespace milieu

#endif  // MILIEU_SIM_CONTROL_CONTROL_H_
