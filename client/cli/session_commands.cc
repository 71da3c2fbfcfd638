#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "client/cli/commands.h"
#include "client/cli/connect.h"
#include "client/cli/json.h"
#include "client/cli/scenario_file.h"
#include "client/cli/session_text.h"
#include "client/cpp/client.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

absl::Status Show(const absl::StatusOr<v1::Session>& session,
                  const Arguments& arguments, Output& out) {
  if (session.ok()) {
    out.WriteLine(arguments.json ? ToJson(*session) : DescribeClock(*session));
  }
  return session.status();
}

// The session's own fields, and the rest of the reply beside them.
std::string ToFlatJson(const v1::GetSessionResponse& reply) {
  std::string json = ToJson(reply.session());
  json.pop_back();
  return json + fmt::format(R"(,"stateHash":{},"attitudes":{}}})",
                            JsonString(reply.state_hash()),
                            JsonArray(reply.attitudes(), ToJson));
}

void WriteDetails(const v1::GetSessionResponse& reply, Output& out) {
  const v1::Session& session = reply.session();
  const auto row = [&](std::string_view name, const auto& value) {
    out.WriteLine(fmt::format("{:13}{}", name, value));
  };
  out.WriteLine(DescribeClock(session));
  row("scenario", Excerpt(session.scenario()));
  row("seed", session.seed());
  row("characters", session.characters());
  row("exited", session.exited());
  row("subscribers", session.subscribers());
  if (!session.recording().empty()) row("recording", session.recording());
  row("state hash", reply.state_hash());
  row("attitudes", reply.attitudes_size());
  for (const v1::Attitude& attitude : reply.attitudes()) {
    out.WriteLine(fmt::format("  {} -> {}  {:g}", attitude.from(),
                              attitude.to(), attitude.value()));
  }
}

void WriteTable(const std::vector<v1::Session>& sessions, Output& out) {
  size_t width = 2;
  for (const auto& session : sessions)
    width = std::max(width, session.id().size());
  constexpr std::string_view kRow = "{:{}}  {:8}  {:>10}  {:>10}  {}";
  out.WriteLine(fmt::format(kRow, "ID", width, "STATE", "TIME", "CHARACTERS",
                            "SCENARIO"));
  for (const v1::Session& session : sessions) {
    out.WriteLine(fmt::format(kRow, session.id(), width, StateName(session),
                              fmt::format("{:.1f} s", session.time()),
                              session.characters(),
                              Excerpt(session.scenario())));
  }
}

}  // namespace

absl::Status Create(const Arguments& arguments, Output& out) {
  v1::CreateSessionRequest request;
  auto source = SourceOf(arguments.scenario, arguments.seed);
  if (!source.ok()) return source.status();
  *request.mutable_source() = *std::move(source);
  request.set_id(arguments.session);
  if (arguments.seed) request.mutable_seed()->set_value(*arguments.seed);
  request.mutable_clock()->set_paused(arguments.paused);
  request.mutable_clock()->set_speed(arguments.speed.value_or(1));
  if (arguments.record)
    request.mutable_record()->set_rate(arguments.rate.value_or(0));

  const auto reply = Connect(arguments).CreateSession(request);
  if (!reply.ok()) return reply.status();
  if (request.source().has_builtin()) {
    for (const v1::Fault& warning : reply->warnings()) Tell(Describe(warning));
  }
  out.WriteLine(reply->session().id());
  return absl::OkStatus();
}

absl::Status Get(const Arguments& arguments, Output& out) {
  const auto reply = Connect(arguments).GetSession(arguments.session);
  if (!reply.ok()) return reply.status();
  if (arguments.json) {
    out.WriteLine(ToFlatJson(*reply));
  } else {
    WriteDetails(*reply, out);
  }
  return absl::OkStatus();
}

absl::Status List(const Arguments& arguments, Output& out) {
  const auto sessions = Connect(arguments).ListSessions();
  if (!sessions.ok()) return sessions.status();
  if (arguments.json) {
    out.WriteLine(
        fmt::format(R"({{"sessions":{}}})", JsonArray(*sessions, ToJson)));
  } else {
    WriteTable(*sessions, out);
  }
  return absl::OkStatus();
}

absl::Status SetAttitude(const Arguments& arguments, Output& out) {
  const double value = arguments.value.value_or(0);
  const auto reply = Connect(arguments).SetAttitude(
      arguments.session, arguments.from, arguments.to, value);
  if (!reply.ok()) return reply.status();
  out.WriteLine(fmt::format("{} -> {} is {} from tick {}", arguments.from,
                            arguments.to, value, reply->tick()));
  return absl::OkStatus();
}

absl::Status SetDoor(const Arguments& arguments, Output& out) {
  const auto reply = Connect(arguments).SetDoor(
      arguments.session, arguments.door, arguments.door_state == "closed");
  if (!reply.ok()) return reply.status();
  out.WriteLine(fmt::format("{} is {} from tick {}", arguments.door,
                            arguments.door_state, reply->tick()));
  return absl::OkStatus();
}

absl::Status Pause(const Arguments& arguments, Output& out) {
  return Show(Connect(arguments).Pause(arguments.session), arguments, out);
}

absl::Status Resume(const Arguments& arguments, Output& out) {
  return Show(Connect(arguments).Resume(arguments.session, arguments.speed),
              arguments, out);
}

absl::Status Step(const Arguments& arguments, Output& out) {
  return Show(
      Connect(arguments).Step(arguments.session, arguments.ticks.value_or(1)),
      arguments, out);
}

absl::Status Reset(const Arguments& arguments, Output& out) {
  return Show(
      Connect(arguments).ResetSession(arguments.session, arguments.seed),
      arguments, out);
}

absl::Status Delete(const Arguments& arguments, Output& /*out*/) {
  const std::string& id = arguments.session;
  return id.find('.') == std::string::npos
             ? Connect(arguments).DeleteSession(id)
             : Connect(arguments).DeleteRecording(id);
}

absl::Status Invite(const Arguments& arguments, Output& out) {
  v1::CreateTokenRequest request;
  v1::AccessRole role = v1::ACCESS_ROLE_UNSPECIFIED;
  v1::AccessRole_Parse("ACCESS_ROLE_" + absl::AsciiStrToUpper(arguments.role),
                       &role);
  request.set_session(arguments.session);
  request.set_role(role);
  request.set_name(arguments.name);
  request.set_lifetime(arguments.lifetime.value_or(0));
  const auto reply = Connect(arguments).CreateToken(request);
  if (!reply.ok()) return reply.status();
  if (reply->token().empty()) Tell("milieu: this server asks for no token");
  out.WriteLine(reply->token());
  return absl::OkStatus();
}

}  // namespace milieu::cli
