#include "client/cli/output/drama_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

namespace milieu::cli {
namespace {

std::string WithTimestamp(double time, const std::string& text) {
  return fmt::format("{:7.1f} s  {}", time, OneLine(text));
}

// Returns " to TARGET", or an empty string if there is no target.
std::string ToTarget(const std::string& target) {
  return target.empty() ? "" : " to " + target;
}

std::string DescribePhase(const v1::DramaState& state) {
  constexpr std::array kPhases = {
      "is in an unknown phase", "is waiting", "is playing",
      "is interrupted",         "has ended",  "was abandoned"};
  return kPhases[v1::DramaState::Phase_IsValid(state.phase()) ? state.phase()
                                                              : 0];
}

std::string DescribeCast(const v1::DramaState& state) {
  std::vector<std::string> parts;
  for (const v1::CastEntry& entry : state.cast())
    parts.push_back(entry.character() + " as " + entry.role());
  return fmt::format("{}", fmt::join(parts, ", "));
}

// Describes an action, an emoticon or speech. Returns an empty string for any
// other behaviour.
std::string DescribeBehavior(const v1::Behavior& behavior) {
  const std::string& who = behavior.character();
  if (behavior.has_action())
    return who + ": " + behavior.action().name() +
           ToTarget(behavior.action().target());
  if (behavior.has_emoticon())
    return who + ": [" + behavior.emoticon().name() + "]";
  if (behavior.speech().text().empty()) return "";
  return fmt::format("{}{}: \"{}\"", who,
                     ToTarget(behavior.speech().addressee()),
                     behavior.speech().text());
}

// Returns the transcript's text for `event`, or an empty string if the
// transcript leaves the event out.
std::string TranscriptSentence(const v1::Event& event) {
  switch (event.kind_case()) {
    case v1::Event::kDramaChanged: {
      const v1::DramaState& state = event.drama_changed();
      if (state.phase() == v1::DramaState::PHASE_ENDED) return "";
      return fmt::format("{} {}{}", state.id(), DescribePhase(state),
                         state.minibeat().empty() && !state.cast().empty()
                             ? ", with " + DescribeCast(state)
                             : "");
    }
    case v1::Event::kEnding:
      return fmt::format("{} ends in {}. {}", event.ending().drama(),
                         event.ending().name(), event.ending().description());
    case v1::Event::kBehavior: {
      const std::string description = DescribeBehavior(event.behavior());
      return description.empty()
                 ? ""
                 : "    " + description +
                       (event.actor().empty() ? ""
                                              : " (by " + event.actor() + ")");
    }
    case v1::Event::kIntruded:
      return fmt::format("    {} comes too close to {}",
                         event.intruded().character(),
                         event.intruded().other());
    case v1::Event::kHazardStarted:
      return "the hazard " + event.hazard_started().id() + " begins";
    case v1::Event::kHazardEnded:
      return "the hazard " + event.hazard_ended().hazard() + " is over";
    case v1::Event::kCueFailed:
      return "a cue failed: " + event.cue_failed().message();
    default:
      return "";
  }
}

std::string DescribeMoment(const v1::Debrief::Moment& moment) {
  switch (moment.kind()) {
    case v1::Debrief::Moment::KIND_ACTION:
      return fmt::format("    {}: {}{} ({:+.1f}) {}", moment.character(),
                         moment.name(), ToTarget(moment.target()),
                         moment.tone(), moment.text());
    case v1::Debrief::Moment::KIND_SPEECH:
      return fmt::format("    {}{}: \"{}\"", moment.character(),
                         ToTarget(moment.target()), moment.text());
    case v1::Debrief::Moment::KIND_INTERRUPTED:
      return "interrupted";
    case v1::Debrief::Moment::KIND_RESUMED:
      return "resumed";
    default:
      return fmt::format(
          "{}{}: {}",
          moment.kind() == v1::Debrief::Moment::KIND_ENDING ? "ending " : "",
          moment.name(), moment.text());
  }
}

// Draws an emotion's levels over time as a row of up to 60 bars.
std::string Sparkline(const v1::Debrief::Curve& curve) {
  constexpr std::array kBars = {"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
  constexpr int kMaxWidth = 60;
  const int width = std::min(kMaxWidth, curve.levels_size());
  std::string line;
  for (int i = 0; i < width; ++i) {
    const float level =
        curve.levels(i * (curve.levels_size() - 1) / std::max(1, width - 1));
    line += kBars[std::clamp(static_cast<int>(level * 8), 0, 7)];
  }
  return line;
}

}  // namespace

std::string OneLine(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
  text.erase(text.find_last_not_of(' ') + 1);
  return text;
}

void WriteTranscriptLines(const v1::Event& event, Output& out) {
  if (event.has_minibeat()) {
    const v1::MinibeatStarted& minibeat = event.minibeat();
    out.WriteLine(WithTimestamp(
        event.time(), fmt::format("{} / {}: {}", minibeat.beat(),
                                  minibeat.name(), minibeat.description())));
    out.WriteLine("             why: " + OneLine(minibeat.reason()));
  } else if (const std::string sentence = TranscriptSentence(event);
             !sentence.empty()) {
    out.WriteLine(WithTimestamp(event.time(), sentence));
  }
}

void WriteDebrief(const v1::Debrief& debrief, Output& out) {
  const v1::DramaState& state = debrief.state();
  out.WriteLine(fmt::format(
      "{} {}{} after {:.0f} s.", state.id(), DescribePhase(state),
      state.ending().empty() ? "" : " in " + state.ending(), state.elapsed()));
  if (debrief.timeline().empty()) return;
  out.WriteLine("Cast: " + DescribeCast(state) + "\n\nTimeline");
  for (const v1::Debrief::Moment& moment : debrief.timeline())
    out.WriteLine(WithTimestamp(moment.time(), DescribeMoment(moment)));
  out.WriteLine(
      fmt::format("\n{} into personal space",
                  FormatCount(debrief.intrusions_size(), "intrusion")));
  for (const v1::Debrief::Intrusion& intrusion : debrief.intrusions()) {
    out.WriteLine(
        WithTimestamp(intrusion.time(),
                      fmt::format("{} was within {:.2f} m of {} for {:.1f} s",
                                  intrusion.character(), intrusion.closest(),
                                  intrusion.other(), intrusion.duration())));
  }
  for (const v1::Debrief::Curve& curve : debrief.curves()) {
    if (curve.levels().empty() || std::ranges::max(curve.levels()) == 0)
      continue;
    const auto peak = std::ranges::max_element(curve.levels());
    out.WriteLine(fmt::format(
        "\n{}'s {}: {:.2f} at first, {:.2f} at its peak at {:.0f} s, {:.2f} at "
        "last\n  {}",
        curve.character(), curve.emotion(), curve.levels(0), *peak,
        debrief.times(static_cast<int>(peak - curve.levels().begin())),
        *curve.levels().rbegin(), Sparkline(curve)));
  }
}

}  // namespace milieu::cli
