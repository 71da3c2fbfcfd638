#include "sim/solo/travel.h"

#include <algorithm>

#include "sim/mind/regard.h"
#include "sim/mind/spots.h"

namespace milieu {

void Travel::SetGoal(Slot slot, const Itinerary& itinerary) {
  Trip& trip = trips_[slot] = {};
  if (itinerary.via.empty() && itinerary.exits.empty() &&
      itinerary.start_tick == 0) {
    trip.leg = itinerary.end;
  } else if (!itinerary.empty()) {
    trip.rest = std::make_unique<Itinerary>(itinerary);
  }
  choosers_ = choosers_ || itinerary.exits.size() > 1;
  // The same goal again must start a new walk, since the body may have moved
  // off it.
  if (situation_.navigator.route(slot).status != Route::Status::kWalking &&
      !situation_.minds[slot].alarmed) {
    situation_.navigator.Forget(slot);
    situation_.minds[slot].intent.destination = {};
  }
  situation_.Wake(slot);
}

void Travel::SetErrand(Slot slot, const Itinerary& itinerary) {
  SetGoal(slot, itinerary);
  situation_.minds[slot].summoned = !itinerary.empty();
}

void Travel::CancelErrand(Slot slot) {
  if (situation_.minds[slot].summoned) SetErrand(slot, {});
}

bool Travel::Wants(Slot slot) const {
  const Trip& trip = trips_[slot];
  return trip.rest ? situation_.tick >= trip.rest->start_tick
                   : trip.leg.kind != Destination::Kind::kHere;
}

void Travel::Advance(Outbox& /*outbox*/) {
  if (choosers_) exit_choice_.Survey();
}

void Travel::Forget(Slot slot, Outbox& /*outbox*/) {
  const Route& route = situation_.navigator.route(slot);
  if (choosers_ && route.status == Route::Status::kArrived &&
      route.destination.place != kNoPlace &&
      situation_.site.places()[route.destination.place].exit) {
    exit_choice_.CountDeparture(route.destination.place);
  }
  trips_[slot] = {};
}

void Travel::Think(Slot slot, Intent& intent, Outbox& outbox) {
  constexpr float kGlanceRange = 4;         // m
  constexpr float kLongestSidestep = 0.8F;  // m
  constexpr float kSettlingPatience = 2;    // s
  Trip& trip = trips_[slot];
  const Route& route = situation_.navigator.route(slot);
  const bool there =
      route.status == Route::Status::kArrived && route.destination == trip.leg;
  if (trip.rest) {
    FollowItinerary(slot, trip,
                    there || trip.leg.kind == Destination::Kind::kHere);
  } else if (trip.settling) {
    if (there || route.stuck() || route.stalled > kSettlingPatience) trip = {};
  } else if (there) {
    Arrive(slot, trip, outbox);
  }
  if (!Wants(slot)) situation_.minds[slot].summoned = false;
  if (trip.leg != intent.destination) {
    // Nobody turns round for a step or two.
    intent.sidestep = !trip.rest &&
                      trip.leg.kind == Destination::Kind::kPoint &&
                      Distance(situation_.bodies.position[slot],
                               trip.leg.point) < kLongestSidestep;
    intent.facing =
        intent.sidestep ? situation_.bodies.body[slot].heading : Vec2{};
  }
  intent.destination = trip.leg;
  intent.pace = situation_.minds[slot].speed * situation_.minds[slot].mood.pace;

  if (situation_.attitudes.size() == 0 && intent.look == Look{}) return;
  Regard regard = StrongestRegard(situation_, slot, kGlanceRange, intent.look);
  if (Dot(regard.direction, situation_.bodies.body[slot].heading) < 0)
    regard = {};
  intent.look = LookFor(situation_, slot, regard, intent.look);
}

void Travel::FollowItinerary(Slot slot, Trip& trip, bool leg_done) const {
  Itinerary& rest = *trip.rest;
  const Route& route = situation_.navigator.route(slot);
  if (leg_done && !rest.via.empty()) {
    trip.leg = rest.via.back();
    rest.via.pop_back();
    return;
  }
  if (rest.exits.empty()) {
    if (!leg_done) return;
    trip.leg = rest.end;
    trip.rest = nullptr;
    return;
  }
  const bool chosen = trip.leg.place != kNoPlace &&
                      situation_.site.places()[trip.leg.place].exit;
  if (leg_done || (chosen && route.stale)) {
    // With every way shut, it waits for the first.
    const int nearest = exit_choice_.Nearest(slot, rest.exits);
    trip.leg =
        Destination::InPlace(nearest == kNoPlace ? rest.exits[0] : nearest);
  } else if (chosen && route.destination == trip.leg) {
    trip.leg.place = exit_choice_.Reconsider(slot, rest.exits);
  }
}

void Travel::Arrive(Slot slot, Trip& trip, Outbox& outbox) const {
  const Place* place = trip.leg.place == kNoPlace
                           ? nullptr
                           : &situation_.site.places()[trip.leg.place];
  if (v1::Event* event = outbox.AddEvent()) {
    event->mutable_arrived()->set_character(situation_.roster.id(slot));
    if (place != nullptr) event->mutable_arrived()->set_place(place->id);
  }
  trip.settling = place != nullptr;
  trip.leg =
      trip.settling
          ? Destination::AtPoint(SpotInside(situation_, slot, place->area))
          : Destination{};
}

}  // namespace milieu
