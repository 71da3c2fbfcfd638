#ifndef MILIEU_SIM_AFFECT_EMOTIONS_H_
#define MILIEU_SIM_AFFECT_EMOTIONS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "milieu/v1/scenario.pb.h"

namespace milieu {

// Indices into a world's list of emotions, which starts with fear and hope.
inline constexpr int kNoEmotion = -1;
inline constexpr int kFear = 0;
inline constexpr int kHope = 1;

// A v1::Emotion with its defaults filled in.
struct Emotion {
  std::string id;
  // The rule by which the emotion passes between characters.
  v1::Emotion::Rule rule = v1::Emotion::RULE_BOSSE;
  float rate = 0;   // Rate of contagion, in 1/s.
  float reach = 0;  // Maximum distance of contagion, in m.
  float decay = 0;  // Rate at which a level fades, in 1/s.
  // How the emotion shows in a character's face and behaviour.
  v1::Expression expression = v1::EXPRESSION_NONE;
  // The goal that a character walks to while this is its strongest emotion.
  v1::Goal goal;
};

// Lists a world's emotions: fear, hope and then those that the scenario adds.
std::vector<Emotion> EmotionsOf(const v1::Scenario& scenario);

// Returns the index of the emotion with this id, or kNoEmotion.
int FindEmotion(const std::vector<Emotion>& emotions, const std::string& id);

}  // namespace milieu

#endif  // MILIEU_SIM_AFFECT_EMOTIONS_H_
