#ifndef MILIEU_SIM_GEOMETRY_REPAIR_H_
#define MILIEU_SIM_GEOMETRY_REPAIR_H_

#include <vector>

#include "absl/status/statusor.h"
#include "sim/geometry/projection.h"
#include "sim/geometry/shape.h"

namespace milieu {

// The result of Repair().
struct Repaired {
  // One valid shape, in metres, for each polygon that has an area, in the
  // drawing's order.
  std::vector<Shape> pieces;
  // One point, in the drawing's coordinates, on each ring that lost a stretch
  // of zero width. The author may have meant that stretch as a wall.
  std::vector<Point> hairlines;
};

// Converts the polygons of `drawing` to valid shapes in metres. Rings may have
// tiny edges and touch themselves, and holes may meet each other and the
// outline. Returns INVALID_ARGUMENT if the meaning is unclear, as for a ring
// that crosses itself or a hole outside its outline.
absl::StatusOr<Repaired> Repair(const Drawing& drawing,
                                const Projection& projection);

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_REPAIR_H_
