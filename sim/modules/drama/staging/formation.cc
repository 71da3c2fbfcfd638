#include "sim/modules/drama/staging/formation.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "sim/base/maths.h"

namespace milieu {
namespace {

using Marks = std::vector<Mark>;

constexpr float kShoulders = 0.75F;  // m between those who stand abreast
constexpr float kWallRoom = 0.1F;    // m behind the back

// Fills in the marks from `first` on, on an arc about the origin.
void LayArc(float radius, float middle_degrees, size_t first, Marks& marks) {
  const auto count = static_cast<float>(marks.size() - first);
  radius = std::max(radius, count * kShoulders / 4);
  const auto step = static_cast<float>(kShoulders / radius / kRadiansPerDegree);
  for (size_t i = first; i < marks.size(); ++i) {
    const Vec2 out =
        FromDegrees(middle_degrees +
                    step * (static_cast<float>(i - first) - (count - 1) / 2));
    marks[i] = {out * radius, -out};
  }
}

// The same on a ring, in the order in which they already stand round it.
void LayRing(float radius, size_t first, std::span<const Vec2> positions,
             Vec2 centre, Marks& marks) {
  std::vector<size_t> order(marks.size() - first);
  std::iota(order.begin(), order.end(), first);
  std::ranges::sort(order, {}, [&](size_t i) {
    return std::pair(ToDegrees(positions[i] - centre), i);
  });
  for (size_t k = 0; k < order.size(); ++k) {
    const Vec2 out = FromDegrees(360.0 * static_cast<double>(k) /
                                 static_cast<double>(order.size()));
    marks[order[k]] = {out * radius, -out};
  }
}

Marks ShapeOf(const v1::Formation& formation, std::span<const Vec2> positions) {
  const auto spacing =
      static_cast<float>(formation.spacing() > 0 ? formation.spacing() : 1);
  const auto apart =
      static_cast<float>(formation.apart() > 0 ? formation.apart() : 1.4);
  const auto count = static_cast<float>(positions.size());
  Marks marks(positions.size(), {{}, {1, 0}});
  switch (formation.shape()) {
    case v1::Formation::SHAPE_LINE:
      for (size_t i = 0; i < marks.size(); ++i)
        marks[i].spot.y = spacing * static_cast<float>(i);
      break;
    case v1::Formation::SHAPE_CONFRONT:
      marks[0].spot.x = -spacing / 2;
      marks[1] = {{spacing / 2, 0}, {-1, 0}};
      LayArc(apart, 90, 2, marks);
      break;
    case v1::Formation::SHAPE_SURROUND:
      LayRing(std::max(spacing, (count - 1) * kShoulders / 6), 1, positions,
              positions[0], marks);
      marks[0].facing = Unit(marks[1].spot);
      break;
    case v1::Formation::SHAPE_SHIELD:
      marks[1].spot.x = -spacing;
      LayArc(apart, 0, 2, marks);
      break;
    case v1::Formation::SHAPE_ALLIES:
      marks[0].spot.y = -spacing / 2;
      marks[1].spot.y = spacing / 2;
      LayArc(apart, 0, 2, marks);
      break;
    default:
      LayRing(
          spacing / (2 * FromDegrees(180 / count).y), 0, positions,
          std::accumulate(positions.begin(), positions.end(), Vec2{}) / count,
          marks);
  }
  return marks;
}

class Fitter {
 public:
  Fitter(std::span<const Slot> members, Vec2 home, const SharedState& shared)
      : members_(members), shared_(shared) {
    constexpr float kImmovable = 1000;
    for (const Slot slot : members) {
      positions_.push_back(shared.bodies.position[slot]);
      weights_.push_back(shared.IsUserControlled(slot) ? kImmovable : 1);
    }
    constexpr float kRoaming = 2;    // m
    constexpr float kEdging = 0.5F;  // m
    const float strayed = Distance(positions_[0], home) - kRoaming;
    if (strayed > 0 && !pinned() &&
        shared.walls().CanWalk(positions_[0], home, 0))
      homeward_ = Unit(home - positions_[0]) * std::min(kEdging, strayed);
  }

  std::span<const Vec2> positions() const { return positions_; }

  // Shifts `marks` to where the walking is least, and then off the walls.
  void Place(Marks& marks) const {
    Vec2 shift;
    for (size_t i = 0; i < marks.size(); ++i)
      shift += (positions_[i] - marks[i].spot) * weights_[i];
    shift = shift / std::accumulate(weights_.begin(), weights_.end(), 0.0F);
    shift += homeward_;
    for (int round = 0; round < (pinned() ? 1 : 3); ++round) {
      for (Mark& mark : marks) mark.spot += shift;
      shift = {};
      for (size_t i = 0; i < marks.size(); ++i) {
        const Vec2 correction = Squeezed(marks, i) - marks[i].spot;
        if (LengthSquared(correction) > LengthSquared(shift))
          shift = correction;
      }
    }
  }

  // In square metres of walking.
  float CostOf(const Marks& marks) const {
    constexpr float kMisfit = 40;
    constexpr float kTakenSpot = 3;
    constexpr float kCrossing = 1;
    constexpr float kTurning = 0.15F;
    float cost = 0;
    for (size_t i = 0; i < marks.size(); ++i) {
      const Segment walk{positions_[i], marks[i].spot};
      cost += weights_[i] * LengthSquared(walk.b - walk.a) +
              kMisfit * LengthSquared(Squeezed(marks, i) - walk.b) -
              kTurning * Dot(marks[i].facing,
                             shared_.bodies.body[members_[i]].heading);
      for (size_t k = 0; k < marks.size(); ++k) {
        if (k != i && (walk.DistanceSquared(marks[k].spot) < Square(0.35F) ||
                       walk.Crosses({positions_[k], marks[k].spot})))
          cost += kCrossing;
      }
      shared_.grid.ForEachNear(walk.b, 0.55F, [&](Slot other, Vec2) {
        if (shared_.bodies.body[other].desired_speed == 0 &&
            std::ranges::count(members_, other) == 0)
          cost += kTakenSpot;
      });
    }
    return cost;
  }

  // The spot of mark `i`, or as near as one gets from within the group.
  Vec2 Squeezed(const Marks& marks, size_t i) const {
    const Walls& walls = shared_.walls();
    const Vec2 spot = marks[i].spot;
    const Vec2 anchor = std::ranges::min(positions_, {}, [&](Vec2 p) {
      return LengthSquared(p - marks[0].spot);
    });
    const float room = shared_.bodies.body[members_[i]].radius + kWallRoom;
    if (walls.CanWalk(anchor, spot, 0) &&
        walls.Nearest(spot, room).distance >= room)
      return spot;
    const Vec2 start = walls.MakeRoom(anchor, room).value_or(anchor);
    return walls.Slide(start, spot - start,
                       std::min(room, walls.Nearest(start, room).distance));
  }

 private:
  bool pinned() const { return std::ranges::max(weights_) > 1; }

  std::span<const Slot> members_;
  const SharedState& shared_;
  std::vector<Vec2> positions_;
  std::vector<float> weights_;
  Vec2 homeward_;
};

}  // namespace

std::vector<Mark> SolveFormation(const v1::Formation& formation,
                                 std::span<const Slot> members, Vec2 home,
                                 const SharedState& shared) {
  constexpr int kTurns = 36;
  const Fitter fitter(members, home, shared);
  const Marks shape = ShapeOf(formation, fitter.positions());
  Marks best;
  float lowest = kInfinity;
  Marks marks = shape;
  for (int k = 0; k < kTurns; ++k) {
    const Vec2 turn = FromDegrees(360.0 * k / kTurns);
    for (const float mirror : {1.0F, -1.0F}) {
      const auto map = [&](Vec2 v) {
        return Rotate({v.x, v.y * mirror}, turn);
      };
      for (size_t i = 0; i < shape.size(); ++i)
        marks[i] = {map(shape[i].spot), map(shape[i].facing)};
      fitter.Place(marks);
      const float cost = fitter.CostOf(marks);
      if (cost >= lowest) continue;
      lowest = cost;
      best = marks;
    }
  }
  marks = best;
  for (size_t i = 0; i < best.size(); ++i)
    best[i].spot = fitter.Squeezed(marks, i);
  return best;
}

}  // namespace milieu
