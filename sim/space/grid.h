#ifndef MILIEU_SIM_SPACE_GRID_H_
#define MILIEU_SIM_SPACE_GRID_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/base/slot.h"
#include "sim/base/vec2.h"

namespace milieu {

// Points sorted into rows, and along each row into narrow cells, so that all
// within a row's height of a point lie in three contiguous runs. The order
// depends on the points alone, never on an earlier sort.
class Grid {
 public:
  // Indices into the sorted order.
  struct Run {
    uint32_t begin;
    uint32_t end;
  };

  // `row_height` is in metres.
  explicit Grid(float row_height) : row_height_(row_height) {}

  // Takes effect at the next sort.
  void set_row_height(float metres) { row_height_ = metres; }

  // Sorts the slots whose `present` is not 0.
  void Sort(std::span<const Vec2> positions, std::span<const uint8_t> present);

  size_t size() const { return slots_.size(); }
  std::span<const Slot> slots() const { return slots_; }
  // As they were at the sort, in sorted order.
  std::span<const Vec2> positions() const { return positions_; }

  // Row 0 and the last row are empty, so a sorted point's row has two
  // neighbours.
  int RowOf(float y) const {
    return static_cast<int>(
        std::clamp((y - origin_.y) * rows_per_metre_ + 1, 0.0F, last_row_));
  }
  int ColumnOf(float x) const {
    return static_cast<int>(
        std::clamp((x - origin_.x) * columns_per_metre_, 0.0F, last_column_));
  }
  Run RunOf(int row, int first_column, int last_column) const {
    const uint32_t* starts =
        starts_.data() + static_cast<size_t>(row) * columns_;
    return {starts[first_column], starts[last_column + 1]};
  }

  // Calls visit(slot, position) for each point within `reach` of `centre`.
  template <typename Visit>
  void ForEachNear(Vec2 centre, float reach, Visit visit) const {
    if (slots_.empty()) return;
    const int first = ColumnOf(centre.x - reach);
    const int last = ColumnOf(centre.x + reach);
    for (int row = RowOf(centre.y - reach); row <= RowOf(centre.y + reach);
         ++row) {
      const Run run = RunOf(row, first, last);
      for (uint32_t i = run.begin; i < run.end; ++i) {
        if (LengthSquared(positions_[i] - centre) <= Square(reach))
          visit(slots_[i], positions_[i]);
      }
    }
  }

 private:
  void Cover(const Box& bounds, size_t count);

  float row_height_;
  Vec2 origin_;
  float rows_per_metre_ = 0;
  float columns_per_metre_ = 0;
  float last_row_ = 0;
  float last_column_ = 0;
  int columns_ = 0;
  std::vector<uint32_t> cells_;   // By slot.
  std::vector<uint32_t> starts_;  // By cell.
  std::vector<Slot> slots_;
  std::vector<Vec2> positions_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPACE_GRID_H_
