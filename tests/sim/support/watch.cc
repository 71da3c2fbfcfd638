#include "tests/sim/support/watch.h"

#include <algorithm>
#include <cmath>

namespace milieu {
namespace {

Region FloorOf(const v1::Scene& scene) {
  std::vector<Region::Outline> outlines;
  const auto add = [&](const v1::Ring& ring) {
    Region::Outline& outline = outlines.emplace_back();
    for (const v1::Vec2& p : ring.points())
      outline.push_back({static_cast<float>(p.x()), static_cast<float>(p.y())});
  };
  for (const v1::Polygon& polygon : scene.floor()) {
    add(polygon.outline());
    for (const v1::Ring& hole : polygon.holes()) add(hole);
  }
  return Region(outlines);
}

}  // namespace

Watch::Watch(const World& world)
    : floor_(FloorOf(world.scene())), rate_(world.tick_rate()) {
  Add(world.Capture());
}

void Watch::Add(const Snapshot& snapshot) {
  worst_overlap = std::max(worst_overlap, WorstOverlap(snapshot));
  for (const CharacterSnapshot& now : snapshot.characters) {
    finite = finite && std::isfinite(now.x + now.y + now.heading +
                                     now.velocity_x + now.velocity_y);
    const Vec2 p{static_cast<float>(now.x), static_cast<float>(now.y)};
    float clearance = kInfinity;
    for (const Segment& edge : floor_.edges())
      clearance = std::min(clearance, edge.DistanceSquared(p));
    clearance = std::sqrt(clearance) * (floor_.Contains(p) ? 1.0F : -1.0F);
    deepest_in_wall = std::max<double>(deepest_in_wall, now.radius - clearance);

    if (last_.size() <= now.number) last_.resize(now.number + 1);
    CharacterSnapshot& last = last_[now.number];
    if (last.number != 0) {
      fastest =
          std::max(fastest, std::hypot(now.x - last.x, now.y - last.y) * rate_);
      hardest_acceleration = std::max(
          hardest_acceleration, std::hypot(now.velocity_x - last.velocity_x,
                                           now.velocity_y - last.velocity_y) *
                                    rate_);
      fastest_turn = std::max(fastest_turn,
                              AngleBetween(now.heading, last.heading) * rate_);
    }
    last = now;
  }
}

Watch RunWatched(Scene& scene, double seconds) {
  Watch watch(scene.world());
  const double end = scene.world().time() + seconds - 1e-6;
  while (scene.world().time() < end && !scene.world().deserted()) {
    scene.Run(1 / scene.world().tick_rate(),
              [&](const Snapshot& snapshot) { watch.Add(snapshot); });
  }
  return watch;
}

WorldOptions Seeded(uint64_t seed) {
  WorldOptions options;
  options.seed = seed;
  return options;
}

}  // namespace milieu
