// BioCrowds (Bicho and others 2012). Markers are scattered on the floor. Each
// belongs to the nearest body within reach, and a body moves towards the
// weighted mean of its markers. docs/locomotion.md lists the departures from
// the paper.

#include "sim/locomotion/model.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/locomotion/biocrowds.cc"
#include "hwy/foreach_target.h"
// The per-target headers must follow foreach_target.h.
#include "hwy/highway.h"
#include "sim/locomotion/avoidance-inl.h"
#include "sim/locomotion/biocrowds_parameters.h"
#include "sim/locomotion/walkers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {
namespace {

namespace p = biocrowds_parameters;

// Returns the position of a lattice square's one marker, from the square's
// corner and in units of its side. A hash of the square picks the position, so
// markers take no memory.
HWY_INLINE Vecs MarkerIn(Ints column, Ints row) {
  const hn::RebindToUnsigned<FloatTag> tag;
  auto hash = hn::BitCast(tag, column) * hn::Set(tag, 0x9e3779b1U) +
              hn::BitCast(tag, row) * hn::Set(tag, 0x85ebca77U);
  hash = hn::Xor(hash, hn::ShiftRight<15>(hash)) * hn::Set(tag, 0xc2b2ae3dU);
  const auto fraction = [&](auto bits) HWY_ATTR {
    const Floats unit =
        hn::ConvertTo(
            FloatTag(),
            hn::BitCast(IntTag(), hn::And(bits, hn::Set(tag, 255U)))) *
        All(1.0F / 256);
    return All(p::kMarkerInset) + unit * All(p::kMarkerJitter);
  };
  return {fraction(hn::ShiftRight<24>(hash)),
          fraction(hn::ShiftRight<16>(hash))};
}

// The mean offset of the walker's markers, each weighted by
// (1 + cos(angle to the goal)) / (1 + distance).
HWY_INLINE Vecs MeanOfMarkers(const BodyBatch& batch, const Walkers& self,
                              const Contacts& rivals) {
  constexpr int kSpan = static_cast<int>(p::kMarkerReach * p::kMarkersPerMetre);
  const Vecs scaled = self.position * All(p::kMarkersPerMetre);
  const Vecs corner{hn::Floor(scaled.x), hn::Floor(scaled.y)};
  const Ints column = hn::ConvertTo(IntTag(), corner.x);
  const Ints row = hn::ConvertTo(IntTag(), corner.y);
  Vecs sum = NoVecs();
  Floats weights = All(1e-6F);
  for (int up = -kSpan; up <= kSpan; ++up) {
    for (int right = -kSpan; right <= kSpan; ++right) {
      const Vecs square =
          corner - scaled +
          Vecs{All(static_cast<float>(right)), All(static_cast<float>(up))};
      const Vecs offset = (square + MarkerIn(column + hn::Set(IntTag(), right),
                                             row + hn::Set(IntTag(), up))) *
                          All(1.0F / p::kMarkersPerMetre);
      const Floats distance = Length(offset);
      // Negative if the marker is out of reach, another body's or behind a
      // wall.
      Floats margin = All(p::kMarkerReach) - distance;
      rivals.ForEach([&](const Contacts::Contact& other) HWY_ATTR {
        margin = hn::Min(margin, self.radius + other.gap * All(0.5F) -
                                     Dot(offset, other.normal));
      });
      ForEachWall(batch, self.at, [&](Vecs normal, Floats gap) HWY_ATTR {
        margin = hn::Min(margin, self.radius + gap + Dot(offset, normal));
      });
      const Floats weight = hn::IfThenElseZero(
          margin > All(0),
          (distance + Dot(offset, self.desired_direction)) /
              (hn::Max(distance, All(1e-4F)) * (All(1) + distance)));
      sum = sum + offset * weight;
      weights += weight;
    }
  }
  return sum * (All(1) / weights);
}

HWY_FLATTEN void Advance(const BodyColumns& columns, BodyBatch& batch) {
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const Walkers self(columns, batch, at);
    Contacts contacts(batch, self);
    ForEachNeighbour(columns, batch, self,
                     [&](const Neighbours& other)
                         HWY_ATTR { contacts.Add(other.index, other.seen); });
    contacts.Collect(columns, self);

    Vecs mean = MeanOfMarkers(batch, self, contacts);
    mean = mean + self.desired_direction *
                      Positive(All(p::kMinForwardOffset) *
                                   (All(1) + Read(&batch.urgency[at]) *
                                                 All(p::kUrgencyForwardGain)) -
                               Dot(mean, self.desired_direction));
    // A walker heads straight for its target on its last steps, or it would
    // circle the target. A blocked or unyielding walker also heads straight.
    const Vecs straight = self.desired_direction * All(p::kFullSpeedOffset);
    const Mask unyielding = Read(columns.own_claim + self.index) ==
                            All(avoidance_parameters::kUnyieldingClaim);
    mean = straight +
           (mean - straight) *
               hn::IfThenZeroElse(
                   unyielding,
                   Saturate(self.remaining - All(p::kStraightDistance)) *
                       (All(1) - Read(&batch.frustration[at])));
    const Vecs last = Read(&batch.course_x[at], &batch.course_y[at]);
    const Vecs course = Choose(
        self.desired_speed > All(0),
        last + (mean - last) * All(batch.dt / p::kSmoothingTime), NoVecs());
    Write(course, &batch.course_x[at], &batch.course_y[at]);

    const Vecs heading = Read(&batch.heading_x[at], &batch.heading_y[at]);
    const Floats desired_speed =
        SpeedForHeading(self.desired_speed, heading, Unit(course));
    Walk(columns, batch, self, contacts, p::kFollowingGap,
         Limit(course * All(1 / p::kFullSpeedOffset), All(1)) * desired_speed);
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

const LocomotionModel kBioCrowdsModel{Dispatch, biocrowds_parameters::kMaxStep,
                                      0};

}  // namespace milieu
#endif
