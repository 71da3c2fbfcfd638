#ifndef MILIEU_SIM_MODULES_CONVERSATION_FORMATION_POSITIONING_H_
#define MILIEU_SIM_MODULES_CONVERSATION_FORMATION_POSITIONING_H_

// Where to stand in a conversation (Jan and Traum 2007, section 3). The paper
// does not number its equations, so comments cite them by the force's name.

#include "absl/container/inlined_vector.h"
#include "milieu/v1/social.pb.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// The four forces of Jan and Traum 2007 at one point, and the rule that selects
// among them. They choose a destination, and never push the body.
struct Forces {
  Vec2 speaker;           // Towards the speaker.
  Vec2 noise;             // Away from sources of noise.
  Vec2 proximity;         // Away from characters and walls that are too close.
  Vec2 circle;            // Towards the character's place in the circle.
  float noise_level = 0;  // The total intensity of noise.
  // The first line of the paper's priority rule that holds at the point.
  v1::InnerState::Rule rule = v1::InnerState::RULE_CIRCLE;

  // Returns the sum of the forces that `rule` selects.
  Vec2 Acting() const;
};

// The positioning forces on one character in a conversation, from what the
// character perceives at the time of construction.
class ForceField {
 public:
  // `slot` must stand at its group's circle. Call
  // ConversationSystem::UpdateOSpaces() first.
  ForceField(const ConversationSystem& conversations, Slot slot);

  // Returns the forces that the character would feel at `p`.
  Forces At(Vec2 p) const;
  // Follows the forces from the character's position for a bounded number of
  // steps, and returns the point reached.
  Vec2 Destination() const;
  // Whether the character cannot talk where it stands, because a partner is too
  // close, the speaker is too far or too faint, or there is too much noise.
  bool MustMove() const;
  // Returns the direction that the character should face at `p`, or zero if it
  // has no partner at the circle.
  Vec2 Facing(Vec2 p) const;

 private:
  // A character or a drama that repels this character when it is too close.
  struct Neighbour {
    Vec2 position;
    float nearest;  // The distance in metres within which it repels.
  };

  // Finds the partners, which are the believed members near the character, and
  // from them the speaker and the character's place in the circle.
  void PerceivePartners(const ConversationSystem& conversations,
                        const SocialState& self, const Group& group);
  // Adds the other nearby characters and the dramas to `neighbours_`.
  void PerceiveStrangers(const ConversationSystem& conversations,
                         const SocialState& self);
  // Collects the noise: every sound except the speech of believed members.
  void PerceiveSounds(const ConversationSystem& conversations,
                      const ConversationSystem::NearbySpeakers& speakers,
                      const SocialState& self);
  // Returns the centroid of the partners and of the character standing at `p`.
  Vec2 CentreWith(Vec2 p) const {
    return (partners_sum_ + p) / static_cast<float>(partner_count_ + 1);
  }

  const SharedState& shared_;
  const Traits& traits_;
  Slot slot_;
  Vec2 position_;
  float body_radius_;
  // Degrees by which the character would turn away from the centre if it were
  // in a pair. The sign gives the side.
  float opening_angle_ = 0;

  // How many believed members are near enough to count as being at the circle.
  size_t partner_count_ = 0;
  Vec2 place_;                  // The character's place in the circle.
  Vec2 partners_sum_;           // The sum of the partners' positions.
  float preferred_radius_ = 0;  // The group's preferred radius, in metres.
  // The voice that attracts the character. Its power is 0 if the character has
  // no partner.
  Sound speaker_;
  // Metres beyond which the speaker counts as too far away.
  float max_speaker_distance_ = 0;
  // Everything that can repel the character, with the partners first.
  absl::InlinedVector<Neighbour, 16> neighbours_;
  absl::InlinedVector<Sound, 16> sounds_;  // The loudest noises.
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_FORMATION_POSITIONING_H_
