// `milieu attitude` sets one character's attitude towards another.
#include <fmt/format.h>

#include <optional>
#include <string>

#include "client/cli/flags/server_flags.h"
#include "client/cli/output/session_text.h"
#include "client/cli/subcommands.h"
#include "sim/scenario/limits.h"

namespace milieu::cli {
namespace {

struct AttitudeOptions {
  std::string session;
  ServerOptions server;
  std::string from;
  std::string to;
  std::optional<double> value;
};

absl::Status HandleAttitude(const AttitudeOptions& options, Output& out) {
  const double value = options.value.value_or(0);
  return ConfirmCommands(
      MakeClient(options.server)
          .SetAttitude(options.session, options.from, options.to, value),
      fmt::format("{} -> {} is {}", options.from, options.to, value), out);
}

}  // namespace

void AddAttitudeCommand(CommandLine& command_line) {
  auto& attitude = command_line.Add(
      "attitude", HandleAttitude, "Set what one character feels about another",
      {"demo bo cy -0.8"});
  AttitudeOptions& options = attitude.options;
  AddSessionFlags(attitude, options.session, options.server);
  attitude.AddText("FROM", options.from, "The character who holds the attitude")
      .Required();
  attitude.AddText("TO", options.to, "The character whom the attitude is about")
      .Required();
  attitude
      .AddNumber("VALUE", options.value, kAttitudeRange.min, kAttitudeRange.max,
                 "From -1 (loathes) to 1 (adores)")
      .Required();
  AddReconnectFlag(attitude, options.server);
}

}  // namespace milieu::cli
