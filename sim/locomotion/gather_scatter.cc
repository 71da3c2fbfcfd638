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
#include "sim/space/quads-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {
namespace {

// The fours of a Body, counted in floats, and the bits of its flags.
constexpr size_t kAim = 0;
constexpr size_t kMotion = 4;
constexpr size_t kYielding = 8;
constexpr size_t kManner = 12;
constexpr size_t kBearing = 16;
constexpr size_t kSteeringCache = 20;
constexpr int32_t kDodging = 1;
constexpr int32_t kHeld = 1 << 8;
constexpr int32_t kUnyielding = 1 << 16;
constexpr int32_t kConfined = 1 << 24;
static_assert(offsetof(Body, target) == 8 && offsetof(Body, eagerness) == 24 &&
              offsetof(Body, retreat) == 36 && offsetof(Body, dodging) == 44 &&
              offsetof(Body, confined) == 47 && offsetof(Body, facing) == 56 &&
              offsetof(Body, course) == 72 &&
              offsetof(Body, steering_cache) == 80);

// Room for a body for each lane, left uninitialised.
struct alignas(64) Spares {
  float* operator[](size_t lane) { return &floats[lane * kFloats]; }

  static constexpr size_t kFloats = sizeof(Body) / sizeof(float);
  std::array<float, kLanes * kFloats> floats;
};

HWY_INLINE Mask Has(Ints flags, int32_t flag) {
  return hn::RebindMask(FloatTag(),
                        hn::TestBit(flags, hn::Set(IntTag(), flag)));
}

// Unlike Write(), it leaves every bit as it is.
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

// Writes a body as this tick's overrides would have it.
HWY_NOINLINE void Override(const Stage& stage, size_t index, float* to) {
  // Still walking in the others' eyes, so that they queue behind it.
  constexpr float kWaitingPace = 1e-4F;  // m/s
  const Slot slot = stage.grid.slots()[index];
  Body body = stage.bodies.body[slot];
  if (body.dodging) {
    const Vec2 dodge = stage.bodies.dodge[slot];
    if (body.desired_speed == 0 && body.facing == Vec2{})
      body.facing = body.heading;
    body.target = stage.grid.positions()[index] + Unit(dodge);
    body.beyond = 1;
    body.desired_speed = Length(dodge);
  } else {
    body.desired_speed = std::min(body.desired_speed, kWaitingPace);
  }
  std::memcpy(to, &body, sizeof(body));
}

// The bodies from `first` on, for reading. The lanes past `count` repeat the
// last.
HWY_INLINE Records Ordered(const Stage& stage, size_t first, size_t count,
                           Spares& spares) {
  const Slot* const slots = &stage.grid.slots()[first];
  Body* const bodies = stage.bodies.body.data();
  Records records;
  for (size_t lane = 0; lane < count; ++lane) {
    Body& body = bodies[slots[lane]];
    records[lane] = &body.radius;
    if (body.dodging || body.held) [[unlikely]]
      Override(stage, first + lane, records[lane] = spares[lane]);
  }
  std::fill(records.begin() + count, records.end(), records[count - 1]);
  return records;
}

// The claims to the right of way that bodies have of their own.
HWY_INLINE Floats OwnClaims(const Stage& stage, size_t first, size_t count,
                            Ints flags, Floats desired_speed,
                            Floats frustration) {
  constexpr float kHalfWeightTime = 2;  // s
  Floats claim = All(0);
  const Mask frustrated = frustration > All(kClaimingFrustration);
  if (Any(frustrated)) {
    // Whoever has been longer in a passage goes first, so that it empties one
    // way.
    std::array<Rank, kLanes> ranks;
    for (size_t lane = 0; lane < count; ++lane)
      ranks[lane] = stage.bodies.rank[stage.grid.slots()[first + lane]];
    Floats precedence;
    Floats confinement;
    hn::LoadInterleaved2(FloatTag(), &ranks[0].precedence, precedence,
                         confinement);
    claim = hn::IfThenElseZero(
        frustrated,
        All(1) +
            All(0.85F) * confinement / (confinement + All(kHalfWeightTime)) +
            All(0.05F) * precedence);
  }
  claim = hn::IfThenElse(Has(flags, kUnyielding), All(kUnyieldingClaim), claim);
  claim = hn::IfThenElseZero(
      hn::AndNot(Has(flags, kHeld), desired_speed > All(0)), claim);
  return hn::IfThenElse(Has(flags, kDodging), All(kDodgingClaim), claim);
}

HWY_FLATTEN void PublishAll(const Stage& stage, size_t begin,
                            ColumnWindow& window) {
  // The grid's order is not the slots', so the processor cannot see ahead.
  constexpr size_t kAhead = 48;
  const Crowd crowd = window.crowd();
  const std::span<const Slot> slots = stage.grid.slots();
  Spares spares;
  for (size_t first = begin; first < window.end(); first += kLanes) {
    for (size_t i = first + kAhead;
         i < std::min(slots.size(), first + kAhead + kLanes); ++i) {
      stage.bodies.PrefetchBody(slots[i]);
      Prefetch(&stage.bodies.rank[slots[i]]);
    }
    const size_t count = std::min(kLanes, window.end() - first);
    const Records records = Ordered(stage, first, count, spares);
    const auto [radius, desired_speed, target_x, target_y] =
        ReadQuad(records, kAim);
    const auto [vx, vy, eagerness, frustration] = ReadQuad(records, kMotion);
    const auto [passed_claim, retreat_x, retreat_y, flags] =
        ReadQuad(records, kYielding);
    const Vecs position = ReadPoints(&stage.grid.positions()[first], count);
    const Floats own_claim =
        OwnClaims(stage, first, count, hn::BitCast(IntTag(), flags),
                  desired_speed, frustration);
    const Mask goes_own_way =
        hn::And(passed_claim == All(0), desired_speed > All(0));
    const size_t at = first - window.begin();
    Copy(position.x, crowd.x + at);
    Copy(position.y, crowd.y + at);
    Copy(vx, crowd.vx + at);
    Copy(vy, crowd.vy + at);
    Copy(radius, crowd.radius + at);
    Write(Unit(Choose(goes_own_way, Vecs{target_x, target_y} - position,
                      {retreat_x, retreat_y})),
          crowd.wish_x + at, crowd.wish_y + at);
    Copy(hn::IfThenElse(goes_own_way, own_claim, passed_claim),
         crowd.claim + at);
    Copy(eagerness, crowd.eagerness + at);
    Copy(own_claim, crowd.own_claim + at);
  }
}

HWY_FLATTEN size_t FindAllRuns(const Grid& grid, size_t first, float reach,
                               Batch& batch) {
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

// Walls::MayBeNear(), for a vector of points.
HWY_INLINE Mask MayBeNear(const Walls::Rooms& rooms, Vecs p, Floats reach) {
  const IntTag tag;
  const auto whole = [&](Floats metres, int count) HWY_ATTR {
    return hn::ConvertTo(tag,
                         hn::Min(Positive(metres * All(rooms.cells_per_metre)),
                                 All(static_cast<float>(count - 1))));
  };
  const Vecs offset = p - Everywhere(rooms.origin);
  const Ints cell = whole(offset.y, rooms.rows) * hn::Set(tag, rooms.columns) +
                    whole(offset.x, rooms.columns);
  const Ints room =
      hn::And(hn::GatherOffset(
                  tag, reinterpret_cast<const int32_t*>(rooms.bytes), cell),
              hn::Set(tag, UINT8_MAX));
  const Ints wanted = hn::ConvertTo(
      tag, hn::Min(reach, All(Walls::kMaxRoom)) * All(Walls::kRoomsPerMetre));
  return hn::RebindMask(FloatTag(), room < wanted + hn::Set(tag, 1));
}

HWY_INLINE void FindWalls(const Walls& walls, const Crowd& crowd,
                          Batch& batch) {
  const float* const x = crowd.x + batch.first;
  const float* const y = crowd.y + batch.first;
  const float* const radius = crowd.radius + batch.first;
  // In passes, so that the loads from the walls' grid overlap.
  std::array<uint8_t, Batch::kCapacity> near;
  size_t count = 0;
  for (size_t at = 0; at < batch.size; at += kLanes) {
    for (Batch::Wall& wall : batch.walls) {
      Copy(All(0), &wall.normal_x[at]);
      Copy(All(0), &wall.normal_y[at]);
      Copy(All(kWallSight), &wall.gap[at]);
    }
    ForEachLane(MayBeNear(walls.rooms(), Read(x + at, y + at),
                          Read(radius + at) + All(kWallSight)),
                std::min(kLanes, batch.size - at), [&](size_t lane) HWY_ATTR {
                  near[count++] = at + lane;
                  walls.PrefetchCell({x[at + lane], y[at + lane]});
                });
  }
  for (const size_t i : std::span(near).first(count))
    walls.PrefetchWalls({x[i], y[i]});
  for (const size_t i : std::span(near).first(count)) {
    const std::array<WallContact, 2> nearest =
        walls.NearestTwo({x[i], y[i]}, radius[i] + kWallSight);
    for (size_t k = 0; k < 2; ++k) {
      batch.walls[k].normal_x[i] = nearest[k].normal.x;
      batch.walls[k].normal_y[i] = nearest[k].normal.y;
      batch.walls[k].gap[i] = nearest[k].distance - radius[i];
    }
  }
}

HWY_FLATTEN void LoadAll(const Stage& stage, size_t first, ColumnWindow& window,
                         Batch& batch) {
  const IntTag tag;
  batch.first = first - window.begin();
  const Ints shift = hn::Set(tag, static_cast<int32_t>(window.begin()));
  Spares spares;
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const Records records =
        Ordered(stage, first + at, std::min(kLanes, batch.size - at), spares);
    const auto load = [&](size_t field, Batch::Column& a, Batch::Column& b,
                          Batch::Column& c, Batch::Column& d) HWY_ATTR {
      const Quad quad = ReadQuad(records, field);
      Copy(quad.a, &a[at]);
      Copy(quad.b, &b[at]);
      Copy(quad.c, &c[at]);
      Copy(quad.d, &d[at]);
    };
    // The velocities' columns are free until a model runs.
    load(kAim, batch.vx, batch.desired_speed, batch.target_x, batch.target_y);
    load(kMotion, batch.vx, batch.vy, batch.eagerness, batch.frustration);
    load(kManner, batch.urgency, batch.beyond, batch.facing_x, batch.facing_y);
    load(kBearing, batch.heading_x, batch.heading_y, batch.course_x,
         batch.course_y);
    load(kSteeringCache, batch.speed_limit, batch.caution, batch.swerve,
         batch.drive);
    const Ints flags = hn::BitCast(tag, ReadQuad(records, kYielding).d);
    hn::Store(flags, tag, &batch.flags[at]);
    // One who yields to nobody need not see anybody.
    const auto blind = hn::RebindMask(tag, Has(flags, kUnyielding));
    for (size_t row = 0; row < 3; ++row) {
      for (int32_t* bound :
           {&batch.runs.begin[row][at], &batch.runs.end[row][at]})
        hn::Store(hn::IfThenZeroElse(blind, hn::Load(tag, bound) - shift), tag,
                  bound);
    }
  }
  for (const Slot slot : stage.grid.slots().subspan(first, batch.size))
    PrefetchToWrite(&stage.bodies.position[slot]);
  FindWalls(stage.walls, window.crowd(), batch);
}

// Writes back all that a model has set for the lanes from `at`, and `flags`.
HWY_INLINE void WriteBodies(const Batch& batch, size_t at, Ints flags,
                            const Records& records) {
  const auto write = [&](size_t field, const Batch::Column& a,
                         const Batch::Column& b, const Batch::Column& c,
                         Floats d) HWY_ATTR {
    WriteQuad({Read(&a[at]), Read(&b[at]), Read(&c[at]), d}, records, field);
  };
  write(kMotion, batch.vx, batch.vy, batch.eagerness,
        Read(&batch.frustration[at]));
  write(kYielding, batch.passed_claim, batch.retreat_x, batch.retreat_y,
        hn::BitCast(FloatTag(), flags));
  write(kBearing, batch.heading_x, batch.heading_y, batch.course_x,
        Read(&batch.course_y[at]));
  if (batch.surveying)
    write(kSteeringCache, batch.speed_limit, batch.caution, batch.swerve,
          Read(&batch.drive[at]));
}

HWY_FLATTEN void UnloadAll(const Stage& stage, size_t first, const Crowd& crowd,
                           const Batch& batch, bool last) {
  const IntTag tag;
  Bodies& bodies = stage.bodies;
  const Ints kept =
      hn::Set(tag, last ? kUnyielding : kUnyielding | kDodging | kHeld);
  const auto& [nearest, second] = batch.walls;
  Spares spares;
  for (size_t at = 0; at < batch.size; at += kLanes) {
    const size_t count = std::min(kLanes, batch.size - at);
    const Slot* const slots = &stage.grid.slots()[first + at];
    const Vecs step = Read(&batch.vx[at], &batch.vy[at]) * All(batch.dt);
    const Vecs free =
        Read(crowd.x + batch.first + at, crowd.y + batch.first + at) + step;
    std::array<float, 2 * kLanes> ends;
    hn::StoreInterleaved2(free.x, free.y, FloatTag(), ends.data());
    Records records;
    for (size_t lane = 0; lane < count; ++lane) {
      records[lane] = &bodies.body[slots[lane]].radius;
      bodies.position[slots[lane]] = {ends[2 * lane], ends[2 * lane + 1]};
    }
    std::fill(records.begin() + count, records.end(), spares[0]);

    const Ints flags = hn::Load(tag, &batch.flags[at]);
    const Mask confined =
        Dot(Read(&nearest.normal_x[at], &nearest.normal_y[at]),
            Read(&second.normal_x[at], &second.normal_y[at])) < All(-0.8F);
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
      const Vec2 from = stage.grid.positions()[first + at + lane];
      const Vec2 reached =
          stage.walls.Slide(from, body.velocity * batch.dt, body.radius);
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

HWY_EXPORT(PublishAll);
HWY_EXPORT(FindAllRuns);
HWY_EXPORT(LoadAll);
HWY_EXPORT(UnloadAll);

void Publish(const Stage& stage, size_t oldest, size_t end,
             ColumnWindow& window) {
  const size_t begin = window.end();
  if (end <= begin) return;
  window.Extend(oldest, end);
  HWY_DYNAMIC_DISPATCH(PublishAll)(stage, begin, window);
}

size_t FindRuns(const Grid& grid, size_t first, float reach, Batch& batch) {
  return HWY_DYNAMIC_DISPATCH(FindAllRuns)(grid, first, reach, batch);
}

void Load(const Stage& stage, size_t first, ColumnWindow& window,
          Batch& batch) {
  HWY_DYNAMIC_DISPATCH(LoadAll)(stage, first, window, batch);
}

void Unload(const Stage& stage, size_t first, const Crowd& crowd,
            const Batch& batch, bool last) {
  HWY_DYNAMIC_DISPATCH(UnloadAll)(stage, first, crowd, batch, last);
}

}  // namespace milieu
#endif
