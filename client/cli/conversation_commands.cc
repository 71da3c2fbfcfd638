#include <fmt/format.h>

#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "client/cli/commands.h"
#include "client/cli/connect.h"
#include "client/cli/json.h"
#include "client/cli/session_text.h"

namespace milieu::cli {
namespace {

void WriteRow(std::string_view name, std::string_view value, Output& out) {
  out.WriteLine(fmt::format("{:14}{}", name, value.empty() ? "none" : value));
}

// Gives "too close" for RULE_TOO_CLOSE.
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
  WriteRow("forces", "     x       y", out);
  row("speaker", forces.speaker());
  row("noise", forces.noise());
  row("proximity", forces.proximity());
  row("circle", forces.circle());
  row("attraction", forces.attraction());
  row("repulsion", forces.repulsion());
}

void WriteInterests(const v1::InnerState& state, Output& out) {
  if (state.interests().empty()) return;
  WriteRow("interest", "initial  current  distance  appeal", out);
  for (const v1::InnerState::Interest& interest : state.interests()) {
    out.WriteLine(fmt::format("  {:12}{:7.2f}  {:7.2f}  {:8.2f}  {:6.2f}",
                              interest.conversation(), interest.initial(),
                              interest.current(), interest.distance(),
                              interest.appeal()));
  }
  if (state.rule() == v1::InnerState::RULE_UNSPECIFIED) return;
  WriteRow("interest left",
           fmt::format("{:.2f}; leaves below {:.2f}", state.decay(),
                       state.leaving_threshold()),
           out);
}

}  // namespace

absl::Status Inspect(const Arguments& arguments, Output& out) {
  const auto reply = Connect(arguments).InspectCharacter(arguments.session,
                                                         arguments.character);
  if (!reply.ok()) return reply.status();
  if (arguments.json) {
    out.WriteLine(ToJson(*reply));
    return absl::OkStatus();
  }
  const v1::InnerState& state = reply->state();
  out.WriteLine(fmt::format("{} at tick {}", state.character(), reply->tick()));
  WriteRow("conversation", state.conversation(), out);
  WriteRow("talks with",
           fmt::to_string(fmt::join(state.believed_members(), ", ")), out);
  WriteRow("noise",
           state.noise() > 0 ? fmt::format("{:.1f} dB", state.noise()) : "",
           out);
  WriteRow("rule", RuleName(state.rule()), out);
  WriteForces(state.forces(), out);
  WriteInterests(state, out);
  return absl::OkStatus();
}

absl::Status Say(const Arguments& arguments, Output& out) {
  return Confirm(Connect(arguments).Say(arguments.session, arguments.character,
                                        arguments.text),
                 arguments.character + " has the line", out);
}

absl::Status Join(const Arguments& arguments, Output& out) {
  return Confirm(
      Connect(arguments).JoinConversation(
          arguments.session, arguments.character, arguments.conversation),
      arguments.character + " makes for " + arguments.conversation, out);
}

absl::Status Leave(const Arguments& arguments, Output& out) {
  return Confirm(Connect(arguments).LeaveConversation(arguments.session,
                                                      arguments.character),
                 arguments.character + " leaves", out);
}

}  // namespace milieu::cli
