#include "sim/modules/idle/idle.h"

#include <algorithm>

#include "absl/container/inlined_vector.h"
#include "sim/agent/attitude_display.h"
#include "sim/base/maths.h"
#include "sim/modules/idle/parameters.h"

namespace milieu {
namespace {

namespace params = idle_parameters;

// Returns, in order of slot, at least those user-controlled characters that are
// within kAvoidanceRange of `position`.
absl::InlinedVector<Slot, 16> AvatarsAround(const SharedState& shared,
                                            Vec2 position) {
  constexpr size_t kFewAvatars = 128;
  // A closing door may have moved a body since the grid was sorted.
  constexpr float kMargin = 2;  // m
  if (shared.avatars.size() <= kFewAvatars)
    return {shared.avatars.begin(), shared.avatars.end()};
  absl::InlinedVector<Slot, 16> found;
  shared.grid.ForEachNear(position, params::kAvoidanceRange + kMargin,
                          [&](Slot slot, Vec2 /*there*/) {
                            if (shared.IsUserControlled(slot))
                              found.push_back(slot);
                          });
  std::ranges::sort(found);
  return found;
}

// The circles that a character wants to stay out of. There is one round each
// nearby character that it dislikes or that a participant controls.
class AvoidedZones {
 public:
  AvoidedZones(const SharedState& shared, Slot slot) {
    const Vec2 position = shared.bodies.position[slot];
    shared.attitudes.ForEachOf(slot, [&](Slot other, double value) {
      const Vec2 there = shared.bodies.position[other];
      if (value > -kAttitudeThreshold ||
          Distance(position, there) > params::kAvoidanceRange ||
          !shared.walls().CanSee(position, there)) {
        return;
      }
      zones_.push_back({there, ComfortDistance(static_cast<float>(value))});
    });
    // Simulated characters leave each other room, but a user might not.
    for (const Slot avatar : AvatarsAround(shared, position)) {
      const Vec2 there = shared.bodies.position[avatar];
      const auto attitude =
          static_cast<float>(shared.attitudes.Get(slot, avatar));
      if (attitude > -kAttitudeThreshold &&
          Distance(position, there) < params::kAvoidanceRange &&
          shared.walls().CanSee(position, there))
        zones_.push_back(
            {there, params::kAvatarDistance - params::kAvatarDistanceSlope *
                                                  std::max(0.0F, attitude)});
    }
  }

  // The sum of the depths, in m, by which `p` lies inside the circles.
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

// The cost, in metres of walking, of passing other bodies and standing at
// `spot`.
float CrowdingCost(const SharedState& shared, Slot slot, Vec2 spot) {
  const Segment way{shared.bodies.position[slot], spot};
  const float radius = shared.bodies.body[slot].radius;
  float cost = 0;
  const float range =
      Distance(way.a, way.b) / 2 + params::kCrowdingSearchMargin;
  shared.grid.ForEachNear(
      (way.a + way.b) / 2, range, [&](Slot other, Vec2 there) {
        if (other == slot) return;
        const float touching = radius + shared.bodies.body[other].radius;
        if (Distance(spot, there) < touching + params::kCrowdedGap)
          cost += params::kCrowdedSpotCost;
        if (way.DistanceSquared(there) < Square(touching))
          cost += params::kObstructionCost;
      });
  return cost;
}

// Turns the body towards a liked character, or away from a disliked one. Only
// the head follows small changes of bearing.
void TurnForAttitude(const AttitudeTarget& attitude_target,
                     const GazeTarget& look, Vec2 heading, Intent& intent) {
  const Vec2 current = intent.facing == Vec2{} ? heading : intent.facing;
  if (attitude_target.attitude > 0) {
    if (Dot(current, attitude_target.direction) < params::kTurnCosine)
      intent.facing = attitude_target.direction;
    return;
  }
  const float degrees =
      params::kTurnAwayBase - params::kTurnAwaySlope * attitude_target.attitude;
  if (Dot(current, attitude_target.direction) >
      FromDegrees(degrees - params::kTurnAwayTolerance).x) {
    intent.facing = Rotate(attitude_target.direction,
                           FromDegrees(look.offset > 0 ? degrees : -degrees));
  }
}

}  // namespace

void IdleActivity::Think(Slot slot, Intent& intent, EventQueue& /*events*/) {
  const Route& route = shared_.navigator.route(slot);
  if (route.status != Route::Status::kWalking ||
      route.stalled > params::kMoveTimeout)
    intent.destination = {};
  AttitudeTarget attitude_target =
      FindAttitudeTarget(shared_, slot, params::kNoticeRange, intent.look);
  intent.look = GazeForAttitude(shared_, slot, attitude_target, intent.look);
  // A character does not back away while it turns to another, as it does for a
  // paired action.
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
    // Choose the facing for the position at the end of the walk.
    const Vec2 end = intent.destination.point();
    attitude_target.direction =
        Unit(shared_.bodies.position[attitude_target.other] - end,
             attitude_target.direction);
    if (!intent.sidestep)
      heading = Unit(end - shared_.bodies.position[slot], heading);
    intent.facing = heading;
  }
  TurnForAttitude(attitude_target, intent.look, heading, intent);
}

void IdleActivity::KeepDistance(Slot slot, Intent& intent) const {
  const AvoidedZones avoided(shared_, slot);
  const Vec2 position = shared_.bodies.position[slot];
  const bool walking = intent.destination.kind() == Destination::Kind::kPoint;
  const float discomfort =
      avoided.Discomfort(walking ? intent.destination.point() : position);
  if (discomfort < (walking ? params::kWalkingToleranceFactor : 1) *
                       params::kDiscomfortTolerance)
    return;

  const Body& body = shared_.bodies.body[slot];
  float lowest =
      params::kDiscomfortCost * (discomfort - params::kDiscomfortTolerance / 2);
  const Vec2 turn = FromDegrees(360.0 / params::kSpotDirections);
  Vec2 direction{1, 0};
  for (int i = 0; i < params::kSpotDirections;
       ++i, direction = Rotate(direction, turn)) {
    for (const float distance : params::kSpotDistances) {
      // A spot too near a wall is moved and not dropped, which matters in a
      // corridor.
      const auto spot = shared_.walls().PushClearOfWalls(
          position + direction * distance, body.radius + params::kWallGap);
      if (!spot) continue;
      float cost =
          distance + params::kDiscomfortCost * avoided.Discomfort(*spot);
      if (cost >= lowest) continue;
      cost += CrowdingCost(shared_, slot, *spot);
      if (cost >= lowest ||
          !shared_.walls().CanWalk(position, *spot,
                                   body.radius - Walls::kTolerance))
        continue;
      lowest = cost;
      intent.destination = Destination::AtPoint(*spot);
      intent.sidestep = distance < params::kMaxSidestep;
      intent.desired_speed = std::min(
          shared_.minds[slot].speed,
          intent.sidestep ? params::kSidestepSpeed : params::kWalkSpeed);
      intent.facing = {};
    }
  }
}

}  // namespace milieu
