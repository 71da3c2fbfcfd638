// Selects each walker's contacts: the few neighbours that it must avoid on
// every step.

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

// The contacts of one vector of walkers. A sweep finds each lane's contacts in
// different iterations. Add() packs them into one list, and Collect()
// distributes that list to the lanes, so that ForEach() needs only as many
// iterations as the busiest lane has contacts.
class Contacts {
 public:
  // One contact for each lane's walker.
  struct Contact {
    // The unit direction from the walker to the contact.
    Vecs normal;
    // Metres between the two bodies. It is huge in lanes without a contact.
    Floats gap;
    // The contact's desired direction, and its claim to the right of way.
    Vecs desired_direction;
    Floats claim;
    // Metres between the two centres.
    Floats distance;
  };

  HWY_INLINE Contacts(BodyBatch& batch, const Walkers& self) : batch_(batch) {
    const size_t most = self.sweep.size() + 1;
    if (batch.pairs.size() < most) batch.pairs.resize(most);
    if (batch.records.size() < most * kFields)
      batch.records.resize(most * kFields);
    pairs_end_ = NumbersIn<int32_t>(batch.pairs);
  }

  // Adds `other` in the lanes where it is within kContactReach.
  HWY_INLINE void Add(const Neighbours& other) {
    Add(other.index, hn::And(other.seen, other.gap < All(kContactReach)));
  }

  // Adds the body at `index + k` for each lane k in `wanted`.
  HWY_INLINE void Add(int32_t index, Mask wanted) {
    const IntTag tag;
    const Ints pairs = hn::Set(tag, index * kLaneCodes) +
                       hn::Iota(tag, 0) * hn::Set(tag, kLaneCodes + 1);
    const auto kept = hn::RebindMask(tag, wanted);
    hn::StoreU(hn::Compress(pairs, kept), tag, pairs_end_);
    pairs_end_ += hn::CountTrue(tag, kept);
  }

  // Adds every body within kContactReach, for a step without a full search.
  HWY_INLINE void AddAll(const BodyColumns& columns, const Walkers& self) {
    const Floats reach = self.radius + All(kContactReach);
    self.sweep.ForEach(self.index, [&](int32_t index, Mask in_run) HWY_ATTR {
      const Vecs offset =
          Read(columns.x + index, columns.y + index) - self.position;
      Add(index, hn::And(in_run, Dot(offset, offset) <
                                     Sq(reach + Read(columns.radius + index))));
    });
  }

  // Prepares the contacts for ForEach(). Call it once, after the last Add().
  HWY_INLINE void Collect(const BodyColumns& columns, const Walkers& self) {
    const IntTag tag;
    first_ = NumbersIn<float>(batch_.records);
    const Ints counts = Distribute(columns, self.index);
    const int32_t rounds = hn::GetLane(hn::MaxOfLanes(tag, counts));
    end_ = first_;
    for (int32_t round = 0; round < rounds; ++round, end_ += kStride) {
      const auto read = [&](Field field)
                            HWY_ATTR { return Read(end_ + field * kLanes); };
      const auto keep = [&](Field field, Floats value) HWY_ATTR {
        hn::StoreU(value, FloatTag(), end_ + field * kLanes);
      };
      const Mask has_contact =
          hn::RebindMask(FloatTag(), hn::Set(tag, round) < counts);
      Vecs offset = Vecs{read(kX), read(kY)} - self.position;
      offset.x += read(kDistance);
      offset = Choose(has_contact, offset, NoVecs());
      const Floats distance = Length(offset);
      const Vecs normal = offset * (All(1) / hn::Max(distance, All(1e-7F)));
      keep(kX, normal.x);
      keep(kY, normal.y);
      keep(kGap,
           hn::IfThenElse(has_contact, distance - (self.radius + read(kGap)),
                          All(1e3F)));
      keep(kDistance, distance);
    }
  }

  // Calls visit(Contact). Each lane gets its contacts in the grid's order.
  template <typename Visit>
  HWY_INLINE void ForEach(Visit visit) const {
    for (const float* record = first_; record != end_; record += kStride) {
      const auto read = [record](Field field)
                            HWY_ATTR { return Read(record + field * kLanes); };
      visit(Contact{{read(kX), read(kY)},
                    read(kGap),
                    {read(kDirectionX), read(kDirectionY)},
                    read(kClaim),
                    read(kDistance)});
    }
  }

 private:
  // The fields of a record in BodyBatch::notes. Each field is one vector.
  enum Field : uint8_t {
    kX,
    kY,
    kGap,
    kDirectionX,
    kDirectionY,
    kClaim,
    kDistance,
    kFields
  };
  static constexpr size_t kStride = kFields * kLanes;
  // An entry of BodyBatch::pairs is the contact's index times this, plus the
  // lane.
  static constexpr int32_t kLaneCodes = kMaxLanes;

  // Copies each contact into its lane's next record, and returns the number of
  // contacts per lane. It copies one by one, because a gather would also load
  // for the lanes without a contact. For Collect() to finish, kX and kY get the
  // position, kGap the radius, and kDistance the signed kTieBreakOffset.
  HWY_INLINE Ints Distribute(const BodyColumns columns, uint32_t own) const {
    static constexpr std::array kTieBreaks = {kTieBreakOffset,
                                              -kTieBreakOffset};
    std::array<int32_t, kLanes> counts{};
    for (const int32_t* pair = NumbersIn<int32_t>(batch_.pairs);
         pair != pairs_end_; ++pair) {
      const uint32_t lane = static_cast<uint32_t>(*pair) % kLaneCodes;
      const uint32_t other = static_cast<uint32_t>(*pair) / kLaneCodes;
      float* const record = first_ + counts[lane]++ * kStride + lane;
      record[kX * kLanes] = columns.x[other];
      record[kY * kLanes] = columns.y[other];
      record[kGap * kLanes] = columns.radius[other];
      record[kDirectionX * kLanes] = columns.direction_x[other];
      record[kDirectionY * kLanes] = columns.direction_y[other];
      record[kClaim * kLanes] = columns.claim[other];
      record[kDistance * kLanes] = kTieBreaks[other < own + lane ? 1 : 0];
    }
    return hn::LoadU(IntTag(), counts.data());
  }

  BodyBatch& batch_;
  int32_t* pairs_end_;  // The end of the entries in BodyBatch::pairs.
  // The range of the records in BodyBatch::notes.
  float* first_ = nullptr;
  float* end_ = nullptr;
};

}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // MILIEU_SIM_LOCOMOTION_CONTACTS_INL_H_
