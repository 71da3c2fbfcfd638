#ifndef MILIEU_SIM_GEOMETRY_REPAIR_H_
#define MILIEU_SIM_GEOMETRY_REPAIR_H_

#include <vector>

#include "absl/status/statusor.h"
#include "sim/geometry/projection.h"
#include "sim/geometry/shape.h"

namespace milieu {

struct Repaired {
  // In metres, one for each polygon that has an area, in the drawing's order.
  std::vector<Shape> pieces;
  // As drawn: a point of each ring that has lost a stretch without thickness,
  // which may have been meant as a wall.
  std::vector<Point> hairlines;
};

// Makes valid shapes of polygons whose meaning is plain: rings may have tiny
// edges and touch themselves, and holes may meet each other and the outline. A
// ring that crosses itself, or a hole off its outline, is an INVALID_ARGUMENT.
absl::StatusOr<Repaired> Repair(const Drawing& drawing,
                                const Projection& projection);

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_REPAIR_H_
