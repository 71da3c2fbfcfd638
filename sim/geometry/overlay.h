#ifndef MILIEU_SIM_GEOMETRY_OVERLAY_H_
#define MILIEU_SIM_GEOMETRY_OVERLAY_H_

#include <vector>

#include "absl/status/statusor.h"
#include "sim/geometry/shape.h"

// Sums and differences of shapes. Results lie on a grid of kResolution, so that
// rounding in the input leaves no slivers.
namespace milieu {

inline constexpr double kResolution = 1e-4;  // m

// All that any of `pieces` covers.
absl::StatusOr<Shape> Merge(const std::vector<Shape>& pieces);

// The same, and the hairline gaps between pieces that were meant to touch,
// which would otherwise be walls.
absl::StatusOr<Shape> MergeWithoutSeams(std::vector<Shape> pieces);

// What `cuts` leave of `shape`, which may be nothing.
absl::StatusOr<Shape> Subtract(const Shape& shape,
                               const std::vector<Shape>& cuts);

// For each of `pieces`, whether it lies on an earlier one by more than rounding
// explains.
absl::StatusOr<std::vector<bool>> FindOverlaps(
    const std::vector<Shape>& pieces);

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_OVERLAY_H_
