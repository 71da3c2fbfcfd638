// The few neighbours that footwork must mind, picked out of the many in sight.

// Highway includes this file once for each target.
#if defined(MILIEU_SIM_MOTION_CONTACTS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef MILIEU_SIM_MOTION_CONTACTS_INL_H_
#undef MILIEU_SIM_MOTION_CONTACTS_INL_H_
#else
#define MILIEU_SIM_MOTION_CONTACTS_INL_H_
#endif

#include <cstdint>
#include <vector>

#include "hwy/highway.h"
#include "sim/motion/batch.h"
#include "sim/motion/walkers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {

// A sweep meets each lane's contacts at different moments. Noting links them
// into a list for each lane, and Collect() lays the lists side by side, so that
// later passes take as many rounds as the longest has entries.
class Contacts {
 public:
  struct Contact {
    Vecs normal;
    Floats gap;  // Far out of reach in lanes that have nobody.
    Vecs wish;
    Floats claim;
    Floats distance;
  };

  HWY_INLINE Contacts(Batch& batch, const Walkers& self)
      : batch_(batch), latest_(hn::Iota(IntTag(), 0)), next_(latest_) {
    const size_t most = self.sweep.size() + 1;
    if (batch.links.size() < most * kLinkFields) {
      batch.links.resize(most * kLinkFields);
      batch.notes.resize(most * kNoteFields);
    }
    // Every list ends in the first link, which leads to itself.
    link_ = NumbersIn<int32_t>(batch.links);
    Note(self.index, hn::FirstN(FloatTag(), 0));
  }

  HWY_INLINE void Note(const Neighbours& other) {
    Note(other.index, hn::And(other.seen, other.gap < All(kContactReach)));
  }

  // `index` is lane 0's, as in Neighbours.
  HWY_INLINE void Note(int32_t index, Mask wanted) {
    const IntTag tag;
    hn::StoreU(latest_, tag, link_);
    hn::StoreU(hn::Set(tag, index), tag, link_ + kLanes);
    latest_ = hn::IfThenElse(hn::RebindMask(tag, wanted), next_, latest_);
    next_ += hn::Set(tag, kLinkStride);
    link_ += kLinkStride;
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
    const Ints lane = hn::Iota(tag, 0);
    const int32_t* const links = NumbersIn<int32_t>(batch_.links);
    first_ = end_ = NumbersIn<float>(batch_.notes) +
                    (link_ - links) / kLinkFields * kNoteFields;
    for (Ints link = latest_; !hn::AllTrue(tag, link == lane);
         link = hn::GatherIndex(tag, links, link)) {
      const Ints index = hn::GatherIndex(tag, links + kLanes, link);
      const auto gather = [at = index + lane](const float* column) HWY_ATTR {
        return hn::GatherIndex(FloatTag(), column, at);
      };
      const Mask earlier =
          hn::RebindMask(FloatTag(), index < hn::Set(tag, self.index));
      Vecs offset = Vecs{gather(crowd.x), gather(crowd.y)} - self.position;
      offset.x += hn::IfThenElse(earlier, All(-kHair), All(kHair));
      const Floats distance = Length(offset);
      const Vecs normal = offset * (All(1) / hn::Max(distance, All(1e-7F)));
      const Floats gap =
          hn::IfThenElse(hn::RebindMask(FloatTag(), link == lane), All(1e3F),
                         distance - (self.radius + gather(crowd.radius)));
      // The lists run backwards, and so do the notes.
      first_ -= kNoteStride;
      float* field = first_;
      const auto keep = [&](Floats value) HWY_ATTR {
        hn::StoreU(value, FloatTag(), field);
        field += kLanes;
      };
      keep(normal.x);
      keep(normal.y);
      keep(gap);
      keep(gather(crowd.wish_x));
      keep(gather(crowd.wish_y));
      keep(gather(crowd.claim));
      keep(distance);
    }
  }

  // Each lane meets its contacts in the grid's order.
  template <typename Visit>
  HWY_INLINE void ForEach(Visit visit) const {
    for (const float* note = first_; note != end_; note += kNoteStride) {
      visit(Contact{Read(note, note + kLanes), Read(note + 2 * kLanes),
                    Read(note + 3 * kLanes, note + 4 * kLanes),
                    Read(note + 5 * kLanes), Read(note + 6 * kLanes)});
    }
  }

 private:
  static constexpr size_t kLinkFields = 2;
  static constexpr size_t kNoteFields = 7;
  static constexpr size_t kLinkStride = kLinkFields * kLanes;
  static constexpr size_t kNoteStride = kNoteFields * kLanes;

  Batch& batch_;
  // Into Batch::links: each lane's latest contact, and where its next would be.
  Ints latest_;
  Ints next_;
  int32_t* link_;
  float* first_ = nullptr;
  float* end_ = nullptr;
};

}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // MILIEU_SIM_MOTION_CONTACTS_INL_H_
