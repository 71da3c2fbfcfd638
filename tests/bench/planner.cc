// The planner: every replan of many tellings of the built-in scripts, apart
// from any bodies.

#include "sim/modules/drama/planning/planner.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include "sim/scenario/builtin/scripts.h"
#include "sim/scenario/linked_scenario.h"
#include "tests/bench/scenes.h"

namespace milieu {
namespace {

constexpr uint32_t kStories = 200;
constexpr int kLongestStory = 100;  // Minibeats.

Story Beginning(const CompiledScript& script, Random& random) {
  Story story;
  story.script = &script;
  story.progress.played.resize(script.minibeats.size());
  story.progress.visits.resize(script.beats.size());
  const size_t pairs = script.roles() * script.roles();
  for (size_t i = 0; i < pairs; ++i)
    story.facts.attitudes.push_back(random.Uniform(-1, 1));
  story.facts.emotions.resize(script.roles() * script.emotions.size());
  story.facts.distances.resize(pairs, 1.5F);
  story.facts.gazes.resize(pairs);
  story.facts.conduct.resize(script.roles());
  story.facts.user_controlled.resize(script.roles());
  return story;
}

std::vector<double> TimeReplans(const CompiledScript& script) {
  std::vector<double> milliseconds;
  for (uint32_t seed = 1; seed <= kStories; ++seed) {
    Random random(seed, 0, 0, Purpose::kStory);
    Story story = Beginning(script, random);
    for (int i = 0; i < kLongestStory; ++i) {
      Plan plan;
      Measurement one;
      Time([&] { plan = PlanAhead(story, random); }, 1, one);
      if (plan.first.ends()) break;
      milliseconds.push_back(one.cpu_ns * 1e-6);
      story.Enter(plan.first);
      story.SimulateMinibeat();
    }
  }
  std::ranges::sort(milliseconds);
  return milliseconds;
}

}  // namespace

absl::Status BenchPlanner(const BenchOptions& /*options*/) {
  fmt::print(
      "Planner: {} stories of each script, from random attitudes. CPU ms for a "
      "replan.\n\n",
      kStories);
  fmt::print("{:16}{:>10}{:>10}{:>10}{:>10}\n", "", "replans", "mean", "99th",
             "most");
  for (const Builtin& script : BuiltinScripts()) {
    v1::Scenario scenario;
    scenario.add_dramas()->set_builtin(std::string(script.name));
    Faults faults;
    const LinkedScenario linked(scenario, faults);
    if (!faults.ok()) return faults.ToStatus();
    const std::vector<double> times = TimeReplans(
        CompiledScript(linked.script(0)->get(), *linked.vocabulary(),
                       EmotionsOf(linked.get())));
    fmt::print("{:16}{:10}{:10.3f}{:10.3f}{:10.3f}\n", script.name,
               times.size(),
               std::accumulate(times.begin(), times.end(), 0.0) /
                   static_cast<double>(times.size()),
               times[times.size() * 99 / 100], times.back());
  }
  return absl::OkStatus();
}

}  // namespace milieu
