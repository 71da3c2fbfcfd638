#ifndef MILIEU_SIM_GEOMETRY_OVERLAY_H_
#define MILIEU_SIM_GEOMETRY_OVERLAY_H_

#include <vector>

#include "absl/status/statusor.h"
#include "sim/geometry/shape.h"

// Unions and differences of shapes. Results are snapped to a grid of
// kResolution, so that rounding in the input leaves no slivers.
namespace milieu {

// The spacing in metres of the grid to which unions and differences are
// snapped.
inline constexpr double kResolution = 1e-4;

// Returns the union of `pieces`.
absl::StatusOr<Shape> Merge(const std::vector<Shape>& pieces);

// Returns the union of `pieces`, and closes the gaps of under 9 mm between
// pieces that were meant to touch. Such gaps would otherwise become walls.
absl::StatusOr<Shape> MergeWithoutSeams(std::vector<Shape> pieces);

// Returns `shape` minus all of `cuts`. The result may be empty.
absl::StatusOr<Shape> Subtract(const Shape& shape,
                               const std::vector<Shape>& cuts);

// Returns, for each of `pieces`, whether it overlaps an earlier piece by more
// than a rounding error.
absl::StatusOr<std::vector<bool>> FindOverlaps(
    const std::vector<Shape>& pieces);

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_OVERLAY_H_
