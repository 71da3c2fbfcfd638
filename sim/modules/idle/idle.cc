#include "sim/modules/idle/idle.h"

#include <algorithm>
#include <array>

#include "absl/container/inlined_vector.h"
#include "sim/agent/attitude_display.h"
#include "sim/base/maths.h"

namespace milieu {
namespace {

constexpr float kNoticeRange = 12;         // m
constexpr float kStrangerDistance = 0.9F;  // m between centres

// The disliked characters and the avatars near enough to matter.
class Aversions {
 public:
  Aversions(const SharedState& shared, Slot slot) {
    constexpr float kRange = 6;  // m
    const Vec2 position = shared.bodies.position[slot];
    shared.attitudes.ForEachOf(slot, [&](Slot other, double value) {
      const Vec2 there = shared.bodies.position[other];
      if (value > -kIndifference || Distance(position, there) > kRange ||
          !shared.walls().CanSee(position, there)) {
        return;
      }
      zones_.push_back({there, ComfortDistance(static_cast<float>(value))});
    });
    // The others leave each other room by themselves. A user may not.
    for (const Slot avatar : shared.avatars) {
      const Vec2 there = shared.bodies.position[avatar];
      const auto attitude =
          static_cast<float>(shared.attitudes.Get(slot, avatar));
      if (attitude > -kIndifference && Distance(position, there) < kRange &&
          shared.walls().CanSee(position, there))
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
float Crowding(const SharedState& shared, Slot slot, Vec2 spot) {
  const Segment way{shared.bodies.position[slot], spot};
  const float radius = shared.bodies.body[slot].radius;
  float cost = 0;
  shared.grid.ForEachNear((way.a + way.b) / 2, Distance(way.a, way.b) / 2 + 1,
                          [&](Slot other, Vec2 there) {
                            if (other == slot) return;
                            const float touching =
                                radius + shared.bodies.body[other].radius;
                            if (Distance(spot, there) < touching + 0.15F)
                              cost += 3;
                            if (way.DistanceSquared(there) < Square(touching))
                              cost += 0.5F;
                          });
  return cost;
}

// Turns to a liked one, or the cold shoulder to a disliked one. Small changes
// of bearing are left to the head.
void Face(const AttitudeTarget& attitude_target, const Look& look, Vec2 heading,
          Intent& intent) {
  constexpr float kSlack = 0.966F;  // cos(15 degrees)
  const Vec2 current = intent.facing == Vec2{} ? heading : intent.facing;
  if (attitude_target.attitude > 0) {
    if (Dot(current, attitude_target.direction) < kSlack)
      intent.facing = attitude_target.direction;
    return;
  }
  const float degrees = 40 - 90 * attitude_target.attitude;
  if (Dot(current, attitude_target.direction) > FromDegrees(degrees - 25).x) {
    intent.facing = Rotate(attitude_target.direction,
                           FromDegrees(look.offset > 0 ? degrees : -degrees));
  }
}

}  // namespace

void IdleActivity::Think(Slot slot, Intent& intent, EventQueue& /*events*/) {
  const Route& route = shared_.navigator.route(slot);
  if (route.status != Route::Status::kWalking || route.stalled > 2)
    intent.destination = {};
  AttitudeTarget attitude_target =
      FindAttitudeTarget(shared_, slot, kNoticeRange, intent.look);
  intent.look = LookFor(shared_, slot, attitude_target, intent.look);
  // Nobody backs away from a hand that is held out to it.
  const Attention& attention = shared_.minds.attention(slot);
  const bool engaged = attention.turns && attention.until > shared_.tick;
  if (!engaged &&
      (attitude_target.other != kNoSlot || !shared_.avatars.empty()))
    KeepDistance(slot, intent);
  if (attitude_target.other == kNoSlot) {
    if (intent.sidestep && intent.facing == Vec2{})
      intent.facing = shared_.bodies.body[slot].heading;
    return;
  }
  const bool walking = intent.destination.kind() != Destination::Kind::kHere;
  Vec2 heading = shared_.bodies.body[slot].heading;
  if (walking) {
    if (intent.facing != Vec2{}) return;
    // Judge by how things will stand at the end.
    const Vec2 end = intent.destination.point();
    attitude_target.direction =
        Unit(shared_.bodies.position[attitude_target.other] - end,
             attitude_target.direction);
    if (!intent.sidestep)
      heading = Unit(end - shared_.bodies.position[slot], heading);
    intent.facing = heading;
  }
  Face(attitude_target, intent.look, heading, intent);
}

void IdleActivity::KeepDistance(Slot slot, Intent& intent) const {
  constexpr float kBearable = 0.15F;        // m of discomfort
  constexpr float kCostOfDiscomfort = 12;   // m of walking for each metre of it
  constexpr float kLongestSidestep = 1.1F;  // m
  constexpr std::array kDistances = {0.35F, 0.7F, 1.05F, 1.5F,
                                     2.0F,  2.7F, 3.6F};
  constexpr int kDirections = 24;

  const Aversions aversions(shared_, slot);
  const Vec2 position = shared_.bodies.position[slot];
  const bool walking = intent.destination.kind() == Destination::Kind::kPoint;
  const float discomfort =
      aversions.Discomfort(walking ? intent.destination.point() : position);
  if (discomfort < (walking ? 3 : 1) * kBearable) return;

  const Body& body = shared_.bodies.body[slot];
  float lowest = kCostOfDiscomfort * (discomfort - kBearable / 2);
  const Vec2 turn = FromDegrees(360.0 / kDirections);
  Vec2 direction{1, 0};
  for (int i = 0; i < kDirections; ++i, direction = Rotate(direction, turn)) {
    for (const float distance : kDistances) {
      // A spot that a wall shifts sideways is as good, which matters in a
      // corridor.
      const auto spot = shared_.walls().MakeRoom(
          position + direction * distance, body.radius + 0.05F);
      if (!spot) continue;
      float cost = distance + kCostOfDiscomfort * aversions.Discomfort(*spot);
      if (cost >= lowest) continue;
      cost += Crowding(shared_, slot, *spot);
      if (cost >= lowest ||
          !shared_.walls().CanWalk(position, *spot,
                                   body.radius - Walls::kTolerance))
        continue;
      lowest = cost;
      intent.destination = Destination::AtPoint(*spot);
      intent.sidestep = distance < kLongestSidestep;
      intent.desired_speed =
          std::min(shared_.minds[slot].speed, intent.sidestep ? 0.6F : 1.2F);
      intent.facing = {};
    }
  }
}

}  // namespace milieu
