#include "client/cli/drama_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "absl/strings/str_replace.h"

namespace milieu::cli {
namespace {

// Keeps a user's text on its line, and out of the terminal's controls.
std::string OneLine(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
  text.erase(text.find_last_not_of(' ') + 1);
  return text;
}

std::string Stamped(double time, const std::string& text) {
  return fmt::format("{:7.1f} s  {}", time, OneLine(text));
}

std::string To(const std::string& target) {
  return target.empty() ? "" : " to " + target;
}

std::string PhaseOf(const v1::DramaState& state) {
  constexpr std::array kPhases = {
      "is in an unknown phase", "is waiting", "is playing",
      "is interrupted",         "has ended",  "was abandoned"};
  return kPhases[v1::DramaState::Phase_IsValid(state.phase()) ? state.phase()
                                                              : 0];
}

std::string CastOf(const v1::DramaState& state) {
  std::vector<std::string> parts;
  for (const v1::CastEntry& entry : state.cast())
    parts.push_back(entry.character() + " as " + entry.role());
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string Deed(const v1::Behavior& behavior) {
  const std::string& who = behavior.character();
  if (behavior.has_action())
    return who + ": " + behavior.action().name() +
           To(behavior.action().target());
  if (behavior.has_emoticon())
    return who + ": [" + behavior.emoticon().name() + "]";
  if (behavior.speech().text().empty()) return "";
  return fmt::format("{}{}: \"{}\"", who, To(behavior.speech().addressee()),
                     behavior.speech().text());
}

std::string Sentence(const v1::Event& event) {
  switch (event.kind_case()) {
    case v1::Event::kDramaChanged: {
      const v1::DramaState& state = event.drama_changed();
      if (state.phase() == v1::DramaState::PHASE_ENDED) return "";
      return fmt::format("{} {}{}", state.id(), PhaseOf(state),
                         state.minibeat().empty() && !state.cast().empty()
                             ? ", with " + CastOf(state)
                             : "");
    }
    case v1::Event::kEnding:
      return fmt::format("{} ends in {}. {}", event.ending().drama(),
                         event.ending().name(), event.ending().description());
    case v1::Event::kBehavior: {
      const std::string deed = Deed(event.behavior());
      return deed.empty()
                 ? ""
                 : "    " + deed +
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

std::string Entry(const v1::Debrief::Moment& moment) {
  switch (moment.kind()) {
    case v1::Debrief::Moment::KIND_ACTION:
      return fmt::format("    {}: {}{} ({:+.1f}) {}", moment.character(),
                         moment.name(), To(moment.target()), moment.tone(),
                         moment.text());
    case v1::Debrief::Moment::KIND_SPEECH:
      return fmt::format("    {}{}: \"{}\"", moment.character(),
                         To(moment.target()), moment.text());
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

std::string Sparkline(const v1::Debrief::Curve& curve) {
  constexpr std::array kBars = {"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
  constexpr int kWidest = 60;
  const int width = std::min(kWidest, curve.levels_size());
  std::string line;
  for (int i = 0; i < width; ++i) {
    const float level =
        curve.levels(i * (curve.levels_size() - 1) / std::max(1, width - 1));
    line += kBars[std::clamp(static_cast<int>(level * 8), 0, 7)];
  }
  return line;
}

// As a string of the DOT language.
std::string Dot(const std::string& text) {
  return '"' +
         absl::StrReplaceAll(OneLine(text),
                             {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}}) +
         '"';
}

std::string Style(const v1::Transition& way) {
  return way.when().empty() ? "solid" : "dashed";
}

}  // namespace

void Narrate(const v1::Event& event, Output& out) {
  if (event.has_minibeat()) {
    const v1::MinibeatStarted& minibeat = event.minibeat();
    out.WriteLine(Stamped(
        event.time(), fmt::format("{} / {}: {}", minibeat.beat(),
                                  minibeat.name(), minibeat.description())));
    out.WriteLine("             why: " + OneLine(minibeat.reason()));
  } else if (const std::string sentence = Sentence(event); !sentence.empty()) {
    out.WriteLine(Stamped(event.time(), sentence));
  }
}

void WriteDebrief(const v1::Debrief& debrief, Output& out) {
  const v1::DramaState& state = debrief.state();
  out.WriteLine(fmt::format(
      "{} {}{} after {:.0f} s.", state.id(), PhaseOf(state),
      state.ending().empty() ? "" : " in " + state.ending(), state.elapsed()));
  if (debrief.timeline().empty()) return;
  out.WriteLine("Cast: " + CastOf(state) + "\n\nTimeline");
  for (const v1::Debrief::Moment& moment : debrief.timeline())
    out.WriteLine(Stamped(moment.time(), Entry(moment)));
  out.WriteLine(fmt::format("\n{} into personal space",
                            Counted(debrief.intrusions_size(), "intrusion")));
  for (const v1::Debrief::Intrusion& intrusion : debrief.intrusions()) {
    out.WriteLine(
        Stamped(intrusion.time(),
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

void WriteGraph(const v1::Drama& drama, Output& out) {
  const v1::Script& script = drama.script();
  const auto beat_node = [](const std::string& id) {
    return Dot("beat " + id);
  };
  out.WriteLine("digraph " + Dot(drama.id()) +
                " {\n  rankdir=LR;\n  start [shape=point];");
  if (script.openings().empty())
    out.WriteLine("  start -> " + beat_node(script.beats(0).id()) + ";");
  for (const v1::Transition& way : script.openings())
    out.WriteLine(fmt::format("  start -> {} [style={}];", beat_node(way.to()),
                              Style(way)));
  for (int i = 0; i < script.beats_size(); ++i) {
    const v1::Beat& beat = script.beats(i);
    const auto node = [&](const std::string& id) {
      return Dot(fmt::format("{} {}", i, id));
    };
    out.WriteLine(fmt::format(
        "  subgraph cluster_{} {{\n    {} [shape=box, style=bold, label={}];",
        i, beat_node(beat.id()), Dot(beat.id())));
    for (const v1::Transition& way : beat.minibeats()) {
      out.WriteLine(
          fmt::format("    {} [label={}];", node(way.to()), Dot(way.to())));
      bool linked = false;
      for (const std::string& before : way.after()) {
        if (std::ranges::count(beat.minibeats(), before, &v1::Transition::to) ==
            0)
          continue;
        out.WriteLine(fmt::format("    {} -> {} [style={}, color=gray];",
                                  node(before), node(way.to()), Style(way)));
        linked = true;
      }
      if (!linked)
        out.WriteLine(fmt::format("    {} -> {} [style={}, color=gray];",
                                  beat_node(beat.id()), node(way.to()),
                                  Style(way)));
    }
    out.WriteLine("  }");
    for (const v1::Transition& way : beat.next())
      out.WriteLine(fmt::format("  {} -> {} [style={}];", beat_node(beat.id()),
                                beat_node(way.to()), Style(way)));
    if (beat.ending().empty()) continue;
    out.WriteLine(
        fmt::format("  {0} [shape=doubleoctagon, label={1}];\n  {2} -> {0};",
                    Dot("ending " + beat.ending()), Dot(beat.ending()),
                    beat_node(beat.id())));
  }
  out.WriteLine("}");
}

}  // namespace milieu::cli
