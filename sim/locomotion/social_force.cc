// The social force model of Helbing, Farkas and Vicsek 2000, equations 1 to 3,
// with its published constants. docs/locomotion.md lists the departures.

#include "sim/locomotion/model.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/locomotion/social_force.cc"
#include "hwy/foreach_target.h"
// The per-target headers must follow foreach_target.h.
#include "hwy/highway.h"
#include "sim/locomotion/avoidance-inl.h"
#include "sim/locomotion/walkers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {
namespace {

// Forces are divided by the mass, 80 kg.
constexpr float kRepulsion = 2000.0F / 80;  // A, m/s^2
constexpr float kRange = 0.08F;             // B, m
constexpr float kStiffness = 1.2e5F / 80;   // k, 1/s^2
constexpr float kFriction = 2.4e5F / 80;    // kappa, 1/(m s)
constexpr float kRelaxation = 0.5F;         // tau, s

// A exp(-gap / B); 0 from 12 B on.
HWY_INLINE Floats Repulsion(Floats gap) {
  const Floats exponent = hn::Max(gap, All(-kRange)) * All(-1 / kRange);
  return hn::IfThenElseZero(gap < All(12 * kRange),
                            Exp(exponent) * All(kRepulsion));
}

// Equation 2. `wariness` scales the social part, and leaves the physical parts.
HWY_INLINE Vecs FromOthers(const Crowd& crowd, Batch& batch,
                           const Walkers& self, Floats wariness, float dt,
                           Contacts& contacts) {
  constexpr float kFromBehind = 0.3F;
  constexpr float kKeepRight = 0.3F;
  Vecs force = NoVecs();
  ForEachNeighbour(crowd, batch, self, [&](const Neighbours& other) HWY_ATTR {
    contacts.Note(other);
    const Vecs desired_direction =
        Read(crowd.wish_x + other.index, crowd.wish_y + other.index);
    const Vecs velocity = Read(crowd.vx + other.index, crowd.vy + other.index);
    const Floats gap = hn::IfThenElse(other.seen, other.gap, All(kSight));
    const Floats overlap = Positive(hn::Neg(gap));
    const Floats alike = Dot(desired_direction, self.desired_direction);
    const Mask in_front =
        hn::Or(IsAhead(self.desired_direction, desired_direction, other.normal),
               alike < All(kOpposed));
    const Floats social = Repulsion(gap) * wariness *
                          hn::IfThenElse(in_front, All(1), All(kFromBehind));
    const Vecs tangent = Left(other.normal);
    // Friction may slow a slip within a step, but never reverse it.
    const Floats grip = hn::Min(overlap * All(kFriction), All(0.15F / dt));
    const Floats meeting =
        hn::IfThenElseZero(Dot(self.desired_direction, other.normal) > All(0),
                           Positive(All(0.5F) - alike));
    force = force - other.normal * (social + overlap * All(kStiffness)) +
            tangent * (grip * Dot(velocity - self.velocity, tangent) -
                       social * meeting * All(kKeepRight));
  });
  contacts.Collect(crowd, self);
  return force;
}

// Equation 3's social part, less what opposes the walk: unchanged, it holds a
// lone walker back from a narrow door for ever.
HWY_INLINE Vecs FromWalls(const Batch& batch, const Walkers& self) {
  Vecs force = NoVecs();
  ForEachWall(batch, self.at, [&](Vecs normal, Floats gap) HWY_ATTR {
    force = force + normal * (Repulsion(gap) - Repulsion(All(kWallSight)));
  });
  return force - self.desired_direction *
                     hn::Min(All(0), Dot(force, self.desired_direction));
}

HWY_FLATTEN void Advance(const Crowd& crowd, Batch& batch) {
  constexpr float kMaxAcceleration = 16;       // m/s^2
  constexpr float kArrivalRelaxation = 0.05F;  // s
  constexpr float kRestingSpeed = 0.02F;       // m/s
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const Walkers self(crowd, batch, at);
    Contacts contacts(batch, self);
    const Floats far = hn::IfThenElseZero(self.desired_speed > All(0),
                                          Saturate(self.remaining * All(0.5F)));
    const Floats wariness = Sq(Saturate(far * All(3))) *
                            (All(1) - Read(&batch.urgency[at]) * All(0.5F));
    const Vecs pushes =
        FromOthers(crowd, batch, self, wariness, batch.dt, contacts) +
        FromWalls(batch, self) * wariness;

    const Vecs heading = Read(&batch.heading_x[at], &batch.heading_y[at]);
    Vecs wanted = MakeWay(
        crowd, batch, self, contacts,
        self.desired_direction * PaceWhileTurned(self.desired_speed, heading,
                                                 self.desired_direction));
    // As wariness fades over the last steps, plain care takes its place.
    wanted =
        Choose(far < All(1), Avoid(batch, self, contacts, 0, wanted), wanted);
    const Vecs drive =
        (wanted - self.velocity) *
        (All(1) / Lerp(All(kArrivalRelaxation), All(kRelaxation), Sq(far)));
    Vecs velocity =
        self.velocity +
        Limit(Limit(drive,
                    self.desired_speed * All(1 / kRelaxation) + All(2.5F)) +
                  pushes,
              All(kMaxAcceleration)) *
            All(batch.dt);
    // One who is faster than that already, as after a push, brakes.
    velocity = Limit(
        velocity, hn::Max(Read(&batch.desired_speed[at]) * All(1.3F) + All(1),
                          Length(self.velocity) - All(kBraking * batch.dt)));
    const Mask rests =
        hn::And(Dot(wanted, wanted) == All(0),
                Dot(velocity, velocity) < Sq(All(kRestingSpeed)));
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

void Dispatch(const Crowd& crowd, Batch& batch) {
  HWY_DYNAMIC_DISPATCH(Advance)(crowd, batch);
}

}  // namespace

// A packed crowd rings at about 100 rad/s, and is stable below 0.02 s.
const LocomotionModel kSocialForceModel{Dispatch, 0.01F, 0};

}  // namespace milieu
#endif
