#include "client/cli/run/flow_meter.h"

namespace milieu::cli {
namespace {

// Returns people per second between the 10% and the 90% passage. `times` must
// be sorted and not empty.
std::optional<double> SteadyFlow(const std::vector<double>& times) {
  const size_t from = times.size() / 10;
  const size_t to = times.size() * 9 / 10;
  if (times[to] == times[from]) return std::nullopt;
  return static_cast<double>(to - from) / (times[to] - times[from]);
}

}  // namespace

FlowMeter::FlowMeter(const v1::Scene& scene) {
  for (const v1::ScenePlace& place : scene.places()) {
    if (place.exit()) exits_.ids.push_back(place.id());
  }
  for (const v1::SceneLine& line : scene.lines())
    lines_.ids.push_back(line.id());
}

void FlowMeter::Add(const v1::Event& event) {
  if (event.has_exited())
    exits_.by_id[event.exited().place()].times.push_back(event.time());
  if (!event.has_crossed()) return;
  Passages& line = lines_.by_id[event.crossed().line()];
  if (!line.counted.insert(event.crossed().character()).second) return;
  line.times.push_back(event.time());
  if (event.crossed().leftward()) ++line.leftward;
}

std::vector<Flow> FlowMeter::Counters::Flows() const {
  std::vector<Flow> flows;
  for (const std::string& id : ids) {
    Flow& flow = flows.emplace_back();
    flow.id = id;
    const auto found = by_id.find(id);
    if (found == by_id.end()) continue;
    const std::vector<double>& times = found->second.times;
    flow.count = times.size();
    flow.leftward = found->second.leftward;
    flow.first = times.front();
    flow.last = times.back();
    flow.steady_rate = SteadyFlow(times);
  }
  return flows;
}

}  // namespace milieu::cli
