#include "sim/affect/contagion.h"

#include <algorithm>
#include <cmath>

#include "sim/base/maths.h"
#include "sim/base/prefetch.h"

namespace milieu {
namespace {

constexpr size_t kCharactersPerChunk = 1024;
constexpr size_t kPrefetchDistance = 32;

// Below this a level is 0, which keeps it out of the slow denormal range.
constexpr float kFaintest = 1e-6F;

// Exact for a pair that only absorbs, and never goes more than half of the way,
// so no rate or density can overshoot.
float BosseStep(const Profile& own, float weight, float weighted_level,
                float rate_times_dt) {
  if (weight <= 0) return own.level;
  const float channel = own.susceptibility * weight;  // Equation 2.
  const auto gain =
      static_cast<float>(1 - Exp(-2 * rate_times_dt * channel)) / 2;
  return own.level +
         gain * BosseDrive(own, weighted_level / weight);  // Equations 3 and 4.
}

}  // namespace

float BosseDrive(const Profile& own, float others) {
  const float positive = 1 - (1 - others) * (1 - own.level);  // Equation 12.
  const float negative = others * own.level;                  // Equation 13.
  return own.amplification * (own.bias * positive + (1 - own.bias) * negative) +
         (1 - own.amplification) * others - own.level;
}

void Contagion::Spread(const Scene& scene, float interval, Feelings& feelings,
                       Workers& workers) {
  constexpr float kMaxRatePerStep = 0.5F;
  float sorted_for = 0;
  for (int index = 0; index < static_cast<int>(feelings.emotions().size());
       ++index) {
    if (!feelings.IsActive(index)) continue;
    const Emotion& emotion = feelings.emotions()[index];
    // The emergency rule has no feedback that could overshoot, so a slow one
    // takes steps of two rounds.
    const bool doubled = emotion.rule == v1::Emotion::RULE_EMERGENCY &&
                         2 * emotion.rate * interval <= kMaxRatePerStep;
    if (doubled && scene.round % 2 == 0) continue;
    const float dt = doubled ? 2 * interval : interval;
    if (index <= kHope) feelings.impressions(index).clear();
    const auto kept = static_cast<float>(Exp(-emotion.decay * dt));
    bool sent = false;
    for (Slot slot = 0; slot < scene.bodies.size(); ++slot) {
      Profile& profile = feelings.profile(index, slot);
      profile.level =
          profile.level > kFaintest && scene.bodies.present[slot] != 0
              ? profile.level * kept
              : 0;
      sent = sent || (profile.level > 0 &&
                      profile.expressiveness + profile.susceptibility > 0);
    }
    if (!sent || emotion.rule == v1::Emotion::RULE_NONE) continue;
    if (sorted_for != emotion.reach) {
      grid_.set_row_height(sorted_for = emotion.reach);
      grid_.Sort(scene.bodies.position, scene.bodies.present, &workers);
    }
    const int steps = std::max(
        1, static_cast<int>(std::ceil(emotion.rate * dt / kMaxRatePerStep)));
    for (int step = 0; step < steps; ++step)
      Step(scene, index, dt / static_cast<float>(steps), feelings, workers);
  }
}

void Contagion::Step(const Scene& scene, int index, float dt,
                     Feelings& feelings, Workers& workers) {
  const Emotion& emotion = feelings.emotions()[index];
  const bool bosse = emotion.rule == v1::Emotion::RULE_BOSSE;
  const std::span<const Slot> slots = grid_.slots();
  const Walls& walls = scene.terrain.WallsWithin(emotion.reach);
  if (index <= kHope) feelings.impressions(index).resize(scene.bodies.size());
  columns_.Resize(6, slots.size());
  const Senders senders{columns_[0], columns_[1], columns_[2],
                        columns_[3], columns_[4], columns_[5],
                        columns_[4], columns_[5], grid_};
  workers.ForEachChunk(slots.size(), kCharactersPerChunk, [&](Chunk chunk) {
    for (size_t i = chunk.begin; i < chunk.end; ++i) {
      const Slot slot = slots[i];
      // The grid's order is not the slots', so the processor cannot see ahead.
      const Slot soon =
          slots[std::min(i + kPrefetchDistance, slots.size() - 1)];
      Prefetch(&feelings.profile(index, soon));
      Prefetch(&feelings.affect_traits(soon).showiness);
      if (!bosse) Prefetch(&scene.bodies.body[soon].heading);
      senders.x[i] = grid_.positions()[i].x;
      senders.y[i] = grid_.positions()[i].y;
      senders.level[i] =
          bosse ? feelings.Level(index, slot) : feelings.Expressed(index, slot);
      senders.strength[i] = feelings.profile(index, slot).expressiveness;
      if (!bosse) {
        senders.heading_x[i] = scene.bodies.body[slot].heading.x;
        senders.heading_y[i] = scene.bodies.body[slot].heading.y;
        continue;
      }
      senders.group[i] = static_cast<float>(feelings.affect_traits(slot).group);
      senders.conversation[i] =
          slot < scene.conversations.size()
              ? static_cast<float>(scene.conversations[slot])
              : 0;
    }
  });

  workers.ForEachChunk(slots.size(), kCharactersPerChunk, [&](Chunk chunk) {
    thread_local Receivers scratch{};
    Receivers& receivers = scratch;
    receivers.reach = emotion.reach;
    for (receivers.first = chunk.begin; receivers.first < chunk.end;
         receivers.first += kMaxLanes) {
      receivers.size = std::min(kMaxLanes, chunk.end - receivers.first);
      const std::span<const Vec2> positions =
          grid_.positions().subspan(receivers.first, receivers.size);
      receivers.walls.clear();
      walls.CollectNear(positions, emotion.reach, receivers.walls);
      for (size_t i = 0; i < receivers.size; ++i) {
        const size_t own = receivers.first + i;
        Prefetch(&feelings.profile(index, slots[own]));
        if (bosse) {
          receivers.affinity[i] = feelings.profile(index, slots[own]).affinity;
        } else if (index <= kHope) {
          Prefetch(&feelings.impressions(index)[slots[own]]);
        }
      }
      (bosse ? SumForBosse : SumForEmergency)(senders, receivers);
      for (size_t i = 0; i < receivers.size; ++i) {
        const Slot slot = slots[receivers.first + i];
        Profile& own = feelings.profile(index, slot);
        float level = own.level;
        if (bosse) {
          level = BosseStep(own, receivers.weight[i],
                            receivers.weighted_level[i], emotion.rate * dt);
        } else {
          // The emergency paper's equations 1 and 3, as a rate.
          const float openness = index <= kHope && slot < scene.openness.size()
                                     ? scene.openness[slot]
                                     : 1;
          level += emotion.rate * dt * openness * own.susceptibility *
                   receivers.intake[i];
        }
        own.level = std::clamp(level, 0.0F, 1.0F);
        if (bosse || index > kHope) continue;
        feelings.impressions(index)[slot] = {
            receivers.weighted_level[i] / std::max(1.0F, receivers.weight[i]),
            receivers.leader_level[i],
            {receivers.leader_x[i], receivers.leader_y[i]}};
      }
    }
  });
}

}  // namespace milieu
