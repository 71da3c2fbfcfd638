// The few neighbours that footwork must mind, picked out of the many in sight.

// Highway includes this file once for each target.
#if defined(MILIEU_SIM_LOCOMOTION_CONTACTS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef MILIEU_SIM_LOCOMOTION_CONTACTS_INL_H_
#undef MILIEU_SIM_LOCOMOTION_CONTACTS_INL_H_
#else
#define MILIEU_SIM_LOCOMOTION_CONTACTS_INL_H_
#endif

#include <array>
#include <cstdint>
#include <vector>

#include "hwy/highway.h"
#include "sim/locomotion/batch.h"
#include "sim/locomotion/walkers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {

// A sweep meets each lane's contacts at different moments. Noting packs them
// into one list, and Collect() deals that out to the lanes, so that later
// passes take as many rounds as the busiest lane has contacts.
class Contacts {
 public:
  struct Contact {
    Vecs normal;
    Floats gap;  // Far out of reach in lanes that have nobody.
    Vecs desired_direction;
    Floats claim;
    Floats distance;
  };

  HWY_INLINE Contacts(Batch& batch, const Walkers& self) : batch_(batch) {
    const size_t most = self.sweep.size() + 1;
    if (batch.pairs.size() < most) batch.pairs.resize(most);
    if (batch.notes.size() < most * kFields) batch.notes.resize(most * kFields);
    pairs_end_ = NumbersIn<int32_t>(batch.pairs);
  }

  HWY_INLINE void Note(const Neighbours& other) {
    Note(other.index, hn::And(other.seen, other.gap < All(kContactReach)));
  }

  // `index` is lane 0's, as in Neighbours.
  HWY_INLINE void Note(int32_t index, Mask wanted) {
    const IntTag tag;
    const Ints pairs = hn::Set(tag, index * kLaneCodes) +
                       hn::Iota(tag, 0) * hn::Set(tag, kLaneCodes + 1);
    const auto kept = hn::RebindMask(tag, wanted);
    hn::StoreU(hn::Compress(pairs, kept), tag, pairs_end_);
    pairs_end_ += hn::CountTrue(tag, kept);
  }

  // Notes everyone within kContactReach, for a step without a wider sweep.
  HWY_INLINE void NoteAll(const Crowd& crowd, const Walkers& self) {
    const Floats reach = self.radius + All(kContactReach);
    self.sweep.ForEach(self.index, [&](int32_t index, Mask in_run) HWY_ATTR {
      const Vecs offset =
          Read(crowd.x + index, crowd.y + index) - self.position;
      Note(index, hn::And(in_run, Dot(offset, offset) <
                                      Sq(reach + Read(crowd.radius + index))));
    });
  }

  // Once, after the last Note().
  HWY_INLINE void Collect(const Crowd& crowd, const Walkers& self) {
    const IntTag tag;
    first_ = NumbersIn<float>(batch_.notes);
    const Ints counts = Deal(crowd, self.index);
    const int32_t rounds = hn::GetLane(hn::MaxOfLanes(tag, counts));
    end_ = first_;
    for (int32_t round = 0; round < rounds; ++round, end_ += kStride) {
      const auto read = [&](Field field)
                            HWY_ATTR { return Read(end_ + field * kLanes); };
      const auto keep = [&](Field field, Floats value) HWY_ATTR {
        hn::StoreU(value, FloatTag(), end_ + field * kLanes);
      };
      const Mask somebody =
          hn::RebindMask(FloatTag(), hn::Set(tag, round) < counts);
      Vecs offset = Vecs{read(kX), read(kY)} - self.position;
      offset.x += read(kDistance);
      offset = Choose(somebody, offset, NoVecs());
      const Floats distance = Length(offset);
      const Vecs normal = offset * (All(1) / hn::Max(distance, All(1e-7F)));
      keep(kX, normal.x);
      keep(kY, normal.y);
      keep(kGap, hn::IfThenElse(somebody, distance - (self.radius + read(kGap)),
                                All(1e3F)));
      keep(kDistance, distance);
    }
  }

  // Each lane meets its contacts in the grid's order.
  template <typename Visit>
  HWY_INLINE void ForEach(Visit visit) const {
    for (const float* note = first_; note != end_; note += kStride) {
      const auto read = [note](Field field)
                            HWY_ATTR { return Read(note + field * kLanes); };
      visit(Contact{{read(kX), read(kY)},
                    read(kGap),
                    {read(kWishX), read(kWishY)},
                    read(kClaim),
                    read(kDistance)});
    }
  }

 private:
  // A note has a vector of each.
  enum Field : uint8_t {
    kX,
    kY,
    kGap,
    kWishX,
    kWishY,
    kClaim,
    kDistance,
    kFields
  };
  static constexpr size_t kStride = kFields * kLanes;
  // A pair is the other's index times this, plus the lane.
  static constexpr int32_t kLaneCodes = kMaxLanes;

  // Copies each contact into its lane's next note, one by one, since gathering
  // would load as much for the lanes that have nobody. It leaves the position,
  // the radius for the gap, and the hair for the distance. Returns how many
  // each lane has.
  HWY_INLINE Ints Deal(const Crowd crowd, uint32_t own) const {
    static constexpr std::array kHairs = {kHair, -kHair};
    std::array<int32_t, kLanes> counts{};
    for (const int32_t* pair = NumbersIn<int32_t>(batch_.pairs);
         pair != pairs_end_; ++pair) {
      const uint32_t lane = static_cast<uint32_t>(*pair) % kLaneCodes;
      const uint32_t other = static_cast<uint32_t>(*pair) / kLaneCodes;
      float* const note = first_ + counts[lane]++ * kStride + lane;
      note[kX * kLanes] = crowd.x[other];
      note[kY * kLanes] = crowd.y[other];
      note[kGap * kLanes] = crowd.radius[other];
      note[kWishX * kLanes] = crowd.wish_x[other];
      note[kWishY * kLanes] = crowd.wish_y[other];
      note[kClaim * kLanes] = crowd.claim[other];
      note[kDistance * kLanes] = kHairs[other < own + lane ? 1 : 0];
    }
    return hn::LoadU(IntTag(), counts.data());
  }

  Batch& batch_;
  int32_t* pairs_end_;  // In Batch::pairs.
  float* first_ = nullptr;
  float* end_ = nullptr;
};

}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // MILIEU_SIM_LOCOMOTION_CONTACTS_INL_H_
