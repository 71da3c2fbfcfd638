// BioCrowds (Bicho and others 2012). Markers are scattered on the floor, each
// goes to the nearest body within reach, and a body moves towards the weighted
// mean of its own. docs/locomotion.md lists the departures.

#include "sim/locomotion/model.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/locomotion/biocrowds.cc"
#include "hwy/foreach_target.h"
// The per-target headers must follow foreach_target.h.
#include "hwy/highway.h"
#include "sim/locomotion/avoidance-inl.h"
#include "sim/locomotion/walkers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {
namespace {

constexpr float kMarkerReach = kSight / 2;  // m
constexpr int kMarkersPerMetre = 4;

// Each square of a lattice has one marker, at a spot that a hash of the square
// picks, so markers take no memory. Returns that spot, in squares from the
// corner.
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
    return All(0.2F) + unit * All(0.6F);
  };
  return {fraction(hn::ShiftRight<24>(hash)),
          fraction(hn::ShiftRight<16>(hash))};
}

// The mean offset of the walker's markers, each weighted by
// (1 + cos(angle to the goal)) / (1 + distance).
HWY_INLINE Vecs MeanOfMarkers(const Batch& batch, const Walkers& self,
                              const Contacts& rivals) {
  constexpr int kSpan = static_cast<int>(kMarkerReach * kMarkersPerMetre);
  const Vecs scaled = self.position * All(kMarkersPerMetre);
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
                          All(1.0F / kMarkersPerMetre);
      const Floats distance = Length(offset);
      Floats margin =
          All(kMarkerReach) - distance;  // Negative once it is not ours.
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

HWY_FLATTEN void Advance(const Crowd& crowd, Batch& batch) {
  constexpr float kFreeMean =
      0.25F;  // m; a lone walker's mean is a little longer
  constexpr float kLeastForward = 0.04F;   // m
  constexpr float kSmoothingTime = 0.25F;  // s
  constexpr float kRoom = 0.05F;           // m
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const Walkers self(crowd, batch, at);
    Contacts contacts(batch, self);
    ForEachNeighbour(crowd, batch, self, [&](const Neighbours& other) HWY_ATTR {
      contacts.Note(other.index, other.seen);
    });
    contacts.Collect(crowd, self);

    Vecs mean = MeanOfMarkers(batch, self, contacts);
    mean =
        mean + self.desired_direction *
                   Positive(All(kLeastForward) *
                                (All(1) + Read(&batch.urgency[at]) * All(3)) -
                            Dot(mean, self.desired_direction));
    // The last steps go straight to the spot, or the walker would circle it. So
    // does one whom the markers have brought to a halt.
    const Vecs straight = self.desired_direction * All(kFreeMean);
    const Mask unyielding =
        Read(crowd.own_claim + self.index) == All(kUnyieldingClaim);
    mean = straight +
           (mean - straight) *
               hn::IfThenZeroElse(unyielding,
                                  Saturate(self.remaining - All(0.3F)) *
                                      (All(1) - Read(&batch.frustration[at])));
    const Vecs last = Read(&batch.course_x[at], &batch.course_y[at]);
    const Vecs course =
        Choose(self.desired_speed > All(0),
               last + (mean - last) * All(batch.dt / kSmoothingTime), NoVecs());
    Write(course, &batch.course_x[at], &batch.course_y[at]);

    const Vecs heading = Read(&batch.heading_x[at], &batch.heading_y[at]);
    const Floats desired_speed =
        PaceWhileTurned(self.desired_speed, heading, Unit(course));
    Walk(crowd, batch, self, contacts, kRoom,
         Limit(course * All(1 / kFreeMean), All(1)) * desired_speed);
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

const LocomotionModel kBioCrowdsModel{Dispatch, 0.05F, 0};

}  // namespace milieu
#endif
