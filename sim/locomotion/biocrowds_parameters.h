#ifndef MILIEU_SIM_LOCOMOTION_BIOCROWDS_PARAMETERS_H_
#define MILIEU_SIM_LOCOMOTION_BIOCROWDS_PARAMETERS_H_

// Parameters of the BioCrowds model (Bicho and others 2012). The values are our
// own choice, and are not calibrated. docs/locomotion.md gives the reasons for
// the departures from the paper.

#include "sim/locomotion/avoidance_parameters.h"

namespace milieu::biocrowds_parameters {

// The longest integration step.
inline constexpr float kMaxStep = 0.05F;  // s
// A body can own the markers within this distance of its centre.
inline constexpr float kMarkerReach = kNeighbourRange / 2;  // m
// The number of lattice squares per metre. Each square has one marker.
inline constexpr int kMarkersPerMetre = 4;
// The least x and y of a marker within its square, as a share of the side.
inline constexpr float kMarkerInset = 0.2F;
// The range of a marker's x and y within its square, as a share of the side.
inline constexpr float kMarkerJitter = 0.6F;
// The length of the markers' mean offset that gives full speed. A lone walker's
// mean is a little longer.
inline constexpr float kFullSpeedOffset = 0.25F;  // m
// The mean offset always leads at least this far in the desired direction.
inline constexpr float kMinForwardOffset = 0.04F;  // m
// kMinForwardOffset is multiplied by 1 + this * urgency.
inline constexpr float kUrgencyForwardGain = 3;
// The time constant with which the mean offset is smoothed.
inline constexpr float kSmoothingTime = 0.25F;  // s
// A walker ignores the markers over this last part of its walk. Their influence
// fades out over the metre before that.
inline constexpr float kStraightDistance = 0.3F;  // m
// The gap that a walker leaves to the body ahead.
inline constexpr float kFollowingGap = 0.05F;  // m

}  // namespace milieu::biocrowds_parameters

#endif  // MILIEU_SIM_LOCOMOTION_BIOCROWDS_PARAMETERS_H_
