// Arithmetic on vectors of points. Each lane is one point, and meets its
// neighbours in the grid's order whatever the vector's width, so sums need no
// horizontal step and come out the same on every target. For the same reason
// only exactly rounded operations appear: no MulAdd and no approximate
// reciprocals.

// Highway includes this file once for each target.
#if defined(MILIEU_SIM_SPACE_LANES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef MILIEU_SIM_SPACE_LANES_INL_H_
#undef MILIEU_SIM_SPACE_LANES_INL_H_
#else
#define MILIEU_SIM_SPACE_LANES_INL_H_
#endif

#include <algorithm>
#include <array>
#include <cstdint>

#include "hwy/highway.h"
#include "sim/space/grid.h"
#include "sim/space/runs.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::CappedTag<float, kMaxLanes>;
using IntTag = hn::RebindToSigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Ints = hn::Vec<IntTag>;
using Mask = hn::Mask<FloatTag>;

inline constexpr size_t kLanes = hn::MaxLanes(FloatTag());

HWY_INLINE Floats All(float value) { return hn::Set(FloatTag(), value); }
HWY_INLINE Floats Read(const float* from) {
  return hn::LoadU(FloatTag(), from);
}
// Adding zero turns -0 into 0: targets disagree on which of the two is the Min.
HWY_INLINE void Write(Floats value, float* to) {
  hn::StoreU(value + All(0), FloatTag(), to);
}
HWY_INLINE bool Any(Mask mask) { return !hn::AllFalse(FloatTag(), mask); }
HWY_INLINE Floats Sq(Floats value) { return value * value; }
HWY_INLINE Floats Positive(Floats value) { return hn::Max(value, All(0)); }
HWY_INLINE Floats Saturate(Floats value) {
  return hn::Min(Positive(value), All(1));
}
HWY_INLINE Floats Within(Floats value, Floats limit) {
  return hn::Min(hn::Max(value, hn::Neg(limit)), limit);
}
HWY_INLINE Floats Lerp(Floats from, Floats to, Floats share) {
  return from + (to - from) * share;
}
// Keeps a decaying value out of the slow denormal range.
HWY_INLINE Floats Flush(Floats value) {
  return hn::IfThenZeroElse(hn::Abs(value) < All(1e-6F), value);
}

// A 2D vector in each lane.
struct Vecs {
  Floats x;
  Floats y;
};

HWY_INLINE Vecs NoVecs() { return {All(0), All(0)}; }
HWY_INLINE Vecs Everywhere(Vec2 value) { return {All(value.x), All(value.y)}; }
HWY_INLINE Vecs Read(const float* x, const float* y) {
  return {Read(x), Read(y)};
}
HWY_INLINE void Write(Vecs value, float* x, float* y) {
  Write(Flush(value.x), x);
  Write(Flush(value.y), y);
}
HWY_INLINE Vecs operator+(Vecs a, Vecs b) { return {a.x + b.x, a.y + b.y}; }
HWY_INLINE Vecs operator-(Vecs a, Vecs b) { return {a.x - b.x, a.y - b.y}; }
HWY_INLINE Vecs operator*(Vecs a, Floats k) { return {a.x * k, a.y * k}; }
HWY_INLINE Floats Dot(Vecs a, Vecs b) { return a.x * b.x + a.y * b.y; }
HWY_INLINE Floats Cross(Vecs a, Vecs b) { return a.x * b.y - a.y * b.x; }
HWY_INLINE Vecs Left(Vecs a) { return {hn::Neg(a.y), a.x}; }
HWY_INLINE Floats Length(Vecs a) { return hn::Sqrt(Dot(a, a)); }
// Zero stays zero.
HWY_INLINE Vecs Unit(Vecs a) {
  return a * (All(1) / hn::Max(Length(a), All(1e-9F)));
}
HWY_INLINE Vecs Limit(Vecs a, Floats length) {
  return a * hn::Min(All(1), length / hn::Max(Length(a), All(1e-9F)));
}
HWY_INLINE Vecs Choose(Mask mask, Vecs yes, Vecs no) {
  return {hn::IfThenElse(mask, yes.x, no.x), hn::IfThenElse(mask, yes.y, no.y)};
}

// For -12 <= x <= 1, to about a thousandth: a cubic raised to the 16th power.
HWY_INLINE Floats Exp(Floats x) {
  const Floats y = x * All(1.0F / 16);
  return Sq(
      Sq(Sq(Sq(All(1) + y * (All(1) + y * (All(0.5F) + y * All(1.0F / 6)))))));
}

// Fills in the runs from `at` on, for the first `count` of a vector of sorted
// points, with the candidates in the box from `low` to `high`. That reaches no
// further than the row height. The sums are those of Grid::RowOf() and its kin.
template <size_t kCapacity>
HWY_INLINE void FindRunsIn(const Grid& grid, size_t count, Floats y, Vecs low,
                           Vecs high, Runs<kCapacity>& runs, size_t at) {
  const IntTag tag;
  const Grid::Layout& layout = grid.layout();
  const auto whole = [&](Floats value, float last) HWY_ATTR {
    return hn::ConvertTo(tag, hn::Min(Positive(value), All(last)));
  };
  const auto row_of = [&](Floats up) HWY_ATTR {
    return whole(
        (up - All(layout.origin.y)) * All(layout.rows_per_metre) + All(1),
        layout.last_row);
  };
  const auto column_of = [&](Floats x) HWY_ATTR {
    return whole((x - All(layout.origin.x)) * All(layout.columns_per_metre),
                 layout.last_column);
  };
  const Ints row = row_of(y);
  const Ints left = column_of(low.x);
  const Ints right = column_of(high.x) + hn::Set(tag, 1);
  const auto present = hn::FirstN(tag, std::min(kLanes, count));
  const auto find = [&](int k, auto reached) HWY_ATTR {
    const Ints start =
        (row + hn::Set(tag, k - 1)) * hn::Set(tag, layout.columns);
    const auto index_at = [&](Ints column) HWY_ATTR {
      return hn::GatherIndex(tag, grid.starts().data(),
                             hn::IfThenElseZero(reached, start + column));
    };
    hn::Store(index_at(left), tag, &runs.begin[k][at]);
    hn::Store(index_at(right), tag, &runs.end[k][at]);
  };
  find(0, hn::And(present, row_of(low.y) < row));
  find(1, present);
  find(2, hn::And(present, row_of(high.y) > row));
}

// Goes through the runs of one vector's worth of points. Consecutive points
// have runs that start at about consecutive indices, so one unaligned load
// serves all lanes.
class Sweep {
 public:
  template <size_t kCapacity>
  HWY_INLINE Sweep(const Runs<kCapacity>& runs, size_t at) {
    const IntTag tag;
    const Ints far = hn::Set(tag, 1 << 30);
    for (size_t row = 0; row < 3; ++row) {
      ColumnWindow& window = windows_[row];
      window.begin = hn::Load(tag, &runs.begin[row][at]) - hn::Iota(tag, 0);
      window.end = hn::Load(tag, &runs.end[row][at]) - hn::Iota(tag, 0);
      const auto filled = window.begin < window.end;
      window.first = hn::GetLane(
          hn::MinOfLanes(tag, hn::IfThenElse(filled, window.begin, far)));
      window.last =
          std::max(window.first,
                   hn::GetLane(hn::MaxOfLanes(
                       tag, hn::IfThenElse(filled, window.end, hn::Neg(far)))));
    }
  }

  // How many times ForEach() visits, at most.
  size_t size() const {
    size_t count = 0;
    for (const ColumnWindow& window : windows_)
      count += window.last - window.first;
    return count;
  }

  // Calls visit(index, in_run) for every candidate but the points themselves,
  // which start at `own`. Lane 0's candidate is at `index`, and the other
  // lanes' follow it.
  template <typename Visit>
  HWY_INLINE void ForEach(int32_t own, Visit visit) const {
    for (const ColumnWindow& window : windows_) {
      for (int32_t index = window.first; index < window.last; ++index) {
        if (index == own) continue;
        const Ints here = hn::Set(IntTag(), index);
        visit(index, hn::RebindMask(FloatTag(), hn::AndNot(here < window.begin,
                                                           here < window.end)));
      }
    }
  }

 private:
  // Each lane's run in one row, less the lane's number, and the span of them
  // all.
  struct ColumnWindow {
    Ints begin;
    Ints end;
    int32_t first;
    int32_t last;
  };

  std::array<ColumnWindow, 3> windows_;
};

}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // MILIEU_SIM_SPACE_LANES_INL_H_
