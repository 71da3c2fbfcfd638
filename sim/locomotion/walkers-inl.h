// The inputs of the locomotion models: a SIMD vector of walkers, and their
// neighbours.

// Highway includes this file once for each target.
#if defined(MILIEU_SIM_LOCOMOTION_WALKERS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef MILIEU_SIM_LOCOMOTION_WALKERS_INL_H_
#undef MILIEU_SIM_LOCOMOTION_WALKERS_INL_H_
#else
#define MILIEU_SIM_LOCOMOTION_WALKERS_INL_H_
#endif

#include <cstddef>
#include <cstdint>

#include "hwy/highway.h"
#include "sim/locomotion/avoidance_parameters.h"
#include "sim/locomotion/batch.h"
#include "sim/space/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {

// Metres added to or subtracted from a neighbour's x offset, by the order of
// the two bodies, so that bodies on the same point have a direction between
// them.
inline constexpr float kTieBreakOffset = 1e-6F;

// The bodies of a batch that one SIMD vector holds, one per lane.
struct Walkers {
  HWY_INLINE Walkers(const BodyColumns& columns, const BodyBatch& batch,
                     size_t lane)
      : at(lane),
        index(static_cast<int32_t>(batch.first + lane)),
        position(Read(columns.x + index, columns.y + index)),
        velocity(Read(columns.vx + index, columns.vy + index)),
        radius(Read(columns.radius + index)),
        sweep(batch.runs, lane) {
    namespace p = avoidance_parameters;
    const Vecs offset =
        Read(&batch.target_x[at], &batch.target_y[at]) - position;
    remaining = Length(offset) + Read(&batch.beyond[at]);
    const Floats braked =
        hn::Min(hn::Sqrt(remaining * All(2 * p::kArrivalBraking)),
                remaining * All(p::kArrivalSpeedPerMetre));
    desired_speed = hn::Min(Read(&batch.desired_speed[at]), braked);
    desired_direction = Choose(desired_speed > All(0), Unit(offset), NoVecs());
  }

  size_t at;      // Lane 0's index in the BodyBatch.
  int32_t index;  // Lane 0's index in the BodyColumns.
  Vecs position;
  Vecs velocity;
  Floats radius;
  Floats remaining;        // Metres still to walk.
  Floats desired_speed;    // In m/s, after braking for the arrival.
  Vecs desired_direction;  // Unit, towards the target; zero when standing.
  // The walkers' neighbour candidates.
  Sweep sweep;
};

// One neighbour for each lane's walker.
struct Neighbours {
  int32_t index;  // Lane k's neighbour is at index + k in the BodyColumns.
  // The lanes that have a neighbour. The other lanes hold finite but
  // meaningless values.
  Mask seen;
  Vecs offset;  // From the walker's centre to the neighbour's.
  Floats distance;
  Vecs normal;  // The unit direction of `offset`.
  Floats gap;   // Between the bodies; negative if they overlap.
};

// Calls visit(Neighbours) for every body within kNeighbourRange of each walker.
// A first loop computes all distances, because in a single loop each visit
// would wait for a square root and a division. The results go in `batch.notes`,
// which Contacts uses only afterwards.
template <typename Visit>
HWY_INLINE void ForEachNeighbour(const BodyColumns& columns, BodyBatch& batch,
                                 const Walkers& self, Visit visit) {
  enum Field : uint8_t { kX, kY, kDistance, kInverse, kIndex, kFields };
  // kIndex is stored as a float, which is exact below 2^24 bodies.
  constexpr size_t kStride = kFields * kLanes;
  if (batch.records.size() <= self.sweep.size() * kFields)
    batch.records.resize((self.sweep.size() + 1) * kFields);
  float* const first = NumbersIn<float>(batch.records);
  float* end = first;
  self.sweep.ForEach(self.index, [&](int32_t index, Mask in_run) HWY_ATTR {
    Vecs offset = Read(columns.x + index, columns.y + index) - self.position;
    offset.x += All(index < self.index ? -kTieBreakOffset : kTieBreakOffset);
    const Floats distance_squared = Dot(offset, offset);
    const Mask seen = hn::And(
        in_run, distance_squared < All(kNeighbourRange * kNeighbourRange));
    const Floats distance = hn::Sqrt(distance_squared);
    hn::Store(offset.x, FloatTag(), end + kX * kLanes);
    hn::Store(offset.y, FloatTag(), end + kY * kLanes);
    hn::Store(distance, FloatTag(), end + kDistance * kLanes);
    hn::Store(hn::IfThenElseZero(seen, All(1) / hn::Max(distance, All(1e-7F))),
              FloatTag(), end + kInverse * kLanes);
    end[kIndex * kLanes] = static_cast<float>(index);
    end += kStride * static_cast<size_t>(Any(seen));
  });
  for (const float* record = first; record != end; record += kStride) {
    Neighbours other;
    other.index = static_cast<int32_t>(record[kIndex * kLanes]);
    other.offset = Read(record + kX * kLanes, record + kY * kLanes);
    other.distance = Read(record + kDistance * kLanes);
    const Floats inverse = Read(record + kInverse * kLanes);
    other.seen = inverse > All(0);
    other.normal = other.offset * inverse;
    other.gap =
        other.distance - (self.radius + Read(columns.radius + other.index));
    visit(other);
  }
}

}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // MILIEU_SIM_LOCOMOTION_WALKERS_INL_H_
