#include "sim/space/region.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace milieu {

Region::Region(std::vector<Outline> outlines) : outlines_(std::move(outlines)) {
  double twice_area = 0;
  for (Outline& outline : outlines_) {
    // Rounding to floats can merge neighbouring vertices.
    outline.erase(std::unique(outline.begin(), outline.end()), outline.end());
    if (outline.size() > 1 && outline.front() == outline.back())
      outline.pop_back();
    for (size_t i = 0; i < outline.size(); ++i) {
      const Vec2 a = outline[i];
      const Vec2 b = outline[(i + 1) % outline.size()];
      edges_.push_back({a, b});
      bounds_.Add(a);
      twice_area += double{a.x} * b.y - double{a.y} * b.x;
    }
  }
  area_ = static_cast<float>(twice_area / 2);

  bands_.resize(std::clamp<size_t>(edges_.size() / 4, 1, 256));
  bands_per_metre_ =
      static_cast<float>(bands_.size()) / std::max(bounds_.size().y, 1e-3F);
  for (uint32_t i = 0; i < edges_.size(); ++i) {
    const auto [low, high] = std::minmax(edges_[i].a.y, edges_[i].b.y);
    if (low == high) continue;  // Rays never cross a horizontal edge.
    for (size_t band = BandOf(low); band <= BandOf(high); ++band) {
      bands_[band].push_back(i);
    }
  }
  constexpr size_t kManyEdges = 64;
  if (edges_.size() >= kManyEdges) ClassifyCells();
}

void Region::ClassifyCells() {
  constexpr float kCellsPerEdge = 64;
  constexpr float kMaxCells = 250'000;
  const Vec2 size = bounds_.size();
  const float cells =
      std::min(kMaxCells, kCellsPerEdge * static_cast<float>(edges_.size()));
  const float side = std::max(
      {0.1F, std::sqrt(size.x * size.y / cells), (size.x + size.y) / cells});
  cells_per_metre_ = 1 / side;
  columns_ = static_cast<size_t>(size.x * cells_per_metre_) + 1;
  cells_.resize(CellOf(bounds_.max) + 1);

  // Mark the cells along each edge, by covering the edge with squares that are
  // a little wider than the steps between them.
  const Vec2 corner{0.3F * side, 0.3F * side};
  for (const Segment& edge : edges_) {
    const int steps = 1 + static_cast<int>(2 * Distance(edge.a, edge.b) / side);
    for (int i = 0; i <= steps; ++i) {
      const Vec2 p = edge.a + (edge.b - edge.a) * (static_cast<float>(i) /
                                                   static_cast<float>(steps));
      for (const Vec2 offset : {corner, Left(corner), -corner, -Left(corner)})
        cells_[CellOf(bounds_.Nearest(p + offset))] = Cell::kMixed;
    }
  }
  for (size_t cell = 0; cell < cells_.size(); ++cell) {
    if (cells_[cell] == Cell::kMixed) continue;
    const size_t row = cell / columns_;
    const size_t column = cell % columns_;
    const Vec2 centre = Vec2{static_cast<float>(column) + 0.5F,
                             static_cast<float>(row) + 0.5F} *
                        side;
    if (column > 0 && cells_[cell - 1] != Cell::kMixed) {
      cells_[cell] = cells_[cell - 1];
    } else if (ContainsByRayCast(bounds_.min + centre)) {
      cells_[cell] = Cell::kInside;
    }
  }
}

size_t Region::CellOf(Vec2 p) const {
  const Vec2 scaled = (p - bounds_.min) * cells_per_metre_;
  return static_cast<uint32_t>(scaled.y) * columns_ +
         static_cast<uint32_t>(scaled.x);
}

size_t Region::BandOf(float y) const {
  return std::min(bands_.size() - 1,
                  static_cast<size_t>((y - bounds_.min.y) * bands_per_metre_));
}

bool Region::Contains(Vec2 p) const {
  if (bounds_.Nearest(p) != p) return false;
  const Cell cell = cells_.empty() ? Cell::kMixed : cells_[CellOf(p)];
  return cell == Cell::kMixed ? ContainsByRayCast(p) : cell == Cell::kInside;
}

bool Region::ContainsByRayCast(Vec2 p) const {
  bool inside = false;
  for (const uint32_t i : bands_[BandOf(p.y)]) {
    const Segment& edge = edges_[i];
    const bool rising = edge.b.y > p.y;
    if (rising != (edge.a.y > p.y) && edge.LeftOf(p) == rising)
      inside = !inside;
  }
  return inside;
}

float Region::DistanceTo(Vec2 p) const {
  if (Contains(p)) return 0;
  float least = kInfinity;
  for (const Segment& edge : edges_)
    least = std::min(least, edge.DistanceSquared(p));
  return std::sqrt(least);
}

std::optional<Vec2> Region::RandomPoint(Random& random) const {
  constexpr int kAttempts = 10'000;
  for (int i = 0; i < kAttempts; ++i) {
    const Vec2 p{random.Uniform(bounds_.min.x, bounds_.max.x),
                 random.Uniform(bounds_.min.y, bounds_.max.y)};
    if (Contains(p)) return p;
  }
  return std::nullopt;
}

}  // namespace milieu
