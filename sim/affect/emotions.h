#ifndef MILIEU_SIM_AFFECT_EMOTIONS_H_
#define MILIEU_SIM_AFFECT_EMOTIONS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "milieu/v1/scenario.pb.h"

namespace milieu {

inline constexpr int kNoEmotion = -1;
inline constexpr int kFear = 0;
inline constexpr int kHope = 1;

// A v1::Emotion with its defaults filled in.
struct Emotion {
  std::string id;
  v1::Emotion::Rule rule = v1::Emotion::RULE_BOSSE;
  float rate = 0;   // 1/s
  float reach = 0;  // m
  float decay = 0;  // 1/s
  v1::Expression expression = v1::EXPRESSION_NONE;
  v1::Goal goal;
};

// Fear, hope and then the scenario's own.
std::vector<Emotion> EmotionsOf(const v1::Scenario& scenario);

// kNoEmotion if there is none of that id.
int FindEmotion(const std::vector<Emotion>& emotions, const std::string& id);

}  // namespace milieu

#endif  // MILIEU_SIM_AFFECT_EMOTIONS_H_
