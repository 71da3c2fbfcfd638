#include "sim/space/grid.h"

#include <array>
#include <cmath>
#include <utility>

namespace milieu {
namespace {

constexpr size_t kSlotsPerBlock = 2048;
constexpr uint32_t kNoCell = ~uint32_t{0};

void ForEachChunk(Workers* workers, size_t count, size_t chunk_size,
                  absl::FunctionRef<void(Chunk)> work) {
  if (workers == nullptr)
    return Workers::ForEachChunkSerially(count, chunk_size, work);
  workers->ForEachChunk(count, chunk_size, work);
}

Box Union(const Box& a, const Box& b) {
  return {{std::min(a.min.x, b.min.x), std::min(a.min.y, b.min.y)},
          {std::max(a.max.x, b.max.x), std::max(a.max.y, b.max.y)}};
}

}  // namespace

// The grid covers only the points and not the whole floor, and its cells widen
// where they would far outnumber the points. The time of a sort therefore
// depends only on the number of points.
void Grid::ChooseLayout(const Box& bounds, size_t count) {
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
  const size_t cells =
      (static_cast<size_t>(layout_.last_row) + 1) * layout_.columns;
  // A crowd spreads slowly, so doubling the capacity would waste memory.
  if (cells >= starts_.capacity()) starts_.reserve(cells + cells / 8 + 1);
  starts_.resize(cells + 1);
  starts_[0] = 0;
}

void Grid::Sort(std::span<const Vec2> positions,
                std::span<const uint8_t> present, Workers* workers) {
  blocks_.resize(Workers::ChunkCount(positions.size(), kSlotsPerBlock));
  ForEachChunk(workers, positions.size(), kSlotsPerBlock, [&](Chunk slots) {
    // Two boxes are accumulated, because each update of a box has to wait for
    // its previous update.
    std::array<Box, 2> halves;
    size_t count = 0;
    const auto add = [&](size_t slot, Box& bounds) {
      if (slot == slots.end || present[slot] == 0) return;
      bounds.Add(positions[slot]);
      ++count;
    };
    for (size_t slot = slots.begin; slot < slots.end; slot += 2) {
      add(slot, halves[0]);
      add(slot + 1, halves[1]);
    }
    blocks_[slots.index] = {Union(halves[0], halves[1]), count};
  });
  Block all;
  for (const Block& block : blocks_)
    all = {Union(all.bounds, block.bounds), all.count + block.count};
  slots_.resize(all.count);
  positions_.resize(all.count);
  if (all.count == 0) return;
  ChooseLayout(all.bounds, all.count);

  cells_.resize(positions.size());
  ForEachChunk(workers, positions.size(), kSlotsPerBlock,
               [&](Chunk slots) { FindCells(positions, present, slots); });
  // Each thread sorts one band of rows.
  const size_t rows = static_cast<size_t>(layout_.last_row) + 1;
  const size_t bands =
      workers == nullptr ? 1 : std::min(workers->size(), blocks_.size());
  ForEachChunk(workers, rows, Workers::ChunkCount(rows, bands),
               [&](Chunk band) { SortRows(positions, band); });
}

// The two loops are separate and simple so that the compiler can vectorize
// them.
void Grid::FindCells(std::span<const Vec2> positions,
                     std::span<const uint8_t> present, Chunk slots) {
  const Layout layout = layout_;
  uint32_t* const cells = cells_.data();
  const auto clamped_index = [](float value, float last) {
    value = value > 0 ? value : 0;
    return static_cast<int>(value < last ? value : last);
  };
  for (size_t slot = slots.begin; slot < slots.end; ++slot) {
    const Vec2 offset = positions[slot] - layout.origin;
    cells[slot] =
        clamped_index(offset.y * layout.rows_per_metre + 1, layout.last_row) *
            layout.columns +
        clamped_index(offset.x * layout.columns_per_metre, layout.last_column);
  }
  if (blocks_[slots.index].count == slots.end - slots.begin) return;
  for (size_t slot = slots.begin; slot < slots.end; ++slot)
    cells[slot] |= present[slot] == 0 ? kNoCell : 0;
}

// Calls visit(slot, cell) for each point in `rows`, in order of slot.
template <typename Visit>
void Grid::ForEachInRows(Chunk rows, Visit visit) const {
  const uint32_t* const cells = cells_.data();
  const uint32_t first_cell = rows.begin * layout_.columns;
  const uint32_t cell_count = (rows.end - rows.begin) * layout_.columns;
  for (size_t index = 0; index < blocks_.size(); ++index) {
    const Block& block = blocks_[index];
    if (block.count == 0) continue;
    const size_t low = RowOf(block.bounds.min.y);
    const size_t high = RowOf(block.bounds.max.y);
    if (high < rows.begin || low >= rows.end) continue;
    const Slot end = std::min(cells_.size(), (index + 1) * kSlotsPerBlock);
    for (Slot slot = index * kSlotsPerBlock; slot < end; ++slot) {
      if (cells[slot] - first_cell < cell_count) visit(slot, cells[slot]);
    }
  }
}

// A counting sort, which keeps each cell in order of slot.
void Grid::SortRows(std::span<const Vec2> positions, Chunk rows) {
  // Each entry is first its cell's count, then its start, and last its end.
  int32_t* const ends = starts_.data() + 1;
  const std::span<int32_t> own(ends + rows.begin * layout_.columns,
                               ends + rows.end * layout_.columns);
  std::ranges::fill(own, 0);
  ForEachInRows(rows, [ends](Slot, uint32_t cell) { ++ends[cell]; });
  int32_t sum = CountBelow(rows.begin);
  for (int32_t& entry : own) entry = std::exchange(sum, sum + entry);
  ForEachInRows(rows, [&, ends, slots = slots_.data(),
                       sorted = positions_.data()](Slot slot, uint32_t cell) {
    const int32_t index = ends[cell]++;
    slots[index] = slot;
    sorted[index] = positions[slot];
  });
}

int32_t Grid::CountBelow(size_t row) const {
  const uint32_t first_cell = row * layout_.columns;
  size_t count = 0;
  for (size_t index = 0; index < blocks_.size(); ++index) {
    const Block& block = blocks_[index];
    if (block.count == 0 || RowOf(block.bounds.min.y) >= static_cast<int>(row))
      continue;
    if (RowOf(block.bounds.max.y) < static_cast<int>(row)) {
      count += block.count;
      continue;
    }
    const auto cells = std::span(cells_).subspan(index * kSlotsPerBlock);
    count += std::ranges::count_if(
        cells.first(std::min(cells.size(), kSlotsPerBlock)),
        [=](uint32_t cell) { return cell < first_cell; });
  }
  return static_cast<int32_t>(count);
}

}  // namespace milieu
