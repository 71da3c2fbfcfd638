#ifndef MILIEU_SIM_GEOMETRY_CROSSINGS_H_
#define MILIEU_SIM_GEOMETRY_CROSSINGS_H_

#include <Eigen/Geometry>
#include <vector>

#include "absl/status/status.h"
#include "sim/geometry/shape.h"

namespace milieu {

// Two combs of n teeth meet in n * n pieces, so a few hundred kilobytes of text
// could fill the memory. This finds such cases before shapes are overlaid.
class CrossingCounter {
 public:
  // Takes the edges of `shape` that come into `window`.
  void Add(const Shape& shape, const Eigen::AlignedBox2d& window);

  // Whether the edges cross more often than in any real floor plan.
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

// Gives TooTangledError() for a drawing that is not safe to overlay.
absl::Status CheckTangles(const Drawing& drawing);
absl::Status TooTangledError();

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_CROSSINGS_H_
