#include "sim/motion/mover.h"

#include <algorithm>
#include <cmath>

namespace milieu {
namespace {

constexpr size_t kBodiesPerChunk = 8 * Batch::kCapacity;

// What a body is asked to do, once this tick's overrides are taken in.
struct Orders {
  Vec2 target;
  float beyond;
  float pace;
  Vec2 facing;
  float claim;
};

// Whoever has been longer in a passage goes first, so that it empties one way.
float FrustratedClaim(const Body& body) {
  constexpr float kHalfWeightTime = 2;  // s
  return 1 + 0.85F * body.confinement / (body.confinement + kHalfWeightTime) +
         0.05F * body.precedence;
}

// Out of line, its result goes through memory and stalls both of its callers.
[[gnu::always_inline]] inline Orders OrdersOf(const Body& body, Vec2 position) {
  // Still walking in the others' eyes, so that they queue behind it.
  constexpr float kWaitingPace = 1e-4F;  // m/s
  Orders orders{body.target, body.beyond, body.pace, body.facing, 0};
  if (body.dodge != Vec2{}) {
    const Vec2 facing =
        body.pace == 0 && body.facing == Vec2{} ? body.heading : body.facing;
    orders = {position + Unit(body.dodge), 1, Length(body.dodge), facing,
              kDodgingClaim};
  } else if (body.held) {
    orders.pace = std::min(body.pace, kWaitingPace);
  } else if (body.pace > 0 &&
             (body.unyielding || body.frustration > kClaimingFrustration)) {
    orders.claim = body.unyielding ? kUnyieldingClaim : FrustratedClaim(body);
  }
  return orders;
}

void Publish(const Body& body, Vec2 position, const Crowd& crowd, size_t i) {
  const Orders orders = OrdersOf(body, position);
  Vec2 wish = body.retreat;
  float claim = body.passed_claim;
  if (claim == 0 && orders.pace > 0) {
    const Vec2 offset = orders.target - position;
    wish = offset * (1 / std::max(Length(offset), 1e-6F));
    claim = orders.claim;
  }
  crowd.x[i] = position.x;
  crowd.y[i] = position.y;
  crowd.vx[i] = body.velocity.x;
  crowd.vy[i] = body.velocity.y;
  crowd.radius[i] = body.radius;
  crowd.wish_x[i] = wish.x;
  crowd.wish_y[i] = wish.y;
  crowd.claim[i] = claim;
  crowd.eagerness[i] = body.eagerness;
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

void Gather(const Body& body, Vec2 position, Batch& batch, size_t i) {
  const Orders orders = OrdersOf(body, position);
  batch.target_x[i] = orders.target.x;
  batch.target_y[i] = orders.target.y;
  batch.beyond[i] = orders.beyond;
  batch.pace[i] = orders.pace;
  batch.facing_x[i] = orders.facing.x;
  batch.facing_y[i] = orders.facing.y;
  batch.own_claim[i] = orders.claim;
  batch.urgency[i] = body.urgency;
  if (body.unyielding) batch.runs.Empty(i);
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

  const auto& [first, second] = batch.walls;
  const bool confined = first.normal_x[i] * second.normal_x[i] +
                            first.normal_y[i] * second.normal_y[i] <
                        -0.8F;
  body.confinement = confined ? body.confinement + batch.dt : 0;

  const Vec2 step = body.velocity * batch.dt;
  const float gap = batch.walls[0].gap[i];
  if (gap >= -Walls::kTolerance &&
      LengthSquared(step) <= Square(std::max(gap, 0.0F))) {
    position += step;
    return;
  }
  const Vec2 reached = walls.Slide(position, step, body.radius);
  body.velocity = (reached - position) / batch.dt;
  position = reached;
}

}  // namespace

void Mover::Move(float dt, const Walls& walls, const Grid& start,
                 Bodies& bodies, Workers& workers) {
  const int steps =
      static_cast<int>(std::ceil(dt / model_.longest_step - 1e-3F));
  columns_.Resize(9, start.size());
  const Crowd crowd{columns_[0], columns_[1], columns_[2],
                    columns_[3], columns_[4], columns_[5],
                    columns_[6], columns_[7], columns_[8]};
  for (int step = 0; step < steps; ++step) {
    if (step > 0) later_.Sort(bodies.position, bodies.present);
    const Grid& grid = step == 0 ? start : later_;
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
        batch.runs.Find(grid, batch.first, batch.size, kSight);
        FindWalls(walls, grid, crowd, batch);
        for (size_t i = 0; i < batch.size; ++i) {
          Gather(bodies.body[slots[batch.first + i]],
                 grid.positions()[batch.first + i], batch, i);
        }
        model_.advance(crowd, batch);
        for (size_t i = 0; i < batch.size; ++i) {
          const Slot slot = slots[batch.first + i];
          Body& body = bodies.body[slot];
          Scatter(batch, i, walls, body, bodies.position[slot]);
          if (step + 1 == steps) {
            body.held = false;
            body.dodge = {};
          }
        }
      }
    });
  }
}

}  // namespace milieu
