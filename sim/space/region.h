#ifndef MILIEU_SIM_SPACE_REGION_H_
#define MILIEU_SIM_SPACE_REGION_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/base/random.h"
#include "sim/base/vec2.h"

namespace milieu {

// A polygonal area that may have holes and several parts, indexed for fast
// point-in-polygon tests.
class Region {
 public:
  // The vertices of a closed ring.
  using Outline = std::vector<Vec2>;

  // The inside lies to the left of every edge of every outline.
  explicit Region(std::vector<Outline> outlines);

  bool Contains(Vec2 p) const;
  // The distance from `p` to the region, or 0 if `p` is inside.
  float DistanceTo(Vec2 p) const;
  // Returns a uniformly distributed point in the region. It samples the
  // bounding box, and may return nothing if the region fills very little of
  // that box.
  std::optional<Vec2> RandomPoint(Random& random) const;

  const std::vector<Outline>& outlines() const { return outlines_; }
  const std::vector<Segment>& edges() const { return edges_; }
  const Box& bounds() const { return bounds_; }
  float area() const { return area_; }  // m^2

 private:
  // Where a square cell lies. A kMixed cell is on or near an edge.
  enum class Cell : uint8_t { kOutside, kInside, kMixed };

  size_t BandOf(float y) const;
  size_t CellOf(Vec2 p) const;
  // Builds `cells_`.
  void ClassifyCells();
  // Whether a horizontal ray from `p` crosses an odd number of edges, which
  // means that `p` is inside.
  bool ContainsByRayCast(Vec2 p) const;

  std::vector<Outline> outlines_;
  std::vector<Segment> edges_;
  Box bounds_;
  float area_ = 0;
  // For each horizontal band, the indices of the edges that reach into it.
  std::vector<std::vector<uint32_t>> bands_;
  float bands_per_metre_ = 0;
  // A raster that answers Contains() for most points without a ray test. It is
  // empty for a region with few edges.
  std::vector<Cell> cells_;
  float cells_per_metre_ = 0;
  size_t columns_ = 0;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPACE_REGION_H_
