#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <map>
#include <string>
#include <vector>

#include "sim/scenario/limits.h"
#include "tests/bench/scenes.h"

int main(int argc, char** argv) {
  using milieu::BenchOptions;
  using Scene = absl::Status (*)(const BenchOptions&);
  const std::map<std::string, Scene> scenes = {
      {"evacuation", milieu::BenchEvacuation},
      {"loading", milieu::BenchLoading},
      {"party", milieu::BenchParty},
      {"planner", milieu::BenchPlanner},
      {"plaza", milieu::BenchPlaza},
      {"scale", milieu::BenchScale},
  };

  BenchOptions options;
  std::vector<std::string> chosen;
  CLI::App app("Times Milieu, and a peer in the same run.", "milieu-bench");
  app.add_option("scenes,--scene", chosen, "Scenes to run; all by default")
      ->check(CLI::IsMember(scenes));
  app.option_defaults()->always_capture_default();
  app.add_option("--people", options.people, "Size of the plaza's crowd")
      ->check(CLI::Range(1, milieu::kMaxCharacters));
  app.add_option("--large", options.large, "Size of the other crowds")
      ->check(CLI::Range(1, milieu::kMaxCharacters));
  app.add_option("--threads", options.threads, "Threads for Milieu")
      ->check(CLI::Range(1, 256));
  app.add_option("--repeats", options.repeats, "Rounds to take the median of")
      ->check(CLI::Range(1, 1000));
  app.add_flag("--no-peer", options.no_peer, "Leave out DetourCrowd");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }

  if (chosen.empty()) {
    for (const auto& [name, run] : scenes) chosen.push_back(name);
  }
  for (const std::string& name : chosen) {
    if (&name != &chosen.front()) fmt::print("\n");
    if (const absl::Status status = scenes.at(name)(options); !status.ok()) {
      fmt::print(stderr, "{}: {}\n", name, std::string(status.message()));
      return 1;
    }
  }
  return 0;
}
