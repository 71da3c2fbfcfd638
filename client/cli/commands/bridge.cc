// `milieu bridge` forwards a session to a BML realizer, and `milieu animations`
// prints the default animation map for it.
#include "client/bridge/bridge.h"

#include <chrono>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "client/bridge/animations.h"
#include "client/bridge/smartbody_scene.h"
#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/input/animation_file.h"
#include "client/cli/interrupt.h"
#include "client/cli/subcommands.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

// The default of the bridge's --reconnect, in seconds: ten years.
constexpr double kDefaultBridgeReconnect = 10 * 365 * 86'400.0;

struct BridgeCommandOptions {
  std::string session;  // The id of a session or a recording.
  ServerOptions server;
  std::string realizer = "smartbody";
  std::string broker = "127.0.0.1:61613";
  std::string topic;          // Empty for the realizer's usual topic.
  std::string character;      // Empty to forward every character's behaviours.
  std::string animation_map;  // A path, or empty for the stock map.
  bool print_script = false;
  bool verify = false;
};

struct AnimationsOptions {};

std::string ValidateBrokerAddress(const std::string& text) {
  if (!text.starts_with("tls://") && ValidateServerAddress(text).empty())
    return "";
  return "expected HOST:PORT, such as 127.0.0.1:61613, not " + Quoted(text);
}

// Returns an environment variable, or `default_value` if it is unset or empty.
std::string GetEnv(const char* name, const char* default_value = "") {
  const char* value = std::getenv(name);
  return value != nullptr && *value != '\0' ? value : default_value;
}

absl::StatusOr<v1::Scene> FetchScene(const Client& client,
                                     const std::string& session) {
  v1::SubscribeRequest request;
  request.set_session(session);
  request.mutable_view()->set_detail(v1::DETAIL_EVENTS);
  absl::StatusOr<Subscription> stream = client.Subscribe(request);
  if (!stream.ok()) return stream.status();
  const absl::StatusOr<v1::SubscribeResponse> first = stream->Next();
  if (!first.ok()) return first.status();
  return first->opening().scene();
}

// Returns --topic or the realizer's usual topic. Most punctuation is refused,
// because the name goes unescaped into STOMP headers and a message selector.
absl::StatusOr<std::string> ChooseTopic(const BridgeCommandOptions& options) {
  std::string topic = options.topic;
  if (topic.empty()) {
    topic = options.realizer == "asap" ? "asap.bml.request"
            : options.realizer == "greta"
                ? "greta.BML"
                : GetEnv("VHMSG_SCOPE", "DEFAULT_SCOPE");
  }
  for (const char letter : topic) {
    if (absl::ascii_isalnum(letter) || std::strchr("._-", letter) != nullptr)
      continue;
    return absl::InvalidArgumentError(
        "a topic has only letters, digits, `.`, `_` and `-`, not " +
        Quoted(topic));
  }
  return topic;
}

absl::Status CheckBridgeFlags(const BridgeCommandOptions& options) {
  const bool smartbody = options.realizer == "smartbody";
  if (smartbody && !options.character.empty())
    return absl::InvalidArgumentError("--character is for asap and greta");
  if (!smartbody && (options.print_script || !options.animation_map.empty()))
    return absl::InvalidArgumentError("--script and --map are for smartbody");
  if (options.verify && !smartbody)
    return absl::InvalidArgumentError("--verify is for smartbody");
  if (options.verify && options.print_script) {
    return absl::InvalidArgumentError(
        "--verify runs the bridge, so it cannot go with --script");
  }
  return absl::OkStatus();
}

// Prints a status line. The line may quote a realizer, so control characters
// are escaped.
void PrintBridgeStatus(const std::string& line) {
  PrintToStderr("milieu: " +
                (IsPrintable(line) ? line : absl::CHexEscape(line)));
}

absl::Status HandleBridge(const BridgeCommandOptions& options, Output& out) {
  if (absl::Status status = CheckBridgeFlags(options); !status.ok())
    return status;
  const absl::StatusOr<std::string> topic = ChooseTopic(options);
  if (!topic.ok()) return topic.status();
  const absl::StatusOr<v1::AnimationMap> map =
      LoadAnimationMap(options.animation_map);
  if (!map.ok()) return map.status();
  ServerOptions server = options.server;
  server.reconnect = server.reconnect.value_or(kDefaultBridgeReconnect);
  const Client client = MakeClient(server);

  const bool smartbody = options.realizer == "smartbody";
  if (smartbody) {
    const auto scene = FetchScene(client, options.session);
    if (!scene.ok()) return scene.status();
    if (options.print_script) {
      out.Write(bridge::SmartBodyScene(*map).SceneScript(*scene));
      return absl::OkStatus();
    }
    WarnOfUnmapped(*map, *scene);
  }
  if (!options.character.empty() &&
      absl::IsNotFound(
          client.InspectCharacter(options.session, options.character)
              .status())) {
    PrintToStderr("milieu: warning: the session has no character " +
                  Quoted(options.character) + " for now");
  }
  bridge::Verification verification;
  const auto make_driver = [&](bridge::DriverCallbacks callbacks) {
    if (smartbody) {
      return bridge::MakeSmartBodyDriver(
          std::move(callbacks), *topic, *map,
          options.verify ? &verification : nullptr);
    }
    return bridge::MakeBmlDriver(
        std::move(callbacks), *topic,
        options.realizer == "asap" ? "asap.bml.feedback" : "");
  };
  CatchInterrupts();
  absl::Status status = bridge::RunBridge(
      client, {.session = options.session,
               .broker = {.address = options.broker,
                          .user = GetEnv("MILIEU_BROKER_USER"),
                          .password = GetEnv("MILIEU_BROKER_PASSWORD")},
               .character = options.character,
               .lost_session_timeout =
                   std::chrono::seconds(std::llround(*server.reconnect)),
               .make_driver = make_driver,
               .print_status = PrintBridgeStatus,
               .interrupted = Interrupted});
  if (!options.verify) return status;
  out.Write(verification.Table());
  return status.ok() ? verification.Verdict() : status;
}

absl::Status HandleAnimations(const AnimationsOptions& /*options*/,
                              Output& out) {
  out.Write(bridge::StockAnimations());
  return absl::OkStatus();
}

}  // namespace

void AddBridgeCommand(CommandLine& command_line) {
  auto& bridge = command_line.Add(
      "bridge", HandleBridge,
      "Forward a session to a BML realizer, over ActiveMQ",
      {"demo --script > scene.py", "demo --broker studio:61613",
       "demo --verify", "demo --realizer greta --character bo"});
  BridgeCommandOptions& options = bridge.options;
  AddSessionFlags(bridge, options.session, options.server);
  bridge
      .AddString("--realizer", options.realizer,
                 "smartbody (default), asap or greta")
      .ValueName("NAME")
      .OneOf({"smartbody", "asap", "greta"});
  bridge
      .AddString("--broker", options.broker,
                 "The broker's STOMP address (default 127.0.0.1:61613)")
      .ValueName("HOST:PORT")
      .Validate(ValidateBrokerAddress);
  bridge
      .AddText("--topic", options.topic,
               "The topic or VHMsg scope (default: the realizer's usual one)")
      .ValueName("NAME");
  bridge
      .AddText("--character", options.character,
               "For asap and greta: forward only this character's behaviours")
      .ValueName("CHARACTER");
  AddAnimationMapFlag(bridge, options.animation_map);
  bridge.AddSwitch("--script", options.print_script,
                   "Print the script that sets SmartBody's scene up, and exit");
  bridge.AddSwitch("--verify", options.verify,
                   "Measure how closely SmartBody follows the session, and "
                   "print the errors");
  AddReconnectFlag(bridge, options.server);
}

void AddAnimationsCommand(CommandLine& command_line) {
  command_line.Add("animations", HandleAnimations,
                   "Print the animation map of SmartBody's stock character",
                   {"> mine.yaml"});
}

}  // namespace milieu::cli
