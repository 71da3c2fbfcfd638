#include "sim/modules/conversation/formation/formation.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "sim/agent/attitude_display.h"
#include "sim/base/maths.h"
#include "sim/modules/conversation/parameters.h"

namespace milieu {
namespace {

namespace params = conversation_parameters;

// A member's current and ideal position in a circle.
struct CircleMember {
  float bearing;  // BearingOf(offset).
  Slot slot;
  Vec2 offset;  // The current position, relative to the centroid.
  Vec2 ideal;   // The ideal position, in a circle of unit radius.
};

// Returns a cheap substitute for the angle of `v`, for sorting. It rises
// anticlockwise from 0 to 4.
float BearingOf(Vec2 v) {
  const float size = std::max(std::abs(v.x) + std::abs(v.y), 1e-6F);
  return v.y >= 0 ? 1 - v.x / size : 3 + v.x / size;
}

// Returns the two attitudes between `a` and `b`, in either order, as cached in
// a belief of either. Both are 0 if there is no such belief.
std::pair<float, float> MutualAttitudes(const ConversationSystem& conversations,
                                        Slot a, Slot b) {
  const Belief* belief = conversations[a].BeliefIn(b);
  if (belief == nullptr) belief = conversations[b].BeliefIn(a);
  return belief == nullptr
             ? std::pair(0.0F, 0.0F)
             : std::pair(belief->attitude, belief->returned_attitude);
}

// Returns the relative size of the gap between two neighbours. Real circles are
// uneven even among strangers, so each pair's affinity has a fixed random part
// as well as their attitudes.
float Spacing(const ConversationSystem& conversations, Slot a, Slot b,
              float distance) {
  // Dividing by the talking distance makes the random part shift members by
  // about the same length in a wide circle as in a tight one.
  const float unevenness = std::min(params::kMaxRandomAffinity,
                                    params::kRandomAffinityLength / distance);
  const SharedState& shared = conversations.shared();
  const auto [low, high] =
      std::minmax({shared.registry.number(a), shared.registry.number(b)});
  const float random_affinity =
      Random(shared.seed, low, high, Purpose::kPairSpacing)
          .Uniform(-unevenness, unevenness);
  const auto [attitude, returned_attitude] =
      MutualAttitudes(conversations, a, b);
  const float worst = std::min(attitude, returned_attitude);
  const float affinity =
      worst < -kAttitudeThreshold
          ? params::kDislikeAffinityFactor * worst
          : (attitude + returned_attitude) / 2 + random_affinity;
  return std::clamp(1 - params::kGapPerAffinity * affinity,
                    params::kMinRelativeGap, params::kMaxRelativeGap);
}

}  // namespace

CirclePlacement PlaceInCircle(const ConversationSystem& conversations,
                              std::span<const Slot> members, float radius) {
  const Bodies& bodies = conversations.shared().bodies;
  const Vec2 centre = OSpaceOf(members, bodies).centre;
  absl::InlinedVector<CircleMember, 8> ring;
  for (const Slot slot : members) {
    const Vec2 offset = bodies.position[slot] - centre;
    ring.push_back({BearingOf(offset), slot, offset, {}});
  }
  std::ranges::sort(ring, {}, [](const CircleMember& member) {
    return std::pair(member.bearing, member.slot);
  });

  const size_t count = ring.size();
  absl::InlinedVector<float, 8> arcs(count + 1);
  for (size_t i = 0; i < count; ++i)
    arcs[i + 1] =
        arcs[i] +
        Spacing(conversations, ring[i].slot, ring[(i + 1) % count].slot,
                conversations.group(conversations[members[0]].group).distance);
  Vec2 middle;
  for (size_t i = 0; i < count; ++i) {
    ring[i].ideal = FromDegrees(360 * arcs[i] / arcs[count]);
    middle += ring[i].ideal / static_cast<float>(count);
  }
  float mean = 0;
  Vec2 rotation;
  for (CircleMember& member : ring) {
    member.ideal -= middle;
    mean += Length(member.ideal) / static_cast<float>(count);
    rotation +=
        {Dot(member.ideal, member.offset), Cross(member.ideal, member.offset)};
  }

  // The circle must be wide enough for every dislike, or a member would keep
  // backing away.
  float scale = radius / mean;
  bool has_dislike = false;
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = 0; j < i; ++j) {
      const auto [attitude, returned_attitude] =
          MutualAttitudes(conversations, ring[i].slot, ring[j].slot);
      const float worst = std::min(attitude, returned_attitude);
      if (worst >= -kAttitudeThreshold) continue;
      has_dislike = true;
      scale = std::max(scale, ComfortDistance(worst) /
                                  Distance(ring[i].ideal, ring[j].ideal));
    }
  }
  scale = std::min(scale, params::kMaxCircleWidening * radius / mean);
  return {
      centre +
          Rotate(
              std::ranges::find(ring, members[0], &CircleMember::slot)->ideal,
              Unit(rotation, {1, 0})) *
              scale,
      scale * mean, has_dislike};
}

}  // namespace milieu
