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

// One character's way with one emotion; see v1::EmotionProfile.
struct Profile {
  float level = 0;
  float expressiveness = 0;
  float susceptibility = 0;
  float amplification = 0;
  float bias = 0.5F;
  float affinity = 1;

  void Serialize(Archive& archive) {
    archive(level, expressiveness, susceptibility, amplification, bias,
            affinity);
  }
};

// What a character's emotions have in common.
struct AffectTraits {
  Personality personality;
  bool has_personality = false;  // Whether its description gave one.
  bool knows_exits = true;
  int8_t dominant = kNoEmotion;
  // The face that renderers were last told of.
  v1::Expression shown = v1::EXPRESSION_UNSPECIFIED;
  float shown_weight = 0;
  uint32_t group = 0;  // From 1; 0 is none.
  float showiness = Personality().Showiness();
  float fear_exponent = 1;
  float energy = 1;

  void Serialize(Archive& archive) {
    archive(personality, has_personality, knows_exits, dominant, shown,
            shown_weight, group, showiness, fear_exponent, energy);
  }
};

// What a character has taken in under the emergency rule.
struct Impression {
  float mean = 0;  // Of the levels expressed in its sector: equation 8's AVE.
  float leader_level = 0;  // 0 if nobody there expresses any.
  Vec2 leader;             // The offset to the most expressive.

  void Serialize(Archive& archive) { archive(mean, leader_level, leader); }
};

// Every character's emotions. An emotion that nobody has had takes no memory or
// time, and nor does all of this in a world without any.
class Feelings {
 public:
  // `emotions` must outlive this.
  explicit Feelings(const std::vector<Emotion>& emotions)
      : emotions_(emotions), profiles_(emotions.size()) {}

  const std::vector<Emotion>& emotions() const { return emotions_; }
  bool empty() const { return affect_traits_.empty(); }
  bool IsActive(int emotion) const { return !profiles_[emotion].empty(); }
  // Gives everybody a profile for `emotion`, if they have none.
  void Activate(int emotion);

  // For each character that comes, in a slot below `slots`. `affect` may be
  // null.
  void Introduce(Slot slot, size_t slots, const v1::Affect* affect,
                 uint64_t seed, uint32_t number);

  // Unless empty().
  AffectTraits& affect_traits(Slot slot) { return affect_traits_[slot]; }
  const AffectTraits& affect_traits(Slot slot) const {
    return affect_traits_[slot];
  }
  // Once stirred.
  Profile& profile(int emotion, Slot slot) { return profiles_[emotion][slot]; }
  const Profile& profile(int emotion, Slot slot) const {
    return profiles_[emotion][slot];
  }
  float Level(int emotion, Slot slot) const {
    return IsActive(emotion) ? profiles_[emotion][slot].level : 0;
  }
  // The emergency paper's equation 4.
  float Expressed(int emotion, Slot slot) const {
    return std::min(1.0F,
                    Level(emotion, slot) * affect_traits_[slot].showiness);
  }

  // For fear and hope, as of their last spreading. By slot, or shorter.
  std::vector<Impression>& impressions(int emotion) {
    return impressions_[emotion];
  }
  Impression ImpressionOn(int emotion, Slot slot) const {
    return slot < impressions_[emotion].size() ? impressions_[emotion][slot]
                                               : Impression{};
  }

  // 0 if there is none of that name.
  uint32_t FindGroup(const std::string& name) const;

  void Serialize(Archive& archive);

 private:
  Profile UsualProfile(Slot slot) const;

  const std::vector<Emotion>& emotions_;
  uint64_t slots_ = 0;
  std::vector<AffectTraits> affect_traits_;
  std::vector<std::vector<Profile>> profiles_;  // By emotion, then slot.
  std::array<std::vector<Impression>, kHope + 1> impressions_;
  std::vector<std::string> groups_;
  absl::flat_hash_map<std::string, uint32_t> group_numbers_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_AFFECT_FEELINGS_H_
