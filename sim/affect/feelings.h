#ifndef MILIEU_SIM_AFFECT_FEELINGS_H_
#define MILIEU_SIM_AFFECT_FEELINGS_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "milieu/v1/emotion.pb.h"
#include "sim/affect/emotions.h"
#include "sim/affect/personality.h"
#include "sim/base/archive.h"
#include "sim/base/slot.h"
#include "sim/base/vec2.h"

namespace milieu {

// One character's level of one emotion, and its parameters of contagion for
// that emotion. All are in 0..1. The symbols are those of Bosse's model.
struct EmotionProfile {
  float level = 0;           // q: how strongly the character feels the emotion.
  float expressiveness = 0;  // Epsilon: how strongly it sends the emotion.
  float susceptibility = 0;  // Delta: how strongly it receives the emotion.
  // Eta: from absorbing others' levels (0) to amplifying them in a spiral (1).
  float amplification = 0;
  float bias = 0.5F;  // Beta: whether a spiral runs down (0) or up (1).
  // The weight of senders outside the character's group and conversation.
  float affinity = 1;

  void Serialize(Archive& archive) {
    archive(level, expressiveness, susceptibility, amplification, bias,
            affinity);
  }
};

// The part of a character's emotional state that belongs to no single emotion.
struct AffectTraits {
  Personality personality;
  // Whether the character's description gave a personality.
  bool has_personality = false;
  // Whether the character knows the ways out in an emergency.
  bool knows_exits = true;
  // The index of the character's strongest emotion, or kNoEmotion.
  int8_t dominant = kNoEmotion;
  // The facial expression last sent to renderers, and its strength in 0..1.
  v1::Expression shown_expression = v1::EXPRESSION_UNSPECIFIED;
  float shown_weight = 0;
  // The number of the character's named group, such as a family; 0 for none.
  uint32_t group = 0;
  // Cached Personality::ExpressionFactor(): the expressed level per unit of
  // level.
  float showiness = Personality().ExpressionFactor();
  float fear_exponent = 1;  // Cached Personality::FearExponent().
  float energy = 1;         // The energy left for running, in 0..1.

  void Serialize(Archive& archive) {
    archive(personality, has_personality, knows_exits, dominant,
            shown_expression, shown_weight, group, showiness, fear_exponent,
            energy);
  }
};

// The fear or hope that a character perceives in the sector ahead of it, under
// the emergency rule of contagion.
struct PerceivedEmotion {
  // The mean expressed level: AVE in the emergency paper's equation 8.
  float mean = 0;
  // The expressed level of the most expressive character there (the leader),
  // slightly reduced by distance. It is 0 if nobody expresses the emotion.
  float leader_level = 0;
  Vec2 leader;  // The offset to the leader, in m.

  void Serialize(Archive& archive) { archive(mean, leader_level, leader); }
};

// Stores every character's emotions. An emotion takes no memory or time until
// it is activated, and a world without emotions stores nothing here. An
// `emotion` argument is an index into emotions().
class Feelings {
 public:
  // `emotions` must outlive this object.
  explicit Feelings(const std::vector<Emotion>& emotions)
      : emotions_(emotions), profiles_(emotions.size()) {}

  const std::vector<Emotion>& emotions() const { return emotions_; }
  // True until a character has an `affect` or an emotion is activated.
  bool empty() const { return affect_traits_.empty(); }
  // Whether the characters have profiles for `emotion`.
  bool IsActive(int emotion) const { return !profiles_[emotion].empty(); }
  // Gives a default profile for `emotion` to every character that has none.
  void Activate(int emotion);

  // Draws the traits and profiles of a new character. `slots` is the world's
  // number of slots, and `affect` is null for the defaults. `seed` and the
  // character's `number` select the random stream.
  void AddCharacter(Slot slot, size_t slots, const v1::Affect* affect,
                    uint64_t seed, uint32_t number);

  // Requires !empty().
  AffectTraits& affect_traits(Slot slot) { return affect_traits_[slot]; }
  const AffectTraits& affect_traits(Slot slot) const {
    return affect_traits_[slot];
  }
  // Requires IsActive(emotion).
  EmotionProfile& profile(int emotion, Slot slot) {
    return profiles_[emotion][slot];
  }
  const EmotionProfile& profile(int emotion, Slot slot) const {
    return profiles_[emotion][slot];
  }
  // How strongly the character feels `emotion`, in 0..1. It is 0 if inactive.
  float Level(int emotion, Slot slot) const {
    return IsActive(emotion) ? profiles_[emotion][slot].level : 0;
  }
  // The level that other characters see, in 0..1 (the emergency paper's
  // equation 4). Requires !empty().
  float Expressed(int emotion, Slot slot) const {
    return std::min(1.0F,
                    Level(emotion, slot) * affect_traits_[slot].showiness);
  }

  // What each character perceived in the last contagion step of `emotion`,
  // which must be kFear or kHope. Indexed by slot, but may lack the last slots.
  std::vector<PerceivedEmotion>& perceived(int emotion) {
    return perceived_[emotion];
  }
  // What one character perceived in that step; all zero if it has no entry.
  PerceivedEmotion PerceivedBy(int emotion, Slot slot) const {
    return slot < perceived_[emotion].size() ? perceived_[emotion][slot]
                                             : PerceivedEmotion{};
  }

  // Returns the AffectTraits::group of the group with this name, or 0.
  uint32_t FindGroup(const std::string& name) const;

  void Serialize(Archive& archive);

 private:
  // The profile that follows from the character's personality alone.
  EmotionProfile DefaultProfile(Slot slot) const;

  const std::vector<Emotion>& emotions_;
  uint64_t slots_ = 0;
  std::vector<AffectTraits> affect_traits_;
  std::vector<std::vector<EmotionProfile>> profiles_;  // By emotion, then slot.
  std::array<std::vector<PerceivedEmotion>, kHope + 1> perceived_;
  std::vector<std::string> groups_;  // Names, by group number minus 1.
  absl::flat_hash_map<std::string, uint32_t> group_numbers_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_AFFECT_FEELINGS_H_
