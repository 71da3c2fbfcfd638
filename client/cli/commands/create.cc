// `milieu create` and `milieu fork` start a session on a server.
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/input/scenario_file.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

// The options that `create` and `fork` share.
struct NewSessionOptions {
  std::string id;  // Empty to let the server choose.
  bool paused = false;
  std::optional<double> speed;  // Simulated seconds per real second.
  ServerOptions server;
  bool record = false;
  std::optional<double> recording_rate;  // Frames per simulated second.
};

struct CreateOptions {
  ScenarioOptions scenario;
  NewSessionOptions session;
};

struct ForkOptions {
  std::string source;  // The id of a recording or a session.
  std::optional<uint32_t> tick;
  NewSessionOptions session;
};

void AddNewSessionFlags(FlagSet& flags, NewSessionOptions& session) {
  flags
      .AddText("--id", session.id,
               "The new session's id: letters, digits, - and _ (default: the "
               "server chooses)")
      .ValueName("ID");
  flags.AddSwitch("--paused", session.paused,
                  "Start paused, until `step` or `resume`");
  AddSpeedFlag(flags, session.speed);
  AddServerFlag(flags, session.server);
  AddRecordingRateFlag(flags, session.recording_rate).Needs("--record");
  flags.AddSwitch("--record", session.record,
                  "Record the session from the start");
}

// Copies `session` into a CreateSessionRequest or a ForkSessionRequest.
template <typename Request>
void FillNewSessionRequest(const NewSessionOptions& session, Request& request) {
  request.set_id(session.id);
  request.mutable_clock()->set_paused(session.paused);
  request.mutable_clock()->set_speed(session.speed.value_or(1));
  if (session.record)
    request.mutable_record()->set_rate(session.recording_rate.value_or(0));
}

absl::Status HandleCreate(const CreateOptions& options, Output& out) {
  const ScenarioOptions& scenario = options.scenario;
  auto source = MakeScenarioSource(scenario.name, scenario.seed);
  if (!source.ok()) return source.status();
  v1::CreateSessionRequest request;
  *request.mutable_source() = *std::move(source);
  if (scenario.seed) request.mutable_seed()->set_value(*scenario.seed);
  FillNewSessionRequest(options.session, request);

  const auto reply = MakeClient(options.session.server).CreateSession(request);
  if (!reply.ok()) return reply.status();
  // MakeScenarioSource() has already printed the warnings of a file.
  if (request.source().has_builtin()) {
    for (const v1::Fault& warning : reply->warnings())
      PrintToStderr(Describe(warning));
  }
  out.WriteLine(reply->session().id());
  return absl::OkStatus();
}

absl::Status HandleFork(const ForkOptions& options, Output& out) {
  v1::ForkSessionRequest request;
  request.set_source(options.source);
  if (options.tick) request.mutable_tick()->set_value(*options.tick);
  FillNewSessionRequest(options.session, request);
  const absl::StatusOr<v1::Session> session =
      MakeClient(options.session.server).ForkSession(request);
  if (session.ok()) out.WriteLine(session->id());
  return session.status();
}

}  // namespace

void AddCreateCommand(CommandLine& command_line) {
  auto& create = command_line.Add(
      "create", HandleCreate, "Start a session in real time and print its id",
      {"office.yaml --id demo", "office.yaml --paused --seed 7"});
  AddScenarioFlags(create, create.options.scenario);
  AddNewSessionFlags(create, create.options.session);
}

void AddForkCommand(CommandLine& command_line) {
  auto& fork =
      command_line.Add("fork", HandleFork,
                       "Start a session from a recorded moment or another "
                       "session, and print its id",
                       {"demo.1 --tick 600 --id retry", "demo --paused"});
  ForkOptions& options = fork.options;
  fork.AddText("SOURCE", options.source, "The id of a recording or a session")
      .Required();
  fork.AddNumber("--tick", options.tick, 0, kMaxUint32,
                 "The recorded tick to start from (default: the last)");
  AddNewSessionFlags(fork, options.session);
}

}  // namespace milieu::cli
