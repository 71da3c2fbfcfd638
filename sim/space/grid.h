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

// Points sorted into rows, and along each row into narrow cells, so that all
// within a row's height of a point lie in three contiguous runs. The order
// depends on the points alone, never on an earlier sort.
class Grid {
 public:
  // Indices into the sorted order.
  struct Run {
    int32_t begin;
    int32_t end;
  };

  // Where the cells lie.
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

  // Takes effect at the next sort.
  void set_row_height(float metres) { row_height_ = metres; }

  // Sorts the slots whose `present` is not 0.
  void Sort(std::span<const Vec2> positions, std::span<const uint8_t> present,
            Workers* workers = nullptr);

  size_t size() const { return slots_.size(); }
  std::span<const Slot> slots() const { return slots_; }
  // As they were at the sort, in sorted order.
  std::span<const Vec2> positions() const { return positions_; }

  // For the vector path, which does the sums of the three functions below.
  const Layout& layout() const { return layout_; }
  std::span<const int32_t> starts() const { return starts_; }

  // Row 0 and the last row are empty, so a sorted point's row has two
  // neighbours.
  int RowOf(float y) const {
    return static_cast<int>(
        std::clamp((y - layout_.origin.y) * layout_.rows_per_metre + 1, 0.0F,
                   layout_.last_row));
  }
  int ColumnOf(float x) const {
    return static_cast<int>(
        std::clamp((x - layout_.origin.x) * layout_.columns_per_metre, 0.0F,
                   layout_.last_column));
  }
  Run RunOf(int row, int first_column, int last_column) const {
    const int32_t* starts =
        starts_.data() + static_cast<size_t>(row) * layout_.columns;
    return {starts[first_column], starts[last_column + 1]};
  }

  // For a pass in sorted order that is at `p`: readies the cache for the cells
  // that it will soon meet for the first time, in the row above.
  void PrefetchAhead(Vec2 p) const {
    constexpr size_t kCellsAhead = 64;
    constexpr size_t kCellsPerLine = 16;
    const size_t cell = static_cast<size_t>(RowOf(p.y) + 1) * layout_.columns +
                        ColumnOf(p.x) + kCellsAhead;
    if (cell + kCellsPerLine >= starts_.size()) return;
    Prefetch(&starts_[cell]);
    Prefetch(&starts_[cell + kCellsPerLine]);
  }

  // How many points lie in the rows below `row`, which may be one past the
  // last.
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
  // What is known of some consecutive slots.
  struct Block {
    Box bounds;
    size_t count = 0;
  };

  void Cover(const Box& bounds, size_t count);
  void FindCells(std::span<const Vec2> positions,
                 std::span<const uint8_t> present, Chunk slots);
  void SortRows(std::span<const Vec2> positions, Chunk rows);
  int32_t CountBelow(size_t row) const;
  template <typename Visit>
  void ForEachInRows(Chunk rows, Visit visit) const;

  float row_height_;
  Layout layout_;
  std::vector<Block> blocks_;
  std::vector<uint32_t> cells_;  // By slot.
  std::vector<int32_t> starts_;  // By cell.
  std::vector<Slot> slots_;
  std::vector<Vec2> positions_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPACE_GRID_H_
