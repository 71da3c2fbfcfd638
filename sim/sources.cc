#include "sim/sources.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/casting.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

bool HasRoom(const Situation& situation, const std::vector<Newcomer>& others,
             Vec2 spot, float radius) {
  constexpr float kGap = 0.15F;  // m, so that nobody has to stop dead for it
  // The grid is from before this tick's move, so look further and then closely.
  constexpr float kReach = 2;  // m
  if (situation.walls().Nearest(spot, radius).distance < radius) return false;
  bool free = std::ranges::none_of(others, [&](const Newcomer& other) {
    return Distance(spot, other.position) < radius + other.radius + kGap;
  });
  const Bodies& bodies = situation.bodies;
  situation.grid.ForEachNear(spot, kReach, [&](Slot slot, Vec2) {
    free = free && (bodies.present[slot] == 0 ||
                    Distance(spot, bodies.position[slot]) >=
                        radius + bodies.body[slot].radius + kGap);
  });
  return free;
}

}  // namespace

bool Sources::Due(size_t index, double time) const {
  const v1::Source& source = setting_.scenario.sources(static_cast<int>(index));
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

std::vector<Newcomer> Sources::Release(const Situation& situation) {
  constexpr int kMissesPerTick = 10;
  constexpr size_t kMostPerTick = 2000;
  std::vector<Newcomer> newcomers;
  for (size_t i = 0; i < counts_.size(); ++i) {
    if (!Due(i, situation.time())) continue;
    const v1::Source& source = setting_.scenario.sources(static_cast<int>(i));
    Random random(situation.seed, i, situation.tick, Purpose::kSource);
    for (int misses = 0;
         misses < kMissesPerTick && Due(i, situation.time()) &&
         newcomers.size() < kMostPerTick &&
         situation.roster.population() + newcomers.size() < kMaxCharacters;) {
      const uint32_t number =
          situation.roster.appeared() + newcomers.size() + 1;
      Newcomer newcomer =
          Sketch(source, setting_, situation.seed, number, situation.tick);
      const std::optional<Vec2> spot =
          setting_.source_areas[i].RandomPoint(random);
      if (!spot || !HasRoom(situation, newcomers, *spot, newcomer.radius) ||
          !CanFollow(setting_.site, *spot, newcomer.radius, newcomer.goal)) {
        ++misses;
        continue;
      }
      newcomer.position = *spot;
      do {
        newcomer.id = fmt::format("{}{}", source.id(), ++counts_[i].last_id);
      } while (situation.roster.Find(newcomer.id) != kNoSlot ||
               std::ranges::find(newcomers, newcomer.id, &Newcomer::id) !=
                   newcomers.end());
      ++counts_[i].released;
      newcomers.push_back(std::move(newcomer));
    }
  }
  return newcomers;
}

}  // namespace milieu
