#ifndef MILIEU_SIM_MODULES_TRAVEL_PARAMETERS_H_
#define MILIEU_SIM_MODULES_TRAVEL_PARAMETERS_H_

// Constants of walking to a goal. Every value is our own choice.

namespace milieu::travel_parameters {

// A walker looks at or away from liked and disliked characters that are ahead
// of it and within this distance.
inline constexpr float kGlanceRange = 4;  // m
// A character sidesteps, without turning, to a point that is nearer than this.
inline constexpr float kMaxSidestep = 0.8F;  // m
// A character that walks on to a spot inside its goal place stops after making
// no progress for this long.
inline constexpr float kSettlingTimeout = 2;  // s

}  // namespace milieu::travel_parameters

#endif  // MILIEU_SIM_MODULES_TRAVEL_PARAMETERS_H_
