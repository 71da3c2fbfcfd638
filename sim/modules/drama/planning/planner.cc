#include "sim/modules/drama/planning/planner.h"

#include <algorithm>
#include <vector>

#include "sim/base/maths.h"

namespace milieu {
namespace {

constexpr int kMaxTellings = 48;
constexpr uint64_t kMaxWork = 24'000;  // In TransitionSampler::work().
// Minibeats to look ahead, with a length to keep and without.
constexpr int kFarHorizon = 80;
constexpr int kNearHorizon = 8;

// Costs. Each unit makes a telling e times less likely.
constexpr float kRepeat = 1.5F;
constexpr float kOffArc = 40;  // For the mean square of the tension's error.
constexpr float kOutOfTime = 10;

struct ArcPoint {
  float time;  // s
  float tension;
};

float ArcCost(const v1::Script& script, const std::vector<ArcPoint>& moments,
              float length) {
  float sum = 0;
  for (const ArcPoint& moment : moments)
    sum += Square(moment.tension - TensionWanted(script, moment.time / length));
  // A few last minibeats must not weigh as much as a whole story.
  return kOffArc * sum / std::max(12.0F, static_cast<float>(moments.size()));
}

float CostOf(const v1::Script& script, const Plan& plan,
             const std::vector<ArcPoint>& moments) {
  float cost = kRepeat * static_cast<float>(plan.repeats);
  if (plan.last_beat == Progress::kNone)
    return cost + (script.has_length() ? kOutOfTime : 0);
  if (!script.has_length()) return cost;
  if (plan.length < script.length().min() ||
      plan.length > script.length().max())
    cost += kOutOfTime;
  return cost + ArcCost(script, moments, plan.length);
}

}  // namespace

Plan PlanAhead(const Story& story, Random& random) {
  const CompiledScript& play = *story.play;
  const int horizon = play.script().has_length() ? kFarHorizon : kNearHorizon;
  TransitionSampler chooser(/*careful=*/true);
  Story telling = story;
  std::vector<ArcPoint> moments;
  Plan best;
  double lowest = kInfinity;
  int tried = 0;
  while (tried < kMaxTellings && chooser.work() < kMaxWork) {
    telling.progress = story.progress;
    telling.facts.attitudes = story.facts.attitudes;
    telling.facts.emotions = story.facts.emotions;
    moments.clear();
    Plan plan;
    do {
      const Choice choice = chooser.Draw(telling, random);
      if (plan.minibeats == 0) plan.first = choice;
      if (choice.ends()) {
        plan.last_beat = telling.progress.beat;
        break;
      }
      plan.repeats += telling.progress.played[choice.way->to] > 0 ? 1 : 0;
      telling.Enter(choice);
      const CompiledScript::Minibeat& minibeat = play.minibeats[choice.way->to];
      moments.push_back(
          {telling.progress.elapsed + minibeat.expected / 2, minibeat.tension});
      telling.Imagine();
    } while (++plan.minibeats < horizon && chooser.work() < 2 * kMaxWork);
    plan.length = telling.progress.elapsed;
    ++tried;
    // The least of these is a draw by exp(-cost): the Gumbel trick.
    const double score = CostOf(play.script(), plan, moments) +
                         Log(-Log(random.Uniform(1e-7F, 0.999999F)));
    if (score >= lowest) continue;
    lowest = score;
    best = plan;
  }
  best.tried = tried;
  return best;
}

}  // namespace milieu
