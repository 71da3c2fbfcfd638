#include "sim/expression/locomotion.h"

#include <algorithm>

#include "sim/base/maths.h"
#include "sim/expression/parameters.h"
#include "sim/locomotion/avoidance_parameters.h"

namespace milieu {
namespace {

namespace params = expression_parameters;

bool IsWalking(const SharedState& shared, Slot slot) {
  return shared.navigator.route(slot).status == Route::Status::kWalking;
}

bool IsAvatar(const SharedState& shared, Slot slot) {
  return shared.minds[slot].activity == v1::ACTIVITY_CONTROLLED;
}

bool IsBlocked(const Body& body, const Route& route) {
  const float slowest = route.stalled > params::kBlockedTime
                            ? params::kBlockedSpeed
                            : params::kHaltedSpeed;
  return route.stalled > 0 && LengthSquared(body.velocity) < Square(slowest);
}

// Predicts the position and heading at which the body rests if it brakes now.
ReportedPose PredictRest(const SharedState& shared, Slot slot) {
  const Body& body = shared.bodies.body[slot];
  const bool avatar = IsAvatar(shared, slot);
  ReportedPose rest{
      shared.bodies.position[slot],
      avatar || body.facing == Vec2{} ? body.heading : body.facing};
  // Each tick brakes first and then moves, which saves half a tick's distance.
  const float time =
      avatar ? params::kAvatarLookAhead
             : (Length(body.velocity) / avoidance_parameters::kMaxBraking -
                shared.dt) /
                   2;
  if (time > 0 && body.velocity != Vec2{}) {
    rest.position =
        shared.walls().Slide(rest.position, body.velocity * time, body.radius);
  }
  return rest;
}

bool IsDisplaced(const Body& body, Vec2 reported, Vec2 predicted) {
  return Distance(reported, predicted) >
         params::kPositionTolerance +
             params::kToleranceTime * Length(body.velocity);
}

// The pose in which renderers leave a character after the behaviour of its
// finished walk. It is empty if that behaviour gave no end point or no heading.
ReportedPose PoseAfterWalk(const SharedState& shared, Slot slot) {
  const Destination& destination = shared.navigator.route(slot).destination;
  if (destination.kind() != Destination::Kind::kPoint ||
      destination.reach() > 0) {
    return {};
  }
  return {destination.point(), shared.bodies.body[slot].facing};
}

void WriteWalk(const SharedState& shared, Slot slot, v1::Locomotion& move) {
  const Intent intent = shared.minds.intent(slot);
  const Route& route = shared.navigator.route(slot);
  if (intent.sidestep) {
    move.set_manner(v1::Locomotion::MANNER_STEP);
  } else {
    move.set_manner(intent.desired_speed < kRunningSpeed
                        ? v1::Locomotion::MANNER_WALK
                        : v1::Locomotion::MANNER_RUN);
  }
  move.set_speed(intent.desired_speed);
  shared.Write(route.path.front(), *move.mutable_target());
  if (intent.facing != Vec2{})
    move.mutable_facing()->set_value(ToDegrees(intent.facing));
  if (route.destination.place() != kNoPlace)
    move.set_place(shared.site.places()[route.destination.place()].id);
}

// Writes the move from the pose `before` to the pose `rest`.
void WriteRest(const SharedState& shared, Slot slot, const ReportedPose& before,
               const ReportedPose& rest, v1::Locomotion& move) {
  shared.Write(rest.position, *move.mutable_target());
  move.mutable_facing()->set_value(ToDegrees(rest.heading));
  const Body& body = shared.bodies.body[slot];
  const float distance = Distance(before.position, rest.position);
  const float speed = Length(body.velocity);
  if (before.empty() || distance > params::kMaxStepLength) {
    move.set_manner(v1::Locomotion::MANNER_STOP);
  } else if (distance <= params::kPositionTolerance) {
    move.set_manner(v1::Locomotion::MANNER_TURN);
  } else if (IsAvatar(shared, slot) &&
             Dot(body.velocity, body.heading) >
                 std::max(params::kAvatarWalkingSpeed, speed / 2)) {
    move.set_manner(speed < kRunningSpeed ? v1::Locomotion::MANNER_WALK
                                          : v1::Locomotion::MANNER_RUN);
    move.set_speed(speed);
  } else {
    move.set_manner(v1::Locomotion::MANNER_STEP);
    move.set_speed(distance /
                   std::max(params::kMinStepTime,
                            speed / avoidance_parameters::kMaxBraking));
  }
}

}  // namespace

void CheckLocomotion(SharedState& shared, Slot slot) {
  uint8_t& due = shared.due[slot];
  if ((due & (SharedState::kEmitMove | SharedState::kEmitPose)) != 0) return;
  const Body& body = shared.bodies.body[slot];
  const bool walking = IsWalking(shared, slot);
  if (shared.reported_poses[slot].empty()) {
    if (walking) {
      if (IsBlocked(body, shared.navigator.route(slot)))
        due |= SharedState::kEmitPose;
      return;
    }
    const ReportedPose arrival = PoseAfterWalk(shared, slot);
    if (arrival.empty() ||
        IsDisplaced(body, arrival.position, shared.bodies.position[slot])) {
      due |= SharedState::kEmitPose;
      return;
    }
    shared.reported_poses.Set(slot, arrival);
  }

  const Vec2 way = body.target - shared.bodies.position[slot];
  if (walking && Dot(body.velocity, Unit(way)) > params::kResumingSpeed) {
    due |= SharedState::kEmitMove;
    return;
  }
  const ReportedPose& reported = shared.reported_poses[slot];
  const ReportedPose rest = PredictRest(shared, slot);
  // A turn would cut a step short, so the heading waits until the body is slow.
  const bool turned =
      Dot(reported.heading, rest.heading) < params::kHeadingTolerance &&
      LengthSquared(body.velocity) < Square(params::kResumingSpeed);
  if (turned || IsDisplaced(body, reported.position, rest.position)) {
    due |= SharedState::kEmitPose;
  }
}

void EmitLocomotion(SharedState& shared, Slot slot, EventQueue& events) {
  v1::Behavior* behavior = events.AddBehavior(shared.registry.id(slot));
  if (IsWalking(shared, slot) &&
      (shared.due[slot] & SharedState::kEmitPose) == 0) {
    shared.reported_poses.Clear(slot);
    if (behavior != nullptr)
      WriteWalk(shared, slot, *behavior->mutable_locomotion());
    return;
  }
  const ReportedPose rest = PredictRest(shared, slot);
  if (behavior != nullptr) {
    WriteRest(shared, slot, shared.reported_poses[slot], rest,
              *behavior->mutable_locomotion());
  }
  shared.reported_poses.Set(slot, rest);
}

}  // namespace milieu
