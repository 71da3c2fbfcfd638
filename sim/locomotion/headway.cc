// The default locomotion model. A walker picks a direction, then the speed at
// which it keeps a time gap to whoever is ahead in that direction. That outline
// is the collision-free speed model's (Tordeux, Chraibi and Seyfried 2016); the
// rules for both parts, and eagerness, are ours. docs/locomotion.md explains
// them.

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

// The speed that keeps the time gap to another. Someone dead ahead sets it; the
// further to the side, the less so.
class TimeGap {
 public:
  HWY_INLINE TimeGap(const Walkers& self, Vecs course, Floats eagerness)
      : wish_(self.desired_direction),
        course_(course),
        per_second_(All(1) / Lerp(All(kHeadway.time_gap),
                                  All(kHeadway.eager_time_gap), eagerness)),
        lane_(self.radius * All(2) + Lerp(All(kHeadway.lane_margin),
                                          All(kHeadway.eager_lane_margin),
                                          eagerness)) {}

  HWY_INLINE Mask HasWay(Vecs desired_direction, Vecs normal) const {
    return hn::Or(IsAhead(wish_, desired_direction, normal),
                  Dot(desired_direction, wish_) < All(kOpposed));
  }

  HWY_INLINE Floats Allows(Mask counts, Vecs desired_direction, Vecs normal,
                           Vecs offset, Floats gap) const {
    const HeadwayParameters p = kHeadway;
    const Floats oncoming = Positive(hn::Neg(Dot(desired_direction, wish_)));
    const Floats ahead = Dot(course_, normal);
    const Floats off_line =
        Positive(hn::Abs(Cross(course_, offset)) -
                 lane_ * (All(1) - oncoming * All(p.oncoming_narrowing)));
    const Floats allowed =
        ((gap - All(p.standstill_gap)) * per_second_) *
            (All(1) + oncoming * All(p.oncoming_boldness)) +
        off_line * All(p.side_relief) +
        Positive(All(p.abreast) - ahead) * All(p.abreast_relief);
    const Mask leads = hn::And(
        hn::And(counts, HasWay(desired_direction, normal)), ahead > All(0));
    return hn::IfThenElse(leads, allowed, All(CachedSteering::kUnlimited));
  }

 private:
  Vecs wish_;
  Vecs course_;
  Floats per_second_;
  Floats lane_;
};

// Looks at everyone in sight, and renews the Outlook.
HWY_INLINE void Survey(const Crowd& crowd, Batch& batch, const Walkers& self,
                       const TimeGap& time_gap, Floats eagerness,
                       Contacts& contacts) {
  const HeadwayParameters p = kHeadway;
  // Whoever is nearer will still be a contact at the next survey.
  constexpr float kLeastGap = 0.2F;  // m
  const Floats per_berth = All(1) / (self.radius * All(2) + All(p.berth));
  const Vecs wanted_velocity = self.desired_direction * self.desired_speed;
  Floats speed = All(CachedSteering::kUnlimited);
  Floats sidestep = All(0);
  Floats throng = All(0);   // How many more are to the left than the right.
  Floats example = All(0);  // The eagerness that it picks up from others.
  Floats company = All(0);  // How many go its way; near ones count for more.
  Floats convergence = All(0);  // How much the others' ways cut into its own.
  ForEachNeighbour(crowd, batch, self, [&](const Neighbours& other) HWY_ATTR {
    contacts.Note(other);
    const Vecs desired_direction =
        Read(crowd.wish_x + other.index, crowd.wish_y + other.index);
    const Vecs velocity = Read(crowd.vx + other.index, crowd.vy + other.index);
    const Floats nearness = hn::IfThenElseZero(
        other.seen, All(1) - other.distance * All(1 / kSight));
    const Floats alike = Dot(desired_direction, self.desired_direction);
    const Floats oncoming = Positive(hn::Neg(alike));
    const Floats standing = hn::IfThenElseZero(alike == All(0), All(1));
    speed = hn::Min(
        speed, time_gap.Allows(hn::And(other.seen, other.gap > All(kLeastGap)),
                               desired_direction, other.normal, other.offset,
                               other.gap));

    // Step away from the side on which the other would pass, and on a dead heat
    // keep to the right.
    const Floats closing =
        Positive(Dot(wanted_velocity - velocity, other.normal));
    const Floats miss =
        (Cross(self.desired_direction,
               other.offset + velocity * All(p.anticipation)) +
         oncoming * All(p.keep_right) + standing * All(0.03F) + All(0.01F)) *
        per_berth;
    const Floats threat = Positive(All(1) - hn::Abs(miss)) * closing *
                          nearness *
                          Positive(Dot(self.desired_direction, other.normal));
    sidestep -= Within(miss * All(p.decisiveness), All(1)) * threat *
                (All(p.sidestep) + oncoming * All(p.oncoming_sidestep) +
                 standing * All(p.standing_sidestep));

    const Floats companion = nearness * Positive(alike);
    const Floats to_the_side = Cross(self.desired_direction, other.normal);
    company += companion;
    throng += to_the_side * companion;
    convergence +=
        nearness * oncoming * All(p.oncoming_drive) +
        Dot(self.desired_direction - desired_direction, other.normal) *
            companion *
            (All(1 - p.flank) +
             Sq(to_the_side * other.distance) * All(2 * p.flank));
    example = hn::Max(
        example, hn::IfThenElseZero(
                     other.seen, Read(crowd.eagerness + other.index) -
                                     other.distance * All(p.example_fading)));
  });

  Write(speed, &batch.speed_limit[self.at]);
  Write(All(1) + Positive(company - All(p.easy_company)) * All(p.caution) *
                     (All(1) - eagerness),
        &batch.caution[self.at]);
  // A thin stream has room enough, and would only miss the next door by
  // spreading.
  throng *= Saturate(company * All(0.5F) - All(1));
  Write(Within(sidestep -
                   throng * Lerp(All(p.spread), All(p.eager_spread), eagerness),
               All(p.most_sidestep)),
        &batch.swerve[self.at]);
  Write(hn::Max(example, Saturate((convergence - All(p.least_convergence)) *
                                  All(p.convergence_gain))),
        &batch.drive[self.at]);
}

// Lowers `speed` for those in contact, and returns the way to more elbow room.
HWY_INLINE Vecs MindContacts(const Contacts& contacts, const TimeGap& time_gap,
                             Floats& speed) {
  const HeadwayParameters p = kHeadway;
  Vecs elbow_room = NoVecs();
  contacts.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
    speed = hn::Min(speed,
                    time_gap.Allows(other.gap < All(kContactReach),
                                    other.desired_direction, other.normal,
                                    other.normal * other.distance, other.gap));
    const Floats squeeze =
        Positive(All(1) - other.gap * All(1 / kContactReach)) *
        hn::IfThenElse(time_gap.HasWay(other.desired_direction, other.normal),
                       All(1), All(p.rear_elbow));
    elbow_room = elbow_room - other.normal * Sq(squeeze);
  });
  return elbow_room;
}

HWY_INLINE Vecs ChooseDirection(const Batch& batch, const Walkers& self,
                                Vecs elbow_room, Floats eagerness) {
  const HeadwayParameters p = kHeadway;
  const Vecs left = Left(self.desired_direction);
  const Vecs elbows =
      elbow_room * Lerp(All(p.elbow), All(p.eager_elbow), eagerness);
  Floats sideways = Read(&batch.swerve[self.at]) + Dot(elbows, left);
  ForEachWall(batch, self.at, [&](Vecs normal, Floats gap) HWY_ATTR {
    const Floats closeness = Positive(All(1) - gap * All(1 / p.wall_reach));
    sideways += Dot(normal, left) * closeness * closeness * All(p.wall_shyness);
  });
  // The last steps go straight to the spot, or the walker would circle it.
  Vecs direction =
      self.desired_direction + left * (sideways * Saturate(self.remaining));
  ForEachWall(batch, self.at, [&](Vecs normal, Floats gap) HWY_ATTR {
    const Floats touching = Positive(All(1) - gap * All(1 / 0.1F));
    direction =
        direction + normal * (Positive(hn::Neg(Dot(direction, normal))) *
                              touching * All(0.9F));
  });
  return Unit(direction);
}

// The lesser of two speeds, with the corner rounded: people ease off a little
// before the time gap makes them.
HWY_INLINE Floats EaseInto(Floats desired_speed, Floats limit) {
  constexpr float kBlend = 0.42F;  // Of the pace.
  const Floats width = hn::Max(desired_speed * All(kBlend), All(1e-6F));
  return hn::Min(desired_speed, limit) -
         Sq(Positive(width - hn::Abs(desired_speed - limit))) /
             (width * All(4));
}

HWY_FLATTEN void Advance(const Crowd& crowd, Batch& batch) {
  const HeadwayParameters p = kHeadway;
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const Walkers self(crowd, batch, at);
    const Vecs last_course = Read(&batch.course_x[at], &batch.course_y[at]);
    const Floats eagerness = Read(crowd.eagerness + self.index);
    Contacts contacts(batch, self);
    const TimeGap time_gap(
        self, Unit(last_course + self.desired_direction * All(0.01F)),
        eagerness);
    if (batch.surveying) {
      Survey(crowd, batch, self, time_gap, eagerness, contacts);
    } else {
      contacts.NoteAll(crowd, self);
    }
    contacts.Collect(crowd, self);
    Floats limit = Read(&batch.speed_limit[at]);
    const Vecs elbow_room = MindContacts(contacts, time_gap, limit);

    const Floats drive = Read(&batch.drive[at]);
    const Floats rate =
        hn::IfThenElse(drive > eagerness, All(batch.dt / p.rousing_time),
                       All(batch.dt / p.calming_time));
    Write(
        hn::Max(Read(&batch.urgency[at]), Flush(Lerp(eagerness, drive, rate))),
        &batch.eagerness[at]);

    const Vecs direction = ChooseDirection(batch, self, elbow_room, eagerness);
    const Vecs smoothed = last_course + (direction - last_course) *
                                            All(batch.dt / p.steering_time);
    Write(Choose(self.desired_speed > All(0), smoothed, NoVecs()),
          &batch.course_x[at], &batch.course_y[at]);

    const Vecs course = Unit(smoothed);
    const Vecs heading = Read(&batch.heading_x[at], &batch.heading_y[at]);
    const Floats creep = hn::Min(self.desired_speed, All(p.creep));
    const Floats speed = PaceWhileTurned(
        EaseInto(self.desired_speed,
                 hn::Max(limit / Read(&batch.caution[at]), creep)),
        heading, course);
    Walk(crowd, batch, self, contacts, p.room, course * speed);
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

const LocomotionModel kHeadwayModel{Dispatch, 0.05F, 0.2F};

}  // namespace milieu
#endif
