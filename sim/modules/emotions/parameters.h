#ifndef MILIEU_SIM_MODULES_EMOTIONS_PARAMETERS_H_
#define MILIEU_SIM_MODULES_EMOTIONS_PARAMETERS_H_

// Constants of the choice of a character's dominant emotion. Both are our own
// choice. Those of contagion are in sim/affect/parameters.h.

namespace milieu::emotion_parameters {

// An emotion can be dominant only above this level (0..1).
inline constexpr float kMinDominantLevel = 0.05F;
// Added to the level of the emotion that is already dominant. Without it, two
// equal emotions would send a character to and fro between their goals.
inline constexpr float kDominanceHysteresis = 0.002F;

}  // namespace milieu::emotion_parameters

#endif  // MILIEU_SIM_MODULES_EMOTIONS_PARAMETERS_H_
