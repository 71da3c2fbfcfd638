#include "sim/modules/conversation/formation/formation.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "sim/agent/attitude_display.h"
#include "sim/base/maths.h"

namespace milieu {
namespace {

struct Seat {
  float bearing;  // Rises steadily from 0 to 4 anticlockwise.
  Slot slot;
  Vec2 offset;  // Of the member, from the centroid.
  Vec2 ideal;   // On a unit circle.
};

float BearingOf(Vec2 v) {
  const float size = std::max(std::abs(v.x) + std::abs(v.y), 1e-6F);
  return v.y >= 0 ? 1 - v.x / size : 3 + v.x / size;
}

// The attitudes of two to each other, as either has them in mind.
std::pair<float, float> MutualAttitudes(const ConversationSystem& conversations,
                                        Slot a, Slot b) {
  const Belief* belief = conversations[a].BeliefIn(b);
  if (belief == nullptr) belief = conversations[b].BeliefIn(a);
  return belief == nullptr ? std::pair(0.0F, 0.0F)
                           : std::pair(belief->attitude, belief->returned);
}

// The relative size of the gap between two neighbours. Real circles are uneven
// even among strangers, so every pair has a chemistry beside its attitudes.
float Spacing(const ConversationSystem& conversations, Slot a, Slot b,
              float distance) {
  // It shifts people by about the same length in a formal circle as in a close
  // one.
  const float unevenness = std::min(0.5F, 0.45F / distance);
  const SharedState& shared = conversations.shared();
  const auto [low, high] =
      std::minmax({shared.registry.number(a), shared.registry.number(b)});
  const float chemistry = Random(shared.seed, low, high, Purpose::kChemistry)
                              .Uniform(-unevenness, unevenness);
  const auto [there, back] = MutualAttitudes(conversations, a, b);
  const float worst = std::min(there, back);
  const float affinity =
      worst < -kIndifference ? 2 * worst : (there + back) / 2 + chemistry;
  return std::clamp(1 - 0.7F * affinity, 0.55F, 2.4F);
}

}  // namespace

Seating PlaceInCircle(const ConversationSystem& conversations,
                      std::span<const Slot> members, float radius) {
  constexpr float kMaxWidening = 2;
  const Bodies& bodies = conversations.shared().bodies;
  const Vec2 centre = OSpaceOf(members, bodies).centre;
  absl::InlinedVector<Seat, 8> seats;
  for (const Slot slot : members) {
    const Vec2 offset = bodies.position[slot] - centre;
    seats.push_back({BearingOf(offset), slot, offset, {}});
  }
  std::ranges::sort(seats, {}, [](const Seat& seat) {
    return std::pair(seat.bearing, seat.slot);
  });

  const size_t count = seats.size();
  absl::InlinedVector<float, 8> arcs(count + 1);
  for (size_t i = 0; i < count; ++i)
    arcs[i + 1] =
        arcs[i] +
        Spacing(conversations, seats[i].slot, seats[(i + 1) % count].slot,
                conversations.group(conversations[members[0]].group).distance);
  Vec2 middle;
  for (size_t i = 0; i < count; ++i) {
    seats[i].ideal = FromDegrees(360 * arcs[i] / arcs[count]);
    middle += seats[i].ideal / static_cast<float>(count);
  }
  float mean = 0;
  Vec2 turn;
  for (Seat& seat : seats) {
    seat.ideal -= middle;
    mean += Length(seat.ideal) / static_cast<float>(count);
    turn += {Dot(seat.ideal, seat.offset), Cross(seat.ideal, seat.offset)};
  }

  // It must be wide enough for every dislike, or one would back away for ever.
  float scale = radius / mean;
  bool strained = false;
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = 0; j < i; ++j) {
      const auto [there, back] =
          MutualAttitudes(conversations, seats[i].slot, seats[j].slot);
      const float worst = std::min(there, back);
      if (worst >= -kIndifference) continue;
      strained = true;
      scale = std::max(scale, ComfortDistance(worst) /
                                  Distance(seats[i].ideal, seats[j].ideal));
    }
  }
  scale = std::min(scale, kMaxWidening * radius / mean);
  return {
      centre + Rotate(std::ranges::find(seats, members[0], &Seat::slot)->ideal,
                      Unit(turn, {1, 0})) *
                   scale,
      scale * mean, strained};
}

}  // namespace milieu
