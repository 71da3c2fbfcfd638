#include "sim/modules/escape/escape.h"

#include <algorithm>

#include "sim/agent/spots.h"
#include "sim/base/maths.h"
#include "sim/modules/escape/equations.h"
#include "sim/modules/escape/parameters.h"
#include "sim/modules/escape/wayfinding.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

namespace params = escape_parameters;

void EmitSafeEvent(const SharedState& shared, Slot slot, int place,
                   EventQueue& events) {
  if (v1::Event* event = events.AddEvent()) {
    event->mutable_safe()->set_character(shared.registry.id(slot));
    event->mutable_safe()->set_place(shared.site.places()[place].id);
  }
}

}  // namespace

// The combined effect of the earthquakes that are in force.
struct EscapeActivity::Threat {
  bool earthquake = false;  // Whether there is any.
  float shaking = 0;        // The greatest relative magnitude, M / Mmax.
  float fading = 0;  // 1 while the ground shakes, and then decays towards 0.
};

void EscapeActivity::StartHazard(const v1::Hazard& hazard, EventQueue& events) {
  hazards_.push_back(Hazard::From(hazard, shared_));
  if (v1::Event* event = events.AddEvent())
    *event->mutable_hazard_started() = hazards_.back().Describe(shared_);
  OnHazardsChanged();
}

void EscapeActivity::EndHazard(const std::string& id, EventQueue& events) {
  std::erase_if(hazards_,
                [&](const Hazard& hazard) { return hazard.id == id; });
  if (v1::Event* event = events.AddEvent())
    event->mutable_hazard_ended()->set_hazard(id);
  all_clear_tick_ = shared_.tick;
  OnHazardsChanged();
}

void EscapeActivity::OnHazardsChanged() {
  refuges_ = RefugesFrom(hazards_, shared_.site);
  for (Slot slot = 0; slot < escapees_.size(); ++slot) {
    Escapee& self = escapees_[slot];
    if (hazards_.empty()) {
      // Characters on their way stop where they are, and calm down there.
      if (self.stage == Escapee::Stage::kFleeing ||
          self.stage == Escapee::Stage::kSearching) {
        EnterStage(slot, Escapee::Stage::kSafe);
        self.refuge = kNoPlace;
        shared_.minds.set_intent(slot, {});
      }
    } else if (self.stage == Escapee::Stage::kFleeing ||
               (self.stage == Escapee::Stage::kSafe &&
                std::ranges::find(refuges_, self.refuge) == refuges_.end())) {
      EnterStage(slot, Escapee::Stage::kFleeing);
      self.refuge = kNoPlace;
    }
  }
}

void EscapeActivity::EnterStage(Slot slot, Escapee::Stage stage) {
  escapees_[slot].stage = stage;
  escapees_[slot].since = shared_.tick;
  shared_.arbiter.SetClaim(slot, Priority::kEscape,
                           stage != Escapee::Stage::kCalm);
  shared_.Wake(slot);
}

void EscapeActivity::Resize(size_t slots) {
  if (escapees_.empty()) return;
  escapees_.resize(slots);
  receptivity_.resize(slots, 1);
}

void EscapeActivity::OnRemove(Slot slot, EventQueue& events) {
  if (escapees_.empty()) return;
  const Route& route = shared_.navigator.route(slot);
  if (escapees_[slot].stage == Escapee::Stage::kFleeing &&
      route.status == Route::Status::kArrived &&
      route.destination.place() != kNoPlace &&
      shared_.site.places()[route.destination.place()].exit) {
    exit_choice_.CountDeparture(route.destination.place());
    EmitSafeEvent(shared_, slot, route.destination.place(), events);
  }
  escapees_[slot] = {};
}

void EscapeActivity::Advance(EventQueue& /*events*/) {
  if (!hazards_.empty() && refuges_.size() > 1) exit_choice_.SurveyQueues();
}

void EscapeActivity::Appraise(float dt) {
  if (hazards_.empty() && escapees_.empty()) return;
  const size_t slots = shared_.bodies.size();
  escapees_.resize(slots);
  receptivity_.resize(slots, 1);
  Feelings& feelings = shared_.feelings;
  feelings.Activate(kFear);
  feelings.Activate(kHope);

  Threat threat;
  for (const Hazard& hazard : hazards_) {
    if (hazard.local()) continue;
    const double still =
        std::max(0.0, SecondsSince(hazard.start) - hazard.shaking);
    threat = {
        true,
        std::max(threat.shaking,
                 static_cast<float>(hazard.magnitude / kMagnitudeRange.max)),
        std::max(threat.fading,
                 static_cast<float>(Exp(-still / params::kMagnitudeFadeTime)))};
  }
  for (Slot slot = 0; slot < slots; ++slot) {
    if (shared_.bodies.present[slot] == 0) continue;
    Escapee& self = escapees_[slot];
    const bool running = self.stage == Escapee::Stage::kFleeing ||
                         self.stage == Escapee::Stage::kSearching;
    float& energy = feelings.affect_traits(slot).energy;
    // The emergency paper's equation 11.
    energy += running ? -params::kEnergyPerMetre *
                            Length(shared_.bodies.body[slot].velocity) * dt
                      : dt / params::kEnergyRecoveryTime;
    energy = std::clamp(energy, 0.0F, 1.0F);
    if (!hazards_.empty()) {
      UpdateFear(slot, threat, dt);
      continue;
    }
    receptivity_[slot] =
        SecondsSince(all_clear_tick_) < params::kContagionPause ? 0 : 1;
    for (const int emotion : {kFear, kHope}) {
      if (receptivity_[slot] == 0 &&
          feelings.Level(emotion, slot) < params::kNegligibleLevel)
        feelings.profile(emotion, slot).level = 0;
    }
    if (shared_.IsUserControlled(slot) && self.stage != Escapee::Stage::kCalm)
      EnterStage(slot, Escapee::Stage::kCalm);
    // A character whose fear does not fade goes back when the pause ends.
    if (self.stage == Escapee::Stage::kSafe &&
        (feelings.Level(kFear, slot) < params::kCalmFear ||
         receptivity_[slot] > 0)) {
      EnterStage(slot, self.returns ? Escapee::Stage::kReturning
                                    : Escapee::Stage::kCalm);
    }
  }
}

void EscapeActivity::UpdateFear(Slot slot, const Threat& threat, float dt) {
  Feelings& feelings = shared_.feelings;
  Escapee& self = escapees_[slot];
  const Vec2 position = shared_.bodies.position[slot];
  const bool endangered = std::ranges::any_of(hazards_, [&](const Hazard& h) {
    return h.Threatens(position, shared_.site);
  });
  float& fear = feelings.profile(kFear, slot).level;
  float& hope = feelings.profile(kHope, slot).level;
  if (self.stage == Escapee::Stage::kCalm ||
      self.stage == Escapee::Stage::kReturning) {
    receptivity_[slot] = 1;
    if (!endangered && !threat.earthquake && fear < params::kAlarmFear) return;
    if (self.stage == Escapee::Stage::kCalm) {
      const int activity = shared_.minds[slot].activity;
      self.returns =
          activity != v1::ACTIVITY_TRAVEL && activity != v1::ACTIVITY_IMPULSE;
      self.home = position;
    }
    self.outside = false;
    self.refuge = kNoPlace;
    EnterStage(slot, feelings.affect_traits(slot).knows_exits || !endangered
                         ? Escapee::Stage::kFleeing
                         : Escapee::Stage::kSearching);
  }

  const bool fleeing = self.stage == Escapee::Stage::kFleeing;
  const Navigator& navigator = shared_.navigator;
  if (endangered) self.outside = false;
  if (!endangered && !self.outside && self.refuge != kNoPlace) {
    self.outside = true;
    self.outdoor_distance = std::max(fleeing ? navigator.Remaining(slot) : 0,
                                     params::kMinOutdoorDistance);
  }
  float progress = self.stage == Escapee::Stage::kSafe ? 1 : 0;
  if (fleeing && self.outside &&
      navigator.route(slot).status != Route::Status::kNoRoute) {
    progress = std::clamp(1 - navigator.Remaining(slot) / self.outdoor_distance,
                          0.0F, 1.0F);
  }

  // Outdoors, the paper lets neighbours act only through equations 8 and 9.
  receptivity_[slot] = endangered || (fleeing && !threat.earthquake) ? 1 : 0;
  const PerceivedEmotion others = feelings.PerceivedBy(kFear, slot);
  const float exponent = feelings.affect_traits(slot).fear_exponent;
  const bool indoors = endangered && self.stage != Escapee::Stage::kSafe;
  const float fear_target =
      indoors ? 1
              : FearOutdoors(progress, threat.shaking, threat.fading,
                             params::kNeighbourWeight * others.mean, exponent);
  const float hope_target =
      indoors ? 0
              : HopeOutdoors(progress,
                             params::kNeighbourWeight *
                                 feelings.PerceivedBy(kHope, slot).mean,
                             1 / exponent);
  const float share = dt / (params::kResponseTime + dt);
  fear += (fear_target - fear) * share;
  hope += (hope_target - hope) * share;
  if (indoors && hope < params::kNegligibleLevel) hope = 0;
  self.leader =
      others.leader_level > params::kCalmFear ? others.leader : Vec2{};
}

void EscapeActivity::Think(Slot slot, Intent& intent, EventQueue& events) {
  Escapee& self = escapees_[slot];
  const Route& route = shared_.navigator.route(slot);
  const float speed = shared_.minds[slot].speed;
  intent.pull = {};
  intent.urgency = 0;
  if (self.stage == Escapee::Stage::kReturning) {
    const Destination home = Destination::AtPoint(self.home);
    if (route.destination == home &&
        (route.status == Route::Status::kArrived || route.stuck())) {
      self.stage = Escapee::Stage::kCalm;
      shared_.arbiter.Release(slot, Priority::kEscape);
    }
    intent.destination = home;
    intent.desired_speed = speed;
    return;
  }
  if (self.stage == Escapee::Stage::kSafe) {
    if (route.stalled > params::kSettlingTimeout || route.stuck())
      intent.destination = {};
    intent.desired_speed = params::kMinSpeedFactor * speed;
    return;
  }
  const Feelings& feelings = shared_.feelings;
  const float fear = feelings.Level(kFear, slot);
  intent.desired_speed =
      speed *
      std::max(params::kMinSpeedFactor,
               params::kTopSpeedFactor *
                   ShareOfTopSpeed(feelings.affect_traits(slot).energy, fear));
  intent.desired_speed =
      std::min(intent.desired_speed, static_cast<float>(kSpeedRange.max));
  intent.urgency = fear;
  if (self.stage == Escapee::Stage::kSearching) Search(slot, intent);
  if (self.stage == Escapee::Stage::kFleeing) Flee(slot, intent, events);
}

void EscapeActivity::Search(Slot slot, Intent& intent) {
  Escapee& self = escapees_[slot];
  const Vec2 position = shared_.bodies.position[slot];
  if (shared_.RandomFor(slot, Purpose::kSearch).Chance(params::kLookChance)) {
    Path path;
    const int refuge = ChooseRefuge(shared_, slot, refuges_, hazards_, path);
    const bool out = std::ranges::none_of(hazards_, [&](const Hazard& h) {
      return h.Threatens(position, shared_.site);
    });
    if (refuge != kNoPlace &&
        (out || SecondsSince(self.since) > params::kMaxSearchTime ||
         SeesWayOut(shared_, slot, path, hazards_))) {
      self.stage = Escapee::Stage::kFleeing;
      self.refuge = refuge;
      return;
    }
  }
  const Route& route = shared_.navigator.route(slot);
  const bool cornered = route.status != Route::Status::kWalking ||
                        route.stalled > params::kCorneredTime;
  const Vec2 ahead = position + self.leader + Unit(self.leader);
  if (!cornered && self.leader != Vec2{} &&
      shared_.walls().CanWalk(position, ahead, 0)) {
    if (Distance(intent.destination.point(), ahead) >
        params::kLeaderRetargetDistance)
      intent.destination = Destination::Passing(ahead);
  } else if (cornered ||
             intent.destination.kind() == Destination::Kind::kHere) {
    intent.destination = Destination::Passing(SpotToSearch(shared_, slot));
  }
}

void EscapeActivity::Flee(Slot slot, Intent& intent, EventQueue& events) {
  Escapee& self = escapees_[slot];
  const Route& route = shared_.navigator.route(slot);
  if (refuges_.empty()) {
    intent.destination = {};
    return;
  }
  const bool under_way = self.refuge != kNoPlace &&
                         route.destination == Destination::InPlace(self.refuge);
  if (under_way && route.status == Route::Status::kArrived) {
    self.stage = Escapee::Stage::kSafe;
    EmitSafeEvent(shared_, slot, self.refuge, events);
    intent.destination = Destination::AtPoint(
        SpotInside(shared_, slot, shared_.site.places()[self.refuge].area));
    return;
  }
  if (self.refuge == kNoPlace || route.stale) {
    Path path;
    // If no refuge can be reached, the character waits for a way to the first.
    self.refuge = refuges_.size() == 1
                      ? refuges_[0]
                      : ChooseRefuge(shared_, slot, refuges_, hazards_, path);
    if (self.refuge == kNoPlace) self.refuge = refuges_[0];
  } else if (under_way && std::ranges::none_of(hazards_, &Hazard::local)) {
    self.refuge = exit_choice_.Reconsider(slot, refuges_);
  }
  intent.destination = Destination::InPlace(self.refuge);
  if (self.leader != Vec2{})
    intent.pull =
        LeaderPull(self.leader, shared_.feelings.Expressed(kFear, slot));
}

void EscapeActivity::WriteSnapshot(SnapshotWriter& writer) const {
  for (const Hazard& hazard : hazards_)
    writer.snapshot().hazards.push_back(hazard.Describe(shared_));
}

}  // namespace milieu
