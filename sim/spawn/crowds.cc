#include "sim/spawn/crowds.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "sim/base/work_monitor.h"
#include "sim/spawn/parameters.h"
#include "sim/spawn/spawn_placer.h"

namespace milieu {
namespace {

// Answers whether a goal can be reached from a point. A point that has a
// straight walk to an earlier sample reuses that sample's answer, which saves
// planning a route.
class ReachabilityCache {
 public:
  ReachabilityCache(const Site& site, const Itinerary& goal)
      : site_(site), goal_(goal) {}

  bool CanReachGoal(Vec2 p, float radius) {
    constexpr float kCell = 3;  // m
    constexpr size_t kSamplesPerCell = 6;
    if (goal_.empty()) return true;
    std::vector<Sample>& samples =
        cells_[{static_cast<int>(std::floor(p.x / kCell)),
                static_cast<int>(std::floor(p.y / kCell)),
                PathPlanner::SizeClass(radius)}];
    for (const Sample& sample : samples) {
      if (site_.terrain().walls().CanWalk(p, sample.position,
                                          radius - Walls::kTolerance))
        return Count(sample.reaches);
    }
    const bool reaches = CanFollow(site_, p, radius, goal_);
    if (samples.size() < kSamplesPerCell) samples.push_back({p, reaches});
    return Count(reaches);
  }

  // The fraction of the queried points from which the goal is unreachable.
  double unreachable_fraction() const {
    return unreachable_ / std::max(1.0, queries_);
  }

 private:
  // A point for which a route was planned, and the result.
  struct Sample {
    Vec2 position;
    bool reaches;
  };

  bool Count(bool reaches) {
    queries_ += 1;
    unreachable_ += reaches ? 0 : 1;
    return reaches;
  }

  const Site& site_;
  const Itinerary& goal_;
  absl::flat_hash_map<std::tuple<int, int, int>, std::vector<Sample>> cells_;
  double queries_ = 0;
  double unreachable_ = 0;
};

// Finds positions in an area that are clear of walls and other bodies, and from
// which a goal can be reached.
class Scatterer {
 public:
  Scatterer(const Site& site, const Region& area, const Itinerary& goal,
            Random random, const Packing& others)
      : site_(site),
        area_(area),
        reachability_(site, goal),
        random_(random),
        others_(others) {}

  // Places `members` by rejection sampling, with as large a gap between bodies
  // as the area allows. Returns false if a member finds no room.
  bool AtRandom(std::vector<CrowdMember>& members) {
    const float spacing =
        spawn_parameters::kInitialSpacingFactor *
        std::sqrt(area_.area() / static_cast<float>(members.size()));
    float gap = std::clamp(spacing - 2 * members[0].radius, 0.0F,
                           spawn_parameters::kMaxCrowdGap);
    Packing placed;
    for (CrowdMember& member : members) {
      WorkMonitor::Poll();
      for (int misses = 1;; ++misses) {
        const std::optional<Vec2> p = area_.RandomPoint(random_);
        if (!p || misses > spawn_parameters::kMissesBeforeLattice) return false;
        member.position = *p;
        if (placed.Fits(*p, member.radius, gap) &&
            IsUsable(*p, member.radius, gap))
          break;
        if (misses % spawn_parameters::kMissesPerGapReduction == 0)
          gap = gap < spawn_parameters::kMinCrowdGap
                    ? 0
                    : gap * spawn_parameters::kGapReductionFactor;
      }
      placed.Add(member.position, member.radius);
    }
    return true;
  }

  // Places `members` on a hexagonal lattice, for crowds too dense for
  // AtRandom(). Returns members.size() on success, or else the number of spots
  // in the tightest lattice.
  size_t OnLattice(std::vector<CrowdMember>& members) {
    const float radius =
        std::ranges::max(members, {}, &CrowdMember::radius).radius;
    const float ideal =
        std::sqrt(area_.area() / (spawn_parameters::kLatticeCellArea *
                                  static_cast<float>(members.size())));
    std::vector<Vec2> spots;
    float spacing = ideal;
    for (bool tightest = false; spots.size() < members.size() && !tightest;
         spacing *= spawn_parameters::kLatticeShrinkFactor) {
      tightest = spacing <= 2 * radius;
      spots = Lattice(std::max(spacing, 2 * radius), radius);
      tightest = tightest || spots.empty();
    }
    if (spots.size() < members.size()) return spots.size();
    for (size_t i = 0; i < members.size(); ++i) {
      std::swap(spots[i], spots[i + random_.Below(spots.size() - i)]);
      members[i].position = spots[i];
    }
    return members.size();
  }

  double unreachable_fraction() const {
    return reachability_.unreachable_fraction();
  }

 private:
  bool IsUsable(Vec2 p, float radius, float gap) {
    return site_.terrain().walls().Nearest(p, radius).distance >= radius &&
           others_.Fits(p, radius, gap) &&
           reachability_.CanReachGoal(p, radius);
  }

  // Returns the usable points of a hexagonal lattice over the area.
  std::vector<Vec2> Lattice(float spacing, float radius) {
    constexpr float kMaxPoints = 3e7F;
    const Vec2 cell{spacing, spawn_parameters::kLatticeRowSpacing * spacing};
    const Vec2 size = area_.bounds().size();
    const Vec2 first =
        area_.bounds().min +
        Vec2{std::min(spawn_parameters::kLatticeMargin * radius, size.x / 2),
             std::min(spawn_parameters::kLatticeMargin * radius, size.y / 2)};
    std::vector<Vec2> spots;
    if ((size.x / cell.x) * (size.y / cell.y) > kMaxPoints) return spots;
    for (int row = 0; static_cast<float>(row) * cell.y < size.y; ++row) {
      WorkMonitor::Poll();
      for (int column = 0; static_cast<float>(column) * cell.x < size.x;
           ++column) {
        const Vec2 p =
            first +
            Vec2{(static_cast<float>(column) + (row % 2 == 0 ? 0 : 0.5F)) *
                     cell.x,
                 static_cast<float>(row) * cell.y};
        if (area_.Contains(p) && IsUsable(p, radius, 0)) spots.push_back(p);
      }
    }
    return spots;
  }

  const Site& site_;
  const Region& area_;
  ReachabilityCache reachability_;
  Random random_;
  const Packing& others_;
};

// Sorts members so that neighbours in space get neighbouring slots, which
// improves cache locality during a tick.
void SortByPosition(std::vector<CrowdMember>& members) {
  std::ranges::sort(members, {}, [](const CrowdMember& member) {
    return std::tuple(
        std::floor(member.position.y / spawn_parameters::kSlotOrderBandHeight),
        member.position.x, member.position.y);
  });
}

// Finds positions for `members`. On failure, reports the reason under `field`
// and returns false.
bool Scatter(const CompiledScenario& compiled, const Region& area,
             const v1::Goal& goal, Random random, const std::string& field,
             Packing& packing, std::vector<CrowdMember>& members,
             Faults& faults) {
  if (!SpawnPlacer(compiled, 0, 0, packing, faults)
           .CheckPoints(goal, field + ".goal"))
    return false;
  const Itinerary itinerary = compiled.ToItinerary(goal);
  Scatterer scatterer(compiled.site, area, itinerary, random, packing);
  const size_t room = scatterer.AtRandom(members)
                          ? members.size()
                          : scatterer.OnLattice(members);
  const double unreachable = scatterer.unreachable_fraction();
  if (unreachable == 1) {
    faults.Add(
        field + ".goal",
        fmt::format(
            "nobody in the area can reach {}: no way there is as wide as a "
            "body, {:.2f} m; widen a gap, or change the area, goal or radius",
            SpawnPlacer::Describe(goal), 2 * members[0].radius));
    return false;
  }
  if (unreachable > 0) {
    faults.Warn(
        field + ".area",
        fmt::format("about {:.0f}% of it cannot reach {} through any gap as "
                    "wide as a body, "
                    "so people start only in the rest",
                    std::max(1.0, 100 * unreachable),
                    SpawnPlacer::Describe(goal)));
  }
  if (room == 0) {
    faults.Add(field + ".area",
               fmt::format("has no room for a body {:.2f} m wide; widen it",
                           2 * members[0].radius));
  } else if (room < members.size()) {
    faults.Add(field + ".count",
               fmt::format("{} people do not fit in {:.1f} square metres; "
                           "there is room for {}",
                           members.size(), area.area(), room));
  }
  return room == members.size();
}

}  // namespace

std::vector<CrowdMember> ScatterCrowd(const CompiledScenario& compiled,
                                      int index, uint64_t seed,
                                      uint32_t first_number, Packing& packing,
                                      Faults& faults) {
  const v1::Crowd& crowd = compiled.scenario.crowds(index);
  for (int i = 0; i < crowd.affect().emotions_size(); ++i) {
    SpawnPlacer(compiled, seed, 0, packing, faults)
        .CheckPoints(
            crowd.affect().emotions(i).goal(),
            fmt::format("crowds[{}].affect.emotions[{}].goal", index, i));
  }
  std::vector<CrowdMember> members;
  members.reserve(crowd.count());
  for (uint32_t i = 0; i < crowd.count(); ++i)
    members.push_back(
        {{}, DrawRadius(crowd, seed, first_number + i), first_number + i});
  if (!Scatter(compiled, compiled.crowd_areas[index], crowd.goal(),
               Random(seed, index, 0, Purpose::kPlacement),
               fmt::format("crowds[{}]", index), packing, members, faults)) {
    return {};
  }
  SortByPosition(members);
  for (const CrowdMember& member : members)
    packing.Add(member.position, member.radius);
  return members;
}

SpawnDesc DescribeCrowdMember(const CrowdMember& member, size_t ordinal,
                              const v1::Crowd& crowd,
                              const CompiledScenario& compiled, uint64_t seed) {
  SpawnDesc spawn = DrawSpawnDesc(crowd, compiled, seed, member.number, 0);
  spawn.id = fmt::format("{}{}", crowd.id(), ordinal);
  spawn.position = member.position;
  return spawn;
}

void CheckSource(const CompiledScenario& compiled, int index, uint64_t seed,
                 Faults& faults) {
  const v1::Source& source = compiled.scenario.sources(index);
  std::vector<CrowdMember> first{{{}, DrawRadius(source, seed, 0), 0}};
  Packing empty;
  Scatter(compiled, compiled.source_areas[index], source.goal(),
          Random(seed, index, 0, Purpose::kSource),
          fmt::format("sources[{}]", index), empty, first, faults);
}

}  // namespace milieu
