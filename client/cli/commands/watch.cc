// `milieu watch` prints the stream of a session or a recording.
#include <fmt/format.h>

#include <cstdint>
#include <optional>
#include <string>

#include "absl/strings/ascii.h"
#include "client/bridge/active_behaviors.h"
#include "client/bridge/smartbody_bml.h"
#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/input/animation_file.h"
#include "client/cli/output/json.h"
#include "client/cli/output/session_text.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

struct WatchOptions {
  std::string session;  // The id of a session or a recording.
  ServerOptions server;
  bool json = false;
  std::string bml_dialect;    // "bml1", "smartbody", or empty for no BML.
  std::string animation_map;  // A path, or empty for the stock map.
  std::string axes;  // The engine whose axes to use, or empty for Milieu's.
  bool feelings = false;
  std::optional<uint64_t> max_frames;
  std::optional<double> rate;  // Frames per simulated second.
  std::optional<uint64_t> after_event;
  std::optional<uint32_t> playback_tick;
  std::optional<double> playback_speed;
};

// Returns whether the BML output starts with the behaviours that are still
// active. The server sends a behaviour only when an intent changes, so a
// renderer that joins late would miss them.
bool StartsWithActiveBehaviors(const WatchOptions& options) {
  return !options.bml_dialect.empty() && !options.after_event;
}

v1::SubscribeRequest MakeWatchRequest(const WatchOptions& options) {
  v1::SubscribeRequest request;
  request.set_session(options.session);
  v1::View& view = *request.mutable_view();
  view.set_rate(options.rate.value_or(0));
  view.set_feelings(options.feelings);
  if (options.playback_tick)
    request.mutable_playback()->set_tick(*options.playback_tick);
  if (options.playback_speed)
    request.mutable_playback()->mutable_speed()->set_value(
        *options.playback_speed);
  if (!options.json) view.set_detail(v1::DETAIL_EVENTS);
  if (options.bml_dialect == "bml1") view.set_bml(v1::BML_DIALECT_BML1);
  if (v1::Axes axes{};
      v1::Axes_Parse("AXES_" + absl::AsciiStrToUpper(options.axes), &axes)) {
    request.mutable_format()->set_axes(axes);
  }
  // Past events stand in for Opening.behaviors on an older server.
  if (options.after_event || StartsWithActiveBehaviors(options)) {
    request.mutable_after_event()->set_value(options.after_event.value_or(0));
  }
  return request;
}

// Prints a subscription's messages as text, JSON or BML.
class StreamPrinter {
 public:
  StreamPrinter(const WatchOptions& options, const v1::AnimationMap& map,
                Output& out)
      : options_(options), map_(map), out_(out) {}

  // Prints messages until the stream ends or --frames is reached.
  absl::Status PrintAll(Subscription& subscription) {
    while (frames_printed_ != options_.max_frames) {
      absl::StatusOr<v1::SubscribeResponse> message = subscription.Next();
      if (!message.ok()) return message.status();
      if (message->has_end()) return ReportEnd(message->end());
      Print(*message);
      if (absl::Status status = out_.Flush(); !status.ok()) return status;
    }
    return absl::OkStatus();
  }

 private:
  bool prints_text() const {
    return !options_.json && options_.bml_dialect.empty();
  }

  // Prints why the stream ended if the session finished or was deleted. Returns
  // any other reason as an error.
  static absl::Status ReportEnd(const v1::StreamEnd& end) {
    const std::string message = "the stream ended: " + end.message();
    if (end.reason() != v1::StreamEnd::REASON_FINISHED &&
        end.reason() != v1::StreamEnd::REASON_DELETED) {
      return absl::UnavailableError(message);
    }
    PrintToStderr("milieu: " + message);
    return absl::OkStatus();
  }

  void Print(const v1::SubscribeResponse& message) {
    if (message.has_opening()) OnOpening(message.opening());
    if (message.has_frame()) {
      PrintFrame(message.frame());
      ++frames_printed_;
    } else if (message.has_gap()) {
      // The user did not ask for the events before the first opening.
      if (epoch_ == 0 && StartsWithActiveBehaviors(options_)) return;
      PrintToStderr(fmt::format(
          "milieu: missed events {} to {}, which the server no longer holds",
          message.gap().first(), message.gap().last()));
    } else if (prints_text() && message.has_opening()) {
      out_.WriteLine(DescribeClock(message.opening().session()));
    } else if (prints_text() && message.has_session()) {
      out_.WriteLine(DescribeClock(message.session()));
    }
  }

  void OnOpening(const v1::Opening& opening) {
    if (epoch_ == 0 && options_.bml_dialect == "smartbody")
      WarnOfUnmapped(map_, opening.scene());
    if (opening.session().epoch() != epoch_) {
      active_behaviors_ = {};
      writer_.ForgetAll();
    }
    epoch_ = opening.session().epoch();
    if (frames_printed_ == 0 && StartsWithActiveBehaviors(options_))
      active_behaviors_.Open(opening);
  }

  void PrintFrame(const v1::Frame& frame) {
    if (options_.json) {
      out_.WriteLine(ToJson(frame));
    } else if (prints_text()) {
      for (const v1::Event& event : frame.events()) {
        out_.WriteLine(
            fmt::format("{:9.2f} s  {}", event.time(), DescribeEvent(event)));
      }
    } else if (frames_printed_ == 0 && StartsWithActiveBehaviors(options_)) {
      for (const v1::Event& event : frame.events())
        active_behaviors_.Update(event);
      for (const v1::Event& event : active_behaviors_.List(frame.time()))
        PrintBml(event.behavior(), std::nullopt);
    } else {
      for (const v1::Event& event : frame.events()) {
        if (event.has_exited()) writer_.Forget(event.exited().character());
        if (event.has_removed()) writer_.Forget(event.removed().character());
        PrintBml(event.behavior(), active_behaviors_.Update(event));
      }
    }
  }

  void PrintBml(const v1::Behavior& behavior,
                const std::optional<v1::Behavior>& replaced) {
    if (options_.bml_dialect == "bml1") {
      if (!behavior.bml().empty()) out_.WriteLine(behavior.bml());
    } else if (const std::optional<bridge::SmartBodyBlock> block =
                   writer_.Write(behavior, replaced, epoch_)) {
      out_.WriteLine(block->xml);
    }
  }

  const WatchOptions& options_;
  const v1::AnimationMap& map_;
  Output& out_;
  bridge::ActiveBehaviors active_behaviors_;
  bridge::SmartBodyWriter writer_{map_};
  uint32_t epoch_ = 0;  // The session's epoch, or 0 before the first opening.
  uint64_t frames_printed_ = 0;
};

absl::Status HandleWatch(const WatchOptions& options, Output& out) {
  if (!options.animation_map.empty() && options.bml_dialect != "smartbody")
    return absl::InvalidArgumentError("--map is for --bml smartbody");
  const absl::StatusOr<v1::AnimationMap> map =
      LoadAnimationMap(options.animation_map);
  if (!map.ok()) return map.status();
  absl::StatusOr<Subscription> subscription =
      MakeClient(options.server).Subscribe(MakeWatchRequest(options));
  if (!subscription.ok()) return subscription.status();
  return StreamPrinter(options, *map, out).PrintAll(*subscription);
}

}  // namespace

void AddWatchCommand(CommandLine& command_line) {
  auto& watch = command_line.Add(
      "watch", HandleWatch,
      "Follow the frames, events or BML of a session or a recording",
      {"demo", "demo --json --frames 100", "demo --bml bml1",
       "demo.1 --tick 600 --speed 4"});
  WatchOptions& options = watch.options;
  AddSessionFlags(watch, options.session, options.server);
  watch.AddSwitch("--json", options.json, "Print a JSON line per frame");
  watch
      .AddString("--bml", options.bml_dialect,
                 "Print a BML document per line: bml1 or smartbody")
      .ValueName("DIALECT")
      .OneOf({"bml1", "smartbody"})
      .Excludes("--json");
  AddAnimationMapFlag(watch, options.animation_map);
  watch
      .AddString("--axes", options.axes,
                 "Use the axes and units of unity, unreal, godot or three_js")
      .ValueName("ENGINE")
      .OneOf({"unity", "unreal", "godot", "three_js"})
      .Excludes("--bml");
  watch
      .AddSwitch("--feelings", options.feelings,
                 "Like --json, and add emotion levels, energy and faces")
      .Excludes("--bml")
      .Implies(options.json);
  watch.AddNumber("--frames", options.max_frames, 1, kMaxUint64,
                  "Stop after this many frames");
  watch.AddNumber("--rate", options.rate, 0, 1000,
                  "Maximum frames per simulated second (default: every tick)");
  watch.AddNumber(
      "--after-event", options.after_event, 0, kMaxUint64,
      "Start after this event; 0 for every event that the server holds");
  watch.AddNumber("--tick", options.playback_tick, 0, kMaxUint32,
                  "Play a recording from this tick");
  watch.AddNumber(
      "--speed", options.playback_speed, 0, 1000,
      "Play a recording at this speed; 0 for as fast as it is read");
  AddReconnectFlag(watch, options.server);
}

}  // namespace milieu::cli
