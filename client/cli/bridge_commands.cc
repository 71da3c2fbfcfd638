#include <cstdlib>
#include <cstring>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "client/bridge/animations.h"
#include "client/bridge/bridge.h"
#include "client/bridge/smartbody_scene.h"
#include "client/cli/animation_file.h"
#include "client/cli/commands.h"
#include "client/cli/connect.h"
#include "client/cli/ending.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

constexpr double kTenYears = 10 * 365 * 86'400.0;  // s

std::string FromEnvironment(const char* name, const char* otherwise = "") {
  const char* value = std::getenv(name);
  return value != nullptr && *value != '\0' ? value : otherwise;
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

// A topic's name goes into headers and a selector.
absl::StatusOr<std::string> ChooseTopic(const Arguments& arguments) {
  std::string topic = arguments.topic;
  if (topic.empty()) {
    topic = arguments.realizer == "asap" ? "asap.bml.request"
            : arguments.realizer == "greta"
                ? "greta.BML"
                : FromEnvironment("VHMSG_SCOPE", "DEFAULT_SCOPE");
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

absl::Status CheckFlags(const Arguments& arguments) {
  const bool smartbody = arguments.realizer == "smartbody";
  if (smartbody && !arguments.character.empty())
    return absl::InvalidArgumentError("--character is for asap and greta");
  if (!smartbody && (arguments.script || !arguments.file.empty()))
    return absl::InvalidArgumentError("--script and --map are for smartbody");
  if (arguments.verify && !smartbody)
    return absl::InvalidArgumentError("--verify is for smartbody");
  if (arguments.verify && arguments.script) {
    return absl::InvalidArgumentError(
        "--verify runs the bridge, so it cannot go with --script");
  }
  return absl::OkStatus();
}

// A realizer's words may hold anything.
void ReportLine(const std::string& line) {
  Tell("milieu: " + (IsPrintable(line) ? line : absl::CHexEscape(line)));
}

}  // namespace

absl::Status Bridge(const Arguments& arguments, Output& out) {
  if (absl::Status status = CheckFlags(arguments); !status.ok()) return status;
  const absl::StatusOr<std::string> topic = ChooseTopic(arguments);
  if (!topic.ok()) return topic.status();
  const absl::StatusOr<v1::AnimationMap> map = OpenAnimationMap(arguments.file);
  if (!map.ok()) return map.status();
  Arguments patient = arguments;
  patient.reconnect = arguments.reconnect.value_or(kTenYears);
  const Client client = Connect(patient);

  const bool smartbody = arguments.realizer == "smartbody";
  if (smartbody) {
    const auto scene = FetchScene(client, arguments.session);
    if (!scene.ok()) return scene.status();
    if (arguments.script) {
      out.Write(bridge::SmartBodySpace(*map).SceneScript(*scene));
      return absl::OkStatus();
    }
    WarnOfUnmapped(*map, *scene);
  }
  if (!arguments.character.empty() &&
      absl::IsNotFound(
          client.InspectCharacter(arguments.session, arguments.character)
              .status())) {
    Tell("milieu: warning: the session has no character " +
         Quoted(arguments.character) + " for now");
  }
  bridge::Verification verification;
  const auto make_realizer = [&](bridge::Outlets outlets) {
    if (smartbody) {
      return bridge::DriveSmartBody(std::move(outlets), *topic, *map,
                                    arguments.verify ? &verification : nullptr);
    }
    return bridge::DriveBmlRealizer(
        std::move(outlets), *topic,
        arguments.realizer == "asap" ? "asap.bml.feedback" : "");
  };
  CatchInterrupts();
  absl::Status status = bridge::RunBridge(
      client,
      {.session = arguments.session,
       .broker = {.address = arguments.broker,
                  .user = FromEnvironment("MILIEU_BROKER_USER"),
                  .password = FromEnvironment("MILIEU_BROKER_PASSWORD")},
       .character = arguments.character,
       .patience = std::chrono::seconds(std::llround(*patient.reconnect)),
       .make_realizer = make_realizer,
       .report = ReportLine,
       .interrupted = Interrupted});
  if (!arguments.verify) return status;
  out.Write(verification.Table());
  return status.ok() ? verification.Verdict() : status;
}

absl::Status Animations(const Arguments& /*arguments*/, Output& out) {
  out.Write(bridge::StockAnimations());
  return absl::OkStatus();
}

}  // namespace milieu::cli
