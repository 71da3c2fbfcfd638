#include "sim/expression/locomotion.h"

#include <algorithm>

#include "sim/base/maths.h"

namespace milieu {
namespace {

// A resting body may differ this much from its reported pose.
constexpr float kPositionTolerance = 0.08F;  // m
constexpr float kHeadingTolerance = 0.998F;  // cos(3.6 degrees)
// The resting place of a moving body is an estimate. The tolerance therefore
// grows by the distance that the body covers in this time.
constexpr float kToleranceTime = 0.15F;  // s

// A walker counts as blocked when it is this slow and has made no progress for
// this long, or at once if it has all but halted. It walks again at a higher
// speed, so that the two do not alternate.
constexpr float kBlockedSpeed = 0.1F;   // m/s
constexpr float kBlockedTime = 0.5F;    // s
constexpr float kHaltedSpeed = 0.06F;   // m/s
constexpr float kResumingSpeed = 0.3F;  // m/s

// A participant's character is assumed to keep its velocity for this long.
constexpr float kAvatarLookAhead = 0.4F;  // s
// It walks, and does not step, when it goes forwards at this speed or more.
constexpr float kAvatarWalkingSpeed = 0.5F;  // m/s

// Bounds of a step that follows a displacement. A longer one is a jump.
constexpr float kShortestStepTime = 0.3F;  // s
constexpr float kLongestStep = 4;          // m

bool IsWalking(const SharedState& shared, Slot slot) {
  return shared.navigator.route(slot).status == Route::Status::kWalking;
}

bool IsAvatar(const SharedState& shared, Slot slot) {
  return shared.minds[slot].activity == v1::ACTIVITY_CONTROLLED;
}

bool IsBlocked(const Body& body, const Route& route) {
  const float slowest =
      route.stalled > kBlockedTime ? kBlockedSpeed : kHaltedSpeed;
  return route.stalled > 0 && LengthSquared(body.velocity) < Square(slowest);
}

// Where the body comes to rest if it brakes now, and what it will then face.
ReportedPose PredictRest(const SharedState& shared, Slot slot) {
  const Body& body = shared.bodies.body[slot];
  const bool avatar = IsAvatar(shared, slot);
  ReportedPose rest{
      shared.bodies.position[slot],
      avatar || body.facing == Vec2{} ? body.heading : body.facing};
  // Each tick brakes first and then moves, which saves half a tick's distance.
  const float time = avatar
                         ? kAvatarLookAhead
                         : (Length(body.velocity) / kBraking - shared.dt) / 2;
  if (time > 0 && body.velocity != Vec2{}) {
    rest.position =
        shared.walls().Slide(rest.position, body.velocity * time, body.radius);
  }
  return rest;
}

bool IsDisplaced(const Body& body, Vec2 reported, Vec2 predicted) {
  return Distance(reported, predicted) >
         kPositionTolerance + kToleranceTime * Length(body.velocity);
}

// The pose that a finished walk's own behaviour has given. It is empty if that
// behaviour left the end point or the heading open.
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
  if (before.empty() || distance > kLongestStep) {
    move.set_manner(v1::Locomotion::MANNER_STOP);
  } else if (distance <= kPositionTolerance) {
    move.set_manner(v1::Locomotion::MANNER_TURN);
  } else if (IsAvatar(shared, slot) &&
             Dot(body.velocity, body.heading) >
                 std::max(kAvatarWalkingSpeed, speed / 2)) {
    move.set_manner(speed < kRunningSpeed ? v1::Locomotion::MANNER_WALK
                                          : v1::Locomotion::MANNER_RUN);
    move.set_speed(speed);
  } else {
    move.set_manner(v1::Locomotion::MANNER_STEP);
    move.set_speed(distance / std::max(kShortestStepTime, speed / kBraking));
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
  if (walking && Dot(body.velocity, Unit(way)) > kResumingSpeed) {
    due |= SharedState::kEmitMove;
    return;
  }
  const ReportedPose& reported = shared.reported_poses[slot];
  const ReportedPose rest = PredictRest(shared, slot);
  // A turn would cut a step short, so the heading waits until the body is slow.
  const bool turned = Dot(reported.heading, rest.heading) < kHeadingTolerance &&
                      LengthSquared(body.velocity) < Square(kResumingSpeed);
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
