#include "sim/modules/conversation/formation/approach.h"

#include <algorithm>
#include <cmath>

#include "sim/base/maths.h"
#include "sim/modules/conversation/mingling/interest.h"
#include "sim/modules/conversation/mingling/parameters.h"

namespace milieu {
namespace {

namespace mingling_params = mingling_parameters;

// Returns the distance from the group's centre at which a joiner stops.
float EntryRadius(const Group& group, const OSpace& space) {
  return group.talking() ? space.radius + mingling_params::kEntryMargin
                         : group.distance;
}

// Returns the metres from `p` to the nearest body other than that of `slot`, up
// to `reach`.
float RoomAt(const SharedState& shared, Slot slot, Vec2 p, float reach) {
  float least = Square(reach);
  shared.grid.ForEachNear(p, reach, [&](Slot other, Vec2 there) {
    if (other != slot) least = std::min(least, LengthSquared(there - p));
  });
  return std::sqrt(least);
}

// Returns the spot on the circle that has the most room, with a preference for
// the joiner's own side.
Vec2 ChooseGap(const ConversationSystem& conversations, Slot slot, Vec2 centre,
               float radius) {
  const SharedState& shared = conversations.shared();
  const Vec2 own_side = Unit(shared.bodies.position[slot] - centre, {1, 0});
  const float body = shared.bodies.body[slot].radius;
  static const Vec2 kRotationStep =
      FromDegrees(360.0 / mingling_params::kEntryCandidates);
  Vec2 best = centre + own_side * radius;
  float best_score = -kInfinity;
  Vec2 direction = own_side;
  for (int i = 0; i < mingling_params::kEntryCandidates;
       ++i, direction = Rotate(direction, kRotationStep)) {
    const Vec2 spot = centre + direction * radius;
    const float nearness =
        mingling_params::kOwnSideBonus * Dot(direction, own_side);
    if (mingling_params::kEnoughEntryRoom + nearness <= best_score) continue;
    float score =
        RoomAt(shared, slot, spot, mingling_params::kEnoughEntryRoom) +
        nearness;
    if (shared.walls()
                .Nearest(spot, body + mingling_params::kEntryWallClearance)
                .distance < body + mingling_params::kEntryWallClearance ||
        !shared.walls().CanSee(centre, spot))
      score -= mingling_params::kBlockedEntryPenalty;
    if (score <= best_score) continue;
    best_score = score;
    best = spot;
  }
  return best;
}

// Karimaghalou and others 2014, equations 4 and 5, with the nearest distance of
// `zone` as Delta p.
Vec2 Repulsion(const ConversationSystem& conversations, const Group& group,
               Vec2 p, const Zone& zone) {
  Vec2 sum;
  float nearest = kInfinity;
  for (const Slot member : group.members) {
    const Vec2 offset = conversations.shared().bodies.position[member] - p;
    if (Length(offset) < mingling_params::kSocialZoneLimit) sum += offset;
    nearest = std::min(nearest, Length(offset));
  }
  return nearest < zone.nearest ? -Unit(sum) * (zone.nearest - nearest)
                                : Vec2{};
}

}  // namespace

Approach PlanApproach(const ConversationSystem& conversations, Slot slot) {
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
      !shared.walls().PushClearOfWalls(approach.spot,
                                       shared.bodies.body[slot].radius)) {
    approach.spot = shared.bodies.position[group.members[0]];
  }
  const GroupCandidate candidate =
      EvaluateGroup(conversations, slot, self.group);
  approach.attraction =
      Unit(space.centre - position) * (candidate.current * candidate.distance);
  const float easing = RisingCurve(
      std::min(mingling_params::kSlowingDistance, self.traits.sight),
      self.traits.sight, self.traits.distance_scale);
  approach.desired_speed =
      shared.minds[slot].speed *
      std::clamp(candidate.distance / easing,
                 mingling_params::kMinApproachSpeedFraction, 1.0F);
  return approach;
}

bool HasReachedGroup(const ConversationSystem& conversations, Slot slot) {
  const SharedState& shared = conversations.shared();
  const SocialState& self = conversations[slot];
  const Group& group = conversations.group(self.group);
  const OSpace space = OSpaceOf(group.members, shared.bodies);
  const Vec2 position = shared.bodies.position[slot];
  const Route& route = shared.navigator.route(slot);
  // A joiner that is blocked just short of its spot listens from there.
  const bool halted = route.stalled > mingling_params::kHaltedTime ||
                      (route.status == Route::Status::kArrived &&
                       shared.tick > self.stage_start + 1);
  const float slack = halted ? mingling_params::kHaltedArrivalMargin +
                                   self.traits.proxemics.For(0, 0).nearest
                             : 0;
  if (!halted && (route.destination != shared.minds.destination(slot) ||
                  shared.navigator.Remaining(slot) >
                      mingling_params::kArrivalRouteLength ||
                  shared.tick <= self.stage_start + 1)) {
    return false;
  }
  return Distance(position, space.centre) <
             EntryRadius(group, space) + mingling_params::kArrivalMargin +
                 slack &&
         std::ranges::any_of(
             group.members,
             [&](Slot member) {
               return shared.walls().CanSee(position,
                                            shared.bodies.position[member]);
             });
}

Vec2 SpotToWithdrawTo(const ConversationSystem& conversations, Slot slot) {
  const SharedState& shared = conversations.shared();
  const Vec2 position = shared.bodies.position[slot];
  const Vec2 away = Unit(position - conversations[slot].left_from,
                         -shared.bodies.body[slot].heading);
  const float clearance = shared.bodies.body[slot].radius - Walls::kTolerance;
  Random random = shared.RandomFor(slot, Purpose::kSpot);
  Vec2 best = position;
  float best_score = -kInfinity;
  for (int i = 0; i < mingling_params::kWithdrawalCandidates; ++i) {
    const Vec2 direction =
        Unit(away * mingling_params::kWithdrawalDirectionBias +
                 Vec2{random.Uniform(-1, 1), random.Uniform(-1, 1)},
             away);
    const Vec2 spot =
        position +
        direction * random.Uniform(mingling_params::kMinWithdrawalDistance,
                                   mingling_params::kMaxWithdrawalDistance);
    // Without a preference for the emptier parts of the room, a party would
    // contract into one mass.
    float crowding = 0;
    shared.grid.ForEachNear(
        spot, mingling_params::kCrowdingRange,
        [&](Slot, Vec2) { crowding += mingling_params::kCrowdingPenalty; });
    const float score =
        RoomAt(shared, slot, spot, mingling_params::kEnoughWithdrawalRoom) -
        crowding -
        mingling_params::kWithdrawalDistancePenalty * Distance(position, spot) +
        mingling_params::kWithdrawalAwayBonus * Dot(direction, away) +
        shared.walls().Nearest(spot, Walls::kReach).distance;
    if (score <= best_score ||
        !shared.walls().CanWalk(position, spot, clearance))
      continue;
    best_score = score;
    best = spot;
  }
  return best;
}

}  // namespace milieu
