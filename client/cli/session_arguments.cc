// The arguments of the subcommands that start, show and direct a session.
#include "client/cli/subcommands.h"
#include "sim/scenario/limits.h"

namespace milieu::cli {

void Subcommands::AddSessionCommands() {
  CLI::App& create =
      Add("create", Create, "Start a session in real time and print its id",
          {"office.yaml --id demo", "office.yaml --paused --seed 7"});
  AddScenario(create);
  AddStart(create);

  CLI::App& list = Add("list", List, "List the sessions",
                       {"--json", "--server 127.0.0.1:6000"});
  AddServer(list);
  AddJson(list);

  CLI::App& get = Add("get", Get, "Show a session and its attitudes",
                      {"demo", "demo --json"});
  AddSession(get);
  AddJson(get);

  CLI::App& attitude =
      Add("attitude", SetAttitude, "Set what one character feels about another",
          {"demo bo cy -0.8"});
  AddSession(attitude);
  AddText(attitude, "FROM", arguments_.from, "Who holds the attitude")
      ->required();
  AddText(attitude, "TO", arguments_.to, "Whom it is about")->required();
  AddNumber(attitude, "VALUE", arguments_.value,
            {kAttitudeRange.min, kAttitudeRange.max},
            "From -1 (loathes) to 1 (adores)")
      ->required();

  CLI::App& door = Add("door", SetDoor, "Open or shut a door",
                       {"demo north closed", "demo north open"});
  AddSession(door);
  AddText(door, "DOOR", arguments_.door, "The door's id")->required();
  AddText(door, "STATE", arguments_.door_state, "What it is to be")
      ->transform(CLI::IsMember({"open", "closed"}, CLI::ignore_case))
      ->required();

  AddSession(Add("delete", Delete, "End a session, or delete a recording",
                 {"demo", "demo.1"}));

  CLI::App& invite =
      Add("invite", Invite, "Print a token for one session, as for a link",
          {"demo viewer", "demo participant --name trainee --lifetime 3600"});
  AddSession(invite);
  AddText(invite, "ROLE", arguments_.role, "What it allows")
      ->transform(
          CLI::IsMember({"viewer", "participant", "director", "administrator"},
                        CLI::ignore_case))
      ->required();
  AddText(invite, "--name", arguments_.name, "The only name that it acts under")
      ->type_name("NAME");
  AddNumber(invite, "--lifetime", arguments_.lifetime, {1, 366 * 86'400},
            "Seconds for which it serves (default: a day)")
      ->type_name("S");
}

void Subcommands::AddConversationCommands() {
  CLI::App& inspect = Add("inspect", Inspect,
                          "Show a character's beliefs, forces and interests",
                          {"demo bo", "demo bo --json"});
  CLI::App& say = Add("say", Say, "Give a character words for its next turn",
                      {"demo bo 'Shall we go?'"});
  CLI::App& join = Add("join", Join, "Send a character to a conversation",
                       {"demo bo chat", "demo bo '#12'"});
  CLI::App& leave = Add("leave", Leave,
                        "Have a character leave its conversation", {"demo bo"});
  for (CLI::App* command : {&inspect, &say, &join, &leave}) {
    AddSession(*command);
    AddText(*command, "CHARACTER", arguments_.character, "The character's id")
        ->required();
  }
  AddJson(inspect);
  AddText(say, "TEXT", arguments_.text,
          "The words; put -- before any that start with -")
      ->required();
  AddText(join, "CONVERSATION", arguments_.conversation,
          "The conversation's id; quote one that starts with #")
      ->required();
}

void Subcommands::AddEmotionCommands() {
  CLI::App& emotion =
      Add("emotion", SetEmotion, "Set the level of a character's emotion",
          {"demo bo fear 0.8"});
  AddSession(emotion);
  AddText(emotion, "CHARACTER", arguments_.character, "The character's id")
      ->required();
  AddText(emotion, "EMOTION", arguments_.emotion,
          "fear, hope or one of the scenario's")
      ->required();
  AddNumber(emotion, "VALUE", arguments_.value, {0, 1}, "From 0 to 1")
      ->required();

  CLI::App& earthquake = Add("earthquake", Earthquake, "Start an earthquake",
                             {"demo 6", "demo 4 --id aftershock"});
  AddSession(earthquake);
  AddNumber(earthquake, "MAGNITUDE", arguments_.value, {1, 9}, "From 1 to 9")
      ->required();
  AddText(earthquake, "--id", arguments_.hazard,
          "The hazard's id (default: earthquake)")
      ->type_name("HAZARD");

  CLI::App& all_clear =
      Add("all-clear", AllClear, "End a hazard", {"demo earthquake"});
  AddSession(all_clear);
  AddText(all_clear, "HAZARD", arguments_.hazard, "The hazard's id")
      ->required();
}

void Subcommands::AddClockCommands() {
  CLI::App& pause = Add("pause", Pause, "Stop a session's clock", {"demo"});
  CLI::App& resume = Add("resume", Resume, "Let a session's clock run",
                         {"demo", "demo --speed 4"});
  CLI::App& step =
      Add("step", Step, "Advance a paused session", {"demo", "demo 20 --json"});
  CLI::App& reset = Add("reset", Reset, "Start a session's world over",
                        {"demo", "demo --seed 7"});
  for (CLI::App* command : {&pause, &resume, &step, &reset}) {
    AddSession(*command);
    AddJson(*command);
  }
  AddSpeed(resume);
  AddNumber(step, "TICKS,--ticks", arguments_.ticks, {1, 1'000'000'000},
            "How many ticks (default 1)");
  AddSeed(reset);
}

// For the subcommands that start a session.
void Subcommands::AddStart(CLI::App& app) {
  AddText(app, "--id", arguments_.session,
          "Letters, digits, - and _ (default: the server chooses)")
      ->type_name("ID");
  app.add_flag("--paused", arguments_.paused, "Wait to be stepped or resumed");
  AddSpeed(app);
  AddServer(app);
  AddRecordingRate(app)->needs(
      app.add_flag("--record", arguments_.record, "Record it from the start"));
}

}  // namespace milieu::cli
