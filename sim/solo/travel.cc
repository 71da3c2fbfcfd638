#include "sim/solo/travel.h"

#include <algorithm>

#include "sim/mind/regard.h"

namespace milieu {

void Travel::SetGoal(Slot slot, const Destination& goal) {
  trips_[slot] = {goal};
  // The same goal again must start a new walk, since the body may have moved
  // off it.
  if (situation_.navigator.route(slot).status != Route::Status::kWalking) {
    situation_.navigator.Forget(slot);
    situation_.minds[slot].intent.destination = {};
  }
  situation_.Wake(slot);
}

void Travel::Think(Slot slot, Intent& intent, Outbox& outbox) {
  constexpr float kGlanceRange = 4;       // m
  constexpr float kSettlingPatience = 2;  // s
  Trip& trip = trips_[slot];
  const Route& route = situation_.navigator.route(slot);
  const bool there = route.status == Route::Status::kArrived;
  if (trip.settling) {
    if (there || route.stalled > kSettlingPatience) trip = {};
  } else if (there && route.destination == trip.goal) {
    Arrive(slot, trip, outbox);
  }
  intent.destination = trip.goal;
  intent.pace = situation_.minds[slot].speed;

  if (situation_.attitudes.size() == 0 && intent.look == Look{}) return;
  Regard regard = StrongestRegard(situation_, slot, kGlanceRange, intent.look);
  if (Dot(regard.direction, situation_.bodies.body[slot].heading) < 0)
    regard = {};
  intent.look = LookFor(situation_, slot, regard, intent.look);
}

void Travel::Arrive(Slot slot, Trip& trip, Outbox& outbox) const {
  const Place* place = trip.goal.place == kNoPlace
                           ? nullptr
                           : &situation_.site.places()[trip.goal.place];
  if (v1::Event* event = outbox.AddEvent()) {
    event->mutable_arrived()->set_character(situation_.roster.id(slot));
    if (place != nullptr) event->mutable_arrived()->set_place(place->id);
  }
  trip = place == nullptr
             ? Trip{}
             : Trip{Destination::AtPoint(ChooseSpot(slot, place->area)), true};
}

// Those who stopped at the edge of a place would shut the others out, so each
// walks on to a spot with room round it.
Vec2 Travel::ChooseSpot(Slot slot, const Region& area) const {
  constexpr int kCandidates = 12;
  constexpr float kEnoughRoom = 1.2F;  // m to the nearest body
  constexpr float kGoodDepth = 6;      // m from where it came in
  const Vec2 position = situation_.bodies.position[slot];
  const float clearance =
      situation_.bodies.body[slot].radius - Walls::kTolerance;
  Random random = situation_.RandomFor(slot, Purpose::kSpot);
  Vec2 best = position;
  float highest = 0;
  for (int i = 0; i < kCandidates; ++i) {
    const std::optional<Vec2> drawn = area.RandomPoint(random);
    if (!drawn) break;
    // In a vast place, go only some way towards the point.
    const float distance =
        std::min(Distance(position, *drawn), random.Uniform(1, 3) * kGoodDepth);
    const Vec2 spot = position + Unit(*drawn - position) * distance;
    float room = kEnoughRoom;
    situation_.grid.ForEachNear(spot, kEnoughRoom, [&](Slot, Vec2 there) {
      room = std::min(room, Distance(spot, there));
    });
    const float score = room + 0.1F * std::min(distance, kGoodDepth);
    if (score > highest && area.Contains(spot) &&
        situation_.site.walls().Clear(position, spot, clearance)) {
      highest = score;
      best = spot;
    }
  }
  return best;
}

}  // namespace milieu
