#ifndef MILIEU_CLIENT_CLI_FLAGS_COMMON_FLAGS_H_
#define MILIEU_CLIENT_CLI_FLAGS_COMMON_FLAGS_H_

#include <cstdint>
#include <optional>
#include <string>

#include "client/cli/flags/flag_set.h"

// Flags that several subcommands share.
namespace milieu::cli {

// The values of the SCENARIO argument and of --seed.
struct ScenarioOptions {
  std::string name;  // A file's path, a built-in's name, or "-" for stdin.
  std::optional<uint64_t> seed;  // Replaces the scenario's seed.
};

// Adds the required SCENARIO argument and --seed.
void AddScenarioFlags(FlagSet& flags, ScenarioOptions& scenario);

// Adds the required CHARACTER argument.
void AddCharacterArgument(FlagSet& flags, std::string& character);

// Adds the optional DRAMA argument.
void AddOptionalDramaArgument(FlagSet& flags, std::string& drama);

Flag& AddJsonFlag(FlagSet& flags, bool& json);
void AddSeedFlag(FlagSet& flags, std::optional<uint64_t>& seed);

// Adds --speed, in simulated seconds per real second.
void AddSpeedFlag(FlagSet& flags, std::optional<double>& speed);

// Adds --rate, the most frames to record per simulated second.
Flag& AddRecordingRateFlag(FlagSet& flags, std::optional<double>& rate);

// Adds --map, the path of a SmartBody animation map.
void AddAnimationMapFlag(FlagSet& flags, std::string& path);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_FLAGS_COMMON_FLAGS_H_
