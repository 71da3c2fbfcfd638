// `milieu inspect` shows a character's inner state.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/output/json.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

struct InspectOptions {
  std::string session;
  ServerOptions server;
  std::string character;
  bool json = false;
};

void WriteInspectRow(std::string_view name, std::string_view value,
                     Output& out) {
  out.WriteLine(fmt::format("{:14}{}", name, value.empty() ? "none" : value));
}

// Returns the rule in words, such as "too close" for RULE_TOO_CLOSE.
std::string RuleName(v1::InnerState::Rule rule) {
  if (rule == v1::InnerState::RULE_UNSPECIFIED) return "";
  return absl::AsciiStrToLower(absl::StrReplaceAll(
      v1::InnerState::Rule_Name(rule), {{"RULE_", ""}, {"_", " "}}));
}

void WriteForces(const v1::InnerState::Forces& forces, Output& out) {
  const auto row = [&](std::string_view name, const v1::Vec2& force) {
    out.WriteLine(
        fmt::format("  {:12}{:6.2f}  {:6.2f}", name, force.x(), force.y()));
  };
  WriteInspectRow("forces", "     x       y", out);
  row("speaker", forces.speaker());
  row("noise", forces.noise());
  row("proximity", forces.proximity());
  row("circle", forces.circle());
  row("attraction", forces.attraction());
  row("repulsion", forces.repulsion());
}

void WriteInterests(const v1::InnerState& state, Output& out) {
  if (state.interests().empty()) return;
  WriteInspectRow("interest", "initial  current  distance  appeal", out);
  for (const v1::InnerState::Interest& interest : state.interests()) {
    out.WriteLine(fmt::format("  {:12}{:7.2f}  {:7.2f}  {:8.2f}  {:6.2f}",
                              interest.conversation(), interest.initial(),
                              interest.current(), interest.distance(),
                              interest.appeal()));
  }
  if (state.rule() == v1::InnerState::RULE_UNSPECIFIED) return;
  WriteInspectRow("interest left",
                  fmt::format("{:.2f}; leaves below {:.2f}", state.decay(),
                              state.leaving_threshold()),
                  out);
}

absl::Status HandleInspect(const InspectOptions& options, Output& out) {
  const auto reply = MakeClient(options.server)
                         .InspectCharacter(options.session, options.character);
  if (!reply.ok()) return reply.status();
  if (options.json) {
    out.WriteLine(ToJson(*reply));
    return absl::OkStatus();
  }
  const v1::InnerState& state = reply->state();
  out.WriteLine(fmt::format("{} at tick {}", state.character(), reply->tick()));
  WriteInspectRow("conversation", state.conversation(), out);
  WriteInspectRow("talks with",
                  fmt::format("{}", fmt::join(state.believed_members(), ", ")),
                  out);
  WriteInspectRow(
      "noise", state.noise() > 0 ? fmt::format("{:.1f} dB", state.noise()) : "",
      out);
  WriteInspectRow("rule", RuleName(state.rule()), out);
  WriteForces(state.forces(), out);
  WriteInterests(state, out);
  return absl::OkStatus();
}

}  // namespace

void AddInspectCommand(CommandLine& command_line) {
  auto& inspect =
      command_line.Add("inspect", HandleInspect,
                       "Show a character's beliefs, forces and interests",
                       {"demo bo", "demo bo --json"});
  InspectOptions& options = inspect.options;
  AddSessionFlags(inspect, options.session, options.server);
  AddCharacterArgument(inspect, options.character);
  AddJsonFlag(inspect, options.json);
}

}  // namespace milieu::cli
