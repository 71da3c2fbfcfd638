// The default locomotion model. A walker picks a direction, then the speed at
// which it keeps a time gap to whoever is ahead in that direction. That outline
// is the collision-free speed model's (Tordeux, Chraibi and Seyfried 2016); the
// rules for both parts, and eagerness, are ours. docs/locomotion.md explains
// them.

#include "sim/motion/model.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/motion/headway.cc"
#include "hwy/foreach_target.h"
// The per-target headers must follow foreach_target.h.
#include "hwy/highway.h"
#include "sim/motion/footwork-inl.h"
#include "sim/motion/headway_parameters.h"
#include "sim/motion/walkers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {
namespace {

// What a walker makes of everyone in sight.
struct Outlook {
  Floats speed;     // The most that keeps the time gap.
  Floats sidestep;  // To the left, relative to a unit step ahead.
  Vecs elbow_room;
  Floats throng;       // How many more there are to the left than to the right.
  Floats example;      // The eagerness that it picks up from the others.
  Floats company;      // How many go its way, near ones counting for more.
  Floats convergence;  // How much the others' ways cut into its own.
};

HWY_INLINE Outlook Survey(const Crowd& crowd, const Walkers& self, Vecs course,
                          Floats eagerness, Contacts& contacts) {
  const HeadwayParameters p = kHeadway;
  const Floats per_time_gap =
      All(1) / Lerp(All(p.time_gap), All(p.eager_time_gap), eagerness);
  const Floats lane =
      self.radius * All(2) +
      Lerp(All(p.lane_margin), All(p.eager_lane_margin), eagerness);
  const Floats per_berth = All(1) / (self.radius * All(2) + All(p.berth));
  constexpr float kUnlimited = 100;  // m/s
  const Vecs wanted_velocity = self.wish * self.pace;
  Outlook outlook{All(kUnlimited), All(0), NoVecs(), All(0),
                  All(0),          All(0), All(0)};
  ForEachNeighbour(crowd, self, [&](const Neighbours& other) HWY_ATTR {
    contacts.Note(other);
    const Vecs wish =
        Read(crowd.wish_x + other.index, crowd.wish_y + other.index);
    const Vecs velocity = Read(crowd.vx + other.index, crowd.vy + other.index);
    const Floats nearness = hn::IfThenElseZero(
        other.seen, All(1) - other.distance * All(1 / kSight));
    const Floats alike = Dot(wish, self.wish);
    const Floats oncoming = Positive(hn::Neg(alike));
    const Floats standing = hn::IfThenElseZero(alike == All(0), All(1));

    // Someone dead ahead sets the speed; the further to the side, the less so.
    const Floats ahead = Dot(course, other.normal);
    const Floats off_line =
        Positive(hn::Abs(Cross(course, other.offset)) -
                 lane * (All(1) - oncoming * All(p.oncoming_narrowing)));
    const Floats allowed =
        ((other.gap - All(p.standstill_gap)) * per_time_gap) *
            (All(1) + oncoming * All(p.oncoming_boldness)) +
        off_line * All(p.side_relief) +
        Positive(All(p.abreast) - ahead) * All(p.abreast_relief);
    const Mask has_way =
        hn::Or(IsAhead(self.wish, wish, other.normal), alike < All(kOpposed));
    const Mask leads = hn::And(hn::And(other.seen, has_way), ahead > All(0));
    outlook.speed =
        hn::Min(outlook.speed, hn::IfThenElse(leads, allowed, All(kUnlimited)));

    // Step away from the side on which the other would pass, and on a dead heat
    // keep to the right.
    const Floats closing =
        Positive(Dot(wanted_velocity - velocity, other.normal));
    const Floats miss =
        (Cross(self.wish, other.offset + velocity * All(p.anticipation)) +
         oncoming * All(p.keep_right) + standing * All(0.03F) + All(0.01F)) *
        per_berth;
    const Floats threat = Positive(All(1) - hn::Abs(miss)) * closing *
                          nearness * Positive(Dot(self.wish, other.normal));
    outlook.sidestep -= Within(miss * All(p.decisiveness), All(1)) * threat *
                        (All(p.sidestep) + oncoming * All(p.oncoming_sidestep) +
                         standing * All(p.standing_sidestep));

    const Floats squeeze =
        hn::IfThenElseZero(
            other.seen, Positive(All(1) - other.gap * All(1 / p.elbow_reach))) *
        hn::IfThenElse(has_way, All(1), All(p.rear_elbow));
    outlook.elbow_room =
        outlook.elbow_room - other.normal * (squeeze * squeeze);
    const Floats company = nearness * Positive(alike);
    const Floats to_the_side = Cross(self.wish, other.normal);
    outlook.company += company;
    outlook.throng += to_the_side * company;
    outlook.convergence += nearness * oncoming * All(p.oncoming_drive);
    outlook.example =
        hn::Max(outlook.example,
                hn::IfThenElseZero(other.seen,
                                   Read(crowd.eagerness + other.index) -
                                       other.distance * All(p.example_fading)));
    outlook.convergence +=
        Dot(self.wish - wish, other.normal) * company *
        Lerp(All(1), Sq(to_the_side * other.distance) * All(2), All(p.flank));
  });
  return outlook;
}

HWY_INLINE Vecs ChooseDirection(const Batch& batch, const Walkers& self,
                                const Outlook& outlook, Floats eagerness) {
  const HeadwayParameters p = kHeadway;
  const Vecs left = Left(self.wish);
  // A thin stream has room enough, and would only miss the next door by
  // spreading.
  const Floats throng =
      outlook.throng * Saturate(outlook.company * All(0.5F) - All(1));
  const Vecs elbows =
      outlook.elbow_room * Lerp(All(p.elbow), All(p.eager_elbow), eagerness);
  Floats sideways =
      Within(outlook.sidestep -
                 throng * Lerp(All(p.spread), All(p.eager_spread), eagerness),
             All(p.most_sidestep)) +
      Dot(elbows, left);
  ForEachWall(batch, self.at, [&](Vecs normal, Floats gap) HWY_ATTR {
    const Floats closeness = Positive(All(1) - gap * All(1 / p.wall_reach));
    sideways += Dot(normal, left) * closeness * closeness * All(p.wall_shyness);
  });
  // The last steps go straight to the spot, or the walker would circle it.
  Vecs direction = self.wish + left * (sideways * Saturate(self.remaining));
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
HWY_INLINE Floats EaseInto(Floats pace, Floats limit) {
  constexpr float kBlend = 0.42F;  // Of the pace.
  const Floats width = hn::Max(pace * All(kBlend), All(1e-6F));
  return hn::Min(pace, limit) -
         Sq(Positive(width - hn::Abs(pace - limit))) / (width * All(4));
}

HWY_FLATTEN void Advance(const Crowd& crowd, Batch& batch) {
  const HeadwayParameters p = kHeadway;
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const Walkers self(crowd, batch, at);
    const Vecs last_course = Read(&batch.course_x[at], &batch.course_y[at]);
    const Floats eagerness = Read(crowd.eagerness + self.index);
    Contacts contacts(batch, self);
    const Outlook outlook =
        Survey(crowd, self, Unit(last_course + self.wish * All(0.01F)),
               eagerness, contacts);
    contacts.Collect(crowd, self);

    const Floats drive =
        hn::Max(outlook.example,
                Saturate((outlook.convergence - All(p.least_convergence)) *
                         All(p.convergence_gain)));
    const Floats rate =
        hn::IfThenElse(drive > eagerness, All(batch.dt / p.rousing_time),
                       All(batch.dt / p.calming_time));
    Write(
        hn::Max(Read(&batch.urgency[at]), Flush(Lerp(eagerness, drive, rate))),
        &batch.eagerness[at]);

    const Vecs direction = ChooseDirection(batch, self, outlook, eagerness);
    const Vecs smoothed = last_course + (direction - last_course) *
                                            All(batch.dt / p.steering_time);
    Write(Choose(self.pace > All(0), smoothed, NoVecs()), &batch.course_x[at],
          &batch.course_y[at]);

    const Vecs course = Unit(smoothed);
    const Vecs heading = Read(&batch.heading_x[at], &batch.heading_y[at]);
    const Floats caution =
        All(1) + Positive(outlook.company - All(p.easy_company)) *
                     All(p.caution) * (All(1) - eagerness);
    const Floats creep = hn::Min(self.pace, All(p.creep));
    const Floats speed = PaceWhileTurned(
        EaseInto(self.pace, hn::Max(outlook.speed / caution, creep)), heading,
        course);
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

const LocomotionModel kHeadwayModel{Dispatch, 0.05F};

}  // namespace milieu
#endif
