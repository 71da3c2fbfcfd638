#ifndef MILIEU_SIM_SPACE_RUNS_H_
#define MILIEU_SIM_SPACE_RUNS_H_

// Storage for SIMD code that does not depend on the SIMD target: neighbour
// candidates, scratch space and padded columns of floats.

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace milieu {

// The number of floats in the widest SIMD vector that is used.
inline constexpr size_t kMaxLanes = 16;

// Scratch space for one SIMD vector, aligned so that no load straddles two
// cache lines.
struct alignas(kMaxLanes * sizeof(float)) WidestVector {
  std::array<std::byte, kMaxLanes * sizeof(float)> bytes;
};

// Views the scratch space `space` as an array of numbers.
template <typename Number>
Number* NumbersIn(std::vector<WidestVector>& space) {
  return reinterpret_cast<Number*>(space.data());
}

// The neighbour candidates of up to `kCapacity` points, as ranges of a Grid's
// sorted order. The first index selects the row below the point (0), its own
// row (1) or the row above (2), and the second selects the point.
template <size_t kCapacity>
struct alignas(64) Runs {
  std::array<std::array<int32_t, kCapacity>, 3> begin;
  std::array<std::array<int32_t, kCapacity>, 3> end;
};

// A table of floats, stored by column. Each column is padded so that kMaxLanes
// values can be read before its start and after its end.
class Columns {
 public:
  void Resize(size_t columns, size_t rows) {
    stride_ = (rows / kMaxLanes + 3) * kMaxLanes;
    values_.resize(columns * stride_ + kMaxLanes);
  }
  float* operator[](size_t column) {
    return values_.data() + kMaxLanes + column * stride_;
  }
  const float* operator[](size_t column) const {
    return values_.data() + kMaxLanes + column * stride_;
  }

 private:
  std::vector<float> values_;
  size_t stride_ = 0;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPACE_RUNS_H_
