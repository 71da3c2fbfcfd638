#include "sim/locomotion/navigator.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/base/prefetch.h"

namespace milieu {
namespace {

constexpr float kStuckTime = 15;          // s without progress
constexpr float kLeastProgress = 0.1F;    // m
constexpr float kArrivalRadius = 0.02F;   // m
constexpr float kLongestInterval = 0.3F;  // s between reviews

float LengthOf(const Path& path) {
  float length = 0;
  for (size_t i = 1; i < path.size(); ++i)
    length += Distance(path[i - 1], path[i]);
  return length;
}

// Whether a timer that has just grown by `interval` has passed a whole
// `period`.
bool Strikes(float timer, float interval, float period) {
  return std::floor(timer / period) > std::floor((timer - interval) / period);
}

}  // namespace

bool Route::stuck() const {
  return status == Status::kNoRoute ||
         (status == Status::kWalking && stalled > kStuckTime);
}

void Navigator::Resize(size_t slots) {
  routes_.resize(slots);
  swings_.Resize(slots);
  alert_.resize(slots);
}

void Navigator::Serialize(Archive& archive) {
  Resize(archive.Length(routes_.size()));
  for (Slot slot = 0; slot < routes_.size(); ++slot) {
    Route& route = routes_[slot];
    Vec2 swing = swings_[slot];
    archive(route.destination, route.status, route.stale, route.lane_chosen,
            swing, route.path, route.length, route.closest, route.stalled,
            route.rest);
    if (archive.restoring()) swings_.Set(slot, swing);
  }
  archive(alert_);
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
  swings_.Clear(slot);
  alert_[slot] = 0;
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
  swings_.Clear(slot);
  route.length = LengthOf(route.path);
  body.desired_speed = desired_speed;
  Aim(slot);
  GoRoundKeepOuts(slot);
  Alert(slot, kLongestInterval);
}

void Navigator::Stop(Slot slot, Route::Status status) {
  routes_[slot].status = status;
  routes_[slot].path.clear();
  bodies_.body[slot].desired_speed = 0;
  alert_[slot] = 0;
}

void Navigator::Aim(Slot slot) {
  // Nobody slows down for a waypoint or the edge of a place: the walk goes on.
  constexpr float kFollowThrough = 30;  // m
  const Route& route = routes_[slot];
  Body& body = bodies_.body[slot];
  body.target = route.path.back();
  const bool passing = route.destination.kind() == Destination::Kind::kPlace ||
                       route.destination.reach() > 0;
  body.beyond = passing ? kFollowThrough : route.length;
}

void Navigator::GoRoundKeepOuts(Slot slot) {
  constexpr float kPatience =
      3;  // s without progress, after which it goes through
  Body& body = bodies_.body[slot];
  const Route& route = routes_[slot];
  if (keep_outs_.empty() || body.unyielding || route.stalled > kPatience)
    return;
  const std::optional<Vec2> detour = keep_outs_.Detour(
      bodies_.position[slot], body.heading, body.target, route.path.front(),
      body.radius, route.bystander, walls());
  if (!detour) return;
  body.beyond += Distance(*detour, body.target);
  body.target = *detour;
}

void Navigator::Pull(Slot slot, Vec2 pull) {
  constexpr float kAhead = 2;  // m
  constexpr float kChecked =
      1.3F;  // m, further than it gets by the next review
  Body& body = bodies_.body[slot];
  const Vec2 position = bodies_.position[slot];
  if (routes_[slot].status != Route::Status::kWalking ||
      routes_[slot].stalled > 1 || Distance(position, body.target) < kAhead)
    return;
  const Vec2 velocity =
      Unit(body.target - position) * body.desired_speed +
      pull * std::min(1.0F, body.desired_speed / (2 * Length(pull)));
  const Vec2 way = Unit(velocity);
  // The first test need not wait for the roots and quotients above.
  if (walls().MayBeNear(position, kChecked + body.radius) &&
      !walls().CanWalk(position, position + way * kChecked,
                       body.radius - Walls::kTolerance))
    return;
  const Vec2 bent = position + way * kAhead;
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

void Navigator::Alert(Slot slot, float interval) {
  const Body& body = bodies_.body[slot];
  const Vec2 position = bodies_.position[slot];
  const Destination& destination = routes_[slot].destination;
  const float range =
      Square(body.desired_speed * interval + 0.3F + destination.reach());
  bool near = LengthSquared(routes_[slot].path.back() - position) < range;
  if (!near && destination.kind() == Destination::Kind::kPlace) {
    const Box& bounds = site_.places()[destination.place()].area.bounds();
    near = LengthSquared(bounds.Nearest(position) - position) < range;
  }
  alert_[slot] = near ? kNearTurn : 0;
}

void Navigator::TakeTurn(Slot slot) {
  Route& route = routes_[slot];
  route.path.pop_back();
  route.lane_chosen = false;
  swings_.Clear(slot);
  route.length = LengthOf(route.path);
  Aim(slot);
}

void Navigator::CutCorners(Slot slot) {
  constexpr float kInLane = 0.5F;  // m
  Route& route = routes_[slot];
  const Path& path = route.path;
  if (Dot(path.back() - bodies_.position[slot], swings_[slot]) > kInLane &&
      route.stalled < 1)
    return;
  const float clearance = bodies_.body[slot].radius - Walls::kTolerance;
  while (path.size() > 1) {
    route.obstacle =
        walls().Obstacle(bodies_.position[slot], path[path.size() - 2],
                         clearance, route.obstacle);
    if (route.obstacle != Walls::kNone) return;
    TakeTurn(slot);
  }
}

// Everybody's shortest path touches the same corner. A crowd does not queue for
// that spot: it fans out over the room that there is, each to a lane of their
// own.
void Navigator::ChooseLane(Slot slot, const Grid& grid) {
  constexpr float kCrowdRange = 5;          // m
  constexpr float kWidthPerPerson = 0.08F;  // m, for each within that range
  // Metres. Over less than this, the locomotion models spread a crowd by
  // themselves.
  constexpr float kLeastWidth = 2.5F;
  constexpr float kWidest = 12;  // m
  Route& route = routes_[slot];
  route.lane_chosen = true;
  const Body& body = bodies_.body[slot];
  const Vec2 position = bodies_.position[slot];
  const Vec2 turn = route.path.back();
  const Vec2 next = route.path[route.path.size() - 2];
  float width = std::min(kWidest, 0.6F * Distance(position, turn));
  if (width < kLeastWidth || body.unyielding) return;
  float crowd = 0;
  grid.ForEachNear(position, kCrowdRange,
                   [&](Slot, Vec2) { crowd += kWidthPerPerson; });
  width = std::min(width, crowd);

  // Half of the room, since those who come round its other side need the rest.
  const Vec2 out = Unit(next - turn);
  const Vec2 away =
      Left(out) * (Cross(turn - position, out) < 0 ? 1.0F : -1.0F);
  const float clearance = body.radius - Walls::kTolerance;
  const Vec2 corner = turn + out * body.radius;
  while (width >= kLeastWidth &&
         !walls().CanWalk(corner, corner + away * (2 * width), clearance))
    width *= 0.9F;
  if (width < kLeastWidth) return;
  width = std::min(width, 2 * (width - kLeastWidth));
  // Those who come from further out take the outer lanes, so that few paths
  // cross.
  const float lane =
      std::clamp(0.85F * Dot(turn - position, out), 0.0F,
                 width * (0.7F + 0.3F * bodies_.rank[slot].precedence));
  const Vec2 wide = turn + (away - out * 0.8F) * lane;
  if (!walls().CanWalk(position, wide, clearance) ||
      !walls().CanWalk(wide, next, clearance))
    return;
  route.closest += Distance(position, wide) - Distance(position, turn);
  route.path.back() = wide;
  swings_.Set(slot, away);
  Aim(slot);
}

void Navigator::Review(Slot slot, float desired_speed, float interval,
                       const Grid& grid) {
  constexpr float kRetryTime = 1;         // s
  constexpr float kDitheringTime = 5;     // s
  constexpr float kWidestGathering = 25;  // m
  constexpr float kLookAhead = 1.5F;      // m
  // A way this little longer than the shortest is not worth changing.
  constexpr float kWorthwhile = 1.005F;
  Route& route = routes_[slot];
  if (route.status == Route::Status::kArrived) return;
  route.stalled += interval;
  const bool retry = route.stalled > kRetryTime / 2 &&
                     Strikes(route.stalled, interval, kRetryTime);
  if (route.stale) Plan(slot, desired_speed);
  if (route.status == Route::Status::kNoRoute) {
    if (retry && walls().MayBeNear(bodies_.position[slot], Walls::kReach))
      Plan(slot, desired_speed);
    return;
  }

  Aim(slot);
  CutCorners(slot);
  if (!route.lane_chosen && route.path.size() > 1) ChooseLane(slot, grid);
  Body& body = bodies_.body[slot];
  const Vec2 position = bodies_.position[slot];
  const Walls& walls = this->walls();
  // A body that was jostled off its line finds out when it nears a wall. It can
  // slide past a corner that it only brushes, unless that has not been working.
  const float distance = Distance(position, body.target);
  const Vec2 ahead =
      retry || distance < kLookAhead
          ? body.target
          : position + (body.target - position) * (kLookAhead / distance);
  if (walls.MayBeNear(position, Walls::kReach) &&
      !walls.CanWalk(
          position, ahead,
          retry ? body.radius - Walls::kTolerance : body.radius / 4)) {
    Plan(slot, desired_speed);
    if (route.status != Route::Status::kWalking) return;
  } else if (route.path.size() == 1 &&
             route.destination.kind() == Destination::Kind::kPlace &&
             distance > kWorthwhile * site_.TargetOf(route.destination.place())
                                          .LeastDistance(position)) {
    // The nearest way into a place moves with the body.
    const auto entry = site_.TargetOf(route.destination.place())
                           .Approach(position, body.radius, walls);
    if (entry && Distance(position, *entry) < distance) {
      route.path.back() = *entry;
      Aim(slot);
    }
  }

  const float remaining = Remaining(slot);
  if (remaining < route.closest - kLeastProgress) {
    route.closest = remaining;
    route.stalled = 0;
  }
  // To-ing and fro-ing gets a body no further than standing blocked does.
  if (route.stalled > kDitheringTime && retry) body.frustration = 1;
  // Several can wait for each other in a ring. A new order of precedence breaks
  // it.
  if (Strikes(route.stalled, interval, kDitheringTime) &&
      route.stalled > interval && LengthSquared(body.velocity) < Square(0.1F)) {
    Rank& rank = bodies_.rank[slot];
    rank.precedence = 7.31F * rank.precedence + 0.618F;
    rank.precedence -= std::floor(rank.precedence);
    if (rank.precedence < 0.3F) rank.confinement = 0;
  }
  GoRoundKeepOuts(slot);
  Alert(slot, interval);
  if (route.destination.kind() == Destination::Kind::kPoint &&
      remaining < kWidestGathering &&
      (route.stalled > 0.5F ||
       LengthSquared(body.velocity) < Square(body.desired_speed / 3))) {
    alert_[slot] = kHeldUp;
  }
}

bool Navigator::Follow(Slot slot, float dt) {
  Route& route = routes_[slot];
  const Body& body = bodies_.body[slot];
  const Vec2 position = bodies_.position[slot];
  const Destination& destination = route.destination;
  const float stride = Length(body.velocity) * dt;
  if (route.path.size() > 1 &&
      Distance(position, route.path.back()) < 0.3F + stride) {
    CutCorners(slot);
    if (route.path.size() > 1 &&
        Distance(position, route.path.back()) < kArrivalRadius + stride)
      TakeTurn(slot);
  }
  const bool to_place = destination.kind() == Destination::Kind::kPlace;
  const float reach =
      kArrivalRadius + destination.reach() + (to_place ? stride / 2 : 0);
  const bool at_end =
      route.path.size() == 1 && Distance(position, route.path.back()) < reach;
  if (!at_end && !(to_place &&
                   site_.places()[destination.place()].area.Contains(position)))
    return false;
  Stop(slot, Route::Status::kArrived);
  return true;
}

bool Navigator::ArriveIfCrowdedOut(Slot slot, const Grid& grid) {
  constexpr float kTouch = 0.4F;  // m between bodies
  constexpr float kLargestRadius = 0.5F;
  alert_[slot] = kNearTurn;
  const Route& route = routes_[slot];
  const Vec2 position = bodies_.position[slot];
  const Vec2 end = route.path.front();
  const float radius = bodies_.body[slot].radius;
  bool crowded_out = false;
  grid.ForEachNear(
      position, radius + kTouch + kLargestRadius, [&](Slot other, Vec2 there) {
        const Route& theirs = routes_[other];
        if (crowded_out || bodies_.present[other] == 0 ||
            theirs.status != Route::Status::kArrived)
          return;
        const float touching = radius + bodies_.body[other].radius;
        const float from_end = Distance(there, end);
        const bool came_first =
            theirs.rest == route.rest && from_end < Distance(position, end);
        crowded_out = (came_first || from_end < touching + 0.05F) &&
                      Distance(position, there) < touching + kTouch &&
                      walls().CanReach(position, there);
      });
  if (crowded_out) Stop(slot, Route::Status::kArrived);
  return crowded_out;
}

}  // namespace milieu
