#include "sim/solo/idle.h"

#include <algorithm>
#include <array>

#include "absl/container/inlined_vector.h"
#include "sim/base/maths.h"
#include "sim/mind/regard.h"

namespace milieu {
namespace {

constexpr float kNoticeRange = 12;         // m
constexpr float kStrangerDistance = 0.9F;  // m between centres

// The disliked characters and the avatars near enough to matter.
class Aversions {
 public:
  Aversions(const Situation& situation, Slot slot) {
    constexpr float kRange = 6;  // m
    const Vec2 position = situation.bodies.position[slot];
    situation.attitudes.ForEachOf(slot, [&](Slot other, double value) {
      const Vec2 there = situation.bodies.position[other];
      if (value > -kIndifference || Distance(position, there) > kRange ||
          !situation.walls().Clear(position, there, 0)) {
        return;
      }
      zones_.push_back({there, ComfortDistance(static_cast<float>(value))});
    });
    // The others leave each other room by themselves. A user may not.
    for (const Slot avatar : situation.avatars) {
      const Vec2 there = situation.bodies.position[avatar];
      const auto attitude =
          static_cast<float>(situation.attitudes.Get(slot, avatar));
      if (attitude > -kIndifference && Distance(position, there) < kRange &&
          situation.walls().Clear(position, there, 0))
        zones_.push_back(
            {there, kStrangerDistance - 0.45F * std::max(0.0F, attitude)});
    }
  }

  // By how many metres `p` is too near to them, in all.
  float Discomfort(Vec2 p) const {
    float sum = 0;
    for (const Zone& zone : zones_)
      sum += std::max(0.0F, zone.radius - Distance(p, zone.centre));
    return sum;
  }

 private:
  struct Zone {
    Vec2 centre;
    float radius;
  };
  absl::InlinedVector<Zone, 8> zones_;
};

// What it costs, in metres of walking, to get past others and stand at `spot`.
float Crowding(const Situation& situation, Slot slot, Vec2 spot) {
  const Segment way{situation.bodies.position[slot], spot};
  const float radius = situation.bodies.body[slot].radius;
  float cost = 0;
  situation.grid.ForEachNear(
      (way.a + way.b) / 2, Distance(way.a, way.b) / 2 + 1,
      [&](Slot other, Vec2 there) {
        if (other == slot) return;
        const float touching = radius + situation.bodies.body[other].radius;
        if (Distance(spot, there) < touching + 0.15F) cost += 3;
        if (way.DistanceSquared(there) < Square(touching)) cost += 0.5F;
      });
  return cost;
}

// Turns to a liked one, or the cold shoulder to a disliked one. Small changes
// of bearing are left to the head.
void Face(const Regard& regard, const Look& look, Vec2 heading,
          Intent& intent) {
  constexpr float kSlack = 0.966F;  // cos(15 degrees)
  const Vec2 current = intent.facing == Vec2{} ? heading : intent.facing;
  if (regard.attitude > 0) {
    if (Dot(current, regard.direction) < kSlack)
      intent.facing = regard.direction;
    return;
  }
  const float degrees = 40 - 90 * regard.attitude;
  if (Dot(current, regard.direction) > FromDegrees(degrees - 25).x) {
    intent.facing = Rotate(regard.direction,
                           FromDegrees(look.offset > 0 ? degrees : -degrees));
  }
}

}  // namespace

void Idle::Think(Slot slot, Intent& intent, Outbox& /*outbox*/) {
  const Route& route = situation_.navigator.route(slot);
  if (route.status != Route::Status::kWalking || route.stalled > 2)
    intent.destination = {};
  Regard regard = StrongestRegard(situation_, slot, kNoticeRange, intent.look);
  intent.look = LookFor(situation_, slot, regard, intent.look);
  // Nobody backs away from a hand that is held out to it.
  const Attention& attention = situation_.minds.attention(slot);
  const bool engaged = attention.turns && attention.until > situation_.tick;
  if (!engaged && (regard.other != kNoSlot || !situation_.avatars.empty()))
    KeepDistance(slot, intent);
  if (regard.other == kNoSlot) {
    if (intent.sidestep && intent.facing == Vec2{})
      intent.facing = situation_.bodies.body[slot].heading;
    return;
  }
  const bool walking = intent.destination.kind() != Destination::Kind::kHere;
  Vec2 heading = situation_.bodies.body[slot].heading;
  if (walking) {
    if (intent.facing != Vec2{}) return;
    // Judge by how things will stand at the end.
    const Vec2 end = intent.destination.point();
    regard.direction =
        Unit(situation_.bodies.position[regard.other] - end, regard.direction);
    if (!intent.sidestep)
      heading = Unit(end - situation_.bodies.position[slot], heading);
    intent.facing = heading;
  }
  Face(regard, intent.look, heading, intent);
}

void Idle::KeepDistance(Slot slot, Intent& intent) const {
  constexpr float kBearable = 0.15F;        // m of discomfort
  constexpr float kCostOfDiscomfort = 12;   // m of walking for each metre of it
  constexpr float kLongestSidestep = 1.1F;  // m
  constexpr std::array kDistances = {0.35F, 0.7F, 1.05F, 1.5F,
                                     2.0F,  2.7F, 3.6F};
  constexpr int kDirections = 24;

  const Aversions aversions(situation_, slot);
  const Vec2 position = situation_.bodies.position[slot];
  const bool walking = intent.destination.kind() == Destination::Kind::kPoint;
  const float discomfort =
      aversions.Discomfort(walking ? intent.destination.point() : position);
  if (discomfort < (walking ? 3 : 1) * kBearable) return;

  const Body& body = situation_.bodies.body[slot];
  float lowest = kCostOfDiscomfort * (discomfort - kBearable / 2);
  const Vec2 turn = FromDegrees(360.0 / kDirections);
  Vec2 direction{1, 0};
  for (int i = 0; i < kDirections; ++i, direction = Rotate(direction, turn)) {
    for (const float distance : kDistances) {
      // A spot that a wall shifts sideways is as good, which matters in a
      // corridor.
      const auto spot = situation_.walls().MakeRoom(
          position + direction * distance, body.radius + 0.05F);
      if (!spot) continue;
      float cost = distance + kCostOfDiscomfort * aversions.Discomfort(*spot);
      if (cost >= lowest) continue;
      cost += Crowding(situation_, slot, *spot);
      if (cost >= lowest ||
          !situation_.walls().Clear(position, *spot,
                                    body.radius - Walls::kTolerance))
        continue;
      lowest = cost;
      intent.destination = Destination::AtPoint(*spot);
      intent.sidestep = distance < kLongestSidestep;
      intent.pace =
          std::min(situation_.minds[slot].speed, intent.sidestep ? 0.6F : 1.2F);
      intent.facing = {};
    }
  }
}

}  // namespace milieu
