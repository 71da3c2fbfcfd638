#include "sim/modules/travel/itinerary_follower.h"

#include <algorithm>
#include <utility>

#include "sim/agent/attitude_display.h"
#include "sim/agent/spots.h"
#include "sim/base/work_monitor.h"
#include "sim/modules/travel/parameters.h"

namespace milieu {
namespace {

namespace params = travel_parameters;

}  // namespace

void ItineraryFollower::Resize(size_t slots) {
  legs_.resize(slots);
  trips_.Resize(slots);
}

void ItineraryFollower::Serialize(Archive& archive) {
  Resize(archive.Length(legs_.size()));
  for (Slot slot = 0; slot < legs_.size(); ++slot) {
    const auto in_use = [](const Trip& t) { return t.settling || t.remaining; };
    Trip plain{};
    Trip& trip = in_use(trips_[slot]) ? trips_.Edit(slot) : plain;
    archive(legs_[slot], trip.settling, trip.remaining);
    if (in_use(plain)) trips_.Edit(slot) = std::move(plain);
    WorkMonitor::Poll();
  }
  archive(exit_choice_, any_exit_choice_);
}

void ItineraryFollower::EndTrip(Slot slot) {
  legs_[slot] = {};
  trips_.Clear(slot);
}

void ItineraryFollower::SetGoal(Slot slot, const Itinerary& itinerary) {
  EndTrip(slot);
  if (itinerary.via.empty() && itinerary.exits.empty() &&
      itinerary.start_tick == 0) {
    legs_[slot] = itinerary.end;
  } else if (!itinerary.empty()) {
    trips_.Edit(slot).remaining = std::make_unique<Itinerary>(itinerary);
    WorkMonitor::Poll();
  }
  any_exit_choice_ = any_exit_choice_ || itinerary.exits.size() > 1;
  // The same goal again must start a new walk, since the body may have moved
  // off it.
  if (shared_.navigator.route(slot).status != Route::Status::kWalking &&
      !shared_.IsEscaping(slot)) {
    shared_.navigator.Forget(slot);
    shared_.minds.destination(slot) = {};
  }
  shared_.Wake(slot);
}

bool ItineraryFollower::IsUnderWay(Slot slot) const {
  const Trip& trip = trips_[slot];
  return trip.remaining ? shared_.tick >= trip.remaining->start_tick
                        : legs_[slot].kind() != Destination::Kind::kHere;
}

void ItineraryFollower::Advance() {
  if (any_exit_choice_) exit_choice_.SurveyQueues();
}

void ItineraryFollower::OnRemove(Slot slot) {
  const Route& route = shared_.navigator.route(slot);
  if (any_exit_choice_ && route.status == Route::Status::kArrived &&
      route.destination.place() != kNoPlace &&
      shared_.site.places()[route.destination.place()].exit) {
    exit_choice_.CountDeparture(route.destination.place());
  }
  EndTrip(slot);
}

void ItineraryFollower::Think(Slot slot, Intent& intent, EventQueue& events) {
  const Destination& leg = legs_[slot];
  const Route& route = shared_.navigator.route(slot);
  const bool arrived =
      route.status == Route::Status::kArrived && route.destination == leg;
  if (trips_[slot].remaining) {
    FollowItinerary(slot, arrived || leg.kind() == Destination::Kind::kHere);
  } else if (trips_[slot].settling) {
    if (arrived || route.stuck() || route.stalled > params::kSettlingTimeout)
      EndTrip(slot);
  } else if (arrived) {
    Arrive(slot, events);
  }
  if (leg != intent.destination) {
    // A character does not turn round for a step or two.
    intent.sidestep = !trips_[slot].remaining &&
                      leg.kind() == Destination::Kind::kPoint &&
                      Distance(shared_.bodies.position[slot], leg.point()) <
                          params::kMaxSidestep;
    intent.facing =
        intent.sidestep ? shared_.bodies.body[slot].heading : Vec2{};
  }
  intent.destination = leg;
  intent.desired_speed =
      shared_.minds[slot].speed * shared_.minds.mood(slot).desired_speed;

  if (shared_.attitudes.size() == 0 && intent.look == GazeTarget{}) return;
  AttitudeTarget attitude_target =
      FindAttitudeTarget(shared_, slot, params::kGlanceRange, intent.look);
  if (Dot(attitude_target.direction, shared_.bodies.body[slot].heading) < 0)
    attitude_target = {};
  intent.look = GazeForAttitude(shared_, slot, attitude_target, intent.look);
}

void ItineraryFollower::FollowItinerary(Slot slot, bool leg_done) {
  Destination& leg = legs_[slot];
  Trip& trip = trips_.Edit(slot);
  Itinerary& remaining = *trip.remaining;
  const Route& route = shared_.navigator.route(slot);
  if (leg_done && !remaining.via.empty()) {
    leg = remaining.via.back();
    remaining.via.pop_back();
    return;
  }
  if (remaining.exits.empty()) {
    if (!leg_done) return;
    leg = remaining.end;
    trip.remaining = nullptr;
    return;
  }
  const bool chosen =
      leg.place() != kNoPlace && shared_.site.places()[leg.place()].exit;
  if (leg_done || (chosen && route.stale)) {
    // If no exit can be reached, the character waits for a way to the first.
    const int nearest = exit_choice_.Nearest(slot, remaining.exits);
    leg = Destination::InPlace(nearest == kNoPlace ? remaining.exits[0]
                                                   : nearest);
  } else if (chosen && route.destination == leg) {
    leg = Destination::InPlace(exit_choice_.Reconsider(slot, remaining.exits));
  }
}

void ItineraryFollower::Arrive(Slot slot, EventQueue& events) {
  Destination& leg = legs_[slot];
  const Place* place =
      leg.place() == kNoPlace ? nullptr : &shared_.site.places()[leg.place()];
  if (v1::Event* event = events.AddEvent()) {
    event->mutable_arrived()->set_character(shared_.registry.id(slot));
    if (place != nullptr) event->mutable_arrived()->set_place(place->id);
  }
  leg = {};
  if (place == nullptr) return;
  trips_.Edit(slot).settling = true;
  leg = Destination::AtPoint(SpotInside(shared_, slot, place->area));
}

}  // namespace milieu
