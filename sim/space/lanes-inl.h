// SIMD arithmetic on points. Each lane holds one point, and visits its
// neighbours in the grid's order whatever the vector's width. Sums therefore
// need no horizontal step, and are the same on every SIMD target. To keep
// results identical, only exactly rounded operations are used: no MulAdd and no
// approximate reciprocals.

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

// The number of floats in a vector on this SIMD target.
inline constexpr size_t kLanes = hn::MaxLanes(FloatTag());

// Returns a vector with `value` in every lane.
HWY_INLINE Floats All(float value) { return hn::Set(FloatTag(), value); }
// Loads kLanes floats from an address that need not be aligned.
HWY_INLINE Floats Read(const float* from) {
  return hn::LoadU(FloatTag(), from);
}
// Stores kLanes floats, with -0 turned into 0 because SIMD targets disagree on
// which of the two Min() returns.
HWY_INLINE void Write(Floats value, float* to) {
  hn::StoreU(value + All(0), FloatTag(), to);
}
// Whether any lane of `mask` is true.
HWY_INLINE bool Any(Mask mask) { return !hn::AllFalse(FloatTag(), mask); }
// Squares each lane.
HWY_INLINE Floats Sq(Floats value) { return value * value; }
// Replaces negative values by 0.
HWY_INLINE Floats Positive(Floats value) { return hn::Max(value, All(0)); }
// Clamps to 0..1.
HWY_INLINE Floats Saturate(Floats value) {
  return hn::Min(Positive(value), All(1));
}
// Clamps to -limit..limit.
HWY_INLINE Floats ClampMagnitude(Floats value, Floats limit) {
  return hn::Min(hn::Max(value, hn::Neg(limit)), limit);
}
HWY_INLINE Floats Lerp(Floats from, Floats to, Floats share) {
  return from + (to - from) * share;
}
// Replaces values below 1e-6 in magnitude by 0, which keeps a decaying value
// out of the slow denormal range.
HWY_INLINE Floats Flush(Floats value) {
  return hn::IfThenZeroElse(hn::Abs(value) < All(1e-6F), value);
}

// A 2D vector in each lane.
struct Vecs {
  Floats x;
  Floats y;
};

// Returns the zero vector in every lane.
HWY_INLINE Vecs NoVecs() { return {All(0), All(0)}; }
// Returns `value` in every lane.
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
// Rotates by 90 degrees anticlockwise.
HWY_INLINE Vecs Left(Vecs a) { return {hn::Neg(a.y), a.x}; }
HWY_INLINE Floats Length(Vecs a) { return hn::Sqrt(Dot(a, a)); }
// Scales to length 1. A zero vector stays zero.
HWY_INLINE Vecs Unit(Vecs a) {
  return a * (All(1) / hn::Max(Length(a), All(1e-9F)));
}
// Shortens `a` to `length` where it is longer.
HWY_INLINE Vecs Limit(Vecs a, Floats length) {
  return a * hn::Min(All(1), length / hn::Max(Length(a), All(1e-9F)));
}
// Returns `yes` in the lanes where `mask` is true, and `no` in the others.
HWY_INLINE Vecs Choose(Mask mask, Vecs yes, Vecs no) {
  return {hn::IfThenElse(mask, yes.x, no.x), hn::IfThenElse(mask, yes.y, no.y)};
}

// Approximates e^x for -12 <= x <= 1 by a cubic raised to the 16th power. The
// absolute error is under 1e-4, and the relative error is under 1e-3 for x >=
// -3.
HWY_INLINE Floats Exp(Floats x) {
  const Floats y = x * All(1.0F / 16);
  return Sq(
      Sq(Sq(Sq(All(1) + y * (All(1) + y * (All(0.5F) + y * All(1.0F / 6)))))));
}

// Finds the neighbour candidates of one vector of points, and stores them in
// `runs` from index `at`. Only the first `count` lanes are used. Each lane's
// point has the coordinate `y`, and its search box goes from `low` to `high`,
// at most one row height from the point. The arithmetic matches Grid::RowOf(),
// ColumnOf() and RunOf().
template <size_t kCapacity>
HWY_INLINE void FindRunsIn(const Grid& grid, size_t count, Floats y, Vecs low,
                           Vecs high, Runs<kCapacity>& runs, size_t at) {
  const IntTag tag;
  const Grid::Layout& layout = grid.layout();
  const auto clamped_index = [&](Floats value, float last) HWY_ATTR {
    return hn::ConvertTo(tag, hn::Min(Positive(value), All(last)));
  };
  const auto row_of = [&](Floats up) HWY_ATTR {
    return clamped_index(
        (up - All(layout.origin.y)) * All(layout.rows_per_metre) + All(1),
        layout.last_row);
  };
  const auto column_of = [&](Floats x) HWY_ATTR {
    return clamped_index(
        (x - All(layout.origin.x)) * All(layout.columns_per_metre),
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

// Iterates over the neighbour candidates of one vector of points. The runs of
// consecutive points start at nearly consecutive indices, so one unaligned load
// fetches a candidate for every lane.
class Sweep {
 public:
  template <size_t kCapacity>
  HWY_INLINE Sweep(const Runs<kCapacity>& runs, size_t at) {
    const IntTag tag;
    const Ints far = hn::Set(tag, 1 << 30);
    for (size_t row = 0; row < 3; ++row) {
      RowRuns& row_runs = rows_[row];
      row_runs.begin = hn::Load(tag, &runs.begin[row][at]) - hn::Iota(tag, 0);
      row_runs.end = hn::Load(tag, &runs.end[row][at]) - hn::Iota(tag, 0);
      const auto filled = row_runs.begin < row_runs.end;
      row_runs.first = hn::GetLane(
          hn::MinOfLanes(tag, hn::IfThenElse(filled, row_runs.begin, far)));
      row_runs.last = std::max(
          row_runs.first,
          hn::GetLane(hn::MaxOfLanes(
              tag, hn::IfThenElse(filled, row_runs.end, hn::Neg(far)))));
    }
  }

  // An upper bound on the number of visits that ForEach() makes.
  size_t size() const {
    size_t count = 0;
    for (const RowRuns& row_runs : rows_)
      count += row_runs.last - row_runs.first;
    return count;
  }

  // Calls visit(index, in_run) for every candidate. Lane k's candidate is at
  // `index + k`, and is valid where `in_run` is true. `own` is the index of
  // lane 0's own point, so that no point visits itself.
  template <typename Visit>
  HWY_INLINE void ForEach(int32_t own, Visit visit) const {
    for (const RowRuns& row_runs : rows_) {
      for (int32_t index = row_runs.first; index < row_runs.last; ++index) {
        if (index == own) continue;
        const Ints here = hn::Set(IntTag(), index);
        visit(index,
              hn::RebindMask(FloatTag(), hn::AndNot(here < row_runs.begin,
                                                    here < row_runs.end)));
      }
    }
  }

 private:
  // The candidates in one grid row. `begin` and `end` are each lane's run minus
  // the lane's number, and [first, last) covers those of all lanes.
  struct RowRuns {
    Ints begin;
    Ints end;
    int32_t first;
    int32_t last;
  };

  std::array<RowRuns, 3> rows_;
};

}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // MILIEU_SIM_SPACE_LANES_INL_H_
