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

bool IsWalking(const Situation& situation, Slot slot) {
  return situation.navigator.route(slot).status == Route::Status::kWalking;
}

bool IsAvatar(const Situation& situation, Slot slot) {
  return situation.minds[slot].activity == v1::ACTIVITY_CONTROLLED;
}

bool IsBlocked(const Body& body, const Route& route) {
  const float slowest =
      route.stalled > kBlockedTime ? kBlockedSpeed : kHaltedSpeed;
  return route.stalled > 0 && LengthSquared(body.velocity) < Square(slowest);
}

// Where the body comes to rest if it brakes now, and what it will then face.
ReportedPose PredictRest(const Situation& situation, Slot slot) {
  const Body& body = situation.bodies.body[slot];
  const bool avatar = IsAvatar(situation, slot);
  ReportedPose rest{
      situation.bodies.position[slot],
      avatar || body.facing == Vec2{} ? body.heading : body.facing};
  // Each tick brakes first and then moves, which saves half a tick's distance.
  const float time =
      avatar ? kAvatarLookAhead
             : (Length(body.velocity) / kBraking - situation.dt) / 2;
  if (time > 0 && body.velocity != Vec2{}) {
    rest.position = situation.walls().Slide(rest.position, body.velocity * time,
                                            body.radius);
  }
  return rest;
}

bool IsDisplaced(const Body& body, Vec2 reported, Vec2 predicted) {
  return Distance(reported, predicted) >
         kPositionTolerance + kToleranceTime * Length(body.velocity);
}

// The pose that a finished walk's own behaviour has given. It is empty if that
// behaviour left the end point or the heading open.
ReportedPose PoseAfterWalk(const Situation& situation, Slot slot) {
  const Destination& destination = situation.navigator.route(slot).destination;
  if (destination.kind() != Destination::Kind::kPoint ||
      destination.reach() > 0) {
    return {};
  }
  return {destination.point(), situation.bodies.body[slot].facing};
}

void WriteWalk(const Situation& situation, Slot slot, v1::Locomotion& move) {
  const Intent intent = situation.minds.intent(slot);
  const Route& route = situation.navigator.route(slot);
  if (intent.sidestep) {
    move.set_manner(v1::Locomotion::MANNER_STEP);
  } else {
    move.set_manner(intent.pace < kRunningPace ? v1::Locomotion::MANNER_WALK
                                               : v1::Locomotion::MANNER_RUN);
  }
  move.set_speed(intent.pace);
  situation.Write(route.path.front(), *move.mutable_target());
  if (intent.facing != Vec2{})
    move.mutable_facing()->set_value(ToDegrees(intent.facing));
  if (route.destination.place() != kNoPlace)
    move.set_place(situation.site.places()[route.destination.place()].id);
}

// Writes the move from the pose `before` to the pose `rest`.
void WriteRest(const Situation& situation, Slot slot,
               const ReportedPose& before, const ReportedPose& rest,
               v1::Locomotion& move) {
  situation.Write(rest.position, *move.mutable_target());
  move.mutable_facing()->set_value(ToDegrees(rest.heading));
  const Body& body = situation.bodies.body[slot];
  const float distance = Distance(before.position, rest.position);
  const float speed = Length(body.velocity);
  if (before.empty() || distance > kLongestStep) {
    move.set_manner(v1::Locomotion::MANNER_STOP);
  } else if (distance <= kPositionTolerance) {
    move.set_manner(v1::Locomotion::MANNER_TURN);
  } else if (IsAvatar(situation, slot) &&
             Dot(body.velocity, body.heading) >
                 std::max(kAvatarWalkingSpeed, speed / 2)) {
    move.set_manner(speed < kRunningPace ? v1::Locomotion::MANNER_WALK
                                         : v1::Locomotion::MANNER_RUN);
    move.set_speed(speed);
  } else {
    move.set_manner(v1::Locomotion::MANNER_STEP);
    move.set_speed(distance / std::max(kShortestStepTime, speed / kBraking));
  }
}

}  // namespace

void CheckLocomotion(Situation& situation, Slot slot) {
  uint8_t& due = situation.due[slot];
  if ((due & (Situation::kTellMove | Situation::kTellPose)) != 0) return;
  const Body& body = situation.bodies.body[slot];
  const bool walking = IsWalking(situation, slot);
  if (situation.reported_poses[slot].empty()) {
    if (walking) {
      if (IsBlocked(body, situation.navigator.route(slot)))
        due |= Situation::kTellPose;
      return;
    }
    const ReportedPose arrival = PoseAfterWalk(situation, slot);
    if (arrival.empty() ||
        IsDisplaced(body, arrival.position, situation.bodies.position[slot])) {
      due |= Situation::kTellPose;
      return;
    }
    situation.reported_poses.Set(slot, arrival);
  }

  const Vec2 way = body.target - situation.bodies.position[slot];
  if (walking && Dot(body.velocity, Unit(way)) > kResumingSpeed) {
    due |= Situation::kTellMove;
    return;
  }
  const ReportedPose& reported = situation.reported_poses[slot];
  const ReportedPose rest = PredictRest(situation, slot);
  // A turn would cut a step short, so the heading waits until the body is slow.
  const bool turned = Dot(reported.heading, rest.heading) < kHeadingTolerance &&
                      LengthSquared(body.velocity) < Square(kResumingSpeed);
  if (turned || IsDisplaced(body, reported.position, rest.position)) {
    due |= Situation::kTellPose;
  }
}

void EmitLocomotion(Situation& situation, Slot slot, Outbox& outbox) {
  v1::Behavior* behavior = outbox.AddBehavior(situation.roster.id(slot));
  if (IsWalking(situation, slot) &&
      (situation.due[slot] & Situation::kTellPose) == 0) {
    situation.reported_poses.Clear(slot);
    if (behavior != nullptr)
      WriteWalk(situation, slot, *behavior->mutable_locomotion());
    return;
  }
  const ReportedPose rest = PredictRest(situation, slot);
  if (behavior != nullptr) {
    WriteRest(situation, slot, situation.reported_poses[slot], rest,
              *behavior->mutable_locomotion());
  }
  situation.reported_poses.Set(slot, rest);
}

}  // namespace milieu
