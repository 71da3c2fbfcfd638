#ifndef MILIEU_SIM_SPACE_REGION_H_
#define MILIEU_SIM_SPACE_REGION_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/base/random.h"
#include "sim/base/vec2.h"

namespace milieu {

// An area, indexed for the question of whether a point lies in it.
class Region {
 public:
  using Outline = std::vector<Vec2>;

  // The inside lies to the left of every edge of every outline.
  explicit Region(std::vector<Outline> outlines);

  bool Contains(Vec2 p) const;
  // 0 inside.
  float DistanceTo(Vec2 p) const;
  // Evenly distributed. Nothing if the region is a mere sliver of its bounds.
  std::optional<Vec2> RandomPoint(Random& random) const;

  const std::vector<Outline>& outlines() const { return outlines_; }
  const std::vector<Segment>& edges() const { return edges_; }
  const Box& bounds() const { return bounds_; }
  float area() const { return area_; }  // m^2

 private:
  enum class Cell : uint8_t { kOutside, kInside, kMixed };

  size_t BandOf(float y) const;
  size_t CellOf(Vec2 p) const;
  void ClassifyCells();
  bool CrossesOddly(Vec2 p) const;

  std::vector<Outline> outlines_;
  std::vector<Segment> edges_;
  Box bounds_;
  float area_ = 0;
  // The edges that reach into each horizontal band.
  std::vector<std::vector<uint32_t>> bands_;
  float bands_per_metre_ = 0;
  // For a region of many edges, squares that settle most points; else empty.
  std::vector<Cell> cells_;
  float cells_per_metre_ = 0;
  size_t columns_ = 0;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPACE_REGION_H_
