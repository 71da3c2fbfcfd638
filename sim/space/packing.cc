#include "sim/space/packing.h"

#include <algorithm>
#include <cmath>

#include "sim/base/maths.h"

namespace milieu {

Packing::Cell Packing::CellOf(Vec2 p) {
  return {static_cast<int>(std::floor(p.x)), static_cast<int>(std::floor(p.y))};
}

void Packing::Add(Vec2 centre, float radius) {
  uint32_t& first = first_in_cell_[CellOf(centre)];
  discs_.push_back({centre, radius, first});
  first = discs_.size();
  largest_radius_ = std::max(largest_radius_, radius);
}

bool Packing::Fits(Vec2 centre, float radius, float gap) const {
  constexpr float kRounding = 1e-3F;  // m
  const float reach = radius + gap + largest_radius_;
  const Cell low = CellOf(centre - Vec2{reach, reach});
  const Cell high = CellOf(centre + Vec2{reach, reach});
  for (int y = low.second; y <= high.second; ++y) {
    for (int x = low.first; x <= high.first; ++x) {
      const auto found = first_in_cell_.find(Cell{x, y});
      if (found == first_in_cell_.end()) continue;
      for (uint32_t i = found->second; i != 0; i = discs_[i - 1].next) {
        const Disc& disc = discs_[i - 1];
        if (LengthSquared(disc.centre - centre) <
            Square(radius + gap + disc.radius - kRounding))
          return false;
      }
    }
  }
  return true;
}

std::optional<Vec2> Packing::NearestFreeSpot(Vec2 wanted, float radius,
                                             float range,
                                             const Walls& walls) const {
  const std::optional<Vec2> start = walls.PushClearOfWalls(wanted, radius);
  if (start && Fits(*start, radius)) return start;
  const Vec2 centre = start.value_or(wanted);
  // Try the points of a sunflower spiral. They thin out with distance, which
  // bounds the cost of the search.
  static const Vec2 kGoldenTurn = FromDegrees(137.50776);
  Vec2 direction{1, 0};
  float distance = 0.04F;
  while (distance < range) {
    const Vec2 spot = centre + direction * distance;
    if (Fits(spot, radius) && walls.Nearest(spot, radius).distance >= radius &&
        walls.CanWalk(centre, spot, 0)) {
      return spot;
    }
    direction = Unit(Rotate(direction, kGoldenTurn));
    distance += std::min(0.01F, 0.002F / distance + 0.001F);
  }
  return std::nullopt;
}

}  // namespace milieu
