#include "sim/modules/watching/watching.h"

#include <algorithm>
#include <cmath>

#include "sim/agent/actions.h"
#include "sim/base/maths.h"

namespace milieu {
namespace {

constexpr float kGripping = 0.45F;  // The tension from which a drama draws.
constexpr float kRange = 8;         // m from its centre
constexpr float kStandOff = 1.8F;   // m from its outermost player
constexpr float kWidestScene = 2;   // m of radius that onlookers make room for
constexpr int kMaxOnlookers = 16;

float RingOf(const DramaStimulus& stimulus) {
  return std::min(stimulus.radius, kWidestScene) + kStandOff;
}

bool IsFreeToWatch(const SharedState& shared, Slot slot) {
  const Mind& mind = shared.minds[slot];
  return !shared.arbiter.HasClaimAbove(slot, Priority::kConversation) &&
         !mind.anchored && mind.activity != v1::ACTIVITY_TRAVEL;
}

}  // namespace

const DramaStimulus* WatchingActivity::StimulusOf(int32_t drama) const {
  const auto found = std::ranges::lower_bound(shared_.drama_stimuli, drama, {},
                                              &DramaStimulus::drama);
  return found != shared_.drama_stimuli.end() && found->drama == drama
             ? &*found
             : nullptr;
}

void WatchingActivity::Advance(EventQueue& /*events*/) {
  std::erase_if(onlookers_, [&](Onlooker& onlooker) {
    if (Stays(onlooker)) return false;
    shared_.arbiter.Release(onlooker.slot, Priority::kWatching);
    shared_.Wake(onlooker.slot);
    return true;
  });
  for (const DramaStimulus& stimulus : shared_.drama_stimuli) {
    if (stimulus.tension >= kGripping &&
        (shared_.tick + stimulus.drama) % shared_.Ticks(1) == 0)
      Attract(stimulus);
  }
}

bool WatchingActivity::Stays(Onlooker& onlooker) const {
  constexpr float kTolerance = 0.9F;  // m off the ring
  const DramaStimulus* stimulus = StimulusOf(onlooker.drama);
  // People do not all turn away at once.
  Random random = shared_.RandomFor(onlooker.slot, Purpose::kCuriosity);
  if (stimulus == nullptr) return !random.Chance(shared_.dt / 2);
  if (stimulus->tension >= kGripping)
    onlooker.bored = shared_.tick + shared_.Ticks(15);
  if ((shared_.tick + onlooker.slot) % shared_.Ticks(2) == 0 &&
      std::abs(Distance(onlooker.spot, stimulus->centre) - RingOf(*stimulus)) >
          kTolerance)
    onlooker.spot = SpotFor(onlooker.slot, *stimulus);
  return shared_.tick < onlooker.bored || !random.Chance(shared_.dt / 5);
}

void WatchingActivity::Attract(const DramaStimulus& stimulus) {
  constexpr float kGlanceChance = 0.25F;  // Each second, at a tension of 1.
  constexpr float kComingChance = 0.25F;  // Each second, for the curious.
  auto room = kMaxOnlookers -
              std::ranges::count(onlookers_, stimulus.drama, &Onlooker::drama);
  shared_.grid.ForEachNear(
      stimulus.centre, kRange, [&](Slot slot, Vec2 position) {
        if (shared_.IsInDrama(slot) || shared_.IsUserControlled(slot) ||
            shared_.arbiter.HasClaim(slot, Priority::kWatching) ||
            !shared_.walls().CanSee(position, stimulus.centre))
          return;
        Random random = shared_.RandomFor(slot, Purpose::kCuriosity);
        if (shared_.minds.attention(slot).until <= shared_.tick &&
            random.Chance(kGlanceChance * stimulus.tension))
          Attend(shared_, slot, stimulus.focus.slot, random.Uniform(1, 2.5F),
                 /*turns=*/false);
        const bool curious = Random(shared_.seed, shared_.registry.number(slot),
                                    0, Purpose::kCuriosity)
                                 .Chance(stimulus.draw);
        if (room <= 0 || !curious || !IsFreeToWatch(shared_, slot) ||
            !random.Chance(kComingChance))
          return;
        --room;
        shared_.arbiter.Claim(slot, Priority::kWatching);
        shared_.Wake(slot);
        onlookers_.insert(
            std::ranges::lower_bound(onlookers_, slot, {}, &Onlooker::slot),
            {slot, stimulus.drama, SpotFor(slot, stimulus),
             shared_.tick + shared_.Ticks(15)});
      });
}

// The nearest free place on the ring; without one, where it stands.
Vec2 WatchingActivity::SpotFor(Slot slot, const DramaStimulus& stimulus) const {
  constexpr float kElbowRoom = 0.65F;  // m
  const Vec2 position = shared_.bodies.position[slot];
  const float room = shared_.bodies.body[slot].radius + 0.1F;
  const Vec2 out = Unit(position - stimulus.centre, {1, 0});
  for (int i = 1; i < 24; ++i) {
    const int step = i / 2;
    const Vec2 spot =
        stimulus.centre +
        Rotate(out, FromDegrees(i % 2 == 0 ? 14 * step : -14 * step)) *
            RingOf(stimulus);
    bool free = shared_.site.OnFloor(spot) &&
                shared_.walls().Nearest(spot, room).distance >= room &&
                shared_.walls().CanSee(stimulus.centre, spot);
    for (const Onlooker& other : onlookers_)
      free = free &&
             (other.slot == slot || Distance(other.spot, spot) > kElbowRoom);
    shared_.grid.ForEachNear(spot, kElbowRoom, [&](Slot other, Vec2) {
      free = free && other == slot;
    });
    if (free) return spot;
  }
  return position;
}

void WatchingActivity::Think(Slot slot, Intent& intent,
                             EventQueue& /*events*/) {
  constexpr float kWorthATurn = 0.94F;  // cos(20 degrees)
  const Onlooker& self =
      *std::ranges::lower_bound(onlookers_, slot, {}, &Onlooker::slot);
  const DramaStimulus* stimulus = StimulusOf(self.drama);
  if (stimulus == nullptr) return;
  if (const Destination spot = Destination::AtPoint(self.spot);
      spot != intent.destination) {
    intent.destination = spot;
    intent.sidestep = Distance(shared_.bodies.position[slot], self.spot) < 1.3F;
    intent.desired_speed = 0.7F * shared_.minds[slot].speed;
  }
  const Vec2 facing = Unit(stimulus->centre - self.spot, {1, 0});
  if (Dot(facing, intent.facing) < kWorthATurn) intent.facing = facing;
  intent.look = {stimulus->focus, 0};
}

void WatchingActivity::OnSuspend(Slot slot) {
  StopWatching(slot);
  shared_.Wake(slot);
}

void WatchingActivity::StopWatching(Slot slot) {
  if (!shared_.arbiter.HasClaim(slot, Priority::kWatching)) return;
  shared_.arbiter.Release(slot, Priority::kWatching);
  std::erase_if(onlookers_, [&](const Onlooker& onlooker) {
    return onlooker.slot == slot;
  });
}

void WatchingActivity::Serialize(Archive& archive) {
  if (archive.format() >= 3) archive(onlookers_);
  if (archive.format() != 3) return;
  // Format 3 kept a suspended onlooker until the next tick.
  for (const Onlooker& onlooker : std::vector(onlookers_)) {
    if (onlooker.slot >= shared_.minds.size()) return archive.Fail();
    if (shared_.arbiter.HasClaimAbove(onlooker.slot, Priority::kWatching))
      OnSuspend(onlooker.slot);
  }
}

}  // namespace milieu
