#include "sim/motion/mover.h"

#include <algorithm>
#include <cmath>

namespace milieu {
namespace {

constexpr size_t kBodiesPerChunk = 8 * Batch::kCapacity;

float OwnClaim(const Body& body) {
  return body.pace > 0 && body.frustration > kClaimingFrustration
             ? 1 + body.precedence
             : 0;
}

void Publish(const Body& body, Vec2 position, const Crowd& crowd, size_t i) {
  Vec2 wish = body.retreat;
  float claim = body.passed_claim;
  if (claim == 0 && body.pace > 0) {
    const Vec2 offset = body.target - position;
    wish = offset * (1 / std::max(Length(offset), 1e-6F));
    claim = OwnClaim(body);
  }
  crowd.x[i] = position.x;
  crowd.y[i] = position.y;
  crowd.vx[i] = body.velocity.x;
  crowd.vy[i] = body.velocity.y;
  crowd.radius[i] = body.radius;
  crowd.wish_x[i] = wish.x;
  crowd.wish_y[i] = wish.y;
  crowd.claim[i] = claim;
}

void FindRuns(const Grid& grid, Batch& batch) {
  for (size_t i = 0; i < batch.size; ++i) {
    const Vec2 position = grid.positions()[batch.first + i];
    const int row = grid.RowOf(position.y);
    const int first = grid.ColumnOf(position.x - kSight);
    const int last = grid.ColumnOf(position.x + kSight);
    for (int k = 0; k < 3; ++k) {
      const Grid::Run run = grid.RunOf(row + k - 1, first, last);
      batch.run_begin[k][i] = static_cast<int32_t>(run.begin);
      batch.run_end[k][i] = static_cast<int32_t>(run.end);
    }
  }
  for (int k = 0; k < 3; ++k) {
    std::fill(batch.run_begin[k].begin() + batch.size, batch.run_begin[k].end(),
              0);
    std::fill(batch.run_end[k].begin() + batch.size, batch.run_end[k].end(), 0);
  }
}

void FindWalls(const Walls& walls, const Grid& grid, const Crowd& crowd,
               Batch& batch) {
  for (Batch::Wall& wall : batch.walls) {
    wall.normal_x.fill(0);
    wall.normal_y.fill(0);
    wall.gap.fill(kWallSight);
  }
  for (size_t i = 0; i < batch.size; ++i) {
    const Vec2 position = grid.positions()[batch.first + i];
    const float radius = crowd.radius[batch.first + i];
    if (!walls.MayBeNear(position, radius + kWallSight)) continue;
    const std::array<WallContact, 2> nearest =
        walls.NearestTwo(position, radius + kWallSight);
    for (size_t k = 0; k < 2; ++k) {
      batch.walls[k].normal_x[i] = nearest[k].normal.x;
      batch.walls[k].normal_y[i] = nearest[k].normal.y;
      batch.walls[k].gap[i] = nearest[k].distance - radius;
    }
  }
}

void Gather(const Body& body, Batch& batch, size_t i) {
  batch.target_x[i] = body.target.x;
  batch.target_y[i] = body.target.y;
  batch.beyond[i] = body.beyond;
  batch.pace[i] = body.pace;
  batch.facing_x[i] = body.facing.x;
  batch.facing_y[i] = body.facing.y;
  batch.own_claim[i] = OwnClaim(body);
  batch.heading_x[i] = body.heading.x;
  batch.heading_y[i] = body.heading.y;
  batch.course_x[i] = body.course.x;
  batch.course_y[i] = body.course.y;
  batch.eagerness[i] = body.eagerness;
  batch.frustration[i] = body.frustration;
}

void Scatter(const Batch& batch, size_t i, const Walls& walls, Body& body,
             Vec2& position) {
  body.velocity = {batch.vx[i], batch.vy[i]};
  body.heading = {batch.heading_x[i], batch.heading_y[i]};
  body.course = {batch.course_x[i], batch.course_y[i]};
  body.eagerness = batch.eagerness[i];
  body.frustration = batch.frustration[i];
  body.passed_claim = batch.passed_claim[i];
  body.retreat = {batch.retreat_x[i], batch.retreat_y[i]};

  const Vec2 step = body.velocity * batch.dt;
  if (LengthSquared(step) <= Square(std::max(batch.walls[0].gap[i], 0.0F))) {
    position += step;
    return;
  }
  const Vec2 reached = walls.Slide(position, step, body.radius);
  body.velocity = (reached - position) / batch.dt;
  position = reached;
}

}  // namespace

Crowd Mover::LayOutCrowd(size_t count) {
  constexpr size_t kColumns = 8;
  const size_t stride = (count / kMaxLanes + 3) * kMaxLanes;
  columns_.resize(kColumns * stride + kMaxLanes);
  const auto column = [&](size_t i) {
    return columns_.data() + kMaxLanes + i * stride;
  };
  return {column(0), column(1), column(2), column(3),
          column(4), column(5), column(6), column(7)};
}

void Mover::Move(float dt, const Walls& walls, Grid& grid, Bodies& bodies,
                 Workers& workers) {
  const int steps =
      static_cast<int>(std::ceil(dt / model_.longest_step - 1e-3F));
  const Crowd crowd = LayOutCrowd(grid.size());
  for (int step = 0; step < steps; ++step) {
    if (step > 0) grid.Sort(bodies.position, bodies.present);
    const std::span<const Slot> slots = grid.slots();
    workers.ForEachChunk(slots.size(), kBodiesPerChunk, [&](Chunk chunk) {
      for (size_t i = chunk.begin; i < chunk.end; ++i) {
        Publish(bodies.body[slots[i]], grid.positions()[i], crowd, i);
      }
    });
    workers.ForEachChunk(slots.size(), kBodiesPerChunk, [&](Chunk chunk) {
      thread_local Batch scratch{};
      Batch& batch = scratch;
      batch.dt = dt / static_cast<float>(steps);
      for (batch.first = chunk.begin; batch.first < chunk.end;
           batch.first += Batch::kCapacity) {
        batch.size = std::min(Batch::kCapacity, chunk.end - batch.first);
        FindRuns(grid, batch);
        FindWalls(walls, grid, crowd, batch);
        for (size_t i = 0; i < batch.size; ++i)
          Gather(bodies.body[slots[batch.first + i]], batch, i);
        model_.advance(crowd, batch);
        for (size_t i = 0; i < batch.size; ++i) {
          const Slot slot = slots[batch.first + i];
          Scatter(batch, i, walls, bodies.body[slot], bodies.position[slot]);
        }
      }
    });
  }
}

}  // namespace milieu
