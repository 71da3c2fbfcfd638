// The default locomotion model. A walker picks a direction, then the speed at
// which it keeps a time gap to the body ahead in that direction. This outline
// comes from the collision-free speed model (Tordeux, Chraibi and Seyfried
// 2016). The rules for both parts, and eagerness, are our own.
// docs/locomotion.md explains them.

#include "sim/locomotion/model.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/locomotion/headway.cc"
#include "hwy/foreach_target.h"
// The per-target headers must follow foreach_target.h.
#include "hwy/highway.h"
#include "sim/locomotion/avoidance-inl.h"
#include "sim/locomotion/body.h"
#include "sim/locomotion/headway_parameters.h"
#include "sim/locomotion/walkers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {
namespace {

// Computes the speed at which a walker keeps its time gap to another body. A
// body straight ahead limits the speed most, and one further to the side limits
// it less.
class TimeGap {
 public:
  HWY_INLINE TimeGap(const Walkers& self, Vecs course, Floats eagerness)
      : own_direction_(self.desired_direction),
        course_(course),
        inverse_time_gap_(All(1) / Lerp(All(kHeadway.time_gap),
                                        All(kHeadway.eager_time_gap),
                                        eagerness)),
        lane_(self.radius * All(2) + Lerp(All(kHeadway.lane_margin),
                                          All(kHeadway.eager_lane_margin),
                                          eagerness)) {}

  // Whether the walker must keep its distance from a neighbour, because the
  // neighbour is ahead or opposed. `desired_direction` is the neighbour's.
  HWY_INLINE Mask MustYieldTo(Vecs desired_direction, Vecs normal) const {
    return hn::Or(IsAhead(own_direction_, desired_direction, normal),
                  Dot(desired_direction, own_direction_) <
                      All(avoidance_parameters::kOpposedCosine));
  }

  // The speed that one neighbour allows, in the lanes of `counts`. Other lanes
  // get CachedSteering::kUnlimited.
  HWY_INLINE Floats AllowedSpeed(Mask counts, Vecs desired_direction,
                                 Vecs normal, Vecs offset, Floats gap) const {
    const HeadwayParameters p = kHeadway;
    const Floats oncoming =
        Positive(hn::Neg(Dot(desired_direction, own_direction_)));
    const Floats ahead = Dot(course_, normal);
    const Floats off_line =
        Positive(hn::Abs(Cross(course_, offset)) -
                 lane_ * (All(1) - oncoming * All(p.oncoming_lane_narrowing)));
    const Floats allowed =
        ((gap - All(p.standstill_gap)) * inverse_time_gap_) *
            (All(1) + oncoming * All(p.oncoming_speed_gain)) +
        off_line * All(p.off_lane_speed_gain) +
        Positive(All(p.abreast_cosine) - ahead) * All(p.abreast_speed_gain);
    const Mask leads =
        hn::And(hn::And(counts, MustYieldTo(desired_direction, normal)),
                ahead > All(0));
    return hn::IfThenElse(leads, allowed, All(CachedSteering::kUnlimited));
  }

 private:
  Vecs own_direction_;
  Vecs course_;
  Floats inverse_time_gap_;
  Floats lane_;
};

// Visits all neighbours within kNeighbourRange, adds the contacts, and updates
// the CachedSteering.
HWY_INLINE void SearchNeighbours(const BodyColumns& columns, BodyBatch& batch,
                                 const Walkers& self, const TimeGap& time_gap,
                                 Floats eagerness, Contacts& contacts) {
  const HeadwayParameters p = kHeadway;
  const Floats per_passing_distance =
      All(1) / (self.radius * All(2) + All(p.passing_gap));
  const Vecs wanted_velocity = self.desired_direction * self.desired_speed;
  Floats speed = All(CachedSteering::kUnlimited);
  Floats sidestep = All(0);
  // How many more neighbours of the stream are to the left than to the right.
  Floats imbalance = All(0);
  // The eagerness that the walker catches from its neighbours.
  Floats caught_eagerness = All(0);
  // The number of neighbours that go the walker's way, weighted by nearness.
  Floats stream_size = All(0);
  // How much the neighbours' directions cut into the walker's.
  Floats convergence = All(0);
  ForEachNeighbour(columns, batch, self, [&](const Neighbours& other) HWY_ATTR {
    contacts.Add(other);
    const Vecs desired_direction = Read(columns.direction_x + other.index,
                                        columns.direction_y + other.index);
    const Vecs velocity =
        Read(columns.vx + other.index, columns.vy + other.index);
    const Floats nearness = hn::IfThenElseZero(
        other.seen, All(1) - other.distance * All(1 / kNeighbourRange));
    const Floats alignment = Dot(desired_direction, self.desired_direction);
    const Floats oncoming = Positive(hn::Neg(alignment));
    const Floats standing = hn::IfThenElseZero(alignment == All(0), All(1));
    speed = hn::Min(
        speed, time_gap.AllowedSpeed(
                   hn::And(other.seen, other.gap > All(p.min_cached_gap)),
                   desired_direction, other.normal, other.offset, other.gap));

    // Step away from the side on which the neighbour would pass. If it is
    // straight ahead, keep to the right.
    const Floats closing =
        Positive(Dot(wanted_velocity - velocity, other.normal));
    const Floats miss =
        (Cross(self.desired_direction,
               other.offset + velocity * All(p.anticipation_time)) +
         oncoming * All(p.oncoming_left_bias) +
         standing * All(p.standing_left_bias) + All(p.left_bias)) *
        per_passing_distance;
    const Floats threat = Positive(All(1) - hn::Abs(miss)) * closing *
                          nearness *
                          Positive(Dot(self.desired_direction, other.normal));
    sidestep -= ClampMagnitude(miss * All(p.side_choice_gain), All(1)) *
                threat *
                (All(p.sidestep) + oncoming * All(p.oncoming_sidestep) +
                 standing * All(p.standing_sidestep));

    const Floats stream_weight = nearness * Positive(alignment);
    const Floats to_the_side = Cross(self.desired_direction, other.normal);
    stream_size += stream_weight;
    imbalance += to_the_side * stream_weight;
    convergence +=
        nearness * oncoming * All(p.oncoming_convergence) +
        Dot(self.desired_direction - desired_direction, other.normal) *
            stream_weight *
            (All(1 - p.flank_weight) +
             Sq(to_the_side * other.distance) * All(2 * p.flank_weight));
    caught_eagerness =
        hn::Max(caught_eagerness,
                hn::IfThenElseZero(
                    other.seen, Read(columns.eagerness + other.index) -
                                    other.distance * All(p.eagerness_falloff)));
  });

  Write(speed, &batch.speed_limit[self.at]);
  Write(All(1) + Positive(stream_size - All(p.caution_threshold)) *
                     All(p.caution_gain) * (All(1) - eagerness),
        &batch.caution[self.at]);
  // A thin stream does not spread. It has enough room, and spreading would only
  // make it miss the next door.
  imbalance *= Saturate(stream_size * All(p.spread_onset) - All(1));
  Write(ClampMagnitude(
            sidestep -
                imbalance * Lerp(All(p.spread), All(p.eager_spread), eagerness),
            All(p.max_sidestep)),
        &batch.swerve[self.at]);
  Write(hn::Max(caught_eagerness,
                Saturate((convergence - All(p.min_convergence)) *
                         All(p.convergence_gain))),
        &batch.target_eagerness[self.at]);
}

// Lowers `speed` to keep the time gap to the contacts, and returns the sum of
// their pushes on the walker.
HWY_INLINE Vecs ReactToContacts(const Contacts& contacts,
                                const TimeGap& time_gap, Floats& speed) {
  const HeadwayParameters p = kHeadway;
  Vecs contact_pushes = NoVecs();
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    speed = hn::Min(
        speed, time_gap.AllowedSpeed(other.gap < All(kContactReach),
                                     other.desired_direction, other.normal,
                                     other.normal * other.distance, other.gap));
    const Floats squeeze =
        Positive(All(1) - other.gap * All(1 / kContactReach)) *
        hn::IfThenElse(
            time_gap.MustYieldTo(other.desired_direction, other.normal), All(1),
            All(p.rear_contact_weight));
    contact_pushes = contact_pushes - other.normal * Sq(squeeze);
  });
  return contact_pushes;
}

// Returns the unit direction to walk in: the desired direction, bent by
// neighbours and walls.
HWY_INLINE Vecs ChooseDirection(const BodyBatch& batch, const Walkers& self,
                                Vecs contact_pushes, Floats eagerness) {
  const HeadwayParameters p = kHeadway;
  const Vecs left = Left(self.desired_direction);
  const Vecs scaled_pushes =
      contact_pushes *
      Lerp(All(p.contact_push), All(p.eager_contact_push), eagerness);
  Floats sideways = Read(&batch.swerve[self.at]) + Dot(scaled_pushes, left);
  ForEachWall(batch, self.at, [&](Vecs normal, Floats gap) HWY_ATTR {
    const Floats closeness = Positive(All(1) - gap * All(1 / p.wall_reach));
    sideways += Dot(normal, left) * closeness * closeness * All(p.wall_push);
  });
  // The last steps go straight to the target, or the walker would circle it.
  Vecs direction =
      self.desired_direction + left * (sideways * Saturate(self.remaining));
  ForEachWall(batch, self.at, [&](Vecs normal, Floats gap) HWY_ATTR {
    const Floats touching =
        Positive(All(1) - gap * All(1 / p.wall_slide_reach));
    direction =
        direction + normal * (Positive(hn::Neg(Dot(direction, normal))) *
                              touching * All(p.wall_slide_share));
  });
  return Unit(direction);
}

// A smooth minimum of two speeds. People ease off a little before the time gap
// forces them to.
HWY_INLINE Floats SmoothMin(Floats desired_speed, Floats limit) {
  const Floats width =
      hn::Max(desired_speed * All(kHeadway.speed_blend), All(1e-6F));
  return hn::Min(desired_speed, limit) -
         Sq(Positive(width - hn::Abs(desired_speed - limit))) /
             (width * All(4));
}

HWY_FLATTEN void Advance(const BodyColumns& columns, BodyBatch& batch) {
  const HeadwayParameters p = kHeadway;
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const Walkers self(columns, batch, at);
    const Vecs last_course = Read(&batch.course_x[at], &batch.course_y[at]);
    const Floats eagerness = Read(columns.eagerness + self.index);
    Contacts contacts(batch, self);
    const TimeGap time_gap(
        self, Unit(last_course + self.desired_direction * All(p.course_bias)),
        eagerness);
    if (batch.full_search) {
      SearchNeighbours(columns, batch, self, time_gap, eagerness, contacts);
    } else {
      contacts.AddAll(columns, self);
    }
    contacts.Collect(columns, self);
    Floats limit = Read(&batch.speed_limit[at]);
    const Vecs contact_pushes = ReactToContacts(contacts, time_gap, limit);

    const Floats target_eagerness = Read(&batch.target_eagerness[at]);
    const Floats rate = hn::IfThenElse(target_eagerness > eagerness,
                                       All(batch.dt / p.eagerness_rise_time),
                                       All(batch.dt / p.eagerness_decay_time));
    Write(hn::Max(Read(&batch.urgency[at]),
                  Flush(Lerp(eagerness, target_eagerness, rate))),
          &batch.eagerness[at]);

    const Vecs direction =
        ChooseDirection(batch, self, contact_pushes, eagerness);
    const Vecs smoothed = last_course + (direction - last_course) *
                                            All(batch.dt / p.steering_time);
    Write(Choose(self.desired_speed > All(0), smoothed, NoVecs()),
          &batch.course_x[at], &batch.course_y[at]);

    const Vecs course = Unit(smoothed);
    const Vecs heading = Read(&batch.heading_x[at], &batch.heading_y[at]);
    const Floats creep = hn::Min(self.desired_speed, All(p.creep_speed));
    const Floats speed = SpeedForHeading(
        SmoothMin(self.desired_speed,
                  hn::Max(limit / Read(&batch.caution[at]), creep)),
        heading, course);
    Walk(columns, batch, self, contacts, p.following_gap, course * speed);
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

const LocomotionModel kHeadwayModel{Dispatch, kHeadway.max_step,
                                    kHeadway.full_search_interval};

}  // namespace milieu
#endif
