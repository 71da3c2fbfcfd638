#include "sim/modules/watching/watching.h"

#include <algorithm>
#include <cmath>

#include "sim/agent/actions.h"
#include "sim/base/maths.h"
#include "sim/modules/watching/parameters.h"

namespace milieu {
namespace {

// The radius in metres of the ring on which a drama's onlookers stand.
float RingRadius(const DramaStimulus& stimulus) {
  return std::min(stimulus.radius, watching_parameters::kMaxCastRadius) +
         watching_parameters::kRingMargin;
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
    if (UpdateOnlooker(onlooker)) return false;
    shared_.arbiter.Release(onlooker.slot, Priority::kWatching);
    shared_.Wake(onlooker.slot);
    return true;
  });
  for (const DramaStimulus& stimulus : shared_.drama_stimuli) {
    if (stimulus.tension >= watching_parameters::kMinTension &&
        (shared_.tick + stimulus.drama) % shared_.Ticks(1) == 0)
      AttractBystanders(stimulus);
  }
}

bool WatchingActivity::UpdateOnlooker(Onlooker& onlooker) const {
  const DramaStimulus* stimulus = StimulusOf(onlooker.drama);
  // Onlookers leave at random times, so that they do not all turn away at once.
  Random random = shared_.RandomFor(onlooker.slot, Purpose::kCuriosity);
  if (stimulus == nullptr)
    return !random.Chance(shared_.dt /
                          watching_parameters::kMeanStayAfterDrama);
  if (stimulus->tension >= watching_parameters::kMinTension)
    onlooker.bored_tick =
        shared_.tick + shared_.Ticks(watching_parameters::kBoredomTime);
  if ((shared_.tick + onlooker.slot) %
              shared_.Ticks(watching_parameters::kRingCheckPeriod) ==
          0 &&
      std::abs(Distance(onlooker.spot, stimulus->centre) -
               RingRadius(*stimulus)) > watching_parameters::kRingTolerance)
    onlooker.spot = SpotFor(onlooker.slot, *stimulus);
  return shared_.tick < onlooker.bored_tick ||
         !random.Chance(shared_.dt / watching_parameters::kMeanStayWhenBored);
}

void WatchingActivity::AttractBystanders(const DramaStimulus& stimulus) {
  auto vacancies =
      watching_parameters::kMaxOnlookers -
      std::ranges::count(onlookers_, stimulus.drama, &Onlooker::drama);
  shared_.grid.ForEachNear(
      stimulus.centre, watching_parameters::kNoticeRange,
      [&](Slot slot, Vec2 position) {
        if (shared_.IsInDrama(slot) || shared_.IsUserControlled(slot) ||
            shared_.arbiter.HasClaim(slot, Priority::kWatching) ||
            !shared_.walls().CanSee(position, stimulus.centre))
          return;
        Random random = shared_.RandomFor(slot, Purpose::kCuriosity);
        if (shared_.minds.attention(slot).until <= shared_.tick &&
            random.Chance(watching_parameters::kGlanceChance *
                          stimulus.tension))
          SetAttention(shared_, slot, stimulus.focus.slot,
                       random.Uniform(watching_parameters::kMinGlanceTime,
                                      watching_parameters::kMaxGlanceTime),
                       /*turns=*/false);
        // This draw ignores the tick, so a character's curiosity never changes.
        const bool curious = Random(shared_.seed, shared_.registry.number(slot),
                                    0, Purpose::kCuriosity)
                                 .Chance(stimulus.draw);
        if (vacancies <= 0 || !curious || !IsFreeToWatch(shared_, slot) ||
            !random.Chance(watching_parameters::kJoinChance))
          return;
        --vacancies;
        shared_.arbiter.Claim(slot, Priority::kWatching);
        shared_.Wake(slot);
        onlookers_.insert(
            std::ranges::lower_bound(onlookers_, slot, {}, &Onlooker::slot),
            {slot, stimulus.drama, SpotFor(slot, stimulus),
             shared_.tick + shared_.Ticks(watching_parameters::kBoredomTime)});
      });
}

Vec2 WatchingActivity::SpotFor(Slot slot, const DramaStimulus& stimulus) const {
  const Vec2 position = shared_.bodies.position[slot];
  const float clearance =
      shared_.bodies.body[slot].radius + watching_parameters::kWallClearance;
  const Vec2 out = Unit(position - stimulus.centre, {1, 0});
  for (int i = 1; i <= watching_parameters::kSpotCandidates; ++i) {
    const int step = i / 2;
    const Vec2 spot =
        stimulus.centre +
        Rotate(out, FromDegrees(
                        i % 2 == 0
                            ? watching_parameters::kSpotStepDegrees * step
                            : -watching_parameters::kSpotStepDegrees * step)) *
            RingRadius(stimulus);
    bool free =
        shared_.site.OnFloor(spot) &&
        shared_.walls().Nearest(spot, clearance).distance >= clearance &&
        shared_.walls().CanSee(stimulus.centre, spot);
    for (const Onlooker& other : onlookers_)
      free = free &&
             (other.slot == slot ||
              Distance(other.spot, spot) > watching_parameters::kSpotClearance);
    shared_.grid.ForEachNear(
        spot, watching_parameters::kSpotClearance,
        [&](Slot other, Vec2) { free = free && other == slot; });
    if (free) return spot;
  }
  return position;
}

void WatchingActivity::Think(Slot slot, Intent& intent,
                             EventQueue& /*events*/) {
  const Onlooker& self =
      *std::ranges::lower_bound(onlookers_, slot, {}, &Onlooker::slot);
  const DramaStimulus* stimulus = StimulusOf(self.drama);
  if (stimulus == nullptr) return;
  if (const Destination spot = Destination::AtPoint(self.spot);
      spot != intent.destination) {
    intent.destination = spot;
    intent.sidestep = Distance(shared_.bodies.position[slot], self.spot) <
                      watching_parameters::kMaxSidestep;
    intent.desired_speed =
        watching_parameters::kSpeedShare * shared_.minds[slot].speed;
  }
  const Vec2 facing = Unit(stimulus->centre - self.spot, {1, 0});
  if (Dot(facing, intent.facing) < watching_parameters::kMinTurnCosine)
    intent.facing = facing;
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
