#include "sim/modules/drama/planning/planner.h"

#include <algorithm>
#include <vector>

#include "sim/base/maths.h"
#include "sim/modules/drama/parameters.h"

namespace milieu {
namespace {

// One minibeat of a rollout, as a point on the story's tension curve.
struct ArcPoint {
  float time;  // Seconds from the story's start to the minibeat's middle.
  float tension;
};

// The cost of straying from the tension arc, in a story of `length` seconds.
float ArcCost(const v1::Script& script, const std::vector<ArcPoint>& arc,
              float length) {
  float sum = 0;
  for (const ArcPoint& point : arc)
    sum += Square(point.tension - TargetTension(script, point.time / length));
  return drama_parameters::kTensionArcCost * sum /
         std::max(drama_parameters::kMinArcMinibeats,
                  static_cast<float>(arc.size()));
}

// The total cost of a rollout: its repeats, its length and its tension.
float RolloutCost(const v1::Script& script, const Plan& plan,
                  const std::vector<ArcPoint>& arc) {
  float cost = drama_parameters::kRepeatCost * static_cast<float>(plan.repeats);
  if (plan.last_beat == Progress::kNone)
    return cost +
           (script.has_length() ? drama_parameters::kWrongLengthCost : 0);
  if (!script.has_length()) return cost;
  if (plan.length < script.length().min() ||
      plan.length > script.length().max())
    cost += drama_parameters::kWrongLengthCost;
  return cost + ArcCost(script, arc, plan.length);
}

}  // namespace

Plan PlanAhead(const Story& story, Random& random) {
  const CompiledScript& script = *story.script;
  const int horizon = script.proto().has_length()
                          ? drama_parameters::kHorizonWithLength
                          : drama_parameters::kHorizonWithoutLength;
  TransitionSampler sampler(/*guided=*/true);
  Story rollout = story;
  std::vector<ArcPoint> arc;
  Plan best;
  double lowest_score = kInfinity;
  int rollouts = 0;
  while (rollouts < drama_parameters::kMaxRollouts &&
         sampler.work() < drama_parameters::kMaxPlannerWork) {
    rollout.progress = story.progress;
    rollout.facts.attitudes = story.facts.attitudes;
    rollout.facts.emotions = story.facts.emotions;
    arc.clear();
    Plan plan;
    do {
      const Choice choice = sampler.Draw(rollout, random);
      if (plan.minibeats == 0) plan.first = choice;
      if (choice.ends()) {
        plan.last_beat = rollout.progress.beat;
        break;
      }
      plan.repeats +=
          rollout.progress.played[choice.minibeat_transition->to] > 0 ? 1 : 0;
      rollout.Enter(choice);
      const CompiledScript::Minibeat& minibeat =
          script.minibeats[choice.minibeat_transition->to];
      arc.push_back({rollout.progress.elapsed + minibeat.expected_duration / 2,
                     minibeat.tension});
      rollout.SimulateMinibeat();
    } while (++plan.minibeats < horizon &&
             sampler.work() < 2 * drama_parameters::kMaxPlannerWork);
    plan.length = rollout.progress.elapsed;
    ++rollouts;
    // Taking the lowest score draws a rollout with a weight of exp(-cost). This
    // is the Gumbel-max trick.
    const double score = RolloutCost(script.proto(), plan, arc) +
                         Log(-Log(random.Uniform(1e-7F, 0.999999F)));
    if (score >= lowest_score) continue;
    lowest_score = score;
    best = plan;
  }
  best.rollouts = rollouts;
  return best;
}

}  // namespace milieu
