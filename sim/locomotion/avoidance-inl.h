// The avoidance step that the locomotion models share. It turns a preferred
// velocity into motion that looks right up close: bodies make way, accelerate
// and turn at limited rates, and do not collide.

// Highway includes this file once for each target.
#if defined(MILIEU_SIM_LOCOMOTION_AVOIDANCE_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef MILIEU_SIM_LOCOMOTION_AVOIDANCE_INL_H_
#undef MILIEU_SIM_LOCOMOTION_AVOIDANCE_INL_H_
#else
#define MILIEU_SIM_LOCOMOTION_AVOIDANCE_INL_H_
#endif

#include "hwy/highway.h"
#include "sim/locomotion/avoidance_parameters.h"
#include "sim/locomotion/batch.h"
#include "sim/locomotion/contacts-inl.h"
#include "sim/locomotion/walkers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {

// Calls visit(normal, gap) for the two walls in `batch.walls`, for the lanes
// from `at`. `normal` points from the wall to the body.
template <typename Visit>
HWY_INLINE void ForEachWall(const BodyBatch& batch, size_t at, Visit visit) {
  for (const BodyBatch::Wall& wall : batch.walls) {
    visit(Read(&wall.normal_x[at], &wall.normal_y[at]), Read(&wall.gap[at]));
  }
}

// Limits `desired_speed` for a body that faces `heading` and moves in
// `direction`. Moving sideways or backwards is slow.
HWY_INLINE Floats SpeedForHeading(Floats desired_speed, Vecs heading,
                                  Vecs direction) {
  namespace p = avoidance_parameters;
  const Floats aligned =
      Saturate(Dot(heading, direction) * All(p::kAlignmentGain));
  return hn::Min(desired_speed,
                 Lerp(All(p::kShuffleSpeed), desired_speed, aligned));
}

// Returns `preferred`, or a velocity that backs away if a body with a higher
// claim to the right of way wants to get past. A retreating body passes the
// claim on, so that a whole queue backs out of a passage. Also updates the
// walker's frustration, which gives it its own claim.
HWY_INLINE Vecs MakeWay(const BodyColumns& columns, BodyBatch& batch,
                        const Walkers& self, const Contacts& contacts,
                        Vecs preferred) {
  namespace p = avoidance_parameters;

  const Floats own_claim = Read(columns.own_claim + self.index);
  const Floats visible_claim = Read(columns.claim + self.index);
  // A standing body that has begun to make way finishes doing so.
  const Mask stepping_aside =
      hn::And(self.desired_speed == All(0), visible_claim > All(0));
  Floats highest = own_claim;
  Vecs away = NoVecs();
  Vecs aside = NoVecs();
  Mask opposed = hn::FirstN(FloatTag(), 0);
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    const Vecs desired_direction = other.desired_direction;
    const Floats claim = other.claim;
    const Mask near = other.gap < All(kContactReach);
    const Floats cone =
        hn::IfThenElse(hn::Or(other.gap < All(p::kWedgedGap), stepping_aside),
                       All(p::kWedgedInTheWayCosine), All(p::kInTheWayCosine));
    const Mask in_the_way =
        hn::And(near, Dot(desired_direction, other.normal) < cone);
    const Mask retreats = claim >= All(p::kRetreatingClaim);
    const Floats conflict_cosine = hn::IfThenElse(
        retreats, All(p::kRetreatConflictCosine), All(p::kOpposedCosine));
    const Mask conflicts =
        hn::Or(Dot(desired_direction, self.desired_direction) < conflict_cosine,
               self.desired_speed == All(0));
    // If two bodies retreat towards each other, the higher claim keeps going.
    const Mask outranks =
        claim > hn::Max(highest, hn::IfThenElseZero(retreats, visible_claim));
    const Mask yields = hn::And(hn::And(in_the_way, conflicts), outranks);
    const Floats side = hn::IfThenElse(
        Cross(desired_direction, other.normal) < All(0), All(1), All(-1));
    opposed = hn::Or(opposed,
                     hn::And(near, Dot(self.desired_direction, other.normal) >
                                       All(p::kDeadAheadCosine)));
    highest = hn::IfThenElse(yields, claim, highest);
    away = Choose(yields, desired_direction - other.normal, away);
    aside = Choose(yields, Left(desired_direction) * side, aside);
  });
  const Mask yields = highest > own_claim;
  // Only the two bodies in front decide which side goes, because a retreating
  // body outranks all of those behind it.
  const Floats passed =
      highest + hn::IfThenElse(highest < All(p::kRetreatingClaim),
                               All(p::kRetreatClaimBonus),
                               All(-p::kClaimLostPerBody));
  away = Unit(away);
  Write(hn::IfThenElseZero(yields, passed), &batch.passed_claim[self.at]);
  Write(away, &batch.retreat_x[self.at], &batch.retreat_y[self.at]);

  // A body that is pushing through keeps its claim until its way is clear.
  const Mask blocked = Dot(self.velocity, self.desired_direction) <
                       self.desired_speed * All(p::kBlockedSpeedShare);
  const Mask pushing = hn::And(opposed, own_claim > All(0));
  const Floats change = hn::IfThenElse(
      blocked, All(batch.dt / p::kFrustrationRiseTime),
      hn::IfThenZeroElse(pushing, All(-batch.dt / p::kFrustrationDecayTime)));
  Write(hn::IfThenZeroElse(
            yields, Saturate(Read(&batch.frustration[self.at]) + change)),
        &batch.frustration[self.at]);
  return Choose(yields,
                away * All(p::kRetreatSpeed) + aside * All(p::kStepAsideSpeed),
                preferred);
}

// Whether a neighbour that goes roughly the same way is ahead of the walker.
// `normal` points to the neighbour. Of two bodies that merge at a gap, exactly
// one is ahead.
HWY_INLINE Mask IsAhead(Vecs own_direction, Vecs other_direction, Vecs normal) {
  return Dot(own_direction + other_direction, normal) > All(0);
}

// Returns `velocity`, bent and shortened so that it approaches no contact or
// wall too fast. `following_gap` is the gap in metres to leave to the body
// ahead.
HWY_INLINE Vecs Avoid(const BodyBatch& batch, const Walkers& self,
                      const Contacts& contacts, float following_gap,
                      Vecs velocity) {
  namespace p = avoidance_parameters;
  const auto slide = [&](Vecs towards, Floats gap) HWY_ATTR {
    velocity =
        velocity - towards * Positive(Dot(velocity, towards) -
                                      Positive(gap) * All(1 / p::kContactTime));
  };
  const auto slide_along_walls = [&]() HWY_ATTR {
    ForEachWall(batch, self.at, [&](Vecs normal, Floats gap) HWY_ATTR {
      slide(normal * All(-1), gap);
    });
  };

  // Bodies step back from those ahead of them, which then always have room to
  // move, so no arch can block a door. A mere touch does not move a standing
  // body.
  Vecs separation = NoVecs();
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    const Vecs desired_direction = other.desired_direction;
    const Mask follows = hn::And(
        hn::And(
            IsAhead(self.desired_direction, desired_direction, other.normal),
            Dot(desired_direction, self.desired_direction) >=
                All(p::kOpposedCosine)),
        hn::And(self.desired_speed > All(0),
                Dot(desired_direction, desired_direction) > All(0)));
    const Floats spare =
        other.gap - hn::IfThenElseZero(follows, All(following_gap));
    slide(other.normal, spare);
    const Mask separates = hn::Or(
        follows, other.gap < All(-p::kSeparationOverlaps * p::kMaxOverlap));
    separation =
        separation -
        other.normal * hn::IfThenElseZero(separates, Positive(hn::Neg(spare)));
  });
  slide_along_walls();

  // Sliding along one obstacle can lead into another.
  Floats excess = All(1);
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    excess =
        hn::Max(excess, Dot(velocity, other.normal) /
                            (Positive(other.gap) * All(1 / p::kContactTime) +
                             All(p::kIgnoredApproachSpeed)));
  });
  velocity =
      velocity * (All(1) / excess) +
      Limit(separation * All(1 / p::kContactTime), All(p::kMaxSeparationSpeed));
  contacts.ForEach([&](const Contacts::Contact& other)
                       HWY_ATTR { slide(other.normal, other.gap); });
  slide_along_walls();
  return velocity;
}

// Returns the velocity for this step: as near to `preferred` as the limits on
// acceleration and braking allow, and slow enough to rule out a collision.
HWY_INLINE Vecs LimitVelocity(const BodyBatch& batch, const Walkers& self,
                              const Contacts& contacts, Vecs preferred) {
  namespace p = avoidance_parameters;
  const Vecs change = preferred - self.velocity;
  const Floats most = hn::IfThenElse(Dot(change, self.velocity) < All(0),
                                     All(p::kMaxBraking * batch.dt),
                                     All(p::kMaxAcceleration * batch.dt));
  const Vecs velocity = self.velocity + Limit(change, most);

  // Each of two bodies uses at most half of the gap between them, so they
  // cannot meet whatever the other does.
  Floats excess = All(1);
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    const Floats allowed = hn::Max(
        (other.gap + All(p::kMaxOverlap)) * All(0.5F / batch.dt), All(1e-5F));
    excess = hn::Max(excess, Dot(velocity, other.normal) / allowed);
  });
  return velocity * (All(1) / excess);
}

// Turns each body towards its Body::facing, or if that is zero, towards the way
// that it walks.
HWY_INLINE void Turn(BodyBatch& batch, const Walkers& self, Vecs velocity) {
  namespace p = avoidance_parameters;
  const size_t at = self.at;
  // A body that shuffles in a queue keeps facing its goal.
  const Vecs walking = Choose(
      self.desired_speed > All(0),
      Unit(self.desired_direction * All(p::kGoalFacingWeight) + velocity),
      NoVecs());
  const Vecs heading = Read(&batch.heading_x[at], &batch.heading_y[at]);
  const Vecs asked = Read(&batch.facing_x[at], &batch.facing_y[at]);
  const Vecs wanted = Choose(Dot(asked, asked) > All(0), asked, walking);
  const Floats sine = Cross(heading, wanted);
  const Floats error =
      hn::IfThenElse(Dot(heading, wanted) < All(0),
                     hn::IfThenElse(sine < All(0), All(-1), All(1)), sine);
  const Floats turn = ClampMagnitude(error * All(batch.dt / p::kTurnEasingTime),
                                     All(p::kMaxTurnRate * batch.dt));
  const Vecs turned = Unit(heading + Left(heading) * turn);
  Write(Choose(hn::Abs(error) > All(p::kTurnDeadZone), turned, heading),
        &batch.heading_x[at], &batch.heading_y[at]);
}

// Runs the whole avoidance step on `preferred`, and writes the new velocity and
// heading to `batch`. `following_gap` is the gap in metres to leave to the body
// ahead.
HWY_INLINE void Walk(const BodyColumns& columns, BodyBatch& batch,
                     const Walkers& self, const Contacts& contacts,
                     float following_gap, Vecs preferred) {
  preferred = MakeWay(columns, batch, self, contacts, preferred);
  preferred = Avoid(batch, self, contacts, following_gap, preferred);
  const Vecs velocity = LimitVelocity(batch, self, contacts, preferred);
  Write(velocity, &batch.vx[self.at], &batch.vy[self.at]);
  Turn(batch, self, velocity);
}

}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // MILIEU_SIM_LOCOMOTION_AVOIDANCE_INL_H_
