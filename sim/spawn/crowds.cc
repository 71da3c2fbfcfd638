#include "sim/spawn/crowds.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "sim/spawn/spawn_placer.h"

namespace milieu {
namespace {

// Tells where a goal can be reached from. A point in straight reach of one that
// has been settled needs no route of its own.
class Catchment {
 public:
  Catchment(const Site& site, const Itinerary& goal)
      : site_(site), goal_(goal) {}

  bool Contains(Vec2 p, float radius) {
    constexpr float kCell = 3;  // m
    constexpr size_t kWitnessesPerCell = 6;
    if (goal_.empty()) return true;
    std::vector<Witness>& witnesses =
        cells_[{static_cast<int>(std::floor(p.x / kCell)),
                static_cast<int>(std::floor(p.y / kCell)),
                PathPlanner::SizeClass(radius)}];
    for (const Witness& witness : witnesses) {
      if (site_.terrain().walls().CanWalk(p, witness.position,
                                          radius - Walls::kTolerance))
        return Count(witness.reaches);
    }
    const bool reaches = CanFollow(site_, p, radius, goal_);
    if (witnesses.size() < kWitnessesPerCell) witnesses.push_back({p, reaches});
    return Count(reaches);
  }

  // Of the points asked about.
  double share_cut_off() const { return cut_off_ / std::max(1.0, asked_); }

 private:
  struct Witness {
    Vec2 position;
    bool reaches;
  };

  bool Count(bool reaches) {
    asked_ += 1;
    cut_off_ += reaches ? 0 : 1;
    return reaches;
  }

  const Site& site_;
  const Itinerary& goal_;
  absl::flat_hash_map<std::tuple<int, int, int>, std::vector<Witness>> cells_;
  double asked_ = 0;
  double cut_off_ = 0;
};

class Scatterer {
 public:
  Scatterer(const Site& site, const Region& area, const Itinerary& goal,
            Random random, const Packing& others)
      : site_(site),
        area_(area),
        catchment_(site, goal),
        random_(random),
        others_(others) {}

  // Throws darts, with as much room between bodies as the area allows.
  bool AtRandom(std::vector<CrowdMember>& members) {
    constexpr int kMissesBeforeClosingUp = 40;
    constexpr int kMissesBeforeGivingUp = 1500;
    const float spacing =
        0.7F * std::sqrt(area_.area() / static_cast<float>(members.size()));
    float gap = std::clamp(spacing - 2 * members[0].radius, 0.0F, 0.5F);
    Packing placed;
    for (CrowdMember& member : members) {
      for (int misses = 1;; ++misses) {
        const std::optional<Vec2> p = area_.RandomPoint(random_);
        if (!p || misses > kMissesBeforeGivingUp) return false;
        member.position = *p;
        if (placed.Fits(*p, member.radius, gap) &&
            Suits(*p, member.radius, gap))
          break;
        if (misses % kMissesBeforeClosingUp == 0)
          gap = gap < 0.02F ? 0 : gap * 0.7F;
      }
      placed.Add(member.position, member.radius);
    }
    return true;
  }

  // For crowds too dense for darts. Returns how many the tightest lattice
  // holds, if that is too few, and otherwise all.
  size_t OnLattice(std::vector<CrowdMember>& members) {
    const float radius =
        std::ranges::max(members, {}, &CrowdMember::radius).radius;
    const float ideal =
        std::sqrt(area_.area() / (0.866F * static_cast<float>(members.size())));
    std::vector<Vec2> spots;
    float spacing = ideal;
    for (bool tightest = false; spots.size() < members.size() && !tightest;
         spacing *= 0.93F) {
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

  double share_cut_off() const { return catchment_.share_cut_off(); }

 private:
  bool Suits(Vec2 p, float radius, float gap) {
    return site_.terrain().walls().Nearest(p, radius).distance >= radius &&
           others_.Fits(p, radius, gap) && catchment_.Contains(p, radius);
  }

  std::vector<Vec2> Lattice(float spacing, float radius) {
    constexpr float kMaxPoints = 3e7F;
    const Vec2 cell{spacing, 0.867F * spacing};
    const Vec2 size = area_.bounds().size();
    const Vec2 first =
        area_.bounds().min + Vec2{std::min(1.01F * radius, size.x / 2),
                                  std::min(1.01F * radius, size.y / 2)};
    std::vector<Vec2> spots;
    if ((size.x / cell.x) * (size.y / cell.y) > kMaxPoints) return spots;
    for (int row = 0; static_cast<float>(row) * cell.y < size.y; ++row) {
      for (int column = 0; static_cast<float>(column) * cell.x < size.x;
           ++column) {
        const Vec2 p =
            first +
            Vec2{(static_cast<float>(column) + (row % 2 == 0 ? 0 : 0.5F)) *
                     cell.x,
                 static_cast<float>(row) * cell.y};
        if (area_.Contains(p) && Suits(p, radius, 0)) spots.push_back(p);
      }
    }
    return spots;
  }

  const Site& site_;
  const Region& area_;
  Catchment catchment_;
  Random random_;
  const Packing& others_;
};

// Neighbours in space get neighbouring slots, which keeps a tick in the cache.
void SortByPosition(std::vector<CrowdMember>& members) {
  std::ranges::sort(members, {}, [](const CrowdMember& member) {
    return std::tuple(std::floor(member.position.y / 2), member.position.x,
                      member.position.y);
  });
}

// Finds positions for `members`, or reports under `field` why there are none.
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
  const double cut_off = scatterer.share_cut_off();
  if (cut_off == 1) {
    faults.Add(
        field + ".goal",
        fmt::format(
            "nobody in the area can reach {}: no way there is as wide as a "
            "body, {:.2f} m; widen a gap, or change the area, goal or radius",
            SpawnPlacer::Describe(goal), 2 * members[0].radius));
    return false;
  }
  if (cut_off > 0) {
    faults.Warn(
        field + ".area",
        fmt::format("about {:.0f}% of it cannot reach {} through any gap as "
                    "wide as a body, "
                    "so people start only in the rest",
                    std::max(1.0, 100 * cut_off), SpawnPlacer::Describe(goal)));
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
