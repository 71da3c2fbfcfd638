#include "sim/modules/drama/staging/formation.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "sim/base/maths.h"
#include "sim/modules/drama/parameters.h"

namespace milieu {
namespace {

using Placements = std::vector<Placement>;

// Puts the placements from index `first` onwards on an arc round the origin,
// facing inwards.
void LayArc(float radius, float middle_degrees, size_t first,
            Placements& placements) {
  const auto count = static_cast<float>(placements.size() - first);
  radius = std::max(radius, count * drama_parameters::kShoulderSpacing / 4);
  const auto step = static_cast<float>(drama_parameters::kShoulderSpacing /
                                       radius / kRadiansPerDegree);
  for (size_t i = first; i < placements.size(); ++i) {
    const Vec2 out =
        FromDegrees(middle_degrees +
                    step * (static_cast<float>(i - first) - (count - 1) / 2));
    placements[i] = {out * radius, -out};
  }
}

// Puts the placements from index `first` onwards on a ring round the origin,
// facing inwards. The members keep the order in which they already stand round
// `centre`.
void LayRing(float radius, size_t first, std::span<const Vec2> positions,
             Vec2 centre, Placements& placements) {
  std::vector<size_t> order(placements.size() - first);
  std::iota(order.begin(), order.end(), first);
  std::ranges::sort(order, {}, [&](size_t i) {
    return std::pair(ToDegrees(positions[i] - centre), i);
  });
  for (size_t k = 0; k < order.size(); ++k) {
    const Vec2 out = FromDegrees(360.0 * static_cast<double>(k) /
                                 static_cast<double>(order.size()));
    placements[order[k]] = {out * radius, -out};
  }
}

// The formation's placements near the origin, before they are fitted to the
// floor.
Placements ShapeOf(const v1::Formation& formation,
                   std::span<const Vec2> positions) {
  const auto spacing = static_cast<float>(
      formation.spacing() > 0 ? formation.spacing()
                              : drama_parameters::kDefaultFormationSpacing);
  const auto apart = static_cast<float>(
      formation.apart() > 0 ? formation.apart()
                            : drama_parameters::kDefaultFormationApart);
  const auto count = static_cast<float>(positions.size());
  Placements placements(positions.size(), {{}, {1, 0}});
  switch (formation.shape()) {
    case v1::Formation::SHAPE_LINE:
      for (size_t i = 0; i < placements.size(); ++i)
        placements[i].spot.y = spacing * static_cast<float>(i);
      break;
    case v1::Formation::SHAPE_CONFRONT:
      placements[0].spot.x = -spacing / 2;
      placements[1] = {{spacing / 2, 0}, {-1, 0}};
      LayArc(apart, 90, 2, placements);
      break;
    case v1::Formation::SHAPE_SURROUND:
      LayRing(std::max(spacing,
                       (count - 1) * drama_parameters::kShoulderSpacing / 6),
              1, positions, positions[0], placements);
      placements[0].facing = Unit(placements[1].spot);
      break;
    case v1::Formation::SHAPE_SHIELD:
      placements[1].spot.x = -spacing;
      LayArc(apart, 0, 2, placements);
      break;
    case v1::Formation::SHAPE_ALLIES:
      placements[0].spot.y = -spacing / 2;
      placements[1].spot.y = spacing / 2;
      LayArc(apart, 0, 2, placements);
      break;
    default:
      LayRing(
          spacing / (2 * FromDegrees(180 / count).y), 0, positions,
          std::accumulate(positions.begin(), positions.end(), Vec2{}) / count,
          placements);
  }
  return placements;
}

// Fits a formation's shape to the members' positions and the walls, and rates
// the result.
class FormationFitter {
 public:
  FormationFitter(std::span<const Slot> members, Vec2 home,
                  const SharedState& shared)
      : members_(members), shared_(shared) {
    for (const Slot slot : members) {
      positions_.push_back(shared.bodies.position[slot]);
      weights_.push_back(shared.IsUserControlled(slot)
                             ? drama_parameters::kUserControlledWeight
                             : 1);
    }
    const float excess_drift =
        Distance(positions_[0], home) - drama_parameters::kMaxDriftFromHome;
    if (excess_drift > 0 && !pinned() &&
        shared.walls().CanWalk(positions_[0], home, 0))
      homeward_ = Unit(home - positions_[0]) *
                  std::min(drama_parameters::kMaxHomewardShift, excess_drift);
  }

  std::span<const Vec2> positions() const { return positions_; }

  // Shifts `placements` to where the members walk least, and then away from the
  // walls.
  void Place(Placements& placements) const {
    Vec2 shift;
    for (size_t i = 0; i < placements.size(); ++i)
      shift += (positions_[i] - placements[i].spot) * weights_[i];
    shift = shift / std::accumulate(weights_.begin(), weights_.end(), 0.0F);
    shift += homeward_;
    for (int round = 0;
         round < (pinned() ? 1 : drama_parameters::kFormationShifts); ++round) {
      for (Placement& placement : placements) placement.spot += shift;
      shift = {};
      for (size_t i = 0; i < placements.size(); ++i) {
        const Vec2 correction =
            ReachableSpot(placements, i) - placements[i].spot;
        if (LengthSquared(correction) > LengthSquared(shift))
          shift = correction;
      }
    }
  }

  // The cost of taking up `placements`, in square metres of walking.
  float CostOf(const Placements& placements) const {
    float cost = 0;
    for (size_t i = 0; i < placements.size(); ++i) {
      const Segment walk{positions_[i], placements[i].spot};
      cost += weights_[i] * LengthSquared(walk.b - walk.a) +
              drama_parameters::kWallDisplacementCost *
                  LengthSquared(ReachableSpot(placements, i) - walk.b) -
              drama_parameters::kTurningCost *
                  Dot(placements[i].facing,
                      shared_.bodies.body[members_[i]].heading);
      for (size_t k = 0; k < placements.size(); ++k) {
        if (k != i && (walk.DistanceSquared(placements[k].spot) <
                           Square(drama_parameters::kPathClearance) ||
                       walk.Crosses({positions_[k], placements[k].spot})))
          cost += drama_parameters::kPathCrossingCost;
      }
      shared_.grid.ForEachNear(
          walk.b, drama_parameters::kOccupiedSpotRadius, [&](Slot other, Vec2) {
            if (shared_.bodies.body[other].desired_speed == 0 &&
                std::ranges::count(members_, other) == 0)
              cost += drama_parameters::kOccupiedSpotCost;
          });
    }
    return cost;
  }

  // The spot of placement `i`, or the nearest to it that the walls let a member
  // reach from within the group.
  Vec2 ReachableSpot(const Placements& placements, size_t i) const {
    const Walls& walls = shared_.walls();
    const Vec2 spot = placements[i].spot;
    const Vec2 anchor = std::ranges::min(positions_, {}, [&](Vec2 p) {
      return LengthSquared(p - placements[0].spot);
    });
    const float clearance = shared_.bodies.body[members_[i]].radius +
                            drama_parameters::kFormationWallClearance;
    if (walls.CanWalk(anchor, spot, 0) &&
        walls.Nearest(spot, clearance).distance >= clearance)
      return spot;
    const Vec2 start =
        walls.PushClearOfWalls(anchor, clearance).value_or(anchor);
    return walls.Slide(
        start, spot - start,
        std::min(clearance, walls.Nearest(start, clearance).distance));
  }

 private:
  // Whether a user controls a member, which fixes the formation's position.
  bool pinned() const { return std::ranges::max(weights_) > 1; }

  std::span<const Slot> members_;
  const SharedState& shared_;
  std::vector<Vec2> positions_;
  std::vector<float> weights_;  // How costly it is to move each member.
  Vec2 homeward_;               // A shift back towards where the drama began.
};

}  // namespace

std::vector<Placement> SolveFormation(const v1::Formation& formation,
                                      std::span<const Slot> members, Vec2 home,
                                      const SharedState& shared) {
  const FormationFitter fitter(members, home, shared);
  const Placements shape = ShapeOf(formation, fitter.positions());
  Placements best;
  float lowest_cost = kInfinity;
  Placements placements = shape;
  for (int k = 0; k < drama_parameters::kFormationRotations; ++k) {
    const Vec2 turn =
        FromDegrees(360.0 * k / drama_parameters::kFormationRotations);
    for (const float mirror : {1.0F, -1.0F}) {
      const auto map = [&](Vec2 v) {
        return Rotate({v.x, v.y * mirror}, turn);
      };
      for (size_t i = 0; i < shape.size(); ++i)
        placements[i] = {map(shape[i].spot), map(shape[i].facing)};
      fitter.Place(placements);
      const float cost = fitter.CostOf(placements);
      if (cost >= lowest_cost) continue;
      lowest_cost = cost;
      best = placements;
    }
  }
  placements = best;
  for (size_t i = 0; i < best.size(); ++i)
    best[i].spot = fitter.ReachableSpot(placements, i);
  return best;
}

}  // namespace milieu
