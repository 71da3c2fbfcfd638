#include "sim/locomotion/mover.h"

#include <algorithm>
#include <cmath>

namespace milieu {

void Mover::Move(uint32_t tick, float dt, const Walls& walls, const Grid& start,
                 Bodies& bodies, Workers& workers) {
  const int steps =
      static_cast<int>(std::ceil(dt / model_.longest_step - 1e-3F));
  const float step_time = dt / static_cast<float>(steps);
  const uint64_t survey_period =
      std::max(1, static_cast<int>(model_.survey_interval / step_time + 0.01F));
  if (start.size() == 0) return;
  for (int step = 0; step < steps; ++step) {
    if (step > 0) later_.Sort(bodies.position, bodies.present, &workers);
    const bool surveying =
        (uint64_t{tick - 1} * steps + step) % survey_period == 0;
    Advance({step_time, surveying, step + 1 == steps},
            {walls, step == 0 ? start : later_, bodies}, workers);
  }
}

void Mover::Advance(const Step& step, const Stage& stage, Workers& workers) {
  CutBands(stage.grid, workers.size());
  workers.ForEachChunk(bands_.size(), 1, [&](Chunk chunk) {
    Band& band = bands_[chunk.index];
    if (band.first_row == band.end_row) return;
    const auto keep = [&](int row, ColumnWindow& window) {
      window.Restart(stage.grid.StartOfRow(row));
      Publish(stage, window.begin(), stage.grid.StartOfRow(row + 1), window);
    };
    keep(band.first_row - 1, band.below);
    keep(band.end_row, band.above);
  });
  workers.ForEachChunk(bands_.size(), 1, [&](Chunk chunk) {
    const Band& band = bands_[chunk.index];
    if (band.first_row < band.end_row) AdvanceBand(step, stage, band);
  });
}

// A thread's bands halve in size, so that a few give the others small pieces to
// help with. No result depends on the cuts.
void Mover::CutBands(const Grid& grid, size_t threads) {
  constexpr size_t kLeastBodies = 256;
  constexpr size_t kMaxPerThread = 6;
  const size_t shares =
      std::clamp<size_t>(grid.size() / kLeastBodies, 1, threads);
  const size_t share = grid.size() / shares;
  size_t each = 1;
  while (shares > 1 && each < kMaxPerThread && share >> each >= kLeastBodies)
    ++each;
  bands_.resize(shares * each);
  for (size_t i = 0; i < bands_.size(); ++i) {
    const size_t first = (i / each + 1) * share - (share >> i % each);
    bands_[i].first_row = grid.RowOf(grid.positions()[first].y);
    if (i > 0) bands_[i - 1].end_row = bands_[i].first_row;
  }
  bands_.back().end_row = grid.RowOf(grid.positions().back().y) + 1;
}

void Mover::AdvanceBand(const Step& step, const Stage& stage,
                        const Band& band) const {
  thread_local Batch own_batch{};
  thread_local ColumnWindow own_window;
  Batch& batch = own_batch;
  ColumnWindow& window = own_window;
  const Grid& grid = stage.grid;
  const float reach =
      step.surveying ? kSight
                     : 2 * stage.bodies.largest_radius + kContactReach + 0.01F;
  const size_t end = band.above.begin();
  batch.dt = step.dt;
  batch.surveying = step.surveying;
  window.Restart(band.below.begin());
  window.Append(window.begin(), band.below);
  for (size_t first = band.below.end(); first < end; first += batch.size) {
    batch.size = std::min(Batch::kCapacity, end - first);
    // Bodies are published just ahead of the need, and before they move.
    const size_t needed = FindRuns(grid, first, reach, batch);
    const size_t oldest =
        grid.StartOfRow(grid.RowOf(grid.positions()[first].y) - 1);
    Publish(stage, oldest, std::min(needed, end), window);
    if (needed > window.end()) window.Append(oldest, band.above);
    Load(stage, first, window, batch);
    model_.advance(window.crowd(), batch);
    Unload(stage, first, window.crowd(), batch, step.last);
  }
}

}  // namespace milieu
