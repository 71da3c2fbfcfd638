#include "sim/motion/mover.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/motion/staging.h"

namespace milieu {
namespace {

constexpr size_t kBodiesPerChunk = 4 * Batch::kCapacity;

}  // namespace

void Mover::Move(uint32_t tick, float dt, const Walls& walls, const Grid& start,
                 Bodies& bodies, Workers& workers) {
  const int steps =
      static_cast<int>(std::ceil(dt / model_.longest_step - 1e-3F));
  const float step_time = dt / static_cast<float>(steps);
  const uint64_t survey_period =
      std::max(1, static_cast<int>(model_.survey_interval / step_time + 0.01F));
  columns_.Resize(9, start.size());
  for (int step = 0; step < steps; ++step) {
    if (step > 0) later_.Sort(bodies.position, bodies.present, &workers);
    const bool surveying =
        (uint64_t{tick - 1} * steps + step) % survey_period == 0;
    Advance({step_time, surveying, step + 1 == steps}, walls,
            step == 0 ? start : later_, bodies, workers);
  }
}

void Mover::Advance(const Step& step, const Walls& walls, const Grid& grid,
                    Bodies& bodies, Workers& workers) {
  const Stage stage{
      walls,
      grid,
      bodies,
      {columns_[0], columns_[1], columns_[2], columns_[3], columns_[4],
       columns_[5], columns_[6], columns_[7], columns_[8]},
      workers.alone()};
  const float reach = step.surveying
                          ? kSight
                          : 2 * bodies.largest_radius + kContactReach + 0.01F;
  // A lone thread publishes just ahead of its need, while the cache holds on.
  size_t published = 0;
  if (!workers.alone()) {
    workers.ForEachChunk(grid.size(), kBodiesPerChunk, [&](Chunk chunk) {
      Publish(stage, chunk.begin, chunk.end);
    });
    published = grid.size();
  }
  workers.ForEachChunk(grid.size(), kBodiesPerChunk, [&](Chunk chunk) {
    thread_local Batch scratch{};
    Batch& batch = scratch;
    batch.dt = step.dt;
    batch.surveying = step.surveying;
    for (batch.first = chunk.begin; batch.first < chunk.end;
         batch.first += Batch::kCapacity) {
      batch.size = std::min(Batch::kCapacity, chunk.end - batch.first);
      const size_t needed = FindRuns(grid, reach, batch);
      if (published < needed) {
        const size_t end =
            std::min(grid.size(), (needed / kMaxLanes + 1) * kMaxLanes);
        Publish(stage, std::exchange(published, end), end);
      }
      Load(stage, batch);
      model_.advance(stage.crowd, batch);
      Unload(stage, batch, step.last);
    }
  });
}

}  // namespace milieu
