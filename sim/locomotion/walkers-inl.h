// What the locomotion models see: a vector of walkers, and their neighbours.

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
#include "sim/locomotion/batch.h"
#include "sim/space/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {

// Metres by which two bodies on one point are parted along x, by their order.
inline constexpr float kHair = 1e-6F;

// One vector's worth of a batch's bodies.
struct Walkers {
  HWY_INLINE Walkers(const Crowd& crowd, const Batch& batch, size_t lane)
      : at(lane),
        index(static_cast<int32_t>(batch.first + lane)),
        position(Read(crowd.x + index, crowd.y + index)),
        velocity(Read(crowd.vx + index, crowd.vy + index)),
        radius(Read(crowd.radius + index)),
        sweep(batch.runs, lane) {
    // Braking evenly at this rate, in m/s^2, ends a walk on its last point.
    constexpr float kArrivalBraking = 1.1F;
    const Vecs offset =
        Read(&batch.target_x[at], &batch.target_y[at]) - position;
    remaining = Length(offset) + Read(&batch.beyond[at]);
    const Floats braked = hn::Min(
        hn::Sqrt(remaining * All(2 * kArrivalBraking)), remaining * All(5));
    desired_speed = hn::Min(Read(&batch.desired_speed[at]), braked);
    desired_direction = Choose(desired_speed > All(0), Unit(offset), NoVecs());
  }

  size_t at;      // In the batch.
  int32_t index;  // In the crowd.
  Vecs position;
  Vecs velocity;
  Floats radius;
  Floats remaining;        // Metres still to walk.
  Floats desired_speed;    // The speed wanted now.
  Vecs desired_direction;  // Unit, towards the target; zero when standing.
  Sweep sweep;
};

// For each lane, one other body.
struct Neighbours {
  int32_t index;  // In the crowd, of lane 0's; the other lanes' follow it.
  Mask seen;      // Lanes that have nobody here hold finite nonsense.
  Vecs offset;    // From the walker.
  Floats distance;
  Vecs normal;  // Unit, from the walker.
  Floats gap;   // Between the bodies; negative if they overlap.
};

// Visits everyone within kSight of each walker. It measures them all first,
// since in one loop each visit would wait for its root and its division. That
// uses the room of the notes, which Contacts needs only afterwards.
template <typename Visit>
HWY_INLINE void ForEachNeighbour(const Crowd& crowd, Batch& batch,
                                 const Walkers& self, Visit visit) {
  enum Field : uint8_t { kX, kY, kDistance, kInverse, kIndex, kFields };
  // An index is exact as a float, since no world holds 2^24 bodies.
  constexpr size_t kStride = kFields * kLanes;
  if (batch.notes.size() <= self.sweep.size() * kFields)
    batch.notes.resize((self.sweep.size() + 1) * kFields);
  float* const first = NumbersIn<float>(batch.notes);
  float* end = first;
  self.sweep.ForEach(self.index, [&](int32_t index, Mask in_run) HWY_ATTR {
    Vecs offset = Read(crowd.x + index, crowd.y + index) - self.position;
    offset.x += All(index < self.index ? -kHair : kHair);
    const Floats distance_squared = Dot(offset, offset);
    const Mask seen = hn::And(in_run, distance_squared < All(kSight * kSight));
    const Floats distance = hn::Sqrt(distance_squared);
    hn::Store(offset.x, FloatTag(), end + kX * kLanes);
    hn::Store(offset.y, FloatTag(), end + kY * kLanes);
    hn::Store(distance, FloatTag(), end + kDistance * kLanes);
    hn::Store(hn::IfThenElseZero(seen, All(1) / hn::Max(distance, All(1e-7F))),
              FloatTag(), end + kInverse * kLanes);
    end[kIndex * kLanes] = static_cast<float>(index);
    end += kStride * static_cast<size_t>(Any(seen));
  });
  for (const float* note = first; note != end; note += kStride) {
    Neighbours other;
    other.index = static_cast<int32_t>(note[kIndex * kLanes]);
    other.offset = Read(note + kX * kLanes, note + kY * kLanes);
    other.distance = Read(note + kDistance * kLanes);
    const Floats inverse = Read(note + kInverse * kLanes);
    other.seen = inverse > All(0);
    other.normal = other.offset * inverse;
    other.gap =
        other.distance - (self.radius + Read(crowd.radius + other.index));
    visit(other);
  }
}

}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // MILIEU_SIM_LOCOMOTION_WALKERS_INL_H_
