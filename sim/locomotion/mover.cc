#include "sim/locomotion/mover.h"

#include <algorithm>
#include <cmath>

namespace milieu {

void Mover::Move(uint32_t tick, float dt, const Walls& walls, const Grid& start,
                 Bodies& bodies, Workers& workers) {
  const int steps = static_cast<int>(std::ceil(dt / model_.max_step - 1e-3F));
  const float step_time = dt / static_cast<float>(steps);
  const uint64_t full_search_period = std::max(
      1, static_cast<int>(model_.full_search_interval / step_time + 0.01F));
  if (start.size() == 0) return;
  for (int step = 0; step < steps; ++step) {
    if (step > 0) substep_grid_.Sort(bodies.position, bodies.present, &workers);
    const bool full_search =
        (uint64_t{tick - 1} * steps + step) % full_search_period == 0;
    Advance({step_time, full_search, step + 1 == steps},
            {walls, step == 0 ? start : substep_grid_, bodies}, workers);
  }
}

void Mover::Advance(const Step& step, const MoveContext& context,
                    Workers& workers) {
  DivideIntoBands(context.grid, workers.size());
  workers.ForEachChunk(bands_.size(), 1, [&](Chunk chunk) {
    Band& band = bands_[chunk.index];
    if (band.first_row == band.end_row) return;
    const auto copy_row = [&](int row, ColumnWindow& window) {
      window.Restart(context.grid.StartOfRow(row));
      FillWindow(context, window.begin(), context.grid.StartOfRow(row + 1),
                 window);
    };
    copy_row(band.first_row - 1, band.below);
    copy_row(band.end_row, band.above);
  });
  workers.ForEachChunk(bands_.size(), 1, [&](Chunk chunk) {
    const Band& band = bands_[chunk.index];
    if (band.first_row < band.end_row) AdvanceBand(step, context, band);
  });
}

// Each thread's bands halve in size, so that even a few bands leave small
// pieces for idle threads to steal. No result depends on the division.
void Mover::DivideIntoBands(const Grid& grid, size_t threads) {
  constexpr size_t kLeastBodies = 256;
  constexpr size_t kMaxPerThread = 6;
  const size_t shares =
      std::clamp<size_t>(grid.size() / kLeastBodies, 1, threads);
  const size_t share = grid.size() / shares;
  size_t bands_per_thread = 1;
  while (shares > 1 && bands_per_thread < kMaxPerThread &&
         share >> bands_per_thread >= kLeastBodies)
    ++bands_per_thread;
  bands_.resize(shares * bands_per_thread);
  for (size_t i = 0; i < bands_.size(); ++i) {
    const size_t first =
        (i / bands_per_thread + 1) * share - (share >> i % bands_per_thread);
    bands_[i].first_row = grid.RowOf(grid.positions()[first].y);
    if (i > 0) bands_[i - 1].end_row = bands_[i].first_row;
  }
  bands_.back().end_row = grid.RowOf(grid.positions().back().y) + 1;
}

void Mover::AdvanceBand(const Step& step, const MoveContext& context,
                        const Band& band) const {
  thread_local BodyBatch own_batch{};
  thread_local ColumnWindow own_window;
  BodyBatch& batch = own_batch;
  ColumnWindow& window = own_window;
  const Grid& grid = context.grid;
  const float reach = step.full_search ? kNeighbourRange
                                       : 2 * context.bodies.largest_radius +
                                             kContactReach + 0.01F;
  const size_t end = band.above.begin();
  batch.dt = step.dt;
  batch.full_search = step.full_search;
  window.Restart(band.below.begin());
  window.Append(window.begin(), band.below);
  for (size_t first = band.below.end(); first < end; first += batch.size) {
    batch.size = std::min(BodyBatch::kCapacity, end - first);
    // Bodies are copied into the window just before they are needed, and
    // always before they move.
    const size_t needed = FindRuns(grid, first, reach, batch);
    const size_t oldest =
        grid.StartOfRow(grid.RowOf(grid.positions()[first].y) - 1);
    FillWindow(context, oldest, std::min(needed, end), window);
    if (needed > window.end()) window.Append(oldest, band.above);
    GatherBatch(context, first, window, batch);
    model_.advance(window.columns(), batch);
    ScatterBatch(context, first, window.columns(), batch, step.last);
  }
}

}  // namespace milieu
