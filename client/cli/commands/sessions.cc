// `milieu list`, `get` and `delete` show and remove a server's sessions.
#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/output/json.h"
#include "client/cli/output/session_text.h"
#include "client/cli/subcommands.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

struct ListOptions {
  ServerOptions server;
  bool json = false;
};

struct GetOptions {
  std::string session;
  ServerOptions server;
  bool json = false;
};

struct DeleteOptions {
  std::string id;  // The id of a session or a recording.
  ServerOptions server;
};

void WriteSessionTable(const std::vector<v1::Session>& sessions, Output& out) {
  size_t width = 2;
  size_t state_width = 8;
  for (const auto& session : sessions) {
    width = std::max(width, session.id().size());
    state_width = std::max(state_width, StateName(session).size());
  }
  static constexpr std::string_view kRow = "{:{}}  {:{}}  {:>10}  {:>10}  {}";
  out.WriteLine(fmt::format(kRow, "ID", width, "STATE", state_width, "TIME",
                            "CHARACTERS", "SCENARIO"));
  for (const v1::Session& session : sessions) {
    out.WriteLine(
        fmt::format(kRow, session.id(), width, StateName(session), state_width,
                    fmt::format("{:.1f} s", session.time()),
                    session.characters(), Excerpt(session.scenario())));
  }
  for (const v1::Session& session : sessions)
    PrintProblem(session.id(), session.problem(), out);
}

absl::Status HandleList(const ListOptions& options, Output& out) {
  const auto sessions = MakeClient(options.server).ListSessions();
  if (!sessions.ok()) return sessions.status();
  if (options.json) {
    out.WriteLine(
        fmt::format(R"({{"sessions":{}}})", JsonArray(*sessions, ToJson)));
  } else {
    WriteSessionTable(*sessions, out);
  }
  return absl::OkStatus();
}

// Returns one JSON object with the session's fields, `stateHash` and
// `attitudes`.
std::string SessionDetailsJson(const v1::GetSessionResponse& reply) {
  std::string json = ToJson(reply.session());
  json.pop_back();
  return json + fmt::format(R"(,"stateHash":{},"attitudes":{}}})",
                            JsonString(reply.state_hash()),
                            JsonArray(reply.attitudes(), ToJson));
}

void WriteSessionDetails(const v1::GetSessionResponse& reply, Output& out) {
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

absl::Status HandleGet(const GetOptions& options, Output& out) {
  const auto reply = MakeClient(options.server).GetSession(options.session);
  if (!reply.ok()) return reply.status();
  if (options.json) {
    out.WriteLine(SessionDetailsJson(*reply));
  } else {
    WriteSessionDetails(*reply, out);
  }
  return absl::OkStatus();
}

absl::Status HandleDelete(const DeleteOptions& options, Output& /*out*/) {
  const Client client = MakeClient(options.server);
  const bool is_recording = options.id.find('.') != std::string::npos;
  return is_recording ? client.DeleteRecording(options.id)
                      : client.DeleteSession(options.id);
}

}  // namespace

void AddListCommand(CommandLine& command_line) {
  auto& list = command_line.Add("list", HandleList, "List the sessions",
                                {"--json", "--server 127.0.0.1:6000"});
  AddServerFlag(list, list.options.server);
  AddJsonFlag(list, list.options.json);
}

void AddGetCommand(CommandLine& command_line) {
  auto& get =
      command_line.Add("get", HandleGet, "Show a session and its attitudes",
                       {"demo", "demo --json"});
  AddSessionFlags(get, get.options.session, get.options.server);
  AddJsonFlag(get, get.options.json);
}

void AddDeleteCommand(CommandLine& command_line) {
  auto& remove = command_line.Add("delete", HandleDelete,
                                  "End a session, or delete a recording",
                                  {"demo", "demo.1"});
  AddSessionFlags(remove, remove.options.id, remove.options.server);
}

}  // namespace milieu::cli
