#include "sim/space/grid.h"

#include <cmath>

namespace milieu {

// The grid covers the points and not the floor, and its cells widen where they
// would far outnumber the points, so that a sort costs time by the points
// alone.
void Grid::Cover(const Box& bounds, size_t count) {
  constexpr float kCellsPerRowHeight = 5;
  constexpr float kCellsPerPoint = 12;
  origin_ = bounds.min;
  rows_per_metre_ = 1 / row_height_;
  last_row_ = std::floor(bounds.size().y * rows_per_metre_ + 1) + 1;
  const float affordable =
      kCellsPerPoint * static_cast<float>(count) / last_row_;
  columns_per_metre_ = std::min(kCellsPerRowHeight * rows_per_metre_,
                                affordable / (bounds.size().x + row_height_));
  last_column_ = std::floor(bounds.size().x * columns_per_metre_);
  columns_ = static_cast<int>(last_column_) + 1;
  starts_.assign((static_cast<size_t>(last_row_) + 1) * columns_ + 2, 0);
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
    cells_[slot] =
        RowOf(positions[slot].y) * columns_ + ColumnOf(positions[slot].x);
    ++starts_[cells_[slot] + 2];
  }
  uint32_t sum = 0;
  for (uint32_t& start : starts_) start = sum += start;
  for (Slot slot = 0; slot < positions.size(); ++slot) {
    if (present[slot] == 0) continue;
    const uint32_t index = starts_[cells_[slot] + 1]++;
    slots_[index] = slot;
    positions_[index] = positions[slot];
  }
}

}  // namespace milieu
