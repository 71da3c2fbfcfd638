// Runs a built-in scenario for ten seconds with no server.
// Usage: embed SCENARIO
#include <iostream>

#include "sim/load.h"

int main(int argc, char** argv) {
  milieu::v1::ScenarioSource source;
  source.set_builtin(argc > 1 ? argv[1] : "party");
  const milieu::LoadedScenario loaded = milieu::LoadScenario(source);
  if (!loaded.status.ok()) {
    std::cerr << loaded.status << "\n";
    return 1;
  }
  milieu::World& world = *loaded.world;
  while (world.time() < 10) {
    world.Step();
    world.TakeEvents();  // Events accumulate until they are taken.
  }
  for (const milieu::CharacterSnapshot& each : world.Capture().characters)
    std::cout << each.id << " is at " << each.x << ", " << each.y << "\n";
  std::cout << world.Hash() << "\n";
}
