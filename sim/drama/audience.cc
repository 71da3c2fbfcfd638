#include "sim/drama/audience.h"

#include <algorithm>
#include <cmath>

#include "sim/base/maths.h"
#include "sim/mind/acting.h"

namespace milieu {
namespace {

constexpr float kGripping = 0.45F;  // The tension from which a drama draws.
constexpr float kRange = 8;         // m from its centre
constexpr float kStandOff = 1.8F;   // m from its outermost player
constexpr float kWidestScene = 2;   // m of radius that onlookers make room for
constexpr int kMostOnlookers = 16;

float RingOf(const Spectacle& spectacle) {
  return std::min(spectacle.radius, kWidestScene) + kStandOff;
}

bool IsFree(const Mind& mind) {
  return !mind.taken() && !mind.anchored &&
         mind.activity != v1::ACTIVITY_TRAVEL;
}

}  // namespace

const Spectacle* Audience::SpectacleOf(int32_t drama) const {
  const auto found = std::ranges::lower_bound(situation_.spectacles, drama, {},
                                              &Spectacle::drama);
  return found != situation_.spectacles.end() && found->drama == drama
             ? &*found
             : nullptr;
}

void Audience::Advance(Outbox& /*outbox*/) {
  std::erase_if(onlookers_, [&](Onlooker& onlooker) {
    if (Stays(onlooker)) return false;
    situation_.minds[onlooker.slot].watching = false;
    situation_.Wake(onlooker.slot);
    return true;
  });
  for (const Spectacle& spectacle : situation_.spectacles) {
    if (spectacle.tension >= kGripping &&
        (situation_.tick + spectacle.drama) % situation_.Ticks(1) == 0)
      Attract(spectacle);
  }
}

bool Audience::Stays(Onlooker& onlooker) const {
  constexpr float kTolerance = 0.9F;  // m off the ring
  const Spectacle* spectacle = SpectacleOf(onlooker.drama);
  const Mind& mind = situation_.minds[onlooker.slot];
  if (mind.alarmed || mind.summoned || mind.driven || mind.staged || mind.held)
    return false;
  // People do not all turn away at once.
  Random random = situation_.RandomFor(onlooker.slot, Purpose::kCuriosity);
  if (spectacle == nullptr) return !random.Chance(situation_.dt / 2);
  if (spectacle->tension >= kGripping)
    onlooker.bored = situation_.tick + situation_.Ticks(15);
  if ((situation_.tick + onlooker.slot) % situation_.Ticks(2) == 0 &&
      std::abs(Distance(onlooker.spot, spectacle->centre) -
               RingOf(*spectacle)) > kTolerance)
    onlooker.spot = SpotFor(onlooker.slot, *spectacle);
  return situation_.tick < onlooker.bored || !random.Chance(situation_.dt / 5);
}

void Audience::Attract(const Spectacle& spectacle) {
  constexpr float kGlanceChance = 0.25F;  // Each second, at a tension of 1.
  constexpr float kComingChance = 0.25F;  // Each second, for the curious.
  auto room = kMostOnlookers -
              std::ranges::count(onlookers_, spectacle.drama, &Onlooker::drama);
  situation_.grid.ForEachNear(
      spectacle.centre, kRange, [&](Slot slot, Vec2 position) {
        Mind& mind = situation_.minds[slot];
        if (mind.staged || mind.watching || mind.held ||
            !situation_.walls().Clear(position, spectacle.centre, 0))
          return;
        Random random = situation_.RandomFor(slot, Purpose::kCuriosity);
        if (situation_.minds.attention(slot).until <= situation_.tick &&
            random.Chance(kGlanceChance * spectacle.tension))
          Attend(situation_, slot, spectacle.focus.slot,
                 random.Uniform(1, 2.5F), /*turns=*/false);
        const bool curious =
            Random(situation_.seed, situation_.roster.number(slot), 0,
                   Purpose::kCuriosity)
                .Chance(spectacle.draw);
        if (room <= 0 || !curious || !IsFree(mind) ||
            !random.Chance(kComingChance))
          return;
        --room;
        mind.watching = true;
        situation_.Wake(slot);
        onlookers_.insert(
            std::ranges::lower_bound(onlookers_, slot, {}, &Onlooker::slot),
            {slot, spectacle.drama, SpotFor(slot, spectacle),
             situation_.tick + situation_.Ticks(15)});
      });
}

// The nearest free place on the ring; without one, where it stands.
Vec2 Audience::SpotFor(Slot slot, const Spectacle& spectacle) const {
  constexpr float kElbowRoom = 0.65F;  // m
  const Vec2 position = situation_.bodies.position[slot];
  const float room = situation_.bodies.body[slot].radius + 0.1F;
  const Vec2 out = Unit(position - spectacle.centre, {1, 0});
  for (int i = 1; i < 24; ++i) {
    const int step = i / 2;
    const Vec2 spot =
        spectacle.centre +
        Rotate(out, FromDegrees(i % 2 == 0 ? 14 * step : -14 * step)) *
            RingOf(spectacle);
    bool free = situation_.site.OnFloor(spot) &&
                situation_.walls().Nearest(spot, room).distance >= room &&
                situation_.walls().Clear(spectacle.centre, spot, 0);
    for (const Onlooker& other : onlookers_)
      free = free &&
             (other.slot == slot || Distance(other.spot, spot) > kElbowRoom);
    situation_.grid.ForEachNear(spot, kElbowRoom, [&](Slot other, Vec2) {
      free = free && other == slot;
    });
    if (free) return spot;
  }
  return position;
}

void Audience::Think(Slot slot, Intent& intent, Outbox& /*outbox*/) {
  constexpr float kWorthATurn = 0.94F;  // cos(20 degrees)
  const Onlooker& self =
      *std::ranges::lower_bound(onlookers_, slot, {}, &Onlooker::slot);
  const Spectacle* spectacle = SpectacleOf(self.drama);
  if (spectacle == nullptr) return;
  if (const Destination spot = Destination::AtPoint(self.spot);
      spot != intent.destination) {
    intent.destination = spot;
    intent.sidestep =
        Distance(situation_.bodies.position[slot], self.spot) < 1.3F;
    intent.pace = 0.7F * situation_.minds[slot].speed;
  }
  const Vec2 facing = Unit(spectacle->centre - self.spot, {1, 0});
  if (Dot(facing, intent.facing) < kWorthATurn) intent.facing = facing;
  intent.look = {spectacle->focus, 0};
}

void Audience::Forget(Slot slot, Outbox& /*outbox*/) {
  if (situation_.minds[slot].watching)
    std::erase_if(onlookers_, [&](const Onlooker& onlooker) {
      return onlooker.slot == slot;
    });
}

}  // namespace milieu
