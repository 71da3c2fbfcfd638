// `milieu invite` creates an access token for one session.
#include <cstdint>
#include <optional>
#include <string>

#include "absl/strings/ascii.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

struct InviteOptions {
  std::string session;
  ServerOptions server;
  std::string role;
  std::string actor;      // If set, the only actor name that the token may use.
  std::string character;  // If set, the only character that it may take.
  std::optional<uint32_t> lifetime;  // s
};

absl::Status HandleInvite(const InviteOptions& options, Output& out) {
  v1::CreateTokenRequest request;
  request.set_session(options.session);
  if (v1::AccessRole role{}; v1::AccessRole_Parse(
          "ACCESS_ROLE_" + absl::AsciiStrToUpper(options.role), &role)) {
    request.set_role(role);
  }
  request.set_name(options.actor);
  request.set_character(options.character);
  request.set_lifetime(options.lifetime.value_or(0));
  const auto reply = MakeClient(options.server).CreateToken(request);
  if (!reply.ok()) return reply.status();
  if (reply->token().empty())
    PrintToStderr("milieu: this server asks for no token");
  out.WriteLine(reply->token());
  return absl::OkStatus();
}

}  // namespace

void AddInviteCommand(CommandLine& command_line) {
  auto& invite = command_line.Add(
      "invite", HandleInvite,
      "Print an access token for one session, to share in a link",
      {"demo viewer", "demo participant --name trainee --lifetime 3600",
       "demo participant --character thomas"});
  InviteOptions& options = invite.options;
  AddSessionFlags(invite, options.session, options.server);
  invite
      .AddString(
          "ROLE", options.role,
          "The token's role: viewer, participant, director or administrator")
      .OneOf({"viewer", "participant", "director", "administrator"})
      .Required();
  invite
      .AddText("--name", options.actor,
               "The only name that the token's holder can act under")
      .ValueName("NAME");
  invite
      .AddText("--character", options.character,
               "The only character or avatar that a participant can take")
      .ValueName("CHARACTER");
  invite
      .AddNumber("--lifetime", options.lifetime, 1, 366 * 86'400,
                 "Seconds until the token expires (default: a day)")
      .ValueName("S");
}

}  // namespace milieu::cli
