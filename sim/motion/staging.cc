#include "sim/motion/staging.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/motion/staging.cc"
#include "hwy/foreach_target.h"
// The per-target headers must follow foreach_target.h.
#include "hwy/highway.h"
#include "sim/space/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {
namespace {

// What a body is asked to do, once this tick's overrides are taken in.
struct Orders {
  Vec2 target;
  float beyond;
  float pace;
  Vec2 facing;
  float claim;
};

// Whoever has been longer in a passage goes first, so that it empties one way.
float FrustratedClaim(const Rank& rank) {
  constexpr float kHalfWeightTime = 2;  // s
  return 1 + 0.85F * rank.confinement / (rank.confinement + kHalfWeightTime) +
         0.05F * rank.precedence;
}

// Out of line, its result goes through memory and stalls both of its callers.
[[gnu::always_inline]] inline Orders OrdersOf(const Bodies& bodies, Slot slot,
                                              const Body& body, Vec2 position) {
  // Still walking in the others' eyes, so that they queue behind it.
  constexpr float kWaitingPace = 1e-4F;  // m/s
  Orders orders{body.target, body.beyond, body.pace, body.facing, 0};
  if (body.dodging) {
    const Vec2 dodge = bodies.dodge[slot];
    const Vec2 facing =
        body.pace == 0 && body.facing == Vec2{} ? body.heading : body.facing;
    orders = {position + Unit(dodge), 1, Length(dodge), facing, kDodgingClaim};
  } else if (body.held) {
    orders.pace = std::min(body.pace, kWaitingPace);
  } else if (body.pace > 0 &&
             (body.unyielding || body.frustration > kClaimingFrustration)) {
    orders.claim =
        body.unyielding ? kUnyieldingClaim : FrustratedClaim(bodies.rank[slot]);
  }
  return orders;
}

// Leaves the wish at any length.
void PublishOne(const Bodies& bodies, Slot slot, Vec2 position,
                const Crowd& crowd, size_t i) {
  const Body& body = bodies.body[slot];
  const Orders orders = OrdersOf(bodies, slot, body, position);
  Vec2 wish = body.retreat;
  float claim = body.passed_claim;
  if (claim == 0 && orders.pace > 0) {
    wish = orders.target - position;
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

void FindWalls(const Walls& walls, const Vec2* positions, const float* radii,
               Batch& batch) {
  for (Batch::Wall& wall : batch.walls) {
    wall.normal_x.fill(0);
    wall.normal_y.fill(0);
    wall.gap.fill(kWallSight);
  }
  // Without branches first, so that the loads from the walls' grid overlap.
  std::array<uint8_t, Batch::kCapacity> near;
  size_t count = 0;
  for (size_t i = 0; i < batch.size; ++i) {
    near[count] = i;
    count += walls.MayBeNear(positions[i], radii[i] + kWallSight) ? 1 : 0;
  }
  for (const size_t i : std::span(near).first(count))
    walls.Prefetch(positions[i]);
  for (const size_t i : std::span(near).first(count)) {
    const Vec2 position = positions[i];
    const float radius = radii[i];
    const std::array<WallContact, 2> nearest =
        walls.NearestTwo(position, radius + kWallSight);
    for (size_t k = 0; k < 2; ++k) {
      batch.walls[k].normal_x[i] = nearest[k].normal.x;
      batch.walls[k].normal_y[i] = nearest[k].normal.y;
      batch.walls[k].gap[i] = nearest[k].distance - radius;
    }
  }
}

void Gather(const Bodies& bodies, Slot slot, Vec2 position, Batch& batch,
            size_t i) {
  const Body& body = bodies.body[slot];
  const Orders orders = OrdersOf(bodies, slot, body, position);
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
  batch.speed_limit[i] = body.outlook.speed;
  batch.caution[i] = body.outlook.caution;
  batch.swerve[i] = body.outlook.swerve;
  batch.drive[i] = body.outlook.drive;
}

// Returns the new position.
Vec2 Scatter(const Batch& batch, size_t i, const Walls& walls, Vec2 position,
             Body& body, Rank& rank) {
  body.velocity = {batch.vx[i], batch.vy[i]};
  body.heading = {batch.heading_x[i], batch.heading_y[i]};
  body.course = {batch.course_x[i], batch.course_y[i]};
  body.eagerness = batch.eagerness[i];
  body.frustration = batch.frustration[i];
  body.passed_claim = batch.passed_claim[i];
  body.retreat = {batch.retreat_x[i], batch.retreat_y[i]};
  if (batch.surveying) {
    body.outlook = {batch.speed_limit[i], batch.caution[i], batch.swerve[i],
                    batch.drive[i]};
  }

  const auto& [first, second] = batch.walls;
  const bool confined = first.normal_x[i] * second.normal_x[i] +
                            first.normal_y[i] * second.normal_y[i] <
                        -0.8F;
  if (confined || body.confined) {
    rank.confinement = confined ? rank.confinement + batch.dt : 0;
    body.confined = confined;
  }

  const Vec2 step = body.velocity * batch.dt;
  const float gap = batch.walls[0].gap[i];
  if (gap >= -Walls::kTolerance &&
      LengthSquared(step) <= Square(std::max(gap, 0.0F))) {
    return position + step;
  }
  const Vec2 reached = walls.Slide(position, step, body.radius);
  body.velocity = (reached - position) / batch.dt;
  return reached;
}

HWY_FLATTEN void PublishAll(const Stage& stage, size_t begin, Window& window) {
  // The grid's order is not the slots', so the processor cannot see ahead.
  constexpr size_t kAhead = 32;
  const Crowd crowd = window.crowd();
  const size_t shift = window.begin();
  const size_t end = window.end();
  const std::span<const Slot> slots = stage.grid.slots();
  for (size_t i = begin; i < end; ++i) {
    if (i + kAhead < slots.size()) stage.bodies.Prefetch(slots[i + kAhead]);
    PublishOne(stage.bodies, slots[i], stage.grid.positions()[i], crowd,
               i - shift);
  }
  for (size_t i = begin - shift; i < end - shift; i += kLanes) {
    Write(Unit(Read(crowd.wish_x + i, crowd.wish_y + i)), crowd.wish_x + i,
          crowd.wish_y + i);
  }
}

HWY_FLATTEN size_t FindAllRuns(const Grid& grid, size_t first, float reach,
                               Batch& batch) {
  // The velocities' columns are free until a model runs.
  for (size_t i = 0; i < batch.size; ++i) {
    batch.vx[i] = grid.positions()[first + i].x;
    batch.vy[i] = grid.positions()[first + i].y;
  }
  const IntTag tag;
  const Vecs corner{All(reach), All(reach)};
  Ints needed = hn::Zero(tag);
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const Vecs position = Read(&batch.vx[at], &batch.vy[at]);
    FindRunsIn(grid, batch.size - at, position.y, position - corner,
               position + corner, batch.runs, at);
    needed = hn::Max(needed, hn::Max(hn::Load(tag, &batch.runs.end[1][at]),
                                     hn::Load(tag, &batch.runs.end[2][at])));
  }
  return hn::GetLane(hn::MaxOfLanes(tag, needed));
}

HWY_FLATTEN void LoadAll(const Stage& stage, size_t first, Window& window,
                         Batch& batch) {
  constexpr size_t kAhead = 16;
  batch.first = first - window.begin();
  batch.runs.Shift(-static_cast<int32_t>(window.begin()), batch.size);
  const std::span<const Slot> slots = stage.grid.slots().subspan(first);
  const Vec2* const positions = &stage.grid.positions()[first];
  for (size_t i = 0; i < batch.size; ++i) {
    if (i + kAhead < slots.size()) stage.bodies.Prefetch(slots[i + kAhead]);
    __builtin_prefetch(&stage.bodies.position[slots[i]]);
    Gather(stage.bodies, slots[i], positions[i], batch, i);
  }
  FindWalls(stage.walls, positions, window.crowd().radius + batch.first, batch);
}

HWY_FLATTEN void UnloadAll(const Stage& stage, size_t first, const Batch& batch,
                           bool last) {
  for (size_t i = 0; i < batch.size; ++i) {
    const Slot slot = stage.grid.slots()[first + i];
    Body& body = stage.bodies.body[slot];
    stage.bodies.position[slot] =
        Scatter(batch, i, stage.walls, stage.grid.positions()[first + i], body,
                stage.bodies.rank[slot]);
    if (!last) continue;
    body.held = false;
    body.dodging = false;
  }
}

}  // namespace
}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace milieu {

HWY_EXPORT(PublishAll);
HWY_EXPORT(FindAllRuns);
HWY_EXPORT(LoadAll);
HWY_EXPORT(UnloadAll);

void Publish(const Stage& stage, size_t oldest, size_t end, Window& window) {
  const size_t begin = window.end();
  if (end <= begin) return;
  window.Extend(oldest, end);
  HWY_DYNAMIC_DISPATCH(PublishAll)(stage, begin, window);
}

size_t FindRuns(const Grid& grid, size_t first, float reach, Batch& batch) {
  return HWY_DYNAMIC_DISPATCH(FindAllRuns)(grid, first, reach, batch);
}

void Load(const Stage& stage, size_t first, Window& window, Batch& batch) {
  HWY_DYNAMIC_DISPATCH(LoadAll)(stage, first, window, batch);
}

void Unload(const Stage& stage, size_t first, const Batch& batch, bool last) {
  HWY_DYNAMIC_DISPATCH(UnloadAll)(stage, first, batch, last);
}

}  // namespace milieu
#endif
