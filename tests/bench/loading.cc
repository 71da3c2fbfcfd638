// From a scenario's text to a world that can tick.

#include <fmt/core.h>

#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "sim/load.h"
#include "tests/bench/scenes.h"

namespace milieu {
namespace {

// A square metre for each, and a way out on the east.
std::string Floor(int side) {
  return fmt::format(
      "floor: {{walkable: 'POLYGON ((0 0, {0} 0, {0} {0}, 0 {0}, 0 0))'}}\n"
      "places: [{{id: out, exit: true, area: 'POLYGON (({1} 0, {0} 0, {0} {0}, "
      "{1} {0}, {1} 0))'}}]\n",
      side, side - 1);
}

std::string Listed(int people, int side) {
  std::string text = "characters:\n";
  for (int i = 0; i < people; ++i) {
    text += fmt::format("  - {{id: p{}, position: [{}.5, {}.5], goal: out}}\n",
                        i, i % (side - 1), i / (side - 1));
  }
  return text;
}

absl::Status Load(std::string_view what, const std::string& text,
                  const BenchOptions& options) {
  v1::ScenarioSource source;
  source.set_text(text);
  std::vector<Measurement> runs(options.repeats);
  for (Measurement& run : runs) {
    const double heap = HeapBytes();
    LoadedScenario loaded;
    Time([&] { loaded = LoadScenario(source); }, 1, run);
    if (!loaded.status.ok()) return loaded.status;
    v1::Scenario().Swap(&loaded.scenario);
    while (loaded.world->time() < 0.5) {
      loaded.world->Step();
      loaded.world->TakeEvents();
    }
    run.bytes = (HeapBytes() - heap) / options.large;
  }
  const Measurement median = Medians(runs);
  fmt::print("{}: {:.2f} s, and {:.0f} bytes for each once they walk.\n", what,
             median.clock_ns / 1e9, median.bytes);
  return absl::OkStatus();
}

}  // namespace

absl::Status BenchLoading(const BenchOptions& options) {
  const int side = static_cast<int>(std::sqrt(options.large)) + 3;
  fmt::print("Loading {} walkers, median of {}.\n\n", options.large,
             options.repeats);
  absl::Status status = Load(
      "As a crowd",
      Floor(side) + fmt::format("crowds: [{{id: p, count: {}, goal: out}}]",
                                options.large),
      options);
  status.Update(Load("Listed one by one",
                     Floor(side) + Listed(options.large, side), options));
  return status;
}

}  // namespace milieu
