#include "sim/locomotion/gather_scatter.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/locomotion/gather_scatter.cc"
#include "hwy/foreach_target.h"
// The per-target headers must follow foreach_target.h.
#include "hwy/highway.h"
#include "sim/base/prefetch.h"
#include "sim/locomotion/avoidance_parameters.h"
#include "sim/space/quads-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {
namespace {

namespace avoidance = avoidance_parameters;

// The offsets in floats of Body's groups of four fields, each named after its
// first field.
constexpr size_t kRadiusQuad = 0;
constexpr size_t kVelocityQuad = 4;
constexpr size_t kPassedClaimQuad = 8;
constexpr size_t kUrgencyQuad = 12;
constexpr size_t kHeadingQuad = 16;
constexpr size_t kSteeringCacheQuad = 20;
// The bits of Body's four bools when they are read as one word.
constexpr int32_t kDodging = 1;
constexpr int32_t kWaitingAtDoor = 1 << 8;
constexpr int32_t kUnyielding = 1 << 16;
constexpr int32_t kConfined = 1 << 24;
static_assert(offsetof(Body, target) == 8 && offsetof(Body, eagerness) == 24 &&
              offsetof(Body, retreat) == 36 && offsetof(Body, dodging) == 44 &&
              offsetof(Body, confined) == 47 && offsetof(Body, facing) == 56 &&
              offsetof(Body, course) == 72 &&
              offsetof(Body, steering_cache) == 80);

// Uninitialised space for one Body per lane.
struct alignas(64) ScratchBodies {
  float* operator[](size_t lane) { return &floats[lane * kFloats]; }

  static constexpr size_t kFloats = sizeof(Body) / sizeof(float);
  std::array<float, kLanes * kFloats> floats;
};

HWY_INLINE Mask Has(Ints flags, int32_t flag) {
  return hn::RebindMask(FloatTag(),
                        hn::TestBit(flags, hn::Set(IntTag(), flag)));
}

// Stores `value` unchanged, whereas Write() turns -0 into 0.
HWY_INLINE void Copy(Floats value, float* to) {
  hn::StoreU(value, FloatTag(), to);
}

// Calls visit(lane) for each of the first `count` lanes that is in `mask`.
template <typename Visit>
HWY_INLINE void ForEachLane(Mask mask, size_t count, Visit visit) {
  std::array<uint8_t, sizeof(uint64_t)> bytes{};
  hn::StoreMaskBits(FloatTag(), hn::And(mask, hn::FirstN(FloatTag(), count)),
                    bytes.data());
  for (auto bits = std::bit_cast<uint64_t>(bytes); bits != 0; bits &= bits - 1)
    visit(static_cast<size_t>(std::countr_zero(bits)));
}

// Writes to `to` a copy of the body at `index`, with its target and speed
// changed for dodging or for waiting at a door.
HWY_NOINLINE void CopyWithOverrides(const MoveContext& context, size_t index,
                                    float* to) {
  const Slot slot = context.grid.slots()[index];
  Body body = context.bodies.body[slot];
  if (body.dodging) {
    const Vec2 dodge = context.bodies.dodge[slot];
    if (body.desired_speed == 0 && body.facing == Vec2{})
      body.facing = body.heading;
    body.target = context.grid.positions()[index] + Unit(dodge);
    body.beyond = 1;
    body.desired_speed = Length(dodge);
  } else {
    body.desired_speed = std::min(body.desired_speed, avoidance::kWaitingSpeed);
  }
  std::memcpy(to, &body, sizeof(body));
}

// Returns the addresses of `count` bodies from `first` on, for reading. Bodies
// that dodge or wait are replaced by copies in `scratch`. Lanes from `count` on
// repeat the last body.
HWY_INLINE Records RecordsToRead(const MoveContext& context, size_t first,
                                 size_t count, ScratchBodies& scratch) {
  const Slot* const slots = &context.grid.slots()[first];
  Body* const bodies = context.bodies.body.data();
  Records records;
  for (size_t lane = 0; lane < count; ++lane) {
    Body& body = bodies[slots[lane]];
    records[lane] = &body.radius;
    if (body.dodging || body.waiting_at_door) [[unlikely]]
      CopyWithOverrides(context, first + lane, records[lane] = scratch[lane]);
  }
  std::fill(records.begin() + count, records.end(), records[count - 1]);
  return records;
}

// Returns the bodies' own claims to the right of way, ignoring passed-on
// claims.
HWY_INLINE Floats OwnClaims(const MoveContext& context, size_t first,
                            size_t count, Ints flags, Floats desired_speed,
                            Floats frustration) {
  Floats claim = All(0);
  const Mask frustrated = frustration > All(avoidance::kClaimingFrustration);
  if (Any(frustrated)) {
    // The body that has been in a passage for longer goes first, so that the
    // passage empties in one direction.
    std::array<Rank, kLanes> ranks;
    for (size_t lane = 0; lane < count; ++lane)
      ranks[lane] = context.bodies.rank[context.grid.slots()[first + lane]];
    Floats precedence;
    Floats confinement;
    hn::LoadInterleaved2(FloatTag(), &ranks[0].precedence, precedence,
                         confinement);
    claim = hn::IfThenElseZero(
        frustrated,
        All(1) +
            All(avoidance::kConfinementWeight) * confinement /
                (confinement + All(avoidance::kConfinementHalfTime)) +
            All(avoidance::kPrecedenceWeight) * precedence);
  }
  claim = hn::IfThenElse(Has(flags, kUnyielding),
                         All(avoidance::kUnyieldingClaim), claim);
  claim = hn::IfThenElseZero(
      hn::AndNot(Has(flags, kWaitingAtDoor), desired_speed > All(0)), claim);
  return hn::IfThenElse(Has(flags, kDodging), All(avoidance::kDodgingClaim),
                        claim);
}

HWY_FLATTEN void FillWindowAll(const MoveContext& context, size_t begin,
                               ColumnWindow& window) {
  // Bodies are prefetched this far ahead, because the processor cannot predict
  // the slots from the grid's order.
  constexpr size_t kAhead = 48;
  const BodyColumns columns = window.columns();
  const std::span<const Slot> slots = context.grid.slots();
  ScratchBodies scratch;
  for (size_t first = begin; first < window.end(); first += kLanes) {
    for (size_t i = first + kAhead;
         i < std::min(slots.size(), first + kAhead + kLanes); ++i) {
      context.bodies.PrefetchBody(slots[i]);
      Prefetch(&context.bodies.rank[slots[i]]);
    }
    const size_t count = std::min(kLanes, window.end() - first);
    const Records records = RecordsToRead(context, first, count, scratch);
    const auto [radius, desired_speed, target_x, target_y] =
        ReadQuad(records, kRadiusQuad);
    const auto [vx, vy, eagerness, frustration] =
        ReadQuad(records, kVelocityQuad);
    const auto [passed_claim, retreat_x, retreat_y, flags] =
        ReadQuad(records, kPassedClaimQuad);
    const Vecs position = ReadPoints(&context.grid.positions()[first], count);
    const Floats own_claim =
        OwnClaims(context, first, count, hn::BitCast(IntTag(), flags),
                  desired_speed, frustration);
    const Mask goes_own_way =
        hn::And(passed_claim == All(0), desired_speed > All(0));
    const size_t at = first - window.begin();
    Copy(position.x, columns.x + at);
    Copy(position.y, columns.y + at);
    Copy(vx, columns.vx + at);
    Copy(vy, columns.vy + at);
    Copy(radius, columns.radius + at);
    Write(Unit(Choose(goes_own_way, Vecs{target_x, target_y} - position,
                      {retreat_x, retreat_y})),
          columns.direction_x + at, columns.direction_y + at);
    Copy(hn::IfThenElse(goes_own_way, own_claim, passed_claim),
         columns.claim + at);
    Copy(eagerness, columns.eagerness + at);
    Copy(own_claim, columns.own_claim + at);
  }
}

HWY_FLATTEN size_t FindAllRuns(const Grid& grid, size_t first, float reach,
                               BodyBatch& batch) {
  const IntTag tag;
  const Vecs corner{All(reach), All(reach)};
  Ints needed = hn::Zero(tag);
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const Vecs position =
        ReadPoints(&grid.positions()[first + at], batch.size - at);
    grid.PrefetchAhead(grid.positions()[first + at]);
    FindRunsIn(grid, batch.size - at, position.y, position - corner,
               position + corner, batch.runs, at);
    needed = hn::Max(needed, hn::Max(hn::Load(tag, &batch.runs.end[1][at]),
                                     hn::Load(tag, &batch.runs.end[2][at])));
  }
  return hn::GetLane(hn::MaxOfLanes(tag, needed));
}

// The SIMD form of Walls::MayBeNear().
HWY_INLINE Mask MayBeNear(const Walls::ClearanceMap& clearance_map, Vecs p,
                          Floats reach) {
  const IntTag tag;
  const auto clamped_index = [&](Floats metres, int count) HWY_ATTR {
    return hn::ConvertTo(
        tag, hn::Min(Positive(metres * All(clearance_map.cells_per_metre)),
                     All(static_cast<float>(count - 1))));
  };
  const Vecs offset = p - Everywhere(clearance_map.origin);
  const Ints cell = clamped_index(offset.y, clearance_map.rows) *
                        hn::Set(tag, clearance_map.columns) +
                    clamped_index(offset.x, clearance_map.columns);
  const Ints room = hn::And(
      hn::GatherOffset(
          tag, reinterpret_cast<const int32_t*>(clearance_map.bytes), cell),
      hn::Set(tag, UINT8_MAX));
  const Ints wanted =
      hn::ConvertTo(tag, hn::Min(reach, All(Walls::kMaxClearance)) *
                             All(Walls::kClearanceUnitsPerMetre));
  return hn::RebindMask(FloatTag(), room < wanted + hn::Set(tag, 1));
}

// Fills in `batch.walls`.
HWY_INLINE void FindWalls(const Walls& walls, const BodyColumns& columns,
                          BodyBatch& batch) {
  const float* const x = columns.x + batch.first;
  const float* const y = columns.y + batch.first;
  const float* const radius = columns.radius + batch.first;
  // The work is split into passes, so that the loads from the walls' grid
  // overlap.
  std::array<uint8_t, BodyBatch::kCapacity> near;
  size_t count = 0;
  for (size_t at = 0; at < batch.size; at += kLanes) {
    for (BodyBatch::Wall& wall : batch.walls) {
      Copy(All(0), &wall.normal_x[at]);
      Copy(All(0), &wall.normal_y[at]);
      Copy(All(kWallRange), &wall.gap[at]);
    }
    ForEachLane(MayBeNear(walls.clearance_map(), Read(x + at, y + at),
                          Read(radius + at) + All(kWallRange)),
                std::min(kLanes, batch.size - at), [&](size_t lane) HWY_ATTR {
                  near[count++] = at + lane;
                  walls.PrefetchCell({x[at + lane], y[at + lane]});
                });
  }
  for (const size_t i : std::span(near).first(count))
    walls.PrefetchWalls({x[i], y[i]});
  for (const size_t i : std::span(near).first(count)) {
    const std::array<WallContact, 2> nearest =
        walls.NearestTwo({x[i], y[i]}, radius[i] + kWallRange);
    for (size_t k = 0; k < 2; ++k) {
      batch.walls[k].normal_x[i] = nearest[k].normal.x;
      batch.walls[k].normal_y[i] = nearest[k].normal.y;
      batch.walls[k].gap[i] = nearest[k].distance - radius[i];
    }
  }
}

HWY_FLATTEN void GatherAll(const MoveContext& context, size_t first,
                           ColumnWindow& window, BodyBatch& batch) {
  const IntTag tag;
  batch.first = first - window.begin();
  const Ints shift = hn::Set(tag, static_cast<int32_t>(window.begin()));
  ScratchBodies scratch;
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const Records records = RecordsToRead(
        context, first + at, std::min(kLanes, batch.size - at), scratch);
    const auto load = [&](size_t field, BodyBatch::Column& a,
                          BodyBatch::Column& b, BodyBatch::Column& c,
                          BodyBatch::Column& d) HWY_ATTR {
      const Quad quad = ReadQuad(records, field);
      Copy(quad.a, &a[at]);
      Copy(quad.b, &b[at]);
      Copy(quad.c, &c[at]);
      Copy(quad.d, &d[at]);
    };
    // The radius is not needed, so it goes to `vx`, which is overwritten next.
    load(kRadiusQuad, batch.vx, batch.desired_speed, batch.target_x,
         batch.target_y);
    load(kVelocityQuad, batch.vx, batch.vy, batch.eagerness, batch.frustration);
    load(kUrgencyQuad, batch.urgency, batch.beyond, batch.facing_x,
         batch.facing_y);
    load(kHeadingQuad, batch.heading_x, batch.heading_y, batch.course_x,
         batch.course_y);
    load(kSteeringCacheQuad, batch.speed_limit, batch.caution, batch.swerve,
         batch.target_eagerness);
    const Ints flags = hn::BitCast(tag, ReadQuad(records, kPassedClaimQuad).d);
    hn::Store(flags, tag, &batch.flags[at]);
    // An unyielding body ignores its neighbours, so its runs are emptied.
    const auto blind = hn::RebindMask(tag, Has(flags, kUnyielding));
    for (size_t row = 0; row < 3; ++row) {
      for (int32_t* bound :
           {&batch.runs.begin[row][at], &batch.runs.end[row][at]})
        hn::Store(hn::IfThenZeroElse(blind, hn::Load(tag, bound) - shift), tag,
                  bound);
    }
  }
  for (const Slot slot : context.grid.slots().subspan(first, batch.size))
    PrefetchToWrite(&context.bodies.position[slot]);
  FindWalls(context.walls, window.columns(), batch);
}

// Writes `flags` and the model's results for the lanes from `at` to `records`.
HWY_INLINE void WriteBodies(const BodyBatch& batch, size_t at, Ints flags,
                            const Records& records) {
  const auto write = [&](size_t field, const BodyBatch::Column& a,
                         const BodyBatch::Column& b, const BodyBatch::Column& c,
                         Floats d) HWY_ATTR {
    WriteQuad({Read(&a[at]), Read(&b[at]), Read(&c[at]), d}, records, field);
  };
  write(kVelocityQuad, batch.vx, batch.vy, batch.eagerness,
        Read(&batch.frustration[at]));
  write(kPassedClaimQuad, batch.passed_claim, batch.retreat_x, batch.retreat_y,
        hn::BitCast(FloatTag(), flags));
  write(kHeadingQuad, batch.heading_x, batch.heading_y, batch.course_x,
        Read(&batch.course_y[at]));
  if (batch.full_search)
    write(kSteeringCacheQuad, batch.speed_limit, batch.caution, batch.swerve,
          Read(&batch.target_eagerness[at]));
}

HWY_FLATTEN void ScatterAll(const MoveContext& context, size_t first,
                            const BodyColumns& columns, const BodyBatch& batch,
                            bool last) {
  const IntTag tag;
  Bodies& bodies = context.bodies;
  const Ints kept = hn::Set(
      tag, last ? kUnyielding : kUnyielding | kDodging | kWaitingAtDoor);
  const auto& [nearest, second] = batch.walls;
  ScratchBodies scratch;
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const size_t count = std::min(kLanes, batch.size - at);
    const Slot* const slots = &context.grid.slots()[first + at];
    const Vecs step = Read(&batch.vx[at], &batch.vy[at]) * All(batch.dt);
    const Vecs free =
        Read(columns.x + batch.first + at, columns.y + batch.first + at) + step;
    std::array<float, 2 * kLanes> ends;
    hn::StoreInterleaved2(free.x, free.y, FloatTag(), ends.data());
    Records records;
    for (size_t lane = 0; lane < count; ++lane) {
      records[lane] = &bodies.body[slots[lane]].radius;
      bodies.position[slots[lane]] = {ends[2 * lane], ends[2 * lane + 1]};
    }
    std::fill(records.begin() + count, records.end(), scratch[0]);

    const Ints flags = hn::Load(tag, &batch.flags[at]);
    const Mask confined =
        Dot(Read(&nearest.normal_x[at], &nearest.normal_y[at]),
            Read(&second.normal_x[at], &second.normal_y[at])) <
        All(avoidance::kConfinedCosine);
    WriteBodies(batch, at,
                hn::Or(hn::And(flags, kept),
                       hn::IfThenElseZero(hn::RebindMask(tag, confined),
                                          hn::Set(tag, kConfined))),
                records);
    ForEachLane(hn::Or(confined, Has(flags, kConfined)), count,
                [&](size_t lane) HWY_ATTR {
                  float& time = bodies.rank[slots[lane]].confinement;
                  time =
                      bodies.body[slots[lane]].confined ? time + batch.dt : 0;
                });

    const Floats gap = Read(&nearest.gap[at]);
    const Mask clear = hn::And(gap >= All(-Walls::kTolerance),
                               Dot(step, step) <= Sq(Positive(gap)));
    ForEachLane(hn::Not(clear), count, [&](size_t lane) HWY_ATTR {
      Body& body = bodies.body[slots[lane]];
      const Vec2 from = context.grid.positions()[first + at + lane];
      const Vec2 reached =
          context.walls.Slide(from, body.velocity * batch.dt, body.radius);
      bodies.position[slots[lane]] = reached;
      body.velocity = (reached - from) / batch.dt;
    });
  }
}

}  // namespace
}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace milieu {

HWY_EXPORT(FillWindowAll);
HWY_EXPORT(FindAllRuns);
HWY_EXPORT(GatherAll);
HWY_EXPORT(ScatterAll);

void FillWindow(const MoveContext& context, size_t oldest, size_t end,
                ColumnWindow& window) {
  const size_t begin = window.end();
  if (end <= begin) return;
  window.Extend(oldest, end);
  HWY_DYNAMIC_DISPATCH(FillWindowAll)(context, begin, window);
}

size_t FindRuns(const Grid& grid, size_t first, float reach, BodyBatch& batch) {
  return HWY_DYNAMIC_DISPATCH(FindAllRuns)(grid, first, reach, batch);
}

void GatherBatch(const MoveContext& context, size_t first, ColumnWindow& window,
                 BodyBatch& batch) {
  HWY_DYNAMIC_DISPATCH(GatherAll)(context, first, window, batch);
}

void ScatterBatch(const MoveContext& context, size_t first,
                  const BodyColumns& columns, const BodyBatch& batch,
                  bool last) {
  HWY_DYNAMIC_DISPATCH(ScatterAll)(context, first, columns, batch, last);
}

}  // namespace milieu
#endif
