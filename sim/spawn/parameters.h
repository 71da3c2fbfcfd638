#ifndef MILIEU_SIM_SPAWN_PARAMETERS_H_
#define MILIEU_SIM_SPAWN_PARAMETERS_H_

#include <cstddef>

// The constants that decide where new characters are placed. All are our own
// choice. Changing one changes the results of runs.
namespace milieu::spawn_parameters {

// Single characters.

// The furthest, in metres, that a character is moved from its requested
// position to find a free spot.
inline constexpr float kFreeSpotSearchRadius = 10;

// Crowds that are placed by rejection sampling.

// The first spacing that is tried between the centres of crowd members, as a
// multiple of sqrt(area per member).
inline constexpr float kInitialSpacingFactor = 0.7F;
// The largest gap, in metres, that is required between crowd members' bodies.
inline constexpr float kMaxCrowdGap = 0.5F;
// The required gap is reduced after this many rejected positions for a member.
inline constexpr int kMissesPerGapReduction = 40;
// Each reduction multiplies the required gap between bodies by this factor.
inline constexpr float kGapReductionFactor = 0.7F;
// A required gap of fewer metres than this is reduced to 0 instead.
inline constexpr float kMinCrowdGap = 0.02F;
// After this many rejected positions for one member, the whole crowd is placed
// on a lattice instead.
inline constexpr int kMissesBeforeLattice = 1500;

// Crowds that are placed on a hexagonal lattice.

// The area per lattice point as a multiple of the spacing squared: sqrt(3) / 2.
inline constexpr float kLatticeCellArea = 0.866F;
// The distance between lattice rows as a multiple of the spacing. It is
// sqrt(3) / 2 rounded up, so that bodies in adjacent rows do not overlap.
inline constexpr float kLatticeRowSpacing = 0.867F;
// The spacing is multiplied by this factor until the lattice holds the crowd.
inline constexpr float kLatticeShrinkFactor = 0.93F;
// For a dense crowd that is placed on a lattice: the distance of the first row
// and column from the edge of the area's bounding box, in body radii.
inline constexpr float kLatticeMargin = 1.01F;

// All crowds.

// Crowd members get their slots in horizontal bands of this many metres, and by
// x within a band.
inline constexpr int kSlotOrderBandHeight = 2;

// Sources.

// The gap, in metres, between a source's new character and any other body, so
// that nobody has to stop abruptly.
inline constexpr float kSourceGap = 0.15F;
// The radius, in metres, of the search for bodies near a source's new
// character. It has a margin because the grid predates this tick's movement.
inline constexpr float kSourceSearchRadius = 2;
// After this many rejected positions, a source waits for the next tick.
inline constexpr int kSourceMissesPerTick = 10;
// The most characters that all sources together add in one tick.
inline constexpr size_t kMaxReleasedPerTick = 2000;

}  // namespace milieu::spawn_parameters

#endif  // MILIEU_SIM_SPAWN_PARAMETERS_H_
