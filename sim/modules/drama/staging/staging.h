#ifndef MILIEU_SIM_MODULES_DRAMA_STAGING_STAGING_H_
#define MILIEU_SIM_MODULES_DRAMA_STAGING_STAGING_H_

// The steering layer of a drama: where the cast goes, and what it faces.

#include <cstdint>
#include <vector>

#include "sim/agent/intent.h"
#include "sim/agent/shared_state.h"
#include "sim/modules/drama/script/compiled_script.h"
#include "sim/modules/drama/staging/formation.h"

namespace milieu {

// The character that has one role in a drama, with its steering state. The
// fields after `intent` are reset for each minibeat.
struct CastMember {
  static constexpr int32_t kNoSteering = -1;

  Handle who;
  Intent intent;  // What the drama wants the character to do.

  // The index of the minibeat's steering that applies now, or kNoSteering.
  int32_t steering = kNoSteering;
  // Whether `spot` was set by the formation, or chosen once by a `leave`
  // steering.
  bool has_fixed_spot = false;
  Vec2 spot;    // Where the character is to stand.
  Vec2 facing;  // The unit direction that it is to face there.
  // Whether the character has arrived where its steering or formation leads.
  bool in_place = false;
  // Whether a push or a recoil has moved the character. It stays where it
  // lands.
  bool knocked_back = false;
  // Whether an action of the legs keeps the character from walking.
  bool legs_busy = false;
  // The other role of a paired action that is running or about to start.
  RoleRef partner = kNoRole;
  // The reach in metres of the paired action that this character is about to
  // do, or 0.
  float reach = 0;
  // The target of the character's latest step that had one.
  RoleRef addressee = kNoRole;

  void Serialize(Archive& archive) {
    archive(who, intent, steering, has_fixed_spot, spot, facing, in_place,
            knocked_back, legs_busy, partner, reach, addressee);
  }
};

// Decides where the cast walks, faces and looks during one minibeat. Its state
// is in the cast members, so an object can be made for each use.
class Staging {
 public:
  // `home` is where the drama began. `cast` is indexed by role.
  Staging(const CompiledScript::Minibeat& minibeat, const Binding& binding,
          Vec2 home, std::vector<CastMember>& cast, const SharedState& shared)
      : minibeat_(minibeat),
        binding_(binding),
        home_(home),
        cast_(cast),
        shared_(shared) {}

  // Resets the cast's steering state and solves the formation. Call it when the
  // minibeat starts or resumes.
  void Begin();
  // Updates the cast's intents, `clock` seconds into the minibeat. `focus` is
  // the role that acted last.
  void Steer(float clock, RoleRef focus);

 private:
  RoleRef role_count() const { return static_cast<RoleRef>(cast_.size()); }
  Vec2 PositionOf(RoleRef role) const {
    return shared_.bodies.position[cast_[role].who.slot];
  }
  const Body& BodyOf(RoleRef role) const {
    return shared_.bodies.body[cast_[role].who.slot];
  }
  bool IsUserControlled(RoleRef role) const {
    return shared_.IsUserControlled(cast_[role].who.slot);
  }
  // The mean position of the other roles, or the role's own if it is alone.
  Vec2 CentreOfOthers(RoleRef role) const;
  // The spot at `offset` from `other`, or as near to it as the walls let `role`
  // get.
  Vec2 SpotNear(RoleRef other, Vec2 offset, RoleRef role) const;
  // The spot at `offset` from the role's partner, rotated round the partner as
  // little as is needed to be clear of everybody else.
  Vec2 FreeSpotNearPartner(RoleRef role, Vec2 offset) const;

  // Solves the minibeat's formation, and gives its spots to the members that
  // have no steering.
  void AssignFormationSpots();
  // Turns the role to the partner of its paired action, and walks it into reach
  // if it is the doer.
  void ApproachPartner(RoleRef role);
  // Sets the role's spot and facing by triangular steering.
  void AimForTriangle(RoleRef role, const CompiledScript::Steering& steering);
  // Sets the role's spot and facing behind or beside a leader.
  void AimForLeader(RoleRef role, const CompiledScript::Steering& steering);
  // Sets the role's spot and facing away from another role, unless they are
  // already chosen.
  void AimToLeave(RoleRef role, const CompiledScript::Steering& steering);
  // Updates the role's intent by a steering of any kind.
  void ApplySteering(RoleRef role, const CompiledScript::Steering& steering);
  // Stops the role where it is, and marks it as in place.
  void Stand(RoleRef role, Vec2 facing);
  // Walks the role to `spot`, or stops it if it has arrived. `manner` gives the
  // speed and whether to walk backwards.
  void GoTo(RoleRef role, Vec2 spot, Vec2 facing, const v1::Steering& manner);
  // Whom the role looks at: its partner, or else its addressee, or else
  // `focus`. It looks at nobody who is behind it.
  GazeTarget LookOf(RoleRef role, RoleRef focus) const;

  const CompiledScript::Minibeat& minibeat_;
  const Binding& binding_;
  Vec2 home_;  // Where the drama began.
  std::vector<CastMember>& cast_;
  const SharedState& shared_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_STAGING_STAGING_H_
