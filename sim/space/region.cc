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
    for (size_t band = BandOf(low); band <= BandOf(high); ++band) {
      bands_[band].push_back(i);
    }
  }
}

size_t Region::BandOf(float y) const {
  return std::min(bands_.size() - 1,
                  static_cast<size_t>((y - bounds_.min.y) * bands_per_metre_));
}

bool Region::Contains(Vec2 p) const {
  if (bounds_.Nearest(p) != p) return false;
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
