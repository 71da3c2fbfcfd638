#include "sim/affect/exposure.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/affect/exposure.cc"
#include "hwy/foreach_target.h"
// The per-target headers must follow foreach_target.h.
#include "hwy/highway.h"
#include "sim/space/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {
namespace {

// A vector of senders, one for each receiver, as it is noted down.
enum Field : uint8_t { kOffsetX, kOffsetY, kSquaredDistance, kFields };
constexpr size_t kStride = kFields * kLanes;
constexpr float kUnseen = -1;  // In place of the squared distance.

// Strikes out of the notes from `first` to `end` the senders behind `wall`.
HWY_INLINE void Hide(const Segment& wall, Vecs position, float reach,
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
  for (float* note = first; note != end; note += kStride) {
    const Vecs offset = Read(note, note + kOffsetY * kLanes);
    const Floats past_a = Cross(a, offset);
    const Floats short_of_b = Cross(offset, b);
    const Mask hidden = hn::And(hn::Min(past_a, short_of_b) >= All(0),
                                past_a + short_of_b > beyond);
    float* const squared = note + kSquaredDistance * kLanes;
    hn::StoreU(hn::IfThenElse(hidden, All(kUnseen), Read(squared)), FloatTag(),
               squared);
  }
}

// Calls visit(index, seen, offset, distance) for the senders in reach and in
// sight that `wanted(offset, distance_squared)` lets through. They lie no
// further than `back` and `forth` along the axes. Three short loops keep the
// processor busier than one long one would.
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
    // In this order, since the scratch space outlives a failure to allocate.
    receivers.notes.resize((sweep.size() + 1) * kFields);
    receivers.indices.resize(sweep.size() + 1);
  }
  int32_t* index_end = receivers.indices.data();
  float* const first = NumbersIn<float>(receivers.notes);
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
    Hide(wall, position, receivers.reach, first, end);
  const int32_t* index = receivers.indices.data();
  for (const float* note = first; note != end; note += kStride) {
    const Floats squared = Read(note + kSquaredDistance * kLanes);
    visit(*index++, squared >= All(0), Read(note, note + kOffsetY * kLanes),
          hn::Sqrt(hn::Abs(squared)));
  }
}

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
              seen, Read(senders.strength + index) * closeness);
          weight += term;
          weighted_level += term * Read(senders.level + index);
        });
    Write(weight, &receivers.weight[at]);
    Write(weighted_level, &receivers.weighted_level[at]);
  }
}

// How far a sector of 60 degrees to either side of `heading` gets along +x and
// along +y, or a little more.
HWY_INLINE Vecs SectorExtent(Vecs heading, float reach) {
  const auto extent = [&](Floats along, Floats across) HWY_ATTR {
    const Floats edge = along * All(0.5F) + hn::Abs(across) * All(0.867F);
    return (hn::IfThenElse(along > All(0.5F), All(1), Positive(edge)) +
            All(0.001F)) *
           All(reach);
  };
  return {extent(heading.x, heading.y), extent(heading.y, heading.x)};
}

HWY_FLATTEN void Emergency(const Senders& senders, Receivers& receivers) {
  for (size_t at = 0; at < receivers.size; at += kLanes) {
    const Vecs heading = Read(senders.heading_x + receivers.first + at,
                              senders.heading_y + receivers.first + at);
    Floats count = All(0);
    Floats levels = All(0);
    Floats intake = All(0);
    Floats highest = All(0);
    Vecs leader = NoVecs();
    // 60 degrees to either side.
    const auto in_sector = [&](Vecs offset, Floats squared) HWY_ATTR {
      const Floats ahead = Dot(offset, heading);
      return ahead * hn::Abs(ahead) >= squared * All(0.25F);
    };
    ForEachSender(
        senders, receivers, at,
        SectorExtent(heading * All(-1), receivers.reach),
        SectorExtent(heading, receivers.reach), in_sector,
        [&](int32_t index, Mask seen, Vecs offset, Floats distance) HWY_ATTR {
          const Floats level =
              hn::IfThenElseZero(seen, Read(senders.level + index));
          const Floats fading = Exp(hn::Neg(distance));
          count += hn::IfThenElseZero(seen, All(1));
          levels += level;
          intake += fading / (All(1) + fading) * level *
                    Read(senders.strength + index);
          // Of two who express alike, the nearer leads.
          const Floats rank = level * (All(1) - distance * All(0.01F));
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

void SumForBosse(const Senders& senders, Receivers& receivers) {
  HWY_DYNAMIC_DISPATCH(Bosse)(senders, receivers);
}

void SumForEmergency(const Senders& senders, Receivers& receivers) {
  HWY_DYNAMIC_DISPATCH(Emergency)(senders, receivers);
}

}  // namespace milieu
#endif
