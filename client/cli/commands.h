#ifndef MILIEU_CLIENT_CLI_COMMANDS_H_
#define MILIEU_CLIENT_CLI_COMMANDS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/cli/output.h"

// The subcommands. Each writes its results to `out` and leaves its error for
// main() to print.
namespace milieu::cli {

// Both ends are included.
struct SeedRange {
  size_t size() const { return last - first + 1; }

  uint64_t first = 0;
  uint64_t last = 0;
};

// What the command line said. Each subcommand reads its own part.
struct Arguments {
  std::string scenario;  // A file or the name of a built-in.
  std::string session;
  std::optional<std::string> server;
  std::string trusted;              // For TLS: certificates in PEM.
  std::optional<double> reconnect;  // s
  bool json = false;
  std::optional<uint64_t> seed;

  // run
  std::optional<double> duration;  // s
  std::optional<SeedRange> seeds;
  std::optional<int> threads;
  std::string trajectories;
  std::string events;
  std::string inspect_file;
  std::string feelings_file;

  // create, resume and step
  bool paused = false;
  std::optional<double> speed;
  std::optional<uint32_t> ticks;

  // attitude
  std::string from;
  std::string to;
  std::optional<double> value;

  // door
  std::string door;
  std::string door_state;  // "open" or "closed".

  // inspect, say, join, leave and run --inspect
  std::string character;
  std::string conversation;
  std::string text;

  // emotion, earthquake and all-clear; the first two use `value` too
  std::string emotion;
  std::string hazard = "earthquake";

  // scripts, graph, tell, debrief, start and perform, which uses `to` too
  std::string drama;
  std::vector<std::string> cast;  // Each as ROLE=CHARACTER.
  std::string action;
  bool debrief = false;

  // create, fork, record, export, import and invite
  bool record = false;
  std::string source;  // The id of a recording or a session.
  std::optional<uint32_t> tick;
  std::string file;
  std::string role;
  std::string name;
  std::optional<uint32_t> lifetime;  // s

  // watch, which uses `tick` and `speed` too
  bool feelings = false;
  std::string bml;  // The dialect, or empty.
  std::optional<uint64_t> frames;
  std::optional<double> rate;  // Frames per simulated second.
  std::optional<uint64_t> after_event;
  std::string axes;

  // bridge, which uses `character` too, and like watch `file` for the map
  std::string realizer = "smartbody";
  std::string broker = "127.0.0.1:61613";
  std::string topic;
  bool script = false;
  bool verify = false;

  // bench, which uses `duration` and `rate` too
  std::optional<size_t> sessions;
  std::optional<size_t> subscribers;
  bool deltas = false;
};

using Command = absl::Status (*)(const Arguments& arguments, Output& out);

absl::Status Check(const Arguments& arguments, Output& out);
absl::Status Scenarios(const Arguments& arguments, Output& out);
absl::Status Run(const Arguments& arguments, Output& out);

absl::Status Create(const Arguments& arguments, Output& out);
absl::Status Get(const Arguments& arguments, Output& out);
absl::Status List(const Arguments& arguments, Output& out);
absl::Status SetAttitude(const Arguments& arguments, Output& out);
absl::Status SetDoor(const Arguments& arguments, Output& out);
absl::Status Pause(const Arguments& arguments, Output& out);
absl::Status Resume(const Arguments& arguments, Output& out);
absl::Status Step(const Arguments& arguments, Output& out);
absl::Status Reset(const Arguments& arguments, Output& out);
absl::Status Delete(const Arguments& arguments, Output& out);
absl::Status Watch(const Arguments& arguments, Output& out);

absl::Status Bench(const Arguments& arguments, Output& out);
absl::Status Bridge(const Arguments& arguments, Output& out);
absl::Status Animations(const Arguments& arguments, Output& out);

absl::Status Fork(const Arguments& arguments, Output& out);
absl::Status Record(const Arguments& arguments, Output& out);
absl::Status StopRecording(const Arguments& arguments, Output& out);
absl::Status Recordings(const Arguments& arguments, Output& out);
absl::Status Export(const Arguments& arguments, Output& out);
absl::Status Import(const Arguments& arguments, Output& out);
absl::Status Invite(const Arguments& arguments, Output& out);

absl::Status Inspect(const Arguments& arguments, Output& out);
absl::Status Say(const Arguments& arguments, Output& out);
absl::Status Join(const Arguments& arguments, Output& out);
absl::Status Leave(const Arguments& arguments, Output& out);

absl::Status SetEmotion(const Arguments& arguments, Output& out);
absl::Status Earthquake(const Arguments& arguments, Output& out);
absl::Status AllClear(const Arguments& arguments, Output& out);

absl::Status Scripts(const Arguments& arguments, Output& out);
absl::Status Graph(const Arguments& arguments, Output& out);
absl::Status TellStory(const Arguments& arguments, Output& out);
absl::Status Debrief(const Arguments& arguments, Output& out);
absl::Status StartDrama(const Arguments& arguments, Output& out);
absl::Status Perform(const Arguments& arguments, Output& out);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_COMMANDS_H_
