#include "sim/modules/drama/staging/staging.h"

#include <algorithm>
#include <cmath>

#include "sim/base/maths.h"
#include "sim/modules/drama/parameters.h"
#include "sim/modules/drama/staging/triangle.h"

namespace milieu {
namespace {

const v1::Steering& DefaultSteering() {
  return v1::Steering::default_instance();
}

// The steering's distance in metres, or the default for its kind.
float DistanceOf(const v1::Steering& steering) {
  if (steering.distance() > 0) return static_cast<float>(steering.distance());
  if (steering.has_leave()) return drama_parameters::kDefaultLeaveDistance;
  return steering.has_along() ? drama_parameters::kDefaultAlongDistance
                              : drama_parameters::kDefaultSteeringDistance;
}

Interval IntervalOf(const v1::Interval& interval) {
  return {static_cast<float>(interval.min()),
          static_cast<float>(interval.max())};
}

// Sets the intent's facing unless the change is small. Every change is sent to
// renderers, so small turns are left to the head.
void Face(Vec2 facing, Intent& intent) {
  if (facing == Vec2{} ||
      Dot(facing, intent.facing) < drama_parameters::kMinTurnCosine)
    intent.facing = facing;
}

}  // namespace

void Staging::Begin() {
  for (CastMember& member : cast_) {
    const CastMember last = member;
    member = {};
    member.who = last.who;
    member.intent = last.intent;
  }
  AssignFormationSpots();
}

void Staging::AssignFormationSpots() {
  if (minibeat_.formation.empty()) return;
  std::vector<Slot> members;
  members.reserve(minibeat_.formation.size());
  for (const RoleRef ref : minibeat_.formation)
    members.push_back(cast_[ResolveRole(ref, binding_)].who.slot);
  const std::vector<Placement> placements =
      SolveFormation(minibeat_.proto->formation(), members, home_, shared_);
  for (size_t i = 0; i < placements.size(); ++i) {
    const RoleRef role = ResolveRole(minibeat_.formation[i], binding_);
    CastMember& member = cast_[role];
    if (member.steering != CastMember::kNoSteering) continue;
    member.has_fixed_spot = true;
    // A user-controlled member's spot is its position, so that Steer() can tell
    // when it has moved.
    member.spot =
        IsUserControlled(role) ? PositionOf(role) : placements[i].spot;
    member.facing = placements[i].facing;
  }
}

void Staging::Steer(float clock, RoleRef focus) {
  for (RoleRef role = 0; role < role_count(); ++role) {
    const CastMember& member = cast_[role];
    if (IsUserControlled(role) && member.has_fixed_spot &&
        member.steering == CastMember::kNoSteering &&
        Distance(member.spot, PositionOf(role)) >
            drama_parameters::kReformDistance)
      AssignFormationSpots();
  }
  for (RoleRef role = 0; role < role_count(); ++role) {
    CastMember& member = cast_[role];
    int32_t active_steering = CastMember::kNoSteering;
    bool more_to_come = false;
    for (size_t i = 0; i < minibeat_.steering.size(); ++i) {
      if (ResolveRole(minibeat_.steering[i].role, binding_) != role) continue;
      const bool due = minibeat_.steering[i].proto->delay() <= clock;
      if (due) active_steering = static_cast<int32_t>(i);
      more_to_come = more_to_come || !due;
    }
    if (active_steering != member.steering)
      member.has_fixed_spot = member.in_place = member.knocked_back = false;
    member.steering = active_steering;
    if (IsUserControlled(role)) {
      member.in_place = true;
      member.intent = {};
      continue;
    }
    if (member.partner != kNoRole) {
      ApproachPartner(role);
    } else if (member.knocked_back || member.legs_busy) {
      const bool in_place = member.in_place || member.knocked_back;
      Stand(role, member.intent.facing);
      member.in_place = in_place;
    } else if (active_steering != CastMember::kNoSteering) {
      ApplySteering(role, minibeat_.steering[active_steering]);
    } else if (member.has_fixed_spot) {
      GoTo(role, member.spot, member.facing, DefaultSteering());
    } else {
      const Vec2 faced = member.addressee == kNoRole
                             ? CentreOfOthers(role)
                             : PositionOf(member.addressee);
      Stand(role, Unit(faced - PositionOf(role)));
    }
    if (more_to_come) member.in_place = false;
    member.intent.look = LookOf(role, focus);
  }
}

Vec2 Staging::CentreOfOthers(RoleRef role) const {
  if (cast_.size() == 1) return PositionOf(role);
  Vec2 sum;
  for (RoleRef other = 0; other < role_count(); ++other) {
    if (other != role) sum += PositionOf(other);
  }
  return sum / static_cast<float>(cast_.size() - 1);
}

Vec2 Staging::SpotNear(RoleRef other, Vec2 offset, RoleRef role) const {
  const Walls& walls = shared_.walls();
  const Vec2 from = PositionOf(other);
  const float radius = std::min(BodyOf(role).radius, BodyOf(other).radius);
  return walls.CanWalk(from, from + offset, radius)
             ? from + offset
             : walls.Slide(from, offset, radius);
}

Vec2 Staging::FreeSpotNearPartner(RoleRef role, Vec2 offset) const {
  const CastMember& member = cast_[role];
  for (const double degrees : drama_parameters::kPairApproachAngles) {
    const Vec2 spot =
        SpotNear(member.partner, Rotate(offset, FromDegrees(degrees)), role);
    bool free = Distance(spot, PositionOf(member.partner)) >
                drama_parameters::kPairMinOffsetShare * Length(offset);
    shared_.grid.ForEachNear(
        spot, 2 * BodyOf(role).radius + drama_parameters::kPairClearance,
        [&](Slot other, Vec2) {
          free = free && (other == member.who.slot ||
                          other == cast_[member.partner].who.slot);
        });
    if (free) return spot;
  }
  return SpotNear(member.partner, offset, role);
}

void Staging::ApproachPartner(RoleRef role) {
  CastMember& member = cast_[role];
  const Vec2 towards =
      Unit(PositionOf(member.partner) - PositionOf(role), BodyOf(role).heading);
  const float touching = BodyOf(role).radius + BodyOf(member.partner).radius;
  const float gap =
      Distance(PositionOf(role), PositionOf(member.partner)) - touching;
  const bool in_place = member.in_place;
  if (member.reach == 0 || member.knocked_back ||
      gap <= drama_parameters::kPairStopReachShare * member.reach) {
    Stand(role, towards);
  } else {
    const Vec2 spot = FreeSpotNearPartner(
        role, -towards * (touching +
                          drama_parameters::kPairAimReachShare * member.reach));
    Intent& intent = member.intent;
    const Route& route = shared_.navigator.route(member.who.slot);
    if (intent.destination == route.destination &&
        intent.destination != Destination{} &&
        route.status != Route::Status::kWalking) {
      // The character has stopped short. Clearing the destination makes the
      // next call start a new walk.
      intent.destination = {};
    } else if (intent.destination.kind() != Destination::Kind::kPoint ||
               Distance(intent.destination.point(), spot) >
                   drama_parameters::kPairRetargetShare *
                       std::max(gap, member.reach)) {
      intent.destination = Destination::AtPoint(spot);
      intent.desired_speed = shared_.minds[member.who.slot].speed;
      intent.sidestep = gap < drama_parameters::kPairSidestepGap;
    }
    Face(towards, intent);
  }
  member.in_place = in_place;
}

void Staging::ApplySteering(RoleRef role,
                            const CompiledScript::Steering& steering) {
  const v1::Steering& proto = *steering.proto;
  const RoleRef other = ResolveRole(steering.a, binding_);
  const RoleRef faced = ResolveRole(steering.face, binding_);
  CastMember& member = cast_[role];
  if (proto.has_triangle()) {
    AimForTriangle(role, steering);
  } else if (proto.has_follow() || proto.has_along()) {
    AimForLeader(role, steering);
  } else if (proto.has_leave()) {
    AimToLeave(role, steering);
  } else if (proto.has_approach()) {
    const Vec2 away =
        Unit(PositionOf(role) - PositionOf(other), -BodyOf(role).heading);
    member.spot = SpotNear(other, away * DistanceOf(proto), role);
    member.facing = Unit(PositionOf(other) - member.spot, -away);
  } else {
    member.spot = PositionOf(role);
    member.facing =
        Unit(CentreOfOthers(role) - member.spot, BodyOf(role).heading);
  }
  const Vec2 facing =
      faced == kNoRole ? member.facing
                       : Unit(PositionOf(faced) - member.spot, member.facing);
  GoTo(role, member.spot, Rotate(facing, FromDegrees(proto.turn())), proto);
  // A follower matches a walking leader's speed instead of braking for its
  // spot, and counts as in place while it keeps up.
  if ((proto.has_follow() || proto.has_along()) &&
      LengthSquared(BodyOf(other).velocity) >
          Square(drama_parameters::kLeaderWalkingSpeed)) {
    const Vec2 direction = Unit(BodyOf(other).velocity);
    const float lag = Dot(PositionOf(other) - PositionOf(role), direction) -
                      (proto.has_follow() ? DistanceOf(proto) : 0);
    member.intent.desired_speed = std::clamp(
        Length(BodyOf(other).velocity) + drama_parameters::kCatchUpGain * lag,
        drama_parameters::kMinFollowSpeed,
        std::max(drama_parameters::kMaxFollowSpeed,
                 BodyOf(other).desired_speed +
                     drama_parameters::kFollowSpeedMargin));
    member.in_place = std::abs(lag) < drama_parameters::kMaxFollowLag;
  }
}

void Staging::AimForTriangle(RoleRef role,
                             const CompiledScript::Steering& steering) {
  const v1::TriangularSteering& proto = steering.proto->triangle();
  const Vec2 a = PositionOf(ResolveRole(steering.a, binding_));
  const Vec2 b = PositionOf(ResolveRole(steering.b, binding_));
  const Vec2 position = PositionOf(role);
  Triangle triangle{IntervalOf(proto.to_a()), IntervalOf(proto.to_b())};
  if (proto.has_angle()) triangle.angle = IntervalOf(proto.angle());
  const TriangleRegion region(triangle, a, b);
  CastMember& member = cast_[role];
  member.spot =
      member.in_place &&
              region.Contains(position, drama_parameters::kTriangleTolerance)
          ? position
          : SpotNear(role, region.RestFrom(position) - position, role);
  const Vec2 to_a = Unit(a - member.spot, BodyOf(role).heading);
  const Vec2 to_b = Unit(b - member.spot, to_a);
  const double share = proto.has_towards()
                           ? proto.towards().value()
                           : drama_parameters::kDefaultTriangleFacing;
  member.facing = Rotate(
      to_a,
      FromDegrees(share * ToDegrees({Dot(to_a, to_b), Cross(to_a, to_b)})));
}

// This is the paper's leader following, and also walking side by side.
void Staging::AimForLeader(RoleRef role,
                           const CompiledScript::Steering& steering) {
  const RoleRef other = ResolveRole(steering.a, binding_);
  const Body& leader = BodyOf(other);
  const Vec2 offset = PositionOf(role) - PositionOf(other);
  const bool walks = leader.desired_speed > 0;
  const Vec2 direction =
      walks ? Unit(leader.target - PositionOf(other), leader.heading)
            : leader.heading;
  const float ahead = walks
                          ? std::min(drama_parameters::kLeaderLookAhead,
                                     Distance(leader.target, PositionOf(other)))
                          : 0;
  const float distance = DistanceOf(*steering.proto);
  CastMember& member = cast_[role];
  Vec2 place =
      Left(direction) * (Cross(direction, offset) < 0 ? -distance : distance);
  member.facing = direction;
  if (steering.proto->has_follow()) {
    place = (walks ? -direction : Unit(offset, -direction)) * distance;
    member.facing = -Unit(place);
  }
  member.spot = SpotNear(other, place + direction * ahead, role);
}

void Staging::AimToLeave(RoleRef role,
                         const CompiledScript::Steering& steering) {
  CastMember& member = cast_[role];
  if (member.has_fixed_spot) return;
  const Vec2 position = PositionOf(role);
  const Vec2 other = PositionOf(ResolveRole(steering.a, binding_));
  const float wanted = DistanceOf(*steering.proto);
  const Vec2 away = Unit(position - other, -BodyOf(role).heading);
  const float length = std::max(0.0F, wanted - Distance(position, other));
  member.has_fixed_spot = true;
  float best_score = -kInfinity;
  for (int i = 0; i < drama_parameters::kLeaveDirections; ++i) {
    const Vec2 direction = Rotate(
        away, FromDegrees(360.0 * i / drama_parameters::kLeaveDirections));
    const Vec2 spot = SpotNear(role, direction * length, role);
    float score = Distance(spot, other) +
                  drama_parameters::kLeaveStraightBonus * Dot(direction, away) +
                  shared_.walls().Nearest(spot, Walls::kReach).distance;
    for (RoleRef third = 0; third < role_count(); ++third) {
      if (third != role &&
          Segment{position, spot}.DistanceSquared(PositionOf(third)) <
              Square(drama_parameters::kLeaveClearance))
        score -= drama_parameters::kLeaveBlockedPenalty * length;
    }
    if (score <= best_score) continue;
    best_score = score;
    member.spot = spot;
    member.facing = Unit(spot - position, away);
  }
}

void Staging::Stand(RoleRef role, Vec2 facing) {
  CastMember& member = cast_[role];
  member.intent.destination = {};
  member.intent.sidestep = false;
  member.in_place = true;
  Face(facing, member.intent);
}

void Staging::GoTo(RoleRef role, Vec2 spot, Vec2 facing,
                   const v1::Steering& manner) {
  CastMember& member = cast_[role];
  Intent& intent = member.intent;
  const Route& route = shared_.navigator.route(member.who.slot);
  const float distance = Distance(PositionOf(role), spot);
  const bool under_way =
      intent.destination.kind() == Destination::Kind::kPoint &&
      Distance(intent.destination.point(), spot) <
          drama_parameters::kRetargetDistance +
              drama_parameters::kRetargetShare * distance;
  if (distance < (member.in_place && !under_way
                      ? drama_parameters::kRestartDistance
                      : drama_parameters::kArrivalDistance)) {
    Stand(role, facing);
    return;
  }
  Face(facing, intent);
  if (under_way) {
    // A character that can get no nearer counts as in place.
    member.in_place = route.destination == intent.destination &&
                      (route.status != Route::Status::kWalking ||
                       route.stalled > drama_parameters::kMaxStallTime);
    return;
  }
  const Mind& mind = shared_.minds[member.who.slot];
  member.in_place = false;
  intent.destination = Destination::AtPoint(spot);
  intent.sidestep =
      manner.backwards() || distance < drama_parameters::kMaxSidestep;
  intent.desired_speed =
      manner.speed() > 0
          ? static_cast<float>(manner.speed())
          : mind.speed * shared_.minds.mood(member.who.slot).desired_speed *
                std::min(drama_parameters::kMaxSpeedShare,
                         drama_parameters::kBaseSpeedShare +
                             drama_parameters::kSpeedSharePerMetre * distance);
}

GazeTarget Staging::LookOf(RoleRef role, RoleRef focus) const {
  const CastMember& member = cast_[role];
  RoleRef gaze_target =
      member.partner != kNoRole ? member.partner : member.addressee;
  if (gaze_target == kNoRole && focus != role) gaze_target = focus;
  if (gaze_target == kNoRole) return {};
  // A character does not look over its shoulder at somebody behind it.
  const Vec2 direction = Unit(PositionOf(gaze_target) - PositionOf(role));
  const GazeTarget look{cast_[gaze_target].who, 0};
  return Dot(direction, BodyOf(role).heading) <
                 (look == member.intent.look
                      ? drama_parameters::kKeepLookCosine
                      : drama_parameters::kStartLookCosine)
             ? GazeTarget{}
             : look;
}

}  // namespace milieu
