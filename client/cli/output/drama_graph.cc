#include "client/cli/output/drama_graph.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "absl/strings/str_replace.h"
#include "client/cli/output/drama_text.h"

namespace milieu::cli {
namespace {

// Quotes and escapes `text` as a string of Graphviz's DOT language.
std::string DotString(const std::string& text) {
  return '"' +
         absl::StrReplaceAll(OneLine(text),
                             {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}}) +
         '"';
}

std::string EdgeStyle(const v1::Transition& transition) {
  return transition.when().empty() ? "solid" : "dashed";
}

}  // namespace

void WriteDramaGraph(const v1::Drama& drama, Output& out) {
  const v1::Script& script = drama.script();
  const auto beat_node = [](const std::string& id) {
    return DotString("beat " + id);
  };
  out.WriteLine("digraph " + DotString(drama.id()) +
                " {\n  rankdir=LR;\n  start [shape=point];");
  if (script.openings().empty())
    out.WriteLine("  start -> " + beat_node(script.beats(0).id()) + ";");
  for (const v1::Transition& transition : script.openings())
    out.WriteLine(fmt::format("  start -> {} [style={}];",
                              beat_node(transition.to()),
                              EdgeStyle(transition)));
  for (int i = 0; i < script.beats_size(); ++i) {
    const v1::Beat& beat = script.beats(i);
    const auto node = [&](const std::string& id) {
      return DotString(fmt::format("{} {}", i, id));
    };
    out.WriteLine(fmt::format(
        "  subgraph cluster_{} {{\n    {} [shape=box, style=bold, label={}];",
        i, beat_node(beat.id()), DotString(beat.id())));
    for (const v1::Transition& transition : beat.minibeats()) {
      out.WriteLine(fmt::format("    {} [label={}];", node(transition.to()),
                                DotString(transition.to())));
      bool linked = false;
      for (const std::string& before : transition.after()) {
        if (std::ranges::count(beat.minibeats(), before, &v1::Transition::to) ==
            0)
          continue;
        out.WriteLine(fmt::format("    {} -> {} [style={}, color=gray];",
                                  node(before), node(transition.to()),
                                  EdgeStyle(transition)));
        linked = true;
      }
      if (!linked)
        out.WriteLine(fmt::format("    {} -> {} [style={}, color=gray];",
                                  beat_node(beat.id()), node(transition.to()),
                                  EdgeStyle(transition)));
    }
    out.WriteLine("  }");
    for (const v1::Transition& transition : beat.next())
      out.WriteLine(fmt::format("  {} -> {} [style={}];", beat_node(beat.id()),
                                beat_node(transition.to()),
                                EdgeStyle(transition)));
    if (beat.ending().empty()) continue;
    out.WriteLine(
        fmt::format("  {0} [shape=doubleoctagon, label={1}];\n  {2} -> {0};",
                    DotString("ending " + beat.ending()),
                    DotString(beat.ending()), beat_node(beat.id())));
  }
  out.WriteLine("}");
}

}  // namespace milieu::cli
