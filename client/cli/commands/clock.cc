// `milieu pause`, `resume`, `step` and `reset` control a session's clock.
#include <cstdint>
#include <optional>
#include <string>

#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/output/json.h"
#include "client/cli/output/session_text.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

// The options that `pause`, `resume`, `step` and `reset` share.
struct ClockOptions {
  std::string session;
  ServerOptions server;
  bool json = false;
};

struct ResumeOptions : ClockOptions {
  std::optional<double> speed;  // Simulated seconds per real second.
};

struct StepOptions : ClockOptions {
  std::optional<uint32_t> ticks;
};

struct ResetOptions : ClockOptions {
  std::optional<uint64_t> seed;
};

void AddClockFlags(FlagSet& flags, ClockOptions& options) {
  AddSessionFlags(flags, options.session, options.server);
  AddJsonFlag(flags, options.json);
}

// Prints the state of the clock, or the whole session as JSON. Returns the
// error if the request failed.
absl::Status PrintClock(const absl::StatusOr<v1::Session>& session, bool json,
                        Output& out) {
  if (session.ok())
    out.WriteLine(json ? ToJson(*session) : DescribeClock(*session));
  return session.status();
}

absl::Status HandlePause(const ClockOptions& options, Output& out) {
  return PrintClock(MakeClient(options.server).Pause(options.session),
                    options.json, out);
}

absl::Status HandleResume(const ResumeOptions& options, Output& out) {
  return PrintClock(
      MakeClient(options.server).Resume(options.session, options.speed),
      options.json, out);
}

absl::Status HandleStep(const StepOptions& options, Output& out) {
  return PrintClock(MakeClient(options.server)
                        .Step(options.session, options.ticks.value_or(1)),
                    options.json, out);
}

absl::Status HandleReset(const ResetOptions& options, Output& out) {
  return PrintClock(
      MakeClient(options.server).ResetSession(options.session, options.seed),
      options.json, out);
}

}  // namespace

void AddPauseCommand(CommandLine& command_line) {
  auto& pause = command_line.Add("pause", HandlePause, "Stop a session's clock",
                                 {"demo"});
  AddClockFlags(pause, pause.options);
}

void AddResumeCommand(CommandLine& command_line) {
  auto& resume =
      command_line.Add("resume", HandleResume, "Let a session's clock run",
                       {"demo", "demo --speed 4"});
  AddClockFlags(resume, resume.options);
  AddSpeedFlag(resume, resume.options.speed);
}

void AddStepCommand(CommandLine& command_line) {
  auto& step = command_line.Add("step", HandleStep, "Advance a paused session",
                                {"demo", "demo 20 --json"});
  AddClockFlags(step, step.options);
  step.AddNumber("TICKS,--ticks", step.options.ticks, 1, 1'000'000'000,
                 "How many ticks (default 1)");
}

void AddResetCommand(CommandLine& command_line) {
  auto& reset =
      command_line.Add("reset", HandleReset, "Start a session's world over",
                       {"demo", "demo --seed 7"});
  AddClockFlags(reset, reset.options);
  AddSeedFlag(reset, reset.options.seed);
}

}  // namespace milieu::cli
