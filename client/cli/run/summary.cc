#include "client/cli/run/summary.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <span>
#include <utility>

#include "client/cli/output/json.h"
#include "client/cli/output/output.h"
#include "client/cli/run/emergency_summary.h"
#include "client/cli/run/statistics.h"

namespace milieu::cli {
namespace {

using RunResults = std::vector<RunResult>;
using TextTable = std::vector<std::vector<std::string>>;

// Selects a run's exits or its measuring lines, which are reported alike.
struct FlowKind {
  const char* noun;
  std::vector<Flow> RunResult::* flows;
};
constexpr FlowKind kExitFlows{"exit", &RunResult::exits};
constexpr FlowKind kLineFlows{"line", &RunResult::lines};

// Returns the statistics of `metric`, which maps a run to a number or an
// optional number. Runs without a value are skipped.
std::optional<Statistics> StatisticsOver(const RunResults& runs, auto metric) {
  std::vector<double> values;
  for (const RunResult& run : runs) {
    const std::optional<double> value = std::invoke(metric, run);
    if (value) values.push_back(*value);
  }
  return ComputeStatistics(std::move(values));
}

std::optional<double> LongestTimeToSafety(const RunResult& run) {
  if (!run.emergency || !run.emergency->time_to_safety) return std::nullopt;
  return run.emergency->time_to_safety->max;
}

std::optional<double> HighestDensity(const RunResult& run) {
  if (!run.emergency || !run.emergency->peak) return std::nullopt;
  return run.emergency->peak->density;
}

// The statistics of one exit's or line's flow over the runs of a batch.
struct FlowStatistics {
  std::string id;
  std::optional<Statistics> count;
  std::optional<Statistics> last;
  std::optional<Statistics> steady_rate;
};

std::vector<FlowStatistics> FlowStatisticsOver(const RunResults& runs,
                                               const FlowKind& kind) {
  std::vector<FlowStatistics> per_flow;
  const std::vector<Flow>& flows = runs[0].*kind.flows;
  for (size_t i = 0; i < flows.size(); ++i) {
    const auto statistics = [&](auto metric) {
      return StatisticsOver(runs, [&](const RunResult& run) {
        return (run.*kind.flows)[i].*metric;
      });
    };
    per_flow.push_back({flows[i].id, statistics(&Flow::count),
                        statistics(&Flow::last),
                        statistics(&Flow::steady_rate)});
  }
  return per_flow;
}

std::string JsonValue(const std::optional<double>& number) {
  return number ? fmt::to_string(*number) : "null";
}

std::string JsonValue(const std::optional<Statistics>& statistics) {
  if (!statistics) return "null";
  return fmt::format(R"({{"runs":{},"mean":{},"sd":{},"min":{},"median":{},)"
                     R"("p95":{},"max":{}}})",
                     statistics->count, statistics->mean, statistics->sd,
                     statistics->min, statistics->median, statistics->p95,
                     statistics->max);
}

std::string JsonFields(const Flow& flow) {
  return fmt::format(
      R"("id":{},"count":{},"first":{},"last":{},"steadyFlow":{})",
      JsonString(flow.id), flow.count, JsonValue(flow.first),
      JsonValue(flow.last), JsonValue(flow.steady_rate));
}

std::string JsonFields(const RunResult& run) {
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
      run.seed, run.ticks, run.time, EndReasonName(run.end_reason),
      run.characters, run.exited, JsonArray(run.stuck, JsonString),
      JsonValue(run.evacuation_time), JsonArray(run.exits, exit),
      JsonArray(run.lines, line), EmergencyJson(run.emergency), run.state_hash);
}

std::string ToText(const std::optional<double>& number) {
  return number ? fmt::format("{:.2f}", *number) : "-";
}

// Returns the count and the first ten names, as in "3: ann, bo, cy".
std::string CountAndName(const std::vector<std::string>& names) {
  constexpr size_t kMaxNamed = 10;
  const std::span named(names.data(), std::min(names.size(), kMaxNamed));
  return fmt::format("{}{}{}{}", names.size(), names.empty() ? "" : ": ",
                     fmt::join(named, ", "),
                     names.size() > named.size() ? ", ..." : "");
}

// Formats `table` after a blank line. Returns an empty string if the table has
// only its heading.
std::string ToText(const TextTable& table) {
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

std::string FlowTable(const RunResult& run, const FlowKind& kind) {
  TextTable table = {{kind.noun, "people", "first s", "last s", "flow /s"}};
  for (const Flow& flow : run.*kind.flows) {
    table.push_back({flow.id, std::to_string(flow.count), ToText(flow.first),
                     ToText(flow.last), ToText(flow.steady_rate)});
  }
  return ToText(table);
}

std::string StatisticsTable(const RunResults& runs) {
  TextTable table = {{"", "runs", "mean", "sd", "min", "median", "95%", "max"}};
  const auto add = [&](const std::string& name,
                       const std::optional<Statistics>& statistics) {
    if (!statistics) return;
    table.push_back({name, std::to_string(statistics->count),
                     ToText(statistics->mean), ToText(statistics->sd),
                     ToText(statistics->min), ToText(statistics->median),
                     ToText(statistics->p95), ToText(statistics->max)});
  };
  add("evacuation s", StatisticsOver(runs, &RunResult::evacuation_time));
  add("exited", StatisticsOver(runs, &RunResult::exited));
  add("last to safety s", StatisticsOver(runs, LongestTimeToSafety));
  add("peak density", StatisticsOver(runs, HighestDensity));
  for (const FlowKind& kind : {kExitFlows, kLineFlows}) {
    for (const FlowStatistics& flow : FlowStatisticsOver(runs, kind)) {
      add(fmt::format("{} {}: people", kind.noun, flow.id), flow.count);
      add(fmt::format("{} {}: flow /s", kind.noun, flow.id), flow.steady_rate);
    }
  }
  return ToText(table);
}

}  // namespace

std::string JsonSummary(const std::string& scenario, const RunResult& run) {
  return fmt::format(
      R"({{"scenario":{},{},"stepSeconds":{:.9f},"wallSeconds":{:.9f}}})",
      JsonString(scenario), JsonFields(run), run.cpu_seconds, run.wall_seconds);
}

std::string TextSummary(const RunResult& run) {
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
      run.time, FormatCount(run.ticks, "tick"),
      run.end_reason == EndReason::kDeserted
          ? ", until everyone had left"
          : (run.end_reason == EndReason::kDrama ? ", until the drama was over"
                                                 : ""),
      run.characters, run.exited, evacuation, CountAndName(run.stuck),
      run.wall_seconds, run.cpu_seconds, run.state_hash,
      EmergencyText(run.emergency), FlowTable(run, kExitFlows),
      FlowTable(run, kLineFlows));
}

std::string JsonSummary(const std::string& scenario, const RunResults& runs) {
  const auto flow = [](const FlowStatistics& statistics) {
    return fmt::format(R"({{"id":{},"count":{},"last":{},"steadyFlow":{}}})",
                       JsonString(statistics.id), JsonValue(statistics.count),
                       JsonValue(statistics.last),
                       JsonValue(statistics.steady_rate));
  };
  const auto row = [](const RunResult& run) {
    return '{' + JsonFields(run) + '}';
  };
  return fmt::format(
      R"({{"scenario":{},"evacuationTime":{},"exited":{},"exits":{},)"
      R"("lines":{},"lastToSafety":{},"peakDensity":{},"runs":{}}})",
      JsonString(scenario),
      JsonValue(StatisticsOver(runs, &RunResult::evacuation_time)),
      JsonValue(StatisticsOver(runs, &RunResult::exited)),
      JsonArray(FlowStatisticsOver(runs, kExitFlows), flow),
      JsonArray(FlowStatisticsOver(runs, kLineFlows), flow),
      JsonValue(StatisticsOver(runs, LongestTimeToSafety)),
      JsonValue(StatisticsOver(runs, HighestDensity)), JsonArray(runs, row));
}

std::string TextSummary(const RunResults& runs) {
  std::vector<std::string> incomplete;
  std::string stuck;
  for (const RunResult& run : runs) {
    if (!run.exits.empty() && !run.evacuation_time)
      incomplete.push_back(fmt::format("seed {}", run.seed));
    if (!run.stuck.empty())
      stuck += fmt::format("\nstuck       seed {} has {}", run.seed,
                           CountAndName(run.stuck));
  }
  return fmt::format("runs        {}\nincomplete  {}{}{}", runs.size(),
                     CountAndName(incomplete),
                     stuck.empty() ? "\nstuck       0" : stuck,
                     StatisticsTable(runs));
}

}  // namespace milieu::cli
