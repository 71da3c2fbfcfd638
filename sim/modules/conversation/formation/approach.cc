#include "sim/modules/conversation/formation/approach.h"

#include <algorithm>
#include <cmath>

#include "sim/base/maths.h"
#include "sim/modules/conversation/mingling/interest.h"

namespace milieu {
namespace {

constexpr int kDirections = 12;
constexpr float kStandOff =
    0.25F;  // m outside the o-space at which a comer stops

float EntryRadius(const Group& group, const OSpace& space) {
  return group.talking() ? space.radius + kStandOff : group.distance;
}

// Metres to the nearest body but its own, up to `reach`.
float RoomAt(const SharedState& shared, Slot slot, Vec2 p, float reach) {
  float least = Square(reach);
  shared.grid.ForEachNear(p, reach, [&](Slot other, Vec2 there) {
    if (other != slot) least = std::min(least, LengthSquared(there - p));
  });
  return std::sqrt(least);
}

// The widest gap in the circle that is not much further to walk to.
Vec2 ChooseGap(const ConversationSystem& conversations, Slot slot, Vec2 centre,
               float radius) {
  constexpr float kWideEnough = 0.8F;  // m
  const SharedState& shared = conversations.shared();
  const Vec2 own_side = Unit(shared.bodies.position[slot] - centre, {1, 0});
  const float body = shared.bodies.body[slot].radius;
  static const Vec2 kTurn = FromDegrees(360.0 / kDirections);
  Vec2 best = centre + own_side * radius;
  float highest = -kInfinity;
  Vec2 direction = own_side;
  for (int i = 0; i < kDirections; ++i, direction = Rotate(direction, kTurn)) {
    const Vec2 spot = centre + direction * radius;
    const float nearness = 0.15F * Dot(direction, own_side);
    if (kWideEnough + nearness <= highest) continue;
    float score = RoomAt(shared, slot, spot, kWideEnough) + nearness;
    if (shared.walls().Nearest(spot, body + 0.05F).distance < body + 0.05F ||
        !shared.walls().CanSee(centre, spot))
      score -= 2;
    if (score <= highest) continue;
    highest = score;
    best = spot;
  }
  return best;
}

// Equations 4 and 5, with the personal distance for Delta p.
Vec2 Repulsion(const ConversationSystem& conversations, const Group& group,
               Vec2 p, const Zone& zone) {
  constexpr float kSocialZone = 3.66F;  // m (Hall 1966)
  Vec2 sum;
  float nearest = kInfinity;
  for (const Slot member : group.members) {
    const Vec2 offset = conversations.shared().bodies.position[member] - p;
    if (Length(offset) < kSocialZone) sum += offset;
    nearest = std::min(nearest, Length(offset));
  }
  return nearest < zone.nearest ? -Unit(sum) * (zone.nearest - nearest)
                                : Vec2{};
}

}  // namespace

Approach PlanApproach(const ConversationSystem& conversations, Slot slot) {
  constexpr float kEasingDistance =
      1;  // m from the o-space within which the walk slows
  const SharedState& shared = conversations.shared();
  const SocialState& self = conversations[slot];
  const Group& group = conversations.group(self.group);
  const OSpace space = OSpaceOf(group.members, shared.bodies);
  const Vec2 position = shared.bodies.position[slot];

  Approach approach;
  const Vec2 gap =
      ChooseGap(conversations, slot, space.centre, EntryRadius(group, space));
  approach.repulsion =
      Repulsion(conversations, group, gap, self.traits.proxemics.For(0, 0));
  approach.spot = gap + approach.repulsion;
  if (!shared.site.OnFloor(approach.spot) ||
      !shared.walls().MakeRoom(approach.spot,
                               shared.bodies.body[slot].radius)) {
    approach.spot = shared.bodies.position[group.members[0]];
  }
  const GroupCandidate prospect = Appraise(conversations, slot, self.group);
  approach.attraction =
      Unit(space.centre - position) * (prospect.current * prospect.distance);
  const float easing = Rise(std::min(kEasingDistance, self.traits.sight),
                            self.traits.sight, self.traits.distance_scale);
  approach.desired_speed = shared.minds[slot].speed *
                           std::clamp(prospect.distance / easing, 0.6F, 1.0F);
  return approach;
}

bool HasReachedGroup(const ConversationSystem& conversations, Slot slot) {
  const SharedState& shared = conversations.shared();
  const SocialState& self = conversations[slot];
  const Group& group = conversations.group(self.group);
  const OSpace space = OSpaceOf(group.members, shared.bodies);
  const Vec2 position = shared.bodies.position[slot];
  const Route& route = shared.navigator.route(slot);
  // One who is held up a little short listens from there.
  const bool halted =
      route.stalled > 1 ||
      (route.status == Route::Status::kArrived && shared.tick > self.since + 1);
  const float slack =
      halted ? 0.5F + self.traits.proxemics.For(0, 0).nearest : 0;
  if (!halted && (route.destination != shared.minds.destination(slot) ||
                  shared.navigator.Remaining(slot) > 0.25F ||
                  shared.tick <= self.since + 1)) {
    return false;
  }
  return Distance(position, space.centre) <
             EntryRadius(group, space) + 0.5F + slack &&
         std::ranges::any_of(
             group.members,
             [&](Slot member) {
               return shared.walls().CanSee(position,
                                            shared.bodies.position[member]);
             });
}

Vec2 SpotToWithdrawTo(const ConversationSystem& conversations, Slot slot) {
  constexpr float kEnoughRoom = 1.5F;  // m
  const SharedState& shared = conversations.shared();
  const Vec2 position = shared.bodies.position[slot];
  const Vec2 away = Unit(position - conversations[slot].left_from,
                         -shared.bodies.body[slot].heading);
  const float clearance = shared.bodies.body[slot].radius - Walls::kTolerance;
  Random random = shared.RandomFor(slot, Purpose::kSpot);
  Vec2 best = position;
  float highest = -kInfinity;
  for (int i = 0; i < kDirections; ++i) {
    const Vec2 direction = Unit(
        away * 0.7F + Vec2{random.Uniform(-1, 1), random.Uniform(-1, 1)}, away);
    const Vec2 spot = position + direction * random.Uniform(1.3F, 6);
    // Without a leaning to the emptier parts of the room, a party would draw
    // together into one mass.
    float throng = 0;
    shared.grid.ForEachNear(spot, 3.5F, [&](Slot, Vec2) { throng += 0.12F; });
    const float score = RoomAt(shared, slot, spot, kEnoughRoom) - throng -
                        0.05F * Distance(position, spot) +
                        0.3F * Dot(direction, away) +
                        shared.walls().Nearest(spot, Walls::kReach).distance;
    if (score <= highest || !shared.walls().CanWalk(position, spot, clearance))
      continue;
    highest = score;
    best = spot;
  }
  return best;
}

}  // namespace milieu
