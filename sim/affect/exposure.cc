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

// Takes out of `seen` the lanes in which a wall lies across `offset` from
// `position`.
HWY_INLINE Mask Unhidden(const std::vector<Segment>& walls, Vecs position,
                         Vecs offset, Mask seen) {
  for (const Segment& wall : walls) {
    const Vecs a = Vecs{All(wall.a.x), All(wall.a.y)} - position;
    const Vecs b = Vecs{All(wall.b.x), All(wall.b.y)} - position;
    const Mask between_ends =
        hn::Xor(Cross(offset, a) > All(0), Cross(offset, b) > All(0));
    const Mask beyond =
        hn::Xor(Cross(a, b) > All(0), Cross(a - offset, b - offset) > All(0));
    seen = hn::AndNot(hn::And(between_ends, beyond), seen);
  }
  return seen;
}

// Calls visit(index, seen, offset, distance) for the senders in reach and in
// sight that `wanted(offset, distance)` lets through.
template <typename Wanted, typename Visit>
HWY_INLINE void ForEachSender(const Senders& senders,
                              const Receivers& receivers, size_t at,
                              Wanted wanted, Visit visit) {
  const auto own = static_cast<int32_t>(receivers.first + at);
  const Vecs position = Read(senders.x + own, senders.y + own);
  Sweep(receivers.runs, at)
      .ForEach(own, [&](int32_t index, Mask in_run) HWY_ATTR {
        const Vecs offset =
            Read(senders.x + index, senders.y + index) - position;
        const Floats distance = Length(offset);
        const Mask seen =
            hn::And(hn::And(in_run, distance <= All(receivers.reach)),
                    wanted(offset, distance));
        if (Any(seen))
          visit(index, Unhidden(receivers.walls, position, offset, seen),
                offset, distance);
      });
}

HWY_FLATTEN void Bosse(const Senders& senders, Receivers& receivers) {
  for (size_t at = 0; at < receivers.size; at += kLanes) {
    const Floats group = Read(senders.group + receivers.first + at);
    const Floats conversation =
        Read(senders.conversation + receivers.first + at);
    const Floats affinity = Read(&receivers.affinity[at]);
    Floats weight = All(0);
    Floats weighted_level = All(0);
    const auto anywhere = [](Vecs, Floats distance)
                              HWY_ATTR { return distance >= All(0); };
    ForEachSender(
        senders, receivers, at, anywhere,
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

HWY_FLATTEN void Emergency(const Senders& senders, Receivers& receivers) {
  for (size_t at = 0; at < receivers.size; at += kLanes) {
    const Vecs heading =
        Read(&receivers.heading_x[at], &receivers.heading_y[at]);
    Floats count = All(0);
    Floats levels = All(0);
    Floats intake = All(0);
    Floats highest = All(0);
    Vecs leader = NoVecs();
    // 60 degrees to either side.
    const auto in_sector = [&](Vecs offset, Floats distance) HWY_ATTR {
      return Dot(offset, heading) >= distance * All(0.5F);
    };
    ForEachSender(
        senders, receivers, at, in_sector,
        [&](int32_t index, Mask seen, Vecs offset, Floats distance) HWY_ATTR {
          const Floats level =
              hn::IfThenElseZero(seen, Read(senders.level + index));
          const Floats fading = Exp(hn::Neg(hn::Min(distance, All(12))));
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
