#ifndef MILIEU_SIM_GEOMETRY_CROSSINGS_H_
#define MILIEU_SIM_GEOMETRY_CROSSINGS_H_

#include <Eigen/Geometry>
#include <vector>

#include "absl/status/status.h"
#include "sim/geometry/shape.h"

namespace milieu {

// Detects shapes whose edges cross too often to be overlaid safely. Two combs
// of n teeth intersect in n * n pieces, so a few hundred kilobytes of input
// could otherwise fill the memory.
class CrossingCounter {
 public:
  // Adds the edges of `shape` whose bounding boxes intersect `window`.
  void Add(const Shape& shape, const Eigen::AlignedBox2d& window);

  // Returns whether the added edges cross, or come near each other, more often
  // than in any real floor plan.
  bool TooTangled();

 private:
  struct Edge {
    Point from;
    Point to;
    Eigen::AlignedBox2d box;
  };

  void AddRing(const Ring& ring, const Eigen::AlignedBox2d& window);

  std::vector<Edge> edges_;
};

// Returns TooTangledError() if the edges of `drawing` cross too often for it to
// be overlaid safely.
absl::Status CheckTangles(const Drawing& drawing);
// The INVALID_ARGUMENT error for an area with too many edge crossings.
absl::Status TooTangledError();

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_CROSSINGS_H_
