#include <fmt/format.h>

#include <optional>
#include <string>

#include "absl/strings/ascii.h"
#include "client/bridge/in_force.h"
#include "client/bridge/smartbody_bml.h"
#include "client/cli/animation_file.h"
#include "client/cli/commands.h"
#include "client/cli/connect.h"
#include "client/cli/json.h"
#include "client/cli/session_text.h"
#include "client/cpp/client.h"

namespace milieu::cli {
namespace {

// A behaviour is sent only when an intent changes, so a renderer that joins
// late needs those that still hold.
bool CatchesUp(const Arguments& arguments) {
  return !arguments.bml.empty() && !arguments.after_event;
}

v1::SubscribeRequest MakeRequest(const Arguments& arguments) {
  v1::SubscribeRequest request;
  request.set_session(arguments.session);
  v1::View& view = *request.mutable_view();
  view.set_rate(arguments.rate.value_or(0));
  view.set_feelings(arguments.feelings);
  if (arguments.tick) request.mutable_playback()->set_tick(*arguments.tick);
  if (arguments.speed)
    request.mutable_playback()->mutable_speed()->set_value(*arguments.speed);
  if (!arguments.json) view.set_detail(v1::DETAIL_EVENTS);
  if (arguments.bml == "bml1") view.set_bml(v1::BML_DIALECT_BML1);
  if (v1::Axes axes{};
      v1::Axes_Parse("AXES_" + absl::AsciiStrToUpper(arguments.axes), &axes)) {
    request.mutable_format()->set_axes(axes);
  }
  if (arguments.after_event || CatchesUp(arguments)) {
    request.mutable_after_event()->set_value(arguments.after_event.value_or(0));
  }
  return request;
}

// Prints a stream in the form that the arguments ask for.
class Watcher {
 public:
  Watcher(const Arguments& arguments, const v1::AnimationMap& map, Output& out)
      : arguments_(arguments), map_(map), out_(out) {}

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

  void Print(const v1::SubscribeResponse& message) {
    if (message.has_opening()) Open(message.opening());
    if (message.has_frame()) {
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

  void Open(const v1::Opening& opening) {
    if (epoch_ == 0 && arguments_.bml == "smartbody")
      WarnOfUnmapped(map_, opening.scene());
    if (opening.session().epoch() != epoch_) {
      in_force_ = {};
      writer_.ForgetAll();
    }
    epoch_ = opening.session().epoch();
  }

  void PrintFrame(const v1::Frame& frame) {
    if (arguments_.json) {
      out_.WriteLine(ToJson(frame));
    } else if (in_words()) {
      for (const v1::Event& event : frame.events()) {
        out_.WriteLine(
            fmt::format("{:9.2f} s  {}", event.time(), DescribeEvent(event)));
      }
    } else if (frames_ == 0 && CatchesUp(arguments_)) {
      for (const v1::Event& event : frame.events()) in_force_.Follow(event);
      for (const v1::Event& event : in_force_.List(frame.time()))
        PrintBml(event.behavior(), std::nullopt);
    } else {
      for (const v1::Event& event : frame.events()) {
        if (event.has_exited()) writer_.Forget(event.exited().character());
        if (event.has_removed()) writer_.Forget(event.removed().character());
        PrintBml(event.behavior(), in_force_.Follow(event));
      }
    }
  }

  void PrintBml(const v1::Behavior& behavior,
                const std::optional<v1::Behavior>& replaced) {
    if (arguments_.bml == "bml1") {
      if (!behavior.bml().empty()) out_.WriteLine(behavior.bml());
    } else if (const std::optional<bridge::Block> block =
                   writer_.Write(behavior, replaced, epoch_)) {
      out_.WriteLine(block->xml);
    }
  }

  const Arguments& arguments_;
  const v1::AnimationMap& map_;
  Output& out_;
  bridge::BehaviorsInForce in_force_;
  bridge::SmartBodyWriter writer_{map_};
  uint32_t epoch_ = 0;
  uint64_t frames_ = 0;
};

}  // namespace

absl::Status Watch(const Arguments& arguments, Output& out) {
  if (!arguments.file.empty() && arguments.bml != "smartbody")
    return absl::InvalidArgumentError("--map is for --bml smartbody");
  const absl::StatusOr<v1::AnimationMap> map = OpenAnimationMap(arguments.file);
  if (!map.ok()) return map.status();
  absl::StatusOr<Subscription> subscription =
      Connect(arguments).Subscribe(MakeRequest(arguments));
  if (!subscription.ok()) return subscription.status();
  return Watcher(arguments, *map, out).Follow(*subscription);
}

}  // namespace milieu::cli
