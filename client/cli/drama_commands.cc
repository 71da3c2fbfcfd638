#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "client/cli/commands.h"
#include "client/cli/connect.h"
#include "client/cli/drama_text.h"
#include "client/cli/ending.h"
#include "client/cli/json.h"
#include "client/cli/scenario_file.h"
#include "client/cli/session_text.h"
#include "sim/scenario/builtin/scripts.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

absl::Status RequireDrama(const OpenedScenario& opened,
                          const std::string& drama) {
  absl::Status status = TellFaults(opened);
  return status.ok() ? opened.world->Debrief(drama).status() : status;
}

// Whether no drama is on, or sure to come.
bool AllOver(const World& world, const v1::Scenario& scenario) {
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

void PrintDebrief(const Arguments& arguments, const v1::Debrief& debrief,
                  Output& out) {
  if (arguments.json) {
    out.WriteLine(ToJson(debrief));
  } else {
    WriteDebrief(debrief, out);
  }
}

}  // namespace

absl::Status Scripts(const Arguments& arguments, Output& out) {
  std::vector<std::string> names;
  for (const Builtin& script : BuiltinScripts()) {
    names.emplace_back(script.name);
    if (arguments.drama.empty())
      out.WriteLine(fmt::format("{:14} {}", script.name, script.description));
    if (arguments.drama == script.name) out.Write(script.text);
  }
  if (arguments.drama.empty() || std::ranges::count(names, arguments.drama) > 0)
    return absl::OkStatus();
  return absl::NotFoundError("there is no built-in script " +
                             Quoted(arguments.drama) +
                             DidYouMean(arguments.drama, names));
}

absl::Status Graph(const Arguments& arguments, Output& out) {
  const OpenedScenario opened = OpenScenario(
      arguments.scenario, {.seed = arguments.seed, .events = false});
  if (absl::Status status = RequireDrama(opened, arguments.drama); !status.ok())
    return status;
  for (const v1::Drama& drama : opened.scenario.dramas()) {
    if (arguments.drama.empty() || drama.id() == arguments.drama)
      WriteGraph(drama, out);
  }
  return absl::OkStatus();
}

absl::Status TellStory(const Arguments& arguments, Output& out) {
  const OpenedScenario opened =
      OpenScenario(arguments.scenario, {.seed = arguments.seed});
  if (absl::Status status = TellFaults(opened); !status.ok()) return status;
  World& world = *opened.world;
  if (opened.scenario.dramas().empty())
    return absl::InvalidArgumentError("the scenario has no drama to tell");
  EndRule rule(opened.scenario, arguments.duration);
  const auto second = static_cast<uint32_t>(world.tick_rate());
  while (out.status().ok() && !rule.Check(world) &&
         (world.tick() % second != 0 || !AllOver(world, opened.scenario))) {
    world.Step();
    for (const v1::Event& event : world.TakeEvents()) {
      if (!arguments.debrief) Narrate(event, out);
    }
  }
  for (int i = 0; arguments.debrief && i < opened.scenario.dramas_size(); ++i)
    PrintDebrief(arguments, *world.Debrief(opened.scenario.dramas(i).id()),
                 out);
  return absl::OkStatus();
}

absl::Status Debrief(const Arguments& arguments, Output& out) {
  const absl::StatusOr<v1::Debrief> debrief =
      Connect(arguments).GetDebrief(arguments.session, arguments.drama);
  if (debrief.ok()) PrintDebrief(arguments, *debrief, out);
  return debrief.status();
}

absl::Status StartDrama(const Arguments& arguments, Output& out) {
  v1::Command command;
  command.mutable_start_drama()->set_drama(arguments.drama);
  for (const std::string& entry : arguments.cast) {
    const size_t equals = entry.find('=');
    if (equals == std::string::npos)
      return absl::InvalidArgumentError("expected ROLE=CHARACTER, not " +
                                        Quoted(entry));
    (*command.mutable_start_drama()->mutable_cast())[entry.substr(0, equals)] =
        entry.substr(equals + 1);
  }
  return Confirm(Connect(arguments).SendCommands(arguments.session, {command}),
                 arguments.drama + " is called", out);
}

absl::Status Perform(const Arguments& arguments, Output& out) {
  v1::Command command;
  command.mutable_perform()->set_character(arguments.character);
  command.mutable_perform()->set_action(arguments.action);
  command.mutable_perform()->set_target(arguments.to);
  return Confirm(
      Connect(arguments).SendCommands(arguments.session, {command}),
      fmt::format("{} tries {}", arguments.character, arguments.action), out);
}

}  // namespace milieu::cli
