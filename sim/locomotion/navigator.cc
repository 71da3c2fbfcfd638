#include "sim/locomotion/navigator.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/base/prefetch.h"
#include "sim/locomotion/route_parameters.h"

namespace milieu {
namespace {

namespace params = route_parameters;

float LengthOf(const Path& path) {
  float length = 0;
  for (size_t i = 1; i < path.size(); ++i)
    length += Distance(path[i - 1], path[i]);
  return length;
}

// Whether a timer that has just grown by `interval` has passed a multiple of
// `period`.
bool PassedMultiple(float timer, float interval, float period) {
  return std::floor(timer / period) > std::floor((timer - interval) / period);
}

}  // namespace

bool Route::stuck() const {
  return status == Status::kNoRoute ||
         (status == Status::kWalking && stalled > params::kStuckTime);
}

void Navigator::Resize(size_t slots) {
  routes_.resize(slots);
  lane_directions_.Resize(slots);
  follow_flags_.resize(slots);
}

void Navigator::Serialize(Archive& archive) {
  Resize(archive.Length(routes_.size()));
  for (Slot slot = 0; slot < routes_.size(); ++slot) {
    Route& route = routes_[slot];
    Vec2 lane_direction = lane_directions_[slot];
    archive(route.destination, route.status, route.stale, route.lane_chosen,
            lane_direction, route.path, route.length, route.closest,
            route.stalled, route.rest);
    if (archive.restoring()) lane_directions_.Set(slot, lane_direction);
  }
  archive(follow_flags_);
}

void Navigator::PrefetchReviews(std::span<const Slot> next) const {
  constexpr size_t kAhead = 4;
  if (next.size() > 3 * kAhead) PrefetchWalker(next[3 * kAhead]);
  if (next.size() > 2 * kAhead) {
    const Slot slot = next[2 * kAhead];
    if (routes_[slot].path.size() < 2) return;
    Prefetch(&routes_[slot].path.back());
    walls().PrefetchCell(bodies_.position[slot]);
  }
  if (next.size() > kAhead)
    walls().PrefetchWalls(bodies_.position[next[kAhead]]);
}

void Navigator::Forget(Slot slot) {
  static const Route kNone;
  routes_[slot] = kNone;
  lane_directions_.Clear(slot);
  follow_flags_[slot] = 0;
}

void Navigator::SetDestination(Slot slot, const Destination& destination,
                               float desired_speed) {
  Route& route = routes_[slot];
  if (destination == route.destination) {
    if (route.status == Route::Status::kWalking)
      bodies_.body[slot].desired_speed = desired_speed;
    return;
  }
  route.destination = destination;
  route.closest = kInfinity;
  route.stalled = 0;
  route.stale = false;
  if (destination.kind() == Destination::Kind::kHere) {
    Stop(slot, Route::Status::kArrived);
  } else {
    route.rest = destination.kind() == Destination::Kind::kPoint
                     ? destination.point()
                     : Vec2{kInfinity, kInfinity};
    Plan(slot, desired_speed);
  }
}

void Navigator::Plan(Slot slot, float desired_speed) {
  Route& route = routes_[slot];
  Body& body = bodies_.body[slot];
  const Vec2 position = bodies_.position[slot];
  const std::optional<float> length = doors_.terrain().planner().Plan(
      position, route.destination.ToTarget(site_), body.radius, route.path);
  const bool rerouted = std::exchange(route.stale, false);
  if (!length) {
    Stop(slot, Route::Status::kNoRoute);
    return;
  }
  if (rerouted || route.status == Route::Status::kNoRoute)
    route.closest = kInfinity;
  route.status = Route::Status::kWalking;
  route.lane_chosen = false;
  lane_directions_.Clear(slot);
  route.length = LengthOf(route.path);
  body.desired_speed = desired_speed;
  AimAtWaypoint(slot);
  GoRoundKeepOuts(slot);
  FlagIfNearWaypoint(slot, params::kMaxReviewInterval);
}

void Navigator::Stop(Slot slot, Route::Status status) {
  routes_[slot].status = status;
  routes_[slot].path.clear();
  bodies_.body[slot].desired_speed = 0;
  follow_flags_[slot] = 0;
}

void Navigator::AimAtWaypoint(Slot slot) {
  const Route& route = routes_[slot];
  Body& body = bodies_.body[slot];
  body.target = route.path.back();
  const bool passing = route.destination.kind() == Destination::Kind::kPlace ||
                       route.destination.reach() > 0;
  body.beyond = passing ? params::kFollowThrough : route.length;
}

void Navigator::GoRoundKeepOuts(Slot slot) {
  Body& body = bodies_.body[slot];
  const Route& route = routes_[slot];
  if (keep_outs_.empty() || body.unyielding ||
      route.stalled > params::kKeepOutPatience)
    return;
  const std::optional<Vec2> detour = keep_outs_.FindDetour(
      bodies_.position[slot], body.heading, body.target, route.path.front(),
      body.radius, route.bystander, walls());
  if (!detour) return;
  body.beyond += Distance(*detour, body.target);
  body.target = *detour;
}

void Navigator::Pull(Slot slot, Vec2 pull) {
  Body& body = bodies_.body[slot];
  const Vec2 position = bodies_.position[slot];
  if (routes_[slot].status != Route::Status::kWalking ||
      routes_[slot].stalled > params::kPullPatience ||
      Distance(position, body.target) < params::kPullTargetDistance)
    return;
  const Vec2 velocity =
      Unit(body.target - position) * body.desired_speed +
      pull * std::min(1.0F, body.desired_speed /
                                (params::kMaxPullDivisor * Length(pull)));
  const Vec2 way = Unit(velocity);
  // MayBeNear() goes first because it does not depend on the slow arithmetic
  // above.
  if (walls().MayBeNear(position, params::kPullWallLookAhead + body.radius) &&
      !walls().CanWalk(position, position + way * params::kPullWallLookAhead,
                       body.radius - Walls::kTolerance))
    return;
  const Vec2 bent = position + way * params::kPullTargetDistance;
  body.beyond += Distance(bent, body.target);
  body.target = bent;
}

float Navigator::Remaining(Slot slot) const {
  const Route& route = routes_[slot];
  return route.path.empty()
             ? 0
             : Distance(bodies_.position[slot], route.path.back()) +
                   route.length;
}

void Navigator::FlagIfNearWaypoint(Slot slot, float interval) {
  const Body& body = bodies_.body[slot];
  const Vec2 position = bodies_.position[slot];
  const Destination& destination = routes_[slot].destination;
  const float range = Square(body.desired_speed * interval +
                             params::kNearWaypointMargin + destination.reach());
  bool near = LengthSquared(routes_[slot].path.back() - position) < range;
  if (!near && destination.kind() == Destination::Kind::kPlace) {
    const Box& bounds = site_.places()[destination.place()].area.bounds();
    near = LengthSquared(bounds.Nearest(position) - position) < range;
  }
  follow_flags_[slot] = near ? kNearWaypoint : 0;
}

void Navigator::AdvanceWaypoint(Slot slot) {
  Route& route = routes_[slot];
  route.path.pop_back();
  route.lane_chosen = false;
  lane_directions_.Clear(slot);
  route.length = LengthOf(route.path);
  AimAtWaypoint(slot);
}

void Navigator::CutCorners(Slot slot) {
  Route& route = routes_[slot];
  const Path& path = route.path;
  if (Dot(path.back() - bodies_.position[slot], lane_directions_[slot]) >
          params::kInLaneDistance &&
      route.stalled < params::kLanePatience)
    return;
  const float clearance = bodies_.body[slot].radius - Walls::kTolerance;
  while (path.size() > 1) {
    route.obstacle =
        walls().FindObstacle(bodies_.position[slot], path[path.size() - 2],
                             clearance, route.obstacle);
    if (route.obstacle != Walls::kNone) return;
    AdvanceWaypoint(slot);
  }
}

// All shortest paths touch the same corner. A real crowd does not queue for
// that spot, but fans out over the available room, with each walker in its own
// lane.
void Navigator::ChooseLane(Slot slot, const Grid& grid) {
  Route& route = routes_[slot];
  route.lane_chosen = true;
  const Body& body = bodies_.body[slot];
  const Vec2 position = bodies_.position[slot];
  const Vec2 turn = route.path.back();
  const Vec2 next = route.path[route.path.size() - 2];
  float width = std::min(params::kMaxFanWidth, params::kFanWidthPerDistance *
                                                   Distance(position, turn));
  if (width < params::kMinFanWidth || body.unyielding) return;
  float crowd_width = 0;
  grid.ForEachNear(position, params::kCrowdRange, [&](Slot, Vec2) {
    crowd_width += params::kFanWidthPerBody;
  });
  width = std::min(width, crowd_width);

  // The fan takes at most half of the room, because walkers who come around the
  // opposite corner need the rest.
  const Vec2 out = Unit(next - turn);
  const Vec2 away =
      Left(out) * (Cross(turn - position, out) < 0 ? 1.0F : -1.0F);
  const float clearance = body.radius - Walls::kTolerance;
  const Vec2 corner = turn + out * body.radius;
  while (width >= params::kMinFanWidth &&
         !walls().CanWalk(corner, corner + away * (2 * width), clearance))
    width *= params::kFanShrinkFactor;
  if (width < params::kMinFanWidth) return;
  width =
      std::min(width, params::kFanRampSlope * (width - params::kMinFanWidth));
  // Walkers who come from further out take the outer lanes, so that few paths
  // cross.
  const float lane = std::clamp(
      params::kLaneOffsetPerMetre * Dot(turn - position, out), 0.0F,
      width * (params::kOuterLaneShare + params::kOuterLanePrecedenceShare *
                                             bodies_.rank[slot].precedence));
  const Vec2 lane_point = turn + (away - out * params::kLaneSetback) * lane;
  if (!walls().CanWalk(position, lane_point, clearance) ||
      !walls().CanWalk(lane_point, next, clearance))
    return;
  route.closest += Distance(position, lane_point) - Distance(position, turn);
  route.path.back() = lane_point;
  lane_directions_.Set(slot, away);
  AimAtWaypoint(slot);
}

void Navigator::Review(Slot slot, float desired_speed, float interval,
                       const Grid& grid) {
  Route& route = routes_[slot];
  if (route.status == Route::Status::kArrived) return;
  route.stalled += interval;
  const bool retry =
      route.stalled > params::kRetryTime / 2 &&
      PassedMultiple(route.stalled, interval, params::kRetryTime);
  if (route.stale) Plan(slot, desired_speed);
  if (route.status == Route::Status::kNoRoute) {
    if (retry && walls().MayBeNear(bodies_.position[slot], Walls::kReach))
      Plan(slot, desired_speed);
    return;
  }

  AimAtWaypoint(slot);
  CutCorners(slot);
  if (!route.lane_chosen && route.path.size() > 1) ChooseLane(slot, grid);
  Body& body = bodies_.body[slot];
  const Vec2 position = bodies_.position[slot];
  const Walls& walls = this->walls();
  // A body that was pushed off its line plans again when a wall is in its way.
  // It may slide past a corner that it only brushes, unless it has stalled.
  const float distance = Distance(position, body.target);
  const Vec2 ahead = retry || distance < params::kWallLookAhead
                         ? body.target
                         : position + (body.target - position) *
                                          (params::kWallLookAhead / distance);
  if (walls.MayBeNear(position, Walls::kReach) &&
      !walls.CanWalk(position, ahead,
                     retry ? body.radius - Walls::kTolerance
                           : body.radius / params::kWallClearanceDivisor)) {
    Plan(slot, desired_speed);
    if (route.status != Route::Status::kWalking) return;
  } else if (route.path.size() == 1 &&
             route.destination.kind() == Destination::Kind::kPlace &&
             distance > params::kNewEntryRatio *
                            site_.TargetOf(route.destination.place())
                                .LeastDistance(position)) {
    // The nearest entry point of a place changes as the body moves.
    const auto entry = site_.TargetOf(route.destination.place())
                           .Approach(position, body.radius, walls);
    if (entry && Distance(position, *entry) < distance) {
      route.path.back() = *entry;
      AimAtWaypoint(slot);
    }
  }

  const float remaining = Remaining(slot);
  if (remaining < route.closest - params::kMinProgress) {
    route.closest = remaining;
    route.stalled = 0;
  }
  // A body that moves back and forth without progress counts as blocked too.
  if (route.stalled > params::kDeadlockTime && retry) body.frustration = 1;
  // Several bodies can wait for each other in a cycle. New precedences break
  // the deadlock.
  if (PassedMultiple(route.stalled, interval, params::kDeadlockTime) &&
      route.stalled > interval &&
      LengthSquared(body.velocity) < Square(params::kStationarySpeed)) {
    Rank& rank = bodies_.rank[slot];
    rank.precedence = params::kPrecedenceMultiplier * rank.precedence +
                      params::kPrecedenceIncrement;
    rank.precedence -= std::floor(rank.precedence);
    if (rank.precedence < params::kConfinementResetPrecedence)
      rank.confinement = 0;
  }
  GoRoundKeepOuts(slot);
  FlagIfNearWaypoint(slot, interval);
  if (route.destination.kind() == Destination::Kind::kPoint &&
      remaining < params::kMaxGatheringRadius &&
      (route.stalled > params::kBlockedTime ||
       LengthSquared(body.velocity) <
           Square(body.desired_speed / params::kBlockedSpeedDivisor))) {
    follow_flags_[slot] = kBlockedNearEnd;
  }
}

bool Navigator::Follow(Slot slot, float dt) {
  Route& route = routes_[slot];
  const Body& body = bodies_.body[slot];
  const Vec2 position = bodies_.position[slot];
  const Destination& destination = route.destination;
  const float stride = Length(body.velocity) * dt;
  if (route.path.size() > 1 && Distance(position, route.path.back()) <
                                   params::kCornerCuttingDistance + stride) {
    CutCorners(slot);
    if (route.path.size() > 1 &&
        Distance(position, route.path.back()) < params::kArrivalRadius + stride)
      AdvanceWaypoint(slot);
  }
  const bool to_place = destination.kind() == Destination::Kind::kPlace;
  const float reach = params::kArrivalRadius + destination.reach() +
                      (to_place ? stride / 2 : 0);
  const bool at_end =
      route.path.size() == 1 && Distance(position, route.path.back()) < reach;
  if (!at_end && !(to_place &&
                   site_.places()[destination.place()].area.Contains(position)))
    return false;
  Stop(slot, Route::Status::kArrived);
  return true;
}

bool Navigator::ArriveIfCrowdedOut(Slot slot, const Grid& grid) {
  follow_flags_[slot] = kNearWaypoint;
  const Route& route = routes_[slot];
  const Vec2 position = bodies_.position[slot];
  const Vec2 end = route.path.front();
  const float radius = bodies_.body[slot].radius;
  bool crowded_out = false;
  grid.ForEachNear(
      position, radius + params::kCrowdedOutGap + params::kMaxBodyRadius,
      [&](Slot other, Vec2 there) {
        const Route& theirs = routes_[other];
        if (crowded_out || bodies_.present[other] == 0 ||
            theirs.status != Route::Status::kArrived)
          return;
        const float touching = radius + bodies_.body[other].radius;
        const float from_end = Distance(there, end);
        const bool came_first =
            theirs.rest == route.rest && from_end < Distance(position, end);
        crowded_out =
            (came_first || from_end < touching + params::kOccupiedMargin) &&
            Distance(position, there) < touching + params::kCrowdedOutGap &&
            walls().CanReach(position, there);
      });
  if (crowded_out) Stop(slot, Route::Status::kArrived);
  return crowded_out;
}

}  // namespace milieu
