// `milieu tell` and `milieu debrief` report what happened in a drama. `tell`
// runs a scenario in this process, and `debrief` asks a server.
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/input/scenario_file.h"
#include "client/cli/output/drama_text.h"
#include "client/cli/output/json.h"
#include "client/cli/run/end_condition.h"
#include "client/cli/subcommands.h"
#include "sim/scenario/limits.h"

namespace milieu::cli {
namespace {

struct TellOptions {
  ScenarioOptions scenario;
  std::optional<double> duration;  // Simulated seconds.
  bool debrief = false;  // Print each drama's debrief and no transcript.
  bool json = false;
};

struct DebriefOptions {
  std::string session;
  ServerOptions server;
  bool json = false;
  std::string drama;  // May be empty if the scenario has only one drama.
};

// Returns true if no drama is in progress and none is scheduled to start.
bool AllDramasAreOver(const World& world, const v1::Scenario& scenario) {
  for (const v1::Cue& cue : scenario.timeline()) {
    if (cue.command().has_start_drama() && cue.time() + 1 > world.time())
      return false;
  }
  const std::vector<v1::DramaState> states = world.Capture().dramas;
  for (int i = 0; i < scenario.dramas_size(); ++i) {
    const v1::DramaState::Phase phase = states[i].phase();
    if (phase == v1::DramaState::PHASE_PLAYING ||
        phase == v1::DramaState::PHASE_INTERRUPTED ||
        (phase == v1::DramaState::PHASE_WAITING &&
         !scenario.dramas(i).on_command()))
      return false;
  }
  return true;
}

void PrintDebrief(const v1::Debrief& debrief, bool json, Output& out) {
  if (json) {
    out.WriteLine(ToJson(debrief));
  } else {
    WriteDebrief(debrief, out);
  }
}

absl::Status HandleTell(const TellOptions& options, Output& out) {
  const OpenedScenario opened =
      OpenScenario(options.scenario.name, {.seed = options.scenario.seed});
  if (absl::Status status = ReportFaults(opened); !status.ok()) return status;
  World& world = *opened.world;
  if (opened.scenario.dramas().empty())
    return absl::InvalidArgumentError("the scenario has no drama to tell");
  EndCondition end(opened.scenario, options.duration);
  const auto ticks_per_second = static_cast<uint32_t>(world.tick_rate());
  while (out.status().ok() && !end.Check(world) &&
         (world.tick() % ticks_per_second != 0 ||
          !AllDramasAreOver(world, opened.scenario))) {
    world.Step();
    for (const v1::Event& event : world.TakeEvents()) {
      if (!options.debrief) WriteTranscriptLines(event, out);
    }
  }
  if (!options.debrief) return absl::OkStatus();
  for (const v1::Drama& drama : opened.scenario.dramas())
    PrintDebrief(*world.Debrief(drama.id()), options.json, out);
  return absl::OkStatus();
}

absl::Status HandleDebrief(const DebriefOptions& options, Output& out) {
  const absl::StatusOr<v1::Debrief> debrief =
      MakeClient(options.server).GetDebrief(options.session, options.drama);
  if (debrief.ok()) PrintDebrief(*debrief, options.json, out);
  return debrief.status();
}

}  // namespace

void AddTellCommand(CommandLine& command_line) {
  auto& tell = command_line.Add("tell", HandleTell,
                                "Run a scenario's dramas and print a "
                                "transcript, with the reason for each choice",
                                {"play.yaml --seed 7", "play.yaml --debrief"});
  TellOptions& options = tell.options;
  AddScenarioFlags(tell, options.scenario);
  tell.AddNumber("--duration", options.duration, kDurationRange.min,
                 kDurationRange.max, "Stop after this many simulated seconds")
      .ValueName("S");
  AddJsonFlag(tell, options.json).Needs("--debrief");
  tell.AddSwitch("--debrief", options.debrief,
                 "Print the debrief instead of the transcript");
}

void AddDebriefCommand(CommandLine& command_line) {
  auto& debrief =
      command_line.Add("debrief", HandleDebrief,
                       "Show a drama's timeline, intrusions and emotions",
                       {"demo", "demo row --json"});
  DebriefOptions& options = debrief.options;
  AddSessionFlags(debrief, options.session, options.server);
  AddJsonFlag(debrief, options.json);
  AddOptionalDramaArgument(debrief, options.drama);
}

}  // namespace milieu::cli
