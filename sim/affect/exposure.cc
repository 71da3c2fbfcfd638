#include "sim/affect/exposure.h"

#include "sim/affect/parameters.h"
#include "sim/base/prefetch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/affect/exposure.cc"
#include "hwy/foreach_target.h"
// The per-target headers must follow foreach_target.h.
#include "hwy/highway.h"
#include "sim/space/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {
namespace {

namespace params = affect_parameters;

// The fields of a candidate record. Each field is a vector, with one sender for
// each receiver.
enum Field : uint8_t { kOffsetX, kOffsetY, kSquaredDistance, kFields };
constexpr size_t kStride = kFields * kLanes;
// Replaces the squared distance of a sender that the receiver does not
// perceive.
constexpr float kUnseen = -1;

// Marks the senders behind `wall` as kUnseen, in the candidate records from
// `first` to `end`.
HWY_INLINE void HideBehindWall(const Segment& wall, Vecs position, float reach,
                               float* first, const float* end) {
  const Vecs a = Everywhere(wall.a) - position;
  const Vecs b = Everywhere(wall.b) - position;
  const Vecs along = Everywhere(wall.b - wall.a);
  const Vecs nearest =
      a + along * Saturate(Dot(a, along) *
                           All(-1 / LengthSquared(wall.b - wall.a)));
  const Mask faces =
      hn::And(Cross(a, b) > All(0), Dot(nearest, nearest) < All(Square(reach)));
  if (!Any(faces)) return;
  const Floats beyond = hn::IfThenElse(faces, Cross(a, b), All(kInfinity));
  for (float* record = first; record != end; record += kStride) {
    const Vecs offset = Read(record, record + kOffsetY * kLanes);
    const Floats past_a = Cross(a, offset);
    const Floats short_of_b = Cross(offset, b);
    const Mask hidden = hn::And(hn::Min(past_a, short_of_b) >= All(0),
                                past_a + short_of_b > beyond);
    float* const squared = record + kSquaredDistance * kLanes;
    hn::StoreU(hn::IfThenElse(hidden, All(kUnseen), Read(squared)), FloatTag(),
               squared);
  }
}

// Calls visit(index, seen, offset, distance) for the senders of the receivers
// from `at` on. `seen` marks the lanes whose sender is in reach, is not behind
// a wall and passes wanted(offset, distance_squared). The search covers the box
// from position - `back` to position + `forth`. Three short loops keep the
// processor busier than one long loop would.
template <typename Wanted, typename Visit>
HWY_INLINE void ForEachSender(const Senders& senders, Receivers& receivers,
                              size_t at, Vecs back, Vecs forth, Wanted wanted,
                              Visit visit) {
  const auto own = static_cast<int32_t>(receivers.first + at);
  const float* const x = senders.x;
  const float* const y = senders.y;
  const Vecs position = Read(x + own, y + own);
  senders.grid.PrefetchAhead({x[own], y[own]});
  FindRunsIn(senders.grid, receivers.size - at, position.y, position - back,
             position + forth, receivers.runs, at);
  const Sweep sweep(receivers.runs, at);
  if (receivers.indices.size() <= sweep.size()) {
    // `indices` grows last, because its size is the one that is tested and the
    // scratch space outlives a failed allocation.
    receivers.candidates.resize((sweep.size() + 1) * kFields);
    receivers.indices.resize(sweep.size() + 1);
  }
  int32_t* index_end = receivers.indices.data();
  float* const first = NumbersIn<float>(receivers.candidates);
  float* end = first;
  const Floats reach_squared = All(Square(receivers.reach));
  sweep.ForEach(own, [&](int32_t index, Mask in_run) HWY_ATTR {
    const Vecs offset = Read(x + index, y + index) - position;
    const Floats squared = Dot(offset, offset);
    const Mask seen = hn::And(hn::And(in_run, squared <= reach_squared),
                              wanted(offset, squared));
    *index_end = index;
    hn::Store(offset.x, FloatTag(), end);
    hn::Store(offset.y, FloatTag(), end + kOffsetY * kLanes);
    hn::Store(hn::IfThenElse(seen, squared, All(kUnseen)), FloatTag(),
              end + kSquaredDistance * kLanes);
    const size_t kept = Any(seen) ? 1 : 0;
    index_end += kept;
    end += kept * kStride;
  });
  for (const Segment& wall : receivers.walls)
    HideBehindWall(wall, position, receivers.reach, first, end);
  const int32_t* index = receivers.indices.data();
  for (const float* record = first; record != end; record += kStride) {
    const Floats squared = Read(record + kSquaredDistance * kLanes);
    visit(*index++, squared >= All(0), Read(record, record + kOffsetY * kLanes),
          hn::Sqrt(hn::Abs(squared)));
  }
}

// Computes the sums of Bosse's rule.
HWY_FLATTEN void Bosse(const Senders& senders, Receivers& receivers) {
  for (size_t at = 0; at < receivers.size; at += kLanes) {
    const Floats group = Read(senders.group + receivers.first + at);
    const Floats conversation =
        Read(senders.conversation + receivers.first + at);
    const Floats affinity = Read(&receivers.affinity[at]);
    Floats weight = All(0);
    Floats weighted_level = All(0);
    const Vecs corner{All(receivers.reach), All(receivers.reach)};
    const auto anywhere = [](Vecs, Floats squared)
                              HWY_ATTR { return squared >= All(0); };
    ForEachSender(
        senders, receivers, at, corner, corner, anywhere,
        [&](int32_t index, Mask seen, Vecs, Floats distance) HWY_ATTR {
          const Mask together = hn::Or(
              hn::And(group > All(0), Read(senders.group + index) == group),
              hn::And(conversation > All(0),
                      Read(senders.conversation + index) == conversation));
          const Floats closeness = hn::IfThenElse(together, All(1), affinity) /
                                   hn::Max(distance, All(1));
          const Floats term = hn::IfThenElseZero(
              seen, Read(senders.expressiveness + index) * closeness);
          weight += term;
          weighted_level += term * Read(senders.level + index);
        });
    Write(weight, &receivers.weight[at]);
    Write(weighted_level, &receivers.weighted_level[at]);
  }
}

// An upper bound of how far the sector round `heading` extends along +x and +y.
HWY_INLINE Vecs SectorExtent(Vecs heading, float reach) {
  const auto extent = [&](Floats along, Floats across) HWY_ATTR {
    const Floats edge = along * All(params::kSectorCosine) +
                        hn::Abs(across) * All(params::kSectorSine);
    return (hn::IfThenElse(along > All(params::kSectorCosine), All(1),
                           Positive(edge)) +
            All(0.001F)) *
           All(reach);
  };
  return {extent(heading.x, heading.y), extent(heading.y, heading.x)};
}

// Computes the sums of the emergency rule.
HWY_FLATTEN void Emergency(const Senders& senders, Receivers& receivers) {
  for (size_t at = 0; at < receivers.size; at += kLanes) {
    const Vecs heading = Read(senders.heading_x + receivers.first + at,
                              senders.heading_y + receivers.first + at);
    Floats count = All(0);
    Floats levels = All(0);
    Floats intake = All(0);
    Floats highest = All(0);
    Vecs leader = NoVecs();
    const auto in_sector = [&](Vecs offset, Floats squared) HWY_ATTR {
      const Floats ahead = Dot(offset, heading);
      return ahead * hn::Abs(ahead) >=
             squared * All(Square(params::kSectorCosine));
    };
    ForEachSender(
        senders, receivers, at,
        SectorExtent(heading * All(-1), receivers.reach),
        SectorExtent(heading, receivers.reach), in_sector,
        [&](int32_t index, Mask seen, Vecs offset, Floats distance) HWY_ATTR {
          const Floats level =
              hn::IfThenElseZero(seen, Read(senders.level + index));
          const Floats falloff = Exp(hn::Neg(distance));
          count += hn::IfThenElseZero(seen, All(1));
          levels += level;
          intake += falloff / (All(1) + falloff) * level *
                    Read(senders.expressiveness + index);
          // Of two senders with the same expressed level, the nearer leads.
          const Floats rank =
              level *
              (All(1) - distance * All(params::kLeaderDiscountPerMetre));
          leader = Choose(rank > highest, offset, leader);
          highest = hn::Max(highest, rank);
        });
    Write(count, &receivers.weight[at]);
    Write(levels, &receivers.weighted_level[at]);
    Write(intake, &receivers.intake[at]);
    Write(highest, &receivers.leader_level[at]);
    Write(leader, &receivers.leader_x[at], &receivers.leader_y[at]);
  }
}

}  // namespace
}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace milieu {

HWY_EXPORT(Bosse);
HWY_EXPORT(Emergency);

Senders PackSenders(const Grid& grid, const Bodies& bodies,
                    std::span<const uint32_t> conversations,
                    const Feelings& feelings, int emotion, Columns& columns,
                    Workers& workers) {
  constexpr size_t kPrefetchDistance = 32;
  const bool bosse =
      feelings.emotions()[emotion].rule == v1::Emotion::RULE_BOSSE;
  const std::span<const Slot> slots = grid.slots();
  // The two rules use the last two columns for different things.
  columns.Resize(6, slots.size());
  const Senders senders{columns[0], columns[1], columns[2],
                        columns[3], columns[4], columns[5],
                        columns[4], columns[5], grid};
  workers.ForEachChunk(slots.size(), kExposureChunkSize, [&](Chunk chunk) {
    for (size_t i = chunk.begin; i < chunk.end; ++i) {
      const Slot slot = slots[i];
      // The grid's order differs from the slots' order, so the processor cannot
      // predict these reads.
      const Slot soon =
          slots[std::min(i + kPrefetchDistance, slots.size() - 1)];
      Prefetch(&feelings.profile(emotion, soon));
      Prefetch(&feelings.affect_traits(soon).showiness);
      if (!bosse) Prefetch(&bodies.body[soon].heading);
      senders.x[i] = grid.positions()[i].x;
      senders.y[i] = grid.positions()[i].y;
      senders.level[i] = bosse ? feelings.Level(emotion, slot)
                               : feelings.Expressed(emotion, slot);
      senders.expressiveness[i] =
          feelings.profile(emotion, slot).expressiveness;
      if (!bosse) {
        senders.heading_x[i] = bodies.body[slot].heading.x;
        senders.heading_y[i] = bodies.body[slot].heading.y;
        continue;
      }
      senders.group[i] = static_cast<float>(feelings.affect_traits(slot).group);
      senders.conversation[i] = slot < conversations.size()
                                    ? static_cast<float>(conversations[slot])
                                    : 0;
    }
  });
  return senders;
}

Receivers& ThreadLocalReceivers() {
  thread_local Receivers receivers{};
  return receivers;
}

void SumExposures(const Senders& senders, const Walls& walls,
                  Feelings& feelings, int emotion, Receivers& receivers) {
  const bool bosse =
      feelings.emotions()[emotion].rule == v1::Emotion::RULE_BOSSE;
  const std::span<const Slot> slots = senders.grid.slots();
  receivers.reach = feelings.emotions()[emotion].reach;
  receivers.walls.clear();
  walls.CollectNear(
      senders.grid.positions().subspan(receivers.first, receivers.size),
      receivers.reach, receivers.walls);
  for (size_t i = 0; i < receivers.size; ++i) {
    const Slot slot = slots[receivers.first + i];
    Prefetch(&feelings.profile(emotion, slot));
    if (bosse) {
      receivers.affinity[i] = feelings.profile(emotion, slot).affinity;
    } else if (emotion <= kHope) {
      Prefetch(&feelings.perceived(emotion)[slot]);
    }
  }
  if (bosse) {
    HWY_DYNAMIC_DISPATCH(Bosse)(senders, receivers);
  } else {
    HWY_DYNAMIC_DISPATCH(Emergency)(senders, receivers);
  }
}

}  // namespace milieu
#endif
