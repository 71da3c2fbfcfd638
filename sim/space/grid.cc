#include "sim/space/grid.h"

#include <cmath>

namespace milieu {

// The grid covers the points and not the floor, and its cells widen where they
// would far outnumber the points, so that a sort costs time by the points
// alone.
void Grid::Cover(const Box& bounds, size_t count) {
  constexpr float kCellsPerRowHeight = 5;
  constexpr float kCellsPerPoint = 12;
  layout_.origin = bounds.min;
  layout_.rows_per_metre = 1 / row_height_;
  layout_.last_row =
      std::floor(bounds.size().y * layout_.rows_per_metre + 1) + 1;
  const float affordable =
      kCellsPerPoint * static_cast<float>(count) / layout_.last_row;
  layout_.columns_per_metre =
      std::min(kCellsPerRowHeight * layout_.rows_per_metre,
               affordable / (bounds.size().x + row_height_));
  layout_.last_column = std::floor(bounds.size().x * layout_.columns_per_metre);
  layout_.columns = static_cast<int>(layout_.last_column) + 1;
  starts_.assign(
      (static_cast<size_t>(layout_.last_row) + 1) * layout_.columns + 2, 0);
}

// A counting sort, which keeps each cell in order of slot.
void Grid::Sort(std::span<const Vec2> positions,
                std::span<const uint8_t> present) {
  Box bounds;
  size_t count = 0;
  for (Slot slot = 0; slot < positions.size(); ++slot) {
    if (present[slot] == 0) continue;
    bounds.Add(positions[slot]);
    ++count;
  }
  slots_.resize(count);
  positions_.resize(count);
  if (count == 0) return;
  Cover(bounds, count);

  // Counts are kept two cells on. Summing and then filling each move them back
  // by one, which leaves every cell's start in its own place.
  cells_.resize(positions.size());
  for (Slot slot = 0; slot < positions.size(); ++slot) {
    if (present[slot] == 0) continue;
    cells_[slot] = RowOf(positions[slot].y) * layout_.columns +
                   ColumnOf(positions[slot].x);
    ++starts_[cells_[slot] + 2];
  }
  int32_t sum = 0;
  for (int32_t& start : starts_) start = sum += start;
  for (Slot slot = 0; slot < positions.size(); ++slot) {
    if (present[slot] == 0) continue;
    const int32_t index = starts_[cells_[slot] + 1]++;
    slots_[index] = slot;
    positions_[index] = positions[slot];
  }
}

}  // namespace milieu
