#ifndef MILIEU_SIM_MODULES_CONVERSATION_FORMATION_POSITIONING_H_
#define MILIEU_SIM_MODULES_CONVERSATION_FORMATION_POSITIONING_H_

// Where to stand in a conversation: Jan and Traum 2007, section 3. The paper's
// equations have no numbers, so they go by the names of their forces.

#include "absl/container/inlined_vector.h"
#include "milieu/v1/social.pb.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// The motives at one point, and the priority rule's choice among them.
struct Forces {
  Vec2 speaker;
  Vec2 noise;
  Vec2 proximity;
  Vec2 circle;
  float noise_level = 0;  // As an intensity.
  v1::InnerState::Rule rule = v1::InnerState::RULE_CIRCLE;

  Vec2 Acting() const;
};

// The field of forces as one character perceives it now.
class ForceField {
 public:
  // `slot` stands at a circle, and the society has been surveyed.
  ForceField(const ConversationSystem& conversations, Slot slot);

  Forces At(Vec2 p) const;
  // Follows the field from where the character stands, for a bounded number of
  // steps.
  Vec2 Destination() const;
  // Whether it cannot talk as it stands: for a partner's distance or voice, or
  // for noise.
  bool Pressed() const;
  // The direction in which to turn the body at `p`; zero if nobody is believed
  // in.
  Vec2 Facing(Vec2 p) const;

 private:
  struct Neighbour {
    Vec2 position;
    float nearest;  // m that it is to be kept at
  };

  void PerceivePartners(const ConversationSystem& conversations,
                        const SocialState& self, const Group& group);
  void PerceiveStrangers(const ConversationSystem& conversations,
                         const SocialState& self);
  void PerceiveSounds(const ConversationSystem& conversations,
                      const SocialState& self);
  Vec2 CentreWith(Vec2 p) const {
    return (partners_sum_ + p) / static_cast<float>(partners_ + 1);
  }

  const SharedState& shared_;
  const Traits& traits_;
  Slot slot_;
  Vec2 position_;
  float body_radius_;
  float turn_aside_ = 0;  // Degrees by which a member of a pair would open out.

  size_t partners_ = 0;  // How many others it believes to be at the circle.
  Vec2 place_;
  Vec2 partners_sum_;
  float circle_radius_ = 0;  // m, as the group would have it
  Sound speaker_;       // Its power is 0 if nobody else draws the character.
  float farthest_ = 0;  // m from the speaker
  absl::InlinedVector<Neighbour, 16> neighbours_;  // The partners first.
  absl::InlinedVector<Sound, 16> sounds_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_FORMATION_POSITIONING_H_
