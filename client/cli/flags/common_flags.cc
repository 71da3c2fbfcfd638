#include "client/cli/flags/common_flags.h"

namespace milieu::cli {

void AddScenarioFlags(FlagSet& flags, ScenarioOptions& scenario) {
  flags
      .AddString(
          "SCENARIO", scenario.name,
          "A YAML or JSON file, a built-in's name, or - for standard input")
      .Required();
  AddSeedFlag(flags, scenario.seed);
}

void AddCharacterArgument(FlagSet& flags, std::string& character) {
  flags.AddText("CHARACTER", character, "The character's id").Required();
}

void AddOptionalDramaArgument(FlagSet& flags, std::string& drama) {
  flags.AddText("DRAMA", drama, "The drama's id, if there are several");
}

Flag& AddJsonFlag(FlagSet& flags, bool& json) {
  return flags.AddSwitch("--json", json, "Print JSON");
}

void AddSeedFlag(FlagSet& flags, std::optional<uint64_t>& seed) {
  flags.AddNumber("--seed", seed, 0, kMaxUint64, "The random seed to use");
}

void AddSpeedFlag(FlagSet& flags, std::optional<double>& speed) {
  flags.AddNumber("--speed", speed, 0.01, 1000,
                  "Simulated seconds per real second");
}

Flag& AddRecordingRateFlag(FlagSet& flags, std::optional<double>& rate) {
  return flags.AddNumber(
      "--rate", rate, 0, 1000,
      "Maximum frames to record per simulated second (default: every tick)");
}

void AddAnimationMapFlag(FlagSet& flags, std::string& path) {
  flags
      .AddString("--map", path,
                 "SmartBody's animation map (default: see `milieu animations`)")
      .ValueName("FILE");
}

}  // namespace milieu::cli
