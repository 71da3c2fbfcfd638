#ifndef MILIEU_SIM_NAVIGATION_PARAMETERS_H_
#define MILIEU_SIM_NAVIGATION_PARAMETERS_H_

// Tuning values for destinations and keep-out circles. All are our own choice.

namespace milieu::navigation_parameters {

// By default, a body has passed a waypoint once it is this near.
inline constexpr float kPassingReach = 0.75F;  // m

}  // namespace milieu::navigation_parameters

namespace milieu::keep_out_parameters {

// Larger keep-out circles are reduced to this radius.
inline constexpr float kMaxRadius = 3;  // m
// How far ahead a walker looks for circles in its way.
inline constexpr float kLookAhead = 3.5F;  // m
// The gap that a walker leaves between its body and a circle.
inline constexpr float kMargin = 0.25F;  // m
// A circle is ignored if it must shrink to this share of its radius to leave
// the end of the walk outside.
inline constexpr float kMinShrunkShare = 0.5F;
// A circle is ignored if the walker is within this share of its radius from the
// centre.
inline constexpr float kInsideShare = 0.6F;
// How far a detour goes on past the point where it touches a circle.
inline constexpr float kOvershoot = 0.3F;  // m
// The least distance from the walker to a detour's point.
inline constexpr float kMinDetour = 1.0F;  // m
// A detour's score is its cosine to the straight line, minus this weight times
// (1 - its cosine to the walker's heading).
inline constexpr float kHeadingWeight = 0.3F;
// A detour is taken only if its score is above this.
inline constexpr float kMinScore = -0.3F;

}  // namespace milieu::keep_out_parameters

#endif  // MILIEU_SIM_NAVIGATION_PARAMETERS_H_
