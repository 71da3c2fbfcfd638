#include <fmt/format.h>

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "client/cli/commands.h"
#include "client/cli/connect.h"
#include "client/cli/json.h"
#include "client/cli/session_text.h"
#include "client/cpp/client.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

// Takes "bml1" for BML_DIALECT_BML1.
absl::StatusOr<v1::BmlDialect> ParseDialect(const std::string& name) {
  constexpr std::string_view kPrefix = "BML_DIALECT_";
  const google::protobuf::EnumDescriptor& type = *v1::BmlDialect_descriptor();
  std::vector<std::string> names;
  for (int i = 1; i < type.value_count(); ++i) {
    names.push_back(
        absl::AsciiStrToLower(type.value(i)->name().substr(kPrefix.size())));
    if (names.back() == absl::AsciiStrToLower(name)) {
      return static_cast<v1::BmlDialect>(type.value(i)->number());
    }
  }
  return absl::InvalidArgumentError(fmt::format(
      "--bml: expected {}, not {}", fmt::join(names, " or "), Quoted(name)));
}

// A behaviour is sent only when an intent changes, so a renderer that joins
// late needs those that still hold.
bool CatchesUp(const Arguments& arguments) {
  return !arguments.bml.empty() && !arguments.after_event;
}

absl::StatusOr<v1::SubscribeRequest> MakeRequest(const Arguments& arguments) {
  v1::SubscribeRequest request;
  request.set_session(arguments.session);
  v1::View& view = *request.mutable_view();
  view.set_rate(arguments.rate.value_or(0));
  view.set_feelings(arguments.feelings);
  if (arguments.tick) request.mutable_playback()->set_tick(*arguments.tick);
  if (arguments.speed)
    request.mutable_playback()->mutable_speed()->set_value(*arguments.speed);
  if (!arguments.json) view.set_detail(v1::DETAIL_EVENTS);
  if (!arguments.bml.empty()) {
    const absl::StatusOr<v1::BmlDialect> dialect = ParseDialect(arguments.bml);
    if (!dialect.ok()) return dialect.status();
    view.set_bml(*dialect);
  }
  if (arguments.after_event || CatchesUp(arguments)) {
    request.mutable_after_event()->set_value(arguments.after_event.value_or(0));
  }
  return request;
}

// Leaves, of the past events in `frame`, the behaviours that are in force.
void KeepBehaviorsInForce(v1::Frame& frame) {
  std::map<std::string, std::map<std::pair<int, int>, v1::Event>> latest;
  uint64_t last_id = 0;
  for (v1::Event& event : *frame.mutable_events()) {
    if (event.has_exited()) latest.erase(event.exited().character());
    if (event.has_removed()) latest.erase(event.removed().character());
    if (!event.has_behavior()) continue;
    const v1::Behavior& behavior = event.behavior();
    // Ids start again after a reset.
    if (behavior.id() <= std::exchange(last_id, behavior.id())) latest.clear();
    if (behavior.has_stop()) {
      std::erase_if(latest[behavior.character()], [&](const auto& entry) {
        return entry.second.behavior().id() == behavior.stop().behavior();
      });
      continue;
    }
    v1::Event& slot = latest[behavior.character()][{
        behavior.kind_case(), behavior.action().stream()}];
    slot = std::move(event);
  }
  frame.clear_events();
  for (auto& [character, by_kind] : latest) {
    for (auto& [kind, event] : by_kind) {
      const v1::Behavior& behavior = event.behavior();
      const bool over =
          behavior.duration() > 0 &&
          event.time() + behavior.delay() + behavior.duration() <= frame.time();
      if (!over && event.tick() <= frame.tick())
        *frame.add_events() = std::move(event);
    }
  }
}

// Prints a stream in the form that the arguments ask for.
class Watcher {
 public:
  Watcher(const Arguments& arguments, Output& out)
      : arguments_(arguments), out_(out) {}

  absl::Status Follow(Subscription& subscription) {
    while (frames_ != arguments_.frames) {
      absl::StatusOr<v1::SubscribeResponse> message = subscription.Next();
      if (!message.ok()) return message.status();
      if (message->has_end()) return End(message->end());
      Print(*message);
      if (absl::Status status = out_.Flush(); !status.ok()) return status;
    }
    return absl::OkStatus();
  }

 private:
  bool in_words() const { return !arguments_.json && arguments_.bml.empty(); }

  static absl::Status End(const v1::StreamEnd& end) {
    const std::string message = "the stream ended: " + end.message();
    if (end.reason() != v1::StreamEnd::REASON_FINISHED &&
        end.reason() != v1::StreamEnd::REASON_DELETED) {
      return absl::UnavailableError(message);
    }
    Tell("milieu: " + message);
    return absl::OkStatus();
  }

  void Print(v1::SubscribeResponse& message) {
    if (message.has_frame()) {
      if (frames_ == 0 && CatchesUp(arguments_)) {
        KeepBehaviorsInForce(*message.mutable_frame());
      }
      PrintFrame(message.frame());
      ++frames_;
    } else if (message.has_gap()) {
      Tell(
          fmt::format("milieu: missed events {} to {}, which the server no "
                      "longer holds",
                      message.gap().first(), message.gap().last()));
    } else if (in_words() && message.has_opening()) {
      out_.WriteLine(DescribeClock(message.opening().session()));
    } else if (in_words() && message.has_session()) {
      out_.WriteLine(DescribeClock(message.session()));
    }
  }

  void PrintFrame(const v1::Frame& frame) {
    if (arguments_.json) {
      out_.WriteLine(ToJson(frame));
      return;
    }
    for (const v1::Event& event : frame.events()) {
      if (in_words()) {
        out_.WriteLine(
            fmt::format("{:9.2f} s  {}", event.time(), DescribeEvent(event)));
      } else if (!event.behavior().bml().empty()) {
        out_.WriteLine(event.behavior().bml());
      }
    }
  }

  const Arguments& arguments_;
  Output& out_;
  uint64_t frames_ = 0;
};

}  // namespace

absl::Status Watch(const Arguments& arguments, Output& out) {
  const absl::StatusOr<v1::SubscribeRequest> request = MakeRequest(arguments);
  if (!request.ok()) return request.status();
  absl::StatusOr<Subscription> subscription =
      Connect(arguments).Subscribe(*request);
  if (!subscription.ok()) return subscription.status();
  return Watcher(arguments, out).Follow(*subscription);
}

}  // namespace milieu::cli
