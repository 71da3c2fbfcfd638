#ifndef MILIEU_SIM_SPACE_RUNS_H_
#define MILIEU_SIM_SPACE_RUNS_H_

// The plain side of the vector path: where each of some consecutive points of a
// grid finds its neighbours, and columns of numbers in the grid's order.

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace milieu {

// The widest vector, in floats.
inline constexpr size_t kMaxLanes = 16;

// A unit of scratch space, such that no load straddles two cache lines.
struct alignas(kMaxLanes * sizeof(float)) WidestVector {
  std::array<std::byte, kMaxLanes * sizeof(float)> bytes;
};

template <typename Number>
Number* NumbersIn(std::vector<WidestVector>& space) {
  return reinterpret_cast<Number*>(space.data());
}

// For up to `kCapacity` points: the candidates for neighbours in the row below,
// the same row and the row above, as indices into the grid's order.
template <size_t kCapacity>
struct alignas(64) Runs {
  std::array<std::array<int32_t, kCapacity>, 3> begin;
  std::array<std::array<int32_t, kCapacity>, 3> end;
};

// Columns of floats, each of which can be read for kMaxLanes beyond both ends.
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
