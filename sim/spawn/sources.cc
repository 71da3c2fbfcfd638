#include "sim/spawn/sources.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/scenario/limits.h"
#include "sim/spawn/parameters.h"
#include "sim/spawn/spawn_placer.h"

namespace milieu {
namespace {

// Returns whether a body at `spot` is clear of walls, of existing bodies, and
// of the `others` that appear in the same tick.
bool HasRoom(const SharedState& shared, const std::vector<SpawnDesc>& others,
             Vec2 spot, float radius) {
  if (shared.walls().Nearest(spot, radius).distance < radius) return false;
  bool free = std::ranges::none_of(others, [&](const SpawnDesc& other) {
    return Distance(spot, other.position) <
           radius + other.radius + spawn_parameters::kSourceGap;
  });
  const Bodies& bodies = shared.bodies;
  shared.grid.ForEachNear(
      spot, spawn_parameters::kSourceSearchRadius, [&](Slot slot, Vec2) {
        free = free && (bodies.present[slot] == 0 ||
                        Distance(spot, bodies.position[slot]) >=
                            radius + bodies.body[slot].radius +
                                spawn_parameters::kSourceGap);
      });
  return free;
}

}  // namespace

bool Sources::Due(size_t index, double time) const {
  const v1::Source& source =
      compiled_.scenario.sources(static_cast<int>(index));
  const uint64_t released = counts_[index].released;
  const double due =
      source.start() + static_cast<double>(released) / source.rate();
  return due <= time + 1e-9 &&
         (source.end() == 0 || due < source.end() - 1e-9) &&
         (source.count() == 0 || released < source.count());
}

bool Sources::Pending() const {
  for (size_t i = 0; i < counts_.size(); ++i) {
    if (Due(i, kInfinity)) return true;
  }
  return false;
}

uint32_t Sources::MaxReleasedBy(double time) const {
  double due = 0;
  for (size_t i = 0; i < counts_.size(); ++i) {
    if (!Due(i, time)) continue;
    const v1::Source& source = compiled_.scenario.sources(static_cast<int>(i));
    const double until = source.end() > 0 ? std::min(time, source.end()) : time;
    double total =
        std::floor((until - source.start() + 1e-6) * source.rate()) + 1;
    if (source.count() > 0) total = std::min<double>(total, source.count());
    due += total - static_cast<double>(counts_[i].released);
  }
  return static_cast<uint32_t>(
      std::min<double>(due, spawn_parameters::kMaxReleasedPerTick));
}

std::vector<SpawnDesc> Sources::Release(const SharedState& shared) {
  std::vector<SpawnDesc> spawns;
  for (size_t i = 0; i < counts_.size(); ++i) {
    if (!Due(i, shared.time())) continue;
    const v1::Source& source = compiled_.scenario.sources(static_cast<int>(i));
    Random random(shared.seed, i, shared.tick, Purpose::kSource);
    for (int misses = 0;
         misses < spawn_parameters::kSourceMissesPerTick &&
         Due(i, shared.time()) &&
         spawns.size() < spawn_parameters::kMaxReleasedPerTick &&
         shared.registry.population() + spawns.size() < kMaxCharacters;) {
      const uint32_t number = shared.registry.appeared() + spawns.size() + 1;
      SpawnDesc spawn =
          DrawSpawnDesc(source, compiled_, shared.seed, number, shared.tick);
      const std::optional<Vec2> spot =
          compiled_.source_areas[i].RandomPoint(random);
      if (!spot || !HasRoom(shared, spawns, *spot, spawn.radius) ||
          !CanFollow(compiled_.site, *spot, spawn.radius, spawn.goal)) {
        ++misses;
        continue;
      }
      spawn.position = *spot;
      do {
        spawn.id = fmt::format("{}{}", source.id(), ++counts_[i].last_id);
      } while (shared.registry.Find(spawn.id) != kNoSlot ||
               std::ranges::find(spawns, spawn.id, &SpawnDesc::id) !=
                   spawns.end());
      ++counts_[i].released;
      spawns.push_back(std::move(spawn));
    }
  }
  return spawns;
}

}  // namespace milieu
