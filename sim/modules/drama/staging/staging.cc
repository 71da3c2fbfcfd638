#include "sim/modules/drama/staging/staging.h"

#include <algorithm>
#include <cmath>

#include "sim/base/maths.h"
#include "sim/modules/drama/staging/triangle.h"

namespace milieu {
namespace {

const v1::Steering& Plainly() { return v1::Steering::default_instance(); }

float DistanceOf(const v1::Steering& steering) {
  if (steering.distance() > 0) return static_cast<float>(steering.distance());
  if (steering.has_leave()) return 6;
  return steering.has_along() ? 0.6F : 1;
}

Span SpanOf(const v1::Interval& interval) {
  return {static_cast<float>(interval.min()),
          static_cast<float>(interval.max())};
}

// Renderers are told of every change, so small ones are left to the head.
void Face(Vec2 facing, Intent& intent) {
  constexpr float kSlack = 0.975F;  // cos(13 degrees)
  if (facing == Vec2{} || Dot(facing, intent.facing) < kSlack)
    intent.facing = facing;
}

}  // namespace

void Staging::Begin() {
  for (Player& player : players_) {
    const Player last = player;
    player = {};
    player.who = last.who;
    player.intent = last.intent;
  }
  Form();
}

void Staging::Form() {
  if (minibeat_.formation.empty()) return;
  std::vector<Slot> members;
  members.reserve(minibeat_.formation.size());
  for (const Name name : minibeat_.formation)
    members.push_back(players_[Resolve(name, binding_)].who.slot);
  const std::vector<Mark> marks =
      SolveFormation(minibeat_.written->formation(), members, home_, shared_);
  for (size_t i = 0; i < marks.size(); ++i) {
    const Name role = Resolve(minibeat_.formation[i], binding_);
    Player& player = players_[role];
    if (player.steering != Player::kNoSteering) continue;
    player.has_mark = true;
    // A user's spot is where it stood, which shows when it has moved.
    player.spot = Held(role) ? PositionOf(role) : marks[i].spot;
    player.facing = marks[i].facing;
  }
}

void Staging::Steer(float clock, Name focus) {
  constexpr float kStrayed = 0.7F;  // m
  for (Name role = 0; role < roles(); ++role) {
    const Player& player = players_[role];
    if (Held(role) && player.has_mark &&
        player.steering == Player::kNoSteering &&
        Distance(player.spot, PositionOf(role)) > kStrayed)
      Form();
  }
  for (Name role = 0; role < roles(); ++role) {
    Player& player = players_[role];
    int32_t in_force = Player::kNoSteering;
    bool more_to_come = false;
    for (size_t i = 0; i < minibeat_.steering.size(); ++i) {
      if (Resolve(minibeat_.steering[i].role, binding_) != role) continue;
      const bool due = minibeat_.steering[i].written->delay() <= clock;
      if (due) in_force = static_cast<int32_t>(i);
      more_to_come = more_to_come || !due;
    }
    if (in_force != player.steering)
      player.has_mark = player.placed = player.thrown = false;
    player.steering = in_force;
    if (Held(role)) {
      player.placed = true;
      player.intent = {};
      continue;
    }
    if (player.partner != kNobody) {
      Pair(role);
    } else if (player.thrown || player.rooted) {
      const bool placed = player.placed || player.thrown;
      Stand(role, player.intent.facing);
      player.placed = placed;
    } else if (in_force != Player::kNoSteering) {
      SteerBy(role, minibeat_.steering[in_force]);
    } else if (player.has_mark) {
      GoTo(role, player.spot, player.facing, Plainly());
    } else {
      const Vec2 faced = player.addressee == kNobody
                             ? OthersOf(role)
                             : PositionOf(player.addressee);
      Stand(role, Unit(faced - PositionOf(role)));
    }
    if (more_to_come) player.placed = false;
    player.intent.look = LookOf(role, focus);
  }
}

Vec2 Staging::OthersOf(Name role) const {
  if (players_.size() == 1) return PositionOf(role);
  Vec2 sum;
  for (Name other = 0; other < roles(); ++other) {
    if (other != role) sum += PositionOf(other);
  }
  return sum / static_cast<float>(players_.size() - 1);
}

// The spot at `offset` from another, or as near as the walls let `role` be.
Vec2 Staging::Beside(Name other, Vec2 offset, Name role) const {
  const Walls& walls = shared_.walls();
  const Vec2 from = PositionOf(other);
  const float radius = std::min(BodyOf(role).radius, BodyOf(other).radius);
  return walls.CanWalk(from, from + offset, radius)
             ? from + offset
             : walls.Slide(from, offset, radius);
}

// The spot at `offset` from its partner, turned aside as little as will get it
// clear of everybody else.
Vec2 Staging::FreeSide(Name role, Vec2 offset) const {
  const Player& player = players_[role];
  for (const double degrees : {0, 35, -35, 70, -70, 110, -110, 180}) {
    const Vec2 spot =
        Beside(player.partner, Rotate(offset, FromDegrees(degrees)), role);
    bool free =
        Distance(spot, PositionOf(player.partner)) > 0.8F * Length(offset);
    shared_.grid.ForEachNear(
        spot, 2 * BodyOf(role).radius + 0.15F, [&](Slot other, Vec2) {
          free = free && (other == player.who.slot ||
                          other == players_[player.partner].who.slot);
        });
    if (free) return spot;
  }
  return Beside(player.partner, offset, role);
}

void Staging::Pair(Name role) {
  Player& player = players_[role];
  const Vec2 towards =
      Unit(PositionOf(player.partner) - PositionOf(role), BodyOf(role).heading);
  const float touching = BodyOf(role).radius + BodyOf(player.partner).radius;
  const float gap =
      Distance(PositionOf(role), PositionOf(player.partner)) - touching;
  const bool placed = player.placed;
  if (player.reach == 0 || player.thrown || gap <= 0.9F * player.reach) {
    Stand(role, towards);
  } else {
    const Vec2 spot =
        FreeSide(role, -towards * (touching + 0.5F * player.reach));
    Intent& intent = player.intent;
    const Route& route = shared_.navigator.route(player.who.slot);
    if (intent.destination == route.destination &&
        intent.destination != Destination{} &&
        route.status != Route::Status::kWalking) {
      intent.destination = {};  // It has stopped short, and must set out anew.
    } else if (intent.destination.kind() != Destination::Kind::kPoint ||
               Distance(intent.destination.point(), spot) >
                   0.3F * std::max(gap, player.reach)) {
      intent.destination = Destination::AtPoint(spot);
      intent.desired_speed = shared_.minds[player.who.slot].speed;
      intent.sidestep = gap < 1;
    }
    Face(towards, intent);
  }
  player.placed = placed;
}

void Staging::SteerBy(Name role, const CompiledScript::Steering& steering) {
  const v1::Steering& written = *steering.written;
  const Name other = Resolve(steering.a, binding_);
  const Name faced = Resolve(steering.face, binding_);
  Player& player = players_[role];
  if (written.has_triangle()) {
    KeepTriangle(role, steering);
  } else if (written.has_follow() || written.has_along()) {
    Accompany(role, steering);
  } else if (written.has_leave()) {
    Leave(role, steering);
  } else if (written.has_approach()) {
    const Vec2 away =
        Unit(PositionOf(role) - PositionOf(other), -BodyOf(role).heading);
    player.spot = Beside(other, away * DistanceOf(written), role);
    player.facing = Unit(PositionOf(other) - player.spot, -away);
  } else {
    player.spot = PositionOf(role);
    player.facing = Unit(OthersOf(role) - player.spot, BodyOf(role).heading);
  }
  const Vec2 facing =
      faced == kNobody ? player.facing
                       : Unit(PositionOf(faced) - player.spot, player.facing);
  GoTo(role, player.spot, Rotate(facing, FromDegrees(written.turn())), written);
  // Whoever keeps up with a walker is in place, and does not brake behind it.
  if ((written.has_follow() || written.has_along()) &&
      LengthSquared(BodyOf(other).velocity) > Square(0.3F)) {
    const Vec2 way = Unit(BodyOf(other).velocity);
    const float lag = Dot(PositionOf(other) - PositionOf(role), way) -
                      (written.has_follow() ? DistanceOf(written) : 0);
    player.intent.desired_speed =
        std::clamp(Length(BodyOf(other).velocity) + 1.2F * lag, 0.2F,
                   std::max(2.1F, BodyOf(other).desired_speed + 0.5F));
    player.placed = std::abs(lag) < 0.6F;
  }
}

void Staging::KeepTriangle(Name role,
                           const CompiledScript::Steering& steering) {
  // Three who each chase a target that the others move would never come to
  // rest.
  constexpr float kContent = 0.15F;  // m outside the region
  const v1::TriangularSteering& written = steering.written->triangle();
  const Vec2 a = PositionOf(Resolve(steering.a, binding_));
  const Vec2 b = PositionOf(Resolve(steering.b, binding_));
  const Vec2 position = PositionOf(role);
  Triangle triangle{SpanOf(written.to_a()), SpanOf(written.to_b())};
  if (written.has_angle()) triangle.angle = SpanOf(written.angle());
  const TriangleRegion region(triangle, a, b);
  Player& player = players_[role];
  player.spot = player.placed && region.Contains(position, kContent)
                    ? position
                    : Beside(role, region.RestFrom(position) - position, role);
  const Vec2 to_a = Unit(a - player.spot, BodyOf(role).heading);
  const Vec2 to_b = Unit(b - player.spot, to_a);
  const double share = written.has_towards() ? written.towards().value() : 0.5;
  player.facing = Rotate(
      to_a,
      FromDegrees(share * ToDegrees({Dot(to_a, to_b), Cross(to_a, to_b)})));
}

// Leader following, and walking along.
void Staging::Accompany(Name role, const CompiledScript::Steering& steering) {
  constexpr float kLookAhead = 2.5F;  // m
  const Name other = Resolve(steering.a, binding_);
  const Body& leader = BodyOf(other);
  const Vec2 offset = PositionOf(role) - PositionOf(other);
  const bool walks = leader.desired_speed > 0;
  const Vec2 way = walks
                       ? Unit(leader.target - PositionOf(other), leader.heading)
                       : leader.heading;
  const float ahead =
      walks ? std::min(kLookAhead, Distance(leader.target, PositionOf(other)))
            : 0;
  const float distance = DistanceOf(*steering.written);
  Player& player = players_[role];
  Vec2 place = Left(way) * (Cross(way, offset) < 0 ? -distance : distance);
  player.facing = way;
  if (steering.written->has_follow()) {
    place = (walks ? -way : Unit(offset, -way)) * distance;
    player.facing = -Unit(place);
  }
  player.spot = Beside(other, place + way * ahead, role);
}

void Staging::Leave(Name role, const CompiledScript::Steering& steering) {
  constexpr int kDirections = 24;
  Player& player = players_[role];
  if (player.has_mark) return;
  const Vec2 position = PositionOf(role);
  const Vec2 other = PositionOf(Resolve(steering.a, binding_));
  const float wanted = DistanceOf(*steering.written);
  const Vec2 away = Unit(position - other, -BodyOf(role).heading);
  const float length = std::max(0.0F, wanted - Distance(position, other));
  player.has_mark = true;
  float highest = -kInfinity;
  for (int i = 0; i < kDirections; ++i) {
    const Vec2 direction = Rotate(away, FromDegrees(360.0 * i / kDirections));
    const Vec2 spot = Beside(role, direction * length, role);
    float score = Distance(spot, other) + 0.5F * Dot(direction, away) +
                  shared_.walls().Nearest(spot, Walls::kReach).distance;
    for (Name third = 0; third < roles(); ++third) {
      if (third != role && Segment{position, spot}.DistanceSquared(
                               PositionOf(third)) < Square(0.45F))
        score -= 0.3F * length;
    }
    if (score <= highest) continue;
    highest = score;
    player.spot = spot;
    player.facing = Unit(spot - position, away);
  }
}

void Staging::Stand(Name role, Vec2 facing) {
  Player& player = players_[role];
  player.intent.destination = {};
  player.intent.sidestep = false;
  player.placed = true;
  Face(facing, player.intent);
}

void Staging::GoTo(Name role, Vec2 spot, Vec2 facing,
                   const v1::Steering& manner) {
  constexpr float kThere = 0.1F;            // m
  constexpr float kWorthAStep = 0.3F;       // m, once in place
  constexpr float kLongestSidestep = 1.0F;  // m
  constexpr float kPatience = 1.2F;         // s without progress
  Player& player = players_[role];
  Intent& intent = player.intent;
  const Route& route = shared_.navigator.route(player.who.slot);
  const float distance = Distance(PositionOf(role), spot);
  const bool under_way =
      intent.destination.kind() == Destination::Kind::kPoint &&
      Distance(intent.destination.point(), spot) < 0.15F + 0.2F * distance;
  if (distance < (player.placed && !under_way ? kWorthAStep : kThere)) {
    Stand(role, facing);
    return;
  }
  Face(facing, intent);
  if (under_way) {
    // One who can get no nearer makes do.
    player.placed =
        route.destination == intent.destination &&
        (route.status != Route::Status::kWalking || route.stalled > kPatience);
    return;
  }
  const Mind& mind = shared_.minds[player.who.slot];
  player.placed = false;
  intent.destination = Destination::AtPoint(spot);
  intent.sidestep = manner.backwards() || distance < kLongestSidestep;
  intent.desired_speed =
      manner.speed() > 0
          ? static_cast<float>(manner.speed())
          : mind.speed * shared_.minds.mood(player.who.slot).desired_speed *
                std::min(0.9F, 0.45F + 0.2F * distance);
}

Look Staging::LookOf(Name role, Name focus) const {
  const Player& player = players_[role];
  Name seen = player.partner != kNobody ? player.partner : player.addressee;
  if (seen == kNobody && focus != role) seen = focus;
  if (seen == kNobody) return {};
  // Nobody looks over a shoulder at one to whom it has turned its back.
  const Vec2 direction = Unit(PositionOf(seen) - PositionOf(role));
  const Look look{players_[seen].who, 0};
  return Dot(direction, BodyOf(role).heading) <
                 (look == player.intent.look ? -0.45F : -0.2F)
             ? Look{}
             : look;
}

}  // namespace milieu
