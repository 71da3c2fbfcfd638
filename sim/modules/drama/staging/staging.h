#ifndef MILIEU_SIM_MODULES_DRAMA_STAGING_STAGING_H_
#define MILIEU_SIM_MODULES_DRAMA_STAGING_STAGING_H_

// The steering layer: where the players of a minibeat go, and what they face.

#include <cstdint>
#include <vector>

#include "sim/agent/intent.h"
#include "sim/agent/shared_state.h"
#include "sim/modules/drama/script/compiled_script.h"
#include "sim/modules/drama/staging/formation.h"

namespace milieu {

// The character in one role.
struct Player {
  static constexpr int32_t kNoSteering = -1;

  Handle who;
  Intent intent;

  // For the minibeat at hand.
  int32_t steering = kNoSteering;  // The one in force.
  bool has_mark = false;           // Given by the formation, or chosen once.
  Vec2 spot;
  Vec2 facing;
  bool placed = false;       // Whether it has got to where its steering leads.
  bool thrown = false;       // By a push or a recoil. It stays where it lands.
  bool rooted = false;       // By an action of the legs.
  Name partner = kNobody;    // In a paired action, begun or about to be.
  float reach = 0;           // m of that action, for the one who does it
  Name addressee = kNobody;  // At whom its latest step went.

  void Serialize(Archive& archive) {
    archive(who, intent, steering, has_mark, spot, facing, placed, thrown,
            rooted, partner, reach, addressee);
  }
};

class Staging {
 public:
  // `home` is where the drama began.
  Staging(const CompiledScript::Minibeat& minibeat, const Binding& binding,
          Vec2 home, std::vector<Player>& players, const SharedState& shared)
      : minibeat_(minibeat),
        binding_(binding),
        home_(home),
        players_(players),
        shared_(shared) {}

  // At the start of the minibeat.
  void Begin();
  // Renews the players' intents, `clock` seconds into it. `focus` is the role
  // that has acted last.
  void Steer(float clock, Name focus);

 private:
  Name roles() const { return static_cast<Name>(players_.size()); }
  Vec2 PositionOf(Name role) const {
    return shared_.bodies.position[players_[role].who.slot];
  }
  const Body& BodyOf(Name role) const {
    return shared_.bodies.body[players_[role].who.slot];
  }
  bool Held(Name role) const {
    return shared_.IsUserControlled(players_[role].who.slot);
  }
  Vec2 OthersOf(Name role) const;
  Vec2 Beside(Name other, Vec2 offset, Name role) const;
  Vec2 FreeSide(Name role, Vec2 offset) const;

  void Form();
  void Pair(Name role);
  void KeepTriangle(Name role, const CompiledScript::Steering& steering);
  void Accompany(Name role, const CompiledScript::Steering& steering);
  void Leave(Name role, const CompiledScript::Steering& steering);
  void SteerBy(Name role, const CompiledScript::Steering& steering);
  void Stand(Name role, Vec2 facing);
  void GoTo(Name role, Vec2 spot, Vec2 facing, const v1::Steering& manner);
  Look LookOf(Name role, Name focus) const;

  const CompiledScript::Minibeat& minibeat_;
  const Binding& binding_;
  Vec2 home_;
  std::vector<Player>& players_;
  const SharedState& shared_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_STAGING_STAGING_H_
