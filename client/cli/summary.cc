#include "client/cli/summary.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <span>
#include <utility>

#include "client/cli/emergency_summary.h"
#include "client/cli/json.h"
#include "client/cli/output.h"
#include "client/cli/spread.h"

namespace milieu::cli {
namespace {

using Outcomes = std::vector<Outcome>;
using Table = std::vector<std::vector<std::string>>;

// Exits and lines are reported alike.
struct Gauges {
  const char* noun;
  std::vector<Flow> Outcome::* flows;
};
constexpr Gauges kExits{"exit", &Outcome::exits};
constexpr Gauges kLines{"line", &Outcome::lines};

// `figure` gives a number, or an optional one, for a run.
std::optional<Spread> SpreadOver(const Outcomes& runs, auto figure) {
  std::vector<double> values;
  for (const Outcome& run : runs) {
    const std::optional<double> value = std::invoke(figure, run);
    if (value) values.push_back(*value);
  }
  return SpreadOf(std::move(values));
}

std::optional<double> LastToSafety(const Outcome& run) {
  if (!run.emergency || !run.emergency->time_to_safety) return std::nullopt;
  return run.emergency->time_to_safety->max;
}

std::optional<double> HighestDensity(const Outcome& run) {
  if (!run.emergency || !run.emergency->peak) return std::nullopt;
  return run.emergency->peak->density;
}

struct FlowSpread {
  std::string id;
  std::optional<Spread> count;
  std::optional<Spread> last;
  std::optional<Spread> steady;
};

std::vector<FlowSpread> FlowSpreads(const Outcomes& runs,
                                    const Gauges& gauges) {
  std::vector<FlowSpread> spreads;
  const std::vector<Flow>& flows = runs[0].*gauges.flows;
  for (size_t i = 0; i < flows.size(); ++i) {
    const auto spread = [&](auto figure) {
      return SpreadOver(runs, [&](const Outcome& run) {
        return (run.*gauges.flows)[i].*figure;
      });
    };
    spreads.push_back({flows[i].id, spread(&Flow::count), spread(&Flow::last),
                       spread(&Flow::steady)});
  }
  return spreads;
}

std::string Json(const std::optional<double>& number) {
  return number ? fmt::to_string(*number) : "null";
}

std::string Json(const std::optional<Spread>& spread) {
  if (!spread) return "null";
  return fmt::format(R"({{"runs":{},"mean":{},"sd":{},"min":{},"median":{},)"
                     R"("p95":{},"max":{}}})",
                     spread->runs, spread->mean, spread->sd, spread->min,
                     spread->median, spread->p95, spread->max);
}

std::string JsonFields(const Flow& flow) {
  return fmt::format(
      R"("id":{},"count":{},"first":{},"last":{},"steadyFlow":{})",
      JsonString(flow.id), flow.count, Json(flow.first), Json(flow.last),
      Json(flow.steady));
}

std::string JsonFields(const Outcome& run) {
  const auto exit = [](const Flow& flow) {
    return '{' + JsonFields(flow) + '}';
  };
  const auto line = [](const Flow& flow) {
    return fmt::format(R"({{{},"leftward":{}}})", JsonFields(flow),
                       flow.leftward);
  };
  return fmt::format(
      R"("seed":{},"ticks":{},"time":{},"endedBy":"{}","characters":{},)"
      R"("exited":{},"stuck":{},"evacuationTime":{},"exits":{},"lines":{},)"
      R"("emergency":{},"stateHash":"{}")",
      run.seed, run.ticks, run.time, NameOf(run.ending), run.characters,
      run.exited, JsonArray(run.stuck, JsonString), Json(run.evacuation_time),
      JsonArray(run.exits, exit), JsonArray(run.lines, line),
      EmergencyJson(run.emergency), run.state_hash);
}

std::string Text(const std::optional<double>& number) {
  return number ? fmt::format("{:.2f}", *number) : "-";
}

// As in "3: ann, bo, cy".
std::string CountAndName(const std::vector<std::string>& names) {
  constexpr size_t kMaxNamed = 10;
  const std::span named(names.data(), std::min(names.size(), kMaxNamed));
  return fmt::format("{}{}{}{}", names.size(), names.empty() ? "" : ": ",
                     fmt::join(named, ", "),
                     names.size() > named.size() ? ", ..." : "");
}

// After an empty line; nothing if there is only the heading.
std::string Text(const Table& table) {
  if (table.size() < 2) return "";
  size_t width = 0;
  for (const auto& row : table) width = std::max(width, row[0].size());
  std::string text = "\n";
  for (const auto& row : table) {
    text += fmt::format("\n{:{}}{:>10}", row[0], width,
                        fmt::join(row.begin() + 1, row.end(), ""));
  }
  return text;
}

std::string FlowTable(const Outcome& run, const Gauges& gauges) {
  Table table = {{gauges.noun, "people", "first s", "last s", "flow /s"}};
  for (const Flow& flow : run.*gauges.flows) {
    table.push_back({flow.id, std::to_string(flow.count), Text(flow.first),
                     Text(flow.last), Text(flow.steady)});
  }
  return Text(table);
}

std::string SpreadTable(const Outcomes& runs) {
  Table table = {{"", "runs", "mean", "sd", "min", "median", "95%", "max"}};
  const auto add = [&](const std::string& name,
                       const std::optional<Spread>& of) {
    if (!of) return;
    table.push_back({name, std::to_string(of->runs), Text(of->mean),
                     Text(of->sd), Text(of->min), Text(of->median),
                     Text(of->p95), Text(of->max)});
  };
  add("evacuation s", SpreadOver(runs, &Outcome::evacuation_time));
  add("exited", SpreadOver(runs, &Outcome::exited));
  add("last to safety s", SpreadOver(runs, LastToSafety));
  add("peak density", SpreadOver(runs, HighestDensity));
  for (const Gauges& gauges : {kExits, kLines}) {
    for (const FlowSpread& flow : FlowSpreads(runs, gauges)) {
      add(fmt::format("{} {}: people", gauges.noun, flow.id), flow.count);
      add(fmt::format("{} {}: flow /s", gauges.noun, flow.id), flow.steady);
    }
  }
  return Text(table);
}

}  // namespace

std::string JsonSummary(const std::string& scenario, const Outcome& run) {
  return fmt::format(
      R"({{"scenario":{},{},"stepSeconds":{:.9f},"wallSeconds":{:.9f}}})",
      JsonString(scenario), JsonFields(run), run.cpu_seconds, run.wall_seconds);
}

std::string TextSummary(const Outcome& run) {
  std::string evacuation;
  if (!run.exits.empty()) {
    evacuation = run.evacuation_time ? fmt::format("evacuation  {:.2f} s\n",
                                                   *run.evacuation_time)
                                     : "evacuation  not complete\n";
  }
  return fmt::format(
      "simulated   {:.2f} s in {}{}\n"
      "characters  {}\n"
      "exited      {}\n{}"
      "stuck       {}\n"
      "stepping    {:.3f} s, {:.3f} s of CPU\n"
      "state hash  {}{}{}{}",
      run.time, Counted(run.ticks, "tick"),
      run.ending == Ending::kDeserted
          ? ", until everyone had left"
          : (run.ending == Ending::kDrama ? ", until the drama was over" : ""),
      run.characters, run.exited, evacuation, CountAndName(run.stuck),
      run.wall_seconds, run.cpu_seconds, run.state_hash,
      EmergencyText(run.emergency), FlowTable(run, kExits),
      FlowTable(run, kLines));
}

std::string JsonSummary(const std::string& scenario, const Outcomes& runs) {
  const auto flow = [](const FlowSpread& spread) {
    return fmt::format(R"({{"id":{},"count":{},"last":{},"steadyFlow":{}}})",
                       JsonString(spread.id), Json(spread.count),
                       Json(spread.last), Json(spread.steady));
  };
  const auto row = [](const Outcome& run) {
    return '{' + JsonFields(run) + '}';
  };
  return fmt::format(
      R"({{"scenario":{},"evacuationTime":{},"exited":{},"exits":{},)"
      R"("lines":{},"lastToSafety":{},"peakDensity":{},"runs":{}}})",
      JsonString(scenario), Json(SpreadOver(runs, &Outcome::evacuation_time)),
      Json(SpreadOver(runs, &Outcome::exited)),
      JsonArray(FlowSpreads(runs, kExits), flow),
      JsonArray(FlowSpreads(runs, kLines), flow),
      Json(SpreadOver(runs, LastToSafety)),
      Json(SpreadOver(runs, HighestDensity)), JsonArray(runs, row));
}

std::string TextSummary(const Outcomes& runs) {
  std::vector<std::string> incomplete;
  std::string stuck;
  for (const Outcome& run : runs) {
    if (!run.exits.empty() && !run.evacuation_time)
      incomplete.push_back(fmt::format("seed {}", run.seed));
    if (!run.stuck.empty())
      stuck += fmt::format("\nstuck       seed {} has {}", run.seed,
                           CountAndName(run.stuck));
  }
  return fmt::format("runs        {}\nincomplete  {}{}{}", runs.size(),
                     CountAndName(incomplete),
                     stuck.empty() ? "\nstuck       0" : stuck,
                     SpreadTable(runs));
}

}  // namespace milieu::cli
