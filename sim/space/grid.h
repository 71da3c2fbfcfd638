#ifndef MILIEU_SIM_SPACE_GRID_H_
#define MILIEU_SIM_SPACE_GRID_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/base/prefetch.h"
#include "sim/base/slot.h"
#include "sim/base/vec2.h"
#include "sim/base/workers.h"

namespace milieu {

// A spatial index for neighbour searches. It sorts points into rows, and each
// row into narrow cells, so that all points within one row height of a position
// lie in three contiguous runs of the sorted order. That order depends only on
// the points, never on an earlier sort.
class Grid {
 public:
  // The points [begin, end) of the sorted order.
  struct Run {
    int32_t begin;
    int32_t end;
  };

  // The position and size of the cells. `last_row` and `last_column` are whole
  // numbers, stored as floats for clamping.
  struct Layout {
    Vec2 origin;
    float rows_per_metre = 0;
    float columns_per_metre = 0;
    float last_row = 0;
    float last_column = 0;
    int columns = 0;
  };

  // `row_height` is in metres.
  explicit Grid(float row_height) : row_height_(row_height) {}

  // Sets the row height that the next Sort() uses.
  void set_row_height(float metres) { row_height_ = metres; }

  // Rebuilds the index from the slots whose `present` is not 0. Both spans are
  // indexed by slot. The sort runs in parallel if `workers` is given.
  void Sort(std::span<const Vec2> positions, std::span<const uint8_t> present,
            Workers* workers = nullptr);

  size_t size() const { return slots_.size(); }
  // The indexed slots, in sorted order.
  std::span<const Slot> slots() const { return slots_; }
  // The points' positions at the last Sort(), in sorted order.
  std::span<const Vec2> positions() const { return positions_; }

  // For SIMD code that repeats RowOf(), ColumnOf() and RunOf() on vectors.
  const Layout& layout() const { return layout_; }
  // For each cell, the sorted index of its first point. A last entry holds the
  // number of points.
  std::span<const int32_t> starts() const { return starts_; }

  // The row that contains `y`, clamped to the grid. The first and last rows are
  // empty, so every point's row has a row on either side.
  int RowOf(float y) const {
    return static_cast<int>(
        std::clamp((y - layout_.origin.y) * layout_.rows_per_metre + 1, 0.0F,
                   layout_.last_row));
  }
  // The column that contains `x`, clamped to the grid.
  int ColumnOf(float x) const {
    return static_cast<int>(
        std::clamp((x - layout_.origin.x) * layout_.columns_per_metre, 0.0F,
                   layout_.last_column));
  }
  // The points of `row` from `first_column` to `last_column` inclusive.
  Run RunOf(int row, int first_column, int last_column) const {
    const int32_t* starts =
        starts_.data() + static_cast<size_t>(row) * layout_.columns;
    return {starts[first_column], starts[last_column + 1]};
  }

  // Prefetches the cells of the row above `p` that a pass in sorted order, now
  // at `p`, will soon read for the first time.
  void PrefetchAhead(Vec2 p) const {
    constexpr size_t kCellsAhead = 64;
    constexpr size_t kCellsPerLine = 16;
    const size_t cell = static_cast<size_t>(RowOf(p.y) + 1) * layout_.columns +
                        ColumnOf(p.x) + kCellsAhead;
    if (cell + kCellsPerLine >= starts_.size()) return;
    Prefetch(&starts_[cell]);
    Prefetch(&starts_[cell + kCellsPerLine]);
  }

  // The sorted index at which `row` starts. `row` may be one past the last.
  size_t StartOfRow(int row) const {
    return starts_[static_cast<size_t>(row) * layout_.columns];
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
      for (int32_t i = run.begin; i < run.end; ++i) {
        if (LengthSquared(positions_[i] - centre) <= Square(reach))
          visit(slots_[i], positions_[i]);
      }
    }
  }

 private:
  // The bounding box and number of the points in a range of consecutive slots.
  struct Block {
    Box bounds;
    size_t count = 0;
  };

  // Sets the layout for `count` points within `bounds`.
  void ChooseLayout(const Box& bounds, size_t count);
  // Fills in `cells_` for `slots`.
  void FindCells(std::span<const Vec2> positions,
                 std::span<const uint8_t> present, Chunk slots);
  // Writes the points of `rows` to their places in the sorted order.
  void SortRows(std::span<const Vec2> positions, Chunk rows);
  // Counts the points in the rows below `row`, from `cells_`.
  int32_t CountBelow(size_t row) const;
  template <typename Visit>
  void ForEachInRows(Chunk rows, Visit visit) const;

  float row_height_;
  Layout layout_;
  std::vector<Block> blocks_;
  std::vector<uint32_t> cells_;  // Each slot's cell.
  std::vector<int32_t> starts_;  // Each cell's first sorted index.
  std::vector<Slot> slots_;
  std::vector<Vec2> positions_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPACE_GRID_H_
