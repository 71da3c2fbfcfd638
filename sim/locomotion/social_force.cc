// The social force model of Helbing, Farkas and Vicsek 2000, equations 1 to 3,
// with its published constants. docs/locomotion.md lists the departures from
// the paper.

#include "sim/locomotion/model.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/locomotion/social_force.cc"
#include "hwy/foreach_target.h"
// The per-target headers must follow foreach_target.h.
#include "hwy/highway.h"
#include "sim/locomotion/avoidance-inl.h"
#include "sim/locomotion/social_force_parameters.h"
#include "sim/locomotion/walkers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {
namespace {

namespace p = social_force_parameters;

// The social repulsion of equations 2 and 3, A exp(-gap / B). It stops growing
// at an overlap of B, and is 0 for large gaps.
HWY_INLINE Floats Repulsion(Floats gap) {
  const Floats exponent =
      hn::Max(gap, All(-p::kRepulsionRange)) * All(-1 / p::kRepulsionRange);
  return hn::IfThenElseZero(gap < All(p::kCutoffRanges * p::kRepulsionRange),
                            Exp(exponent) * All(p::kRepulsion));
}

// The acceleration from other bodies (equation 2). `repulsion_scale` scales the
// social repulsion, but not the body force or friction. Also collects
// `contacts`.
HWY_INLINE Vecs FromOthers(const BodyColumns& columns, BodyBatch& batch,
                           const Walkers& self, Floats repulsion_scale,
                           float dt, Contacts& contacts) {
  Vecs force = NoVecs();
  ForEachNeighbour(columns, batch, self, [&](const Neighbours& other) HWY_ATTR {
    contacts.Add(other);
    const Vecs desired_direction = Read(columns.direction_x + other.index,
                                        columns.direction_y + other.index);
    const Vecs velocity =
        Read(columns.vx + other.index, columns.vy + other.index);
    const Floats gap =
        hn::IfThenElse(other.seen, other.gap, All(kNeighbourRange));
    const Floats overlap = Positive(hn::Neg(gap));
    const Floats alignment = Dot(desired_direction, self.desired_direction);
    const Mask in_front =
        hn::Or(IsAhead(self.desired_direction, desired_direction, other.normal),
               alignment < All(avoidance_parameters::kOpposedCosine));
    const Floats social =
        Repulsion(gap) * repulsion_scale *
        hn::IfThenElse(in_front, All(1), All(p::kRearRepulsionShare));
    const Vecs tangent = Left(other.normal);
    // Friction may slow the sliding within a step, but never reverses it.
    const Floats friction =
        hn::Min(overlap * All(p::kFriction), All(p::kMaxFrictionPerStep / dt));
    const Floats meeting =
        hn::IfThenElseZero(Dot(self.desired_direction, other.normal) > All(0),
                           Positive(All(p::kMeetingCosine) - alignment));
    force = force - other.normal * (social + overlap * All(p::kStiffness)) +
            tangent * (friction * Dot(velocity - self.velocity, tangent) -
                       social * meeting * All(p::kKeepRightShare));
  });
  contacts.Collect(columns, self);
  return force;
}

// The social repulsion from walls (equation 3), without the component that
// opposes the walk. That component would keep a lone walker out of a narrow
// door for ever.
HWY_INLINE Vecs FromWalls(const BodyBatch& batch, const Walkers& self) {
  Vecs force = NoVecs();
  ForEachWall(batch, self.at, [&](Vecs normal, Floats gap) HWY_ATTR {
    force = force + normal * (Repulsion(gap) - Repulsion(All(kWallRange)));
  });
  return force - self.desired_direction *
                     hn::Min(All(0), Dot(force, self.desired_direction));
}

HWY_FLATTEN void Advance(const BodyColumns& columns, BodyBatch& batch) {
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const Walkers self(columns, batch, at);
    Contacts contacts(batch, self);
    // 1 during most of a walk, falling to 0 at its end.
    const Floats far =
        hn::IfThenElseZero(self.desired_speed > All(0),
                           Saturate(self.remaining * All(p::kArrivalPerMetre)));
    const Floats repulsion_scale =
        Sq(Saturate(far * All(p::kRepulsionFadeGain))) *
        (All(1) - Read(&batch.urgency[at]) * All(p::kUrgencyWeakening));
    const Vecs pushes =
        FromOthers(columns, batch, self, repulsion_scale, batch.dt, contacts) +
        FromWalls(batch, self) * repulsion_scale;

    const Vecs heading = Read(&batch.heading_x[at], &batch.heading_y[at]);
    Vecs wanted = MakeWay(
        columns, batch, self, contacts,
        self.desired_direction * SpeedForHeading(self.desired_speed, heading,
                                                 self.desired_direction));
    // The repulsion fades near the end of a walk, so the shared avoidance step
    // takes over there.
    wanted =
        Choose(far < All(1), Avoid(batch, self, contacts, 0, wanted), wanted);
    const Vecs drive = (wanted - self.velocity) *
                       (All(1) / Lerp(All(p::kArrivalRelaxationTime),
                                      All(p::kRelaxationTime), Sq(far)));
    Vecs velocity =
        self.velocity +
        Limit(Limit(drive, self.desired_speed * All(1 / p::kRelaxationTime) +
                               All(p::kExtraDrivingAcceleration)) +
                  pushes,
              All(p::kMaxAcceleration)) *
            All(batch.dt);
    // Limit the speed. A body that is already too fast, as after a push,
    // brakes.
    velocity =
        Limit(velocity,
              hn::Max(Read(&batch.desired_speed[at]) * All(p::kMaxSpeedFactor) +
                          All(p::kMaxSpeedMargin),
                      Length(self.velocity) -
                          All(avoidance_parameters::kMaxBraking * batch.dt)));
    const Mask rests =
        hn::And(Dot(wanted, wanted) == All(0),
                Dot(velocity, velocity) < Sq(All(p::kRestingSpeed)));
    velocity = Choose(rests, NoVecs(), velocity);
    Write(velocity, &batch.vx[at], &batch.vy[at]);
    Turn(batch, self, velocity);
  }
}

}  // namespace
}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace milieu {
namespace {

HWY_EXPORT(Advance);

void Dispatch(const BodyColumns& columns, BodyBatch& batch) {
  HWY_DYNAMIC_DISPATCH(Advance)(columns, batch);
}

}  // namespace

const LocomotionModel kSocialForceModel{Dispatch,
                                        social_force_parameters::kMaxStep, 0};

}  // namespace milieu
#endif
