// What turns a preferred velocity into motion that can be shown up close:
// making way, bounded acceleration and turning, and never touching anybody.

// Highway includes this file once for each target.
#if defined(MILIEU_SIM_LOCOMOTION_AVOIDANCE_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef MILIEU_SIM_LOCOMOTION_AVOIDANCE_INL_H_
#undef MILIEU_SIM_LOCOMOTION_AVOIDANCE_INL_H_
#else
#define MILIEU_SIM_LOCOMOTION_AVOIDANCE_INL_H_
#endif

#include "hwy/highway.h"
#include "sim/locomotion/batch.h"
#include "sim/locomotion/contacts-inl.h"
#include "sim/locomotion/walkers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {

inline constexpr float kAcceleration = 2.5F;  // m/s^2
inline constexpr float kTurnRate = 4.2F;      // rad/s
inline constexpr float kShuffleSpeed = 0.6F;  // m/s, sideways or backwards
// Seconds. Nobody closes a gap to a body or a wall faster than in this time.
inline constexpr float kContactTime = 0.2F;
// Metres by which two bodies may overlap.
inline constexpr float kGive = 0.004F;
// The cosine between two walkers' ways below which they meet and do not merge.
inline constexpr float kOpposed = -0.5F;

// Visits the two nearest walls with the unit normal from the wall, and the gap.
template <typename Visit>
HWY_INLINE void ForEachWall(const Batch& batch, size_t at, Visit visit) {
  for (const Batch::Wall& wall : batch.walls) {
    visit(Read(&wall.normal_x[at], &wall.normal_y[at]), Read(&wall.gap[at]));
  }
}

// The speed at which a body that faces `heading` can go in `direction`.
HWY_INLINE Floats PaceWhileTurned(Floats desired_speed, Vecs heading,
                                  Vecs direction) {
  const Floats aligned = Saturate(Dot(heading, direction) * All(1.25F));
  return hn::Min(desired_speed,
                 Lerp(All(kShuffleSpeed), desired_speed, aligned));
}

// Replaces `preferred` by a retreat where a body with a higher claim wants to
// get past. Retreating passes the claim on, so a whole file backs out of a
// passage. Also updates the walker's frustration, from which its own claim
// comes.
HWY_INLINE Vecs MakeWay(const Crowd& crowd, Batch& batch, const Walkers& self,
                        const Contacts& contacts, Vecs preferred) {
  constexpr float kPatience = 1.5F;     // s, blocked, to full frustration
  constexpr float kCalmingTime = 2.0F;  // s
  // Metres. This near, even one abreast is in the way.
  constexpr float kWedged = 0.03F;
  constexpr float kBlockedShare = 0.08F;
  constexpr float kClaimLostPerBody = 0.02F;

  const Floats kept = Read(crowd.own_claim + self.index);
  const Floats shown = Read(crowd.claim + self.index);
  // One who stood and has begun to make way finishes doing so.
  const Mask stepping_aside =
      hn::And(self.desired_speed == All(0), shown > All(0));
  Floats highest = kept;
  Vecs away = NoVecs();
  Vecs aside = NoVecs();
  Mask opposed = hn::FirstN(FloatTag(), 0);
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    const Vecs desired_direction = other.desired_direction;
    const Floats claim = other.claim;
    const Mask near = other.gap < All(kContactReach);
    const Floats cone =
        hn::IfThenElse(hn::Or(other.gap < All(kWedged), stepping_aside),
                       All(-0.05F), All(-0.5F));
    const Mask in_the_way =
        hn::And(near, Dot(desired_direction, other.normal) < cone);
    const Mask retreats = claim >= All(kRetreatingClaim);
    const Floats most_alike =
        hn::IfThenElse(retreats, All(0.3F), All(kOpposed));
    const Mask at_odds =
        hn::Or(Dot(desired_direction, self.desired_direction) < most_alike,
               self.desired_speed == All(0));
    // Of two who retreat towards each other, one keeps going.
    const Mask outranks =
        claim > hn::Max(highest, hn::IfThenElseZero(retreats, shown));
    const Mask yields = hn::And(hn::And(in_the_way, at_odds), outranks);
    const Floats side = hn::IfThenElse(
        Cross(desired_direction, other.normal) < All(0), All(1), All(-1));
    opposed = hn::Or(opposed, hn::And(near, Dot(self.desired_direction,
                                                other.normal) > All(0.8F)));
    highest = hn::IfThenElse(yields, claim, highest);
    away = Choose(yields, desired_direction - other.normal, away);
    aside = Choose(yields, Left(desired_direction) * side, aside);
  });
  const Mask yields = highest > kept;
  // Only the two in front settle who goes: one who retreats outranks all behind
  // it.
  const Floats passed =
      highest + hn::IfThenElse(highest < All(kRetreatingClaim), All(2),
                               All(-kClaimLostPerBody));
  away = Unit(away);
  Write(hn::IfThenElseZero(yields, passed), &batch.passed_claim[self.at]);
  Write(away, &batch.retreat_x[self.at], &batch.retreat_y[self.at]);

  // One who is pushing through keeps its claim until it is in the clear.
  const Mask blocked = Dot(self.velocity, self.desired_direction) <
                       self.desired_speed * All(kBlockedShare);
  const Mask pushing = hn::And(opposed, kept > All(0));
  const Floats change = hn::IfThenElse(
      blocked, All(batch.dt / kPatience),
      hn::IfThenZeroElse(pushing, All(-batch.dt / kCalmingTime)));
  Write(hn::IfThenZeroElse(
            yields, Saturate(Read(&batch.frustration[self.at]) + change)),
        &batch.frustration[self.at]);
  return Choose(yields, away * All(0.45F) + aside * All(0.4F), preferred);
}

// Whether a neighbour that goes much the same way is further along. Of two who
// meet at a gap, this holds for exactly one.
HWY_INLINE Mask IsAhead(Vecs own_wish, Vecs other_wish, Vecs normal) {
  return Dot(own_wish + other_wish, normal) > All(0);
}

// Bends and shortens `velocity` until it closes no gap too fast. `room` is the
// distance in metres that is left to whoever is ahead.
HWY_INLINE Vecs Avoid(const Batch& batch, const Walkers& self,
                      const Contacts& contacts, float room, Vecs velocity) {
  constexpr float kPartingSpeed = 0.5F;  // m/s
  constexpr float kBrush =
      0.03F;  // m/s of approach that is no reason to slow down
  const auto slide = [&](Vecs towards, Floats gap) HWY_ATTR {
    velocity =
        velocity - towards * Positive(Dot(velocity, towards) -
                                      Positive(gap) * All(1 / kContactTime));
  };
  const auto slide_along_walls = [&]() HWY_ATTR {
    ForEachWall(batch, self.at, [&](Vecs normal, Floats gap) HWY_ATTR {
      slide(normal * All(-1), gap);
    });
  };

  // Those behind step back from those ahead, who then always have room to move,
  // so no arch can hold at a door. A mere touch moves nobody who stands.
  Vecs left_group = NoVecs();
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    const Vecs desired_direction = other.desired_direction;
    const Mask follows = hn::And(
        hn::And(
            IsAhead(self.desired_direction, desired_direction, other.normal),
            Dot(desired_direction, self.desired_direction) >= All(kOpposed)),
        hn::And(self.desired_speed > All(0),
                Dot(desired_direction, desired_direction) > All(0)));
    const Floats spare = other.gap - hn::IfThenElseZero(follows, All(room));
    slide(other.normal, spare);
    const Mask parts = hn::Or(follows, other.gap < All(-1.25F * kGive));
    left_group =
        left_group -
        other.normal * hn::IfThenElseZero(parts, Positive(hn::Neg(spare)));
  });
  slide_along_walls();

  // Sliding along one obstacle can lead into another.
  Floats excess = All(1);
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    excess = hn::Max(excess, Dot(velocity, other.normal) /
                                 (Positive(other.gap) * All(1 / kContactTime) +
                                  All(kBrush)));
  });
  velocity = velocity * (All(1) / excess) +
             Limit(left_group * All(1 / kContactTime), All(kPartingSpeed));
  contacts.ForEach([&](const Contacts::Contact& other)
                       HWY_ATTR { slide(other.normal, other.gap); });
  slide_along_walls();
  return velocity;
}

// The velocity for this step: as near `preferred` as legs allow, and sure not
// to run into anybody.
HWY_INLINE Vecs Restrain(const Batch& batch, const Walkers& self,
                         const Contacts& contacts, Vecs preferred) {
  const Vecs change = preferred - self.velocity;
  const Floats most =
      hn::IfThenElse(Dot(change, self.velocity) < All(0),
                     All(kBraking * batch.dt), All(kAcceleration * batch.dt));
  const Vecs velocity = self.velocity + Limit(change, most);

  // Each of two bodies uses at most half of the gap between them, so they
  // cannot meet whatever the other does.
  Floats excess = All(1);
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    const Floats allowed =
        hn::Max((other.gap + All(kGive)) * All(0.5F / batch.dt), All(1e-5F));
    excess = hn::Max(excess, Dot(velocity, other.normal) / allowed);
  });
  return velocity * (All(1) / excess);
}

// Turns the body towards what it is asked to face, or else the way it walks.
HWY_INLINE void Turn(Batch& batch, const Walkers& self, Vecs velocity) {
  const size_t at = self.at;
  // Someone who shuffles in a queue keeps facing the goal.
  const Vecs walking =
      Choose(self.desired_speed > All(0),
             Unit(self.desired_direction * All(0.8F) + velocity), NoVecs());
  constexpr float kEasingTime = 0.2F;  // s
  const Vecs heading = Read(&batch.heading_x[at], &batch.heading_y[at]);
  const Vecs asked = Read(&batch.facing_x[at], &batch.facing_y[at]);
  const Vecs wanted = Choose(Dot(asked, asked) > All(0), asked, walking);
  const Floats sine = Cross(heading, wanted);
  const Floats error =
      hn::IfThenElse(Dot(heading, wanted) < All(0),
                     hn::IfThenElse(sine < All(0), All(-1), All(1)), sine);
  const Floats turn =
      Within(error * All(batch.dt / kEasingTime), All(kTurnRate * batch.dt));
  const Vecs turned = Unit(heading + Left(heading) * turn);
  Write(Choose(hn::Abs(error) > All(0.005F), turned, heading),
        &batch.heading_x[at], &batch.heading_y[at]);
}

// Takes the step that is nearest to `preferred`.
HWY_INLINE void Walk(const Crowd& crowd, Batch& batch, const Walkers& self,
                     const Contacts& contacts, float room, Vecs preferred) {
  preferred = MakeWay(crowd, batch, self, contacts, preferred);
  preferred = Avoid(batch, self, contacts, room, preferred);
  const Vecs velocity = Restrain(batch, self, contacts, preferred);
  Write(velocity, &batch.vx[self.at], &batch.vy[self.at]);
  Turn(batch, self, velocity);
}

}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // MILIEU_SIM_LOCOMOTION_AVOIDANCE_INL_H_
