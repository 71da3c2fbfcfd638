#include "sim/affect/contagion.h"

#include <algorithm>
#include <cmath>

#include "sim/affect/exposure.h"
#include "sim/affect/parameters.h"
#include "sim/base/maths.h"

namespace milieu {
namespace {

namespace params = affect_parameters;

// A level below this becomes 0, which keeps it out of the slow denormal range.
constexpr float kMinLevel = 1e-6F;

// Returns the level after one step of Bosse's rule; the equations are those of
// Fortes Neto, Pelachaud and Musse. The step is exact for a pair that only
// absorbs. It never goes more than half of the way, so no rate or density can
// overshoot.
float BosseStep(const EmotionProfile& own, const Exposure& exposure,
                float rate_times_dt) {
  if (exposure.weight <= 0) return own.level;
  const float channel = own.susceptibility * exposure.weight;  // Equation 2.
  const auto gain =
      static_cast<float>(1 - Exp(-2 * rate_times_dt * channel)) / 2;
  // Equations 3 and 4.
  const float others = exposure.weighted_level / exposure.weight;
  return own.level + gain * BosseDrive(own, others);
}

// Returns the level after one step of the emergency rule: the emergency paper's
// equations 1 and 3, read as a rate.
float EmergencyStep(const EmotionProfile& own, const Exposure& exposure,
                    float receptivity, float rate_times_dt) {
  return own.level +
         rate_times_dt * receptivity * own.susceptibility * exposure.intake;
}

}  // namespace

float BosseDrive(const EmotionProfile& own, float others) {
  const float positive = 1 - (1 - others) * (1 - own.level);  // Equation 12.
  const float negative = others * own.level;                  // Equation 13.
  return own.amplification * (own.bias * positive + (1 - own.bias) * negative) +
         (1 - own.amplification) * others - own.level;
}

void Contagion::Spread(const Input& input, float interval, Feelings& feelings,
                       Workers& workers) {
  float sorted_reach = 0;
  for (int index = 0; index < static_cast<int>(feelings.emotions().size());
       ++index) {
    if (!feelings.IsActive(index)) continue;
    const Emotion& emotion = feelings.emotions()[index];
    // The emergency rule has no feedback that could overshoot, so a slow
    // emotion takes one double step in every second round.
    const bool doubled = emotion.rule == v1::Emotion::RULE_EMERGENCY &&
                         2 * emotion.rate * interval <= params::kMaxRatePerStep;
    if (doubled && input.round % 2 == 0) continue;
    const float dt = doubled ? 2 * interval : interval;
    if (index <= kHope) feelings.perceived(index).clear();
    const auto retained = static_cast<float>(Exp(-emotion.decay * dt));
    bool any_sender = false;
    for (Slot slot = 0; slot < input.bodies.size(); ++slot) {
      EmotionProfile& profile = feelings.profile(index, slot);
      profile.level =
          profile.level > kMinLevel && input.bodies.present[slot] != 0
              ? profile.level * retained
              : 0;
      any_sender =
          any_sender || (profile.level > 0 &&
                         profile.expressiveness + profile.susceptibility > 0);
    }
    if (!any_sender || emotion.rule == v1::Emotion::RULE_NONE) continue;
    if (sorted_reach != emotion.reach) {
      grid_.set_row_height(sorted_reach = emotion.reach);
      grid_.Sort(input.bodies.position, input.bodies.present, &workers);
    }
    const int steps =
        std::max(1, static_cast<int>(std::ceil(emotion.rate * dt /
                                               params::kMaxRatePerStep)));
    for (int step = 0; step < steps; ++step)
      Step(input, index, dt / static_cast<float>(steps), feelings, workers);
  }
}

void Contagion::Step(const Input& input, int index, float dt,
                     Feelings& feelings, Workers& workers) {
  const Emotion& emotion = feelings.emotions()[index];
  const float rate_times_dt = emotion.rate * dt;
  const bool fear_or_hope = index <= kHope;
  const Walls& walls = input.terrain.WallsWithin(emotion.reach);
  if (fear_or_hope) feelings.perceived(index).resize(input.bodies.size());
  const Senders senders = PackSenders(grid_, input.bodies, input.conversations,
                                      feelings, index, columns_, workers);

  if (emotion.rule == v1::Emotion::RULE_BOSSE) {
    ForEachExposure(senders, walls, feelings, index, workers,
                    [&](Slot slot, const Exposure& exposure) {
                      EmotionProfile& own = feelings.profile(index, slot);
                      own.level = std::clamp(
                          BosseStep(own, exposure, rate_times_dt), 0.0F, 1.0F);
                    });
    return;
  }
  ForEachExposure(
      senders, walls, feelings, index, workers,
      [&](Slot slot, const Exposure& exposure) {
        EmotionProfile& own = feelings.profile(index, slot);
        const float receptivity =
            fear_or_hope && slot < input.receptivity.size()
                ? input.receptivity[slot]
                : 1;
        own.level =
            std::clamp(EmergencyStep(own, exposure, receptivity, rate_times_dt),
                       0.0F, 1.0F);
        if (!fear_or_hope) return;
        feelings.perceived(index)[slot] = {
            .mean = exposure.weighted_level / std::max(1.0F, exposure.weight),
            .leader_level = exposure.leader_level,
            .leader = exposure.leader};
      });
}

}  // namespace milieu
