#include "sim/navigation/path_planner.h"

#include <algorithm>
#include <cmath>
#include <compare>
#include <functional>

#include "sim/base/work_monitor.h"

namespace milieu {
namespace {

// The step in radius between two size classes, in metres.
constexpr float kSizeStep = 0.02F;
// Testing a line against the walls costs about as much as examining this many
// links.
constexpr uint64_t kStepsPerWallTest = 30;
// The parent of a node that is reached straight from the start.
constexpr uint32_t kStart = ~uint32_t{0};

// A way to reach `node` from `parent`. The order is total, so ties are broken
// repeatably.
struct QueueEntry {
  float cost;
  uint32_t node;
  uint32_t parent;

  auto operator<=>(const QueueEntry&) const = default;
};

// A priority queue, cheapest first. After Append(), call Order() before Pop().
class Frontier {
 public:
  void Reset() { entries_.clear(); }
  void Append(QueueEntry entry) { entries_.push_back(entry); }
  void Order() {
    std::make_heap(entries_.begin(), entries_.end(), std::greater<>());
  }
  void Push(QueueEntry entry) {
    entries_.push_back(entry);
    std::push_heap(entries_.begin(), entries_.end(), std::greater<>());
  }
  std::optional<QueueEntry> Pop() {
    if (entries_.empty()) return std::nullopt;
    std::pop_heap(entries_.begin(), entries_.end(), std::greater<>());
    const QueueEntry entry = entries_.back();
    entries_.pop_back();
    return entry;
  }

 private:
  std::vector<QueueEntry> entries_;
};

}  // namespace

int PathPlanner::SizeClass(float radius) {
  return static_cast<int>(std::ceil(radius / kSizeStep - 1e-3F));
}

std::optional<float> PathPlanner::Plan(Vec2 from, const Target& target,
                                       float radius, Path& path) const {
  path.clear();
  WorkMonitor::Poll();
  // A door may have shut on the disc.
  if (walls_.Nearest(from, radius).distance < radius - Walls::kTolerance)
    from = walls_.PushClearOfWalls(from, radius).value_or(from);
  const std::optional<Vec2> direct = target.Approach(from, radius, walls_);
  // The far side of an area may be in view while its near side is just around a
  // corner. So the search is skipped only if no path could be much shorter than
  // the straight line.
  const float straight = direct ? Distance(from, *direct) : kInfinity;
  float length = kInfinity;
  if (straight > target.LeastDistance(from) + 2 * radius + 0.1F &&
      (target.popular_area() != nullptr
           ? FollowField(from, target, radius, path)
           : Search(from, target, radius, path))) {
    length = Distance(from, path.back());
    for (size_t i = 1; i < path.size(); ++i)
      length += Distance(path[i - 1], path[i]);
  }
  if (direct && straight <= length) path = {*direct};
  if (path.empty()) return std::nullopt;
  return std::min(straight, length);
}

const VisibilityGraph& PathPlanner::GraphFor(int size_class) const {
  const std::lock_guard lock(mutex_);
  const float radius = static_cast<float>(size_class) * kSizeStep;
  return graphs_.try_emplace(size_class, floor_, corners_, walls_, radius)
      .first->second;
}

const PathPlanner::DistanceField& PathPlanner::FieldFor(
    int size_class, const Target& target) const {
  const std::lock_guard lock(mutex_);
  const std::pair key(size_class, target.popular_area());
  auto found = fields_.find(key);
  if (found == fields_.end()) {
    const float radius = static_cast<float>(size_class) * kSizeStep;
    found =
        fields_.emplace(key, BuildField(GraphFor(size_class), target, radius))
            .first;
  }
  return found->second;
}

// Dijkstra's algorithm, outwards from the target.
PathPlanner::DistanceField PathPlanner::BuildField(const VisibilityGraph& graph,
                                                   const Target& target,
                                                   float radius) const {
  std::vector<NextHop> next_hops(graph.nodes().size());
  std::vector<float> distances(next_hops.size(), kInfinity);
  Frontier frontier;
  for (uint32_t node = 0; node < next_hops.size(); ++node) {
    WorkMonitor::Poll();
    const Vec2 position = graph.nodes()[node].position;
    if (const std::optional<Vec2> end =
            target.Approach(position, radius, walls_)) {
      next_hops[node] = {node, *end};
      distances[node] = Distance(position, *end);
      frontier.Push({distances[node], node, node});
    }
  }
  while (const std::optional<QueueEntry> entry = frontier.Pop()) {
    if (entry->cost > distances[entry->node]) continue;
    for (const VisibilityGraph::Link& link : graph.LinksOf(entry->node)) {
      const float distance = entry->cost + link.length;
      if (distance >= distances[link.node]) continue;
      distances[link.node] = distance;
      next_hops[link.node] = {entry->node, next_hops[entry->node].end};
      frontier.Push({distance, link.node, entry->node});
    }
  }
  return {std::move(next_hops), EntryNodeFinder(graph.nodes(), distances)};
}

// The path starts at the cheapest node that the disc can walk straight to.
bool PathPlanner::FollowField(Vec2 from, const Target& target, float radius,
                              Path& path) const {
  const std::vector<VisibilityGraph::Node>& nodes =
      GraphFor(SizeClass(radius)).nodes();
  const auto& [next_hops, entry_nodes] = FieldFor(SizeClass(radius), target);
  WorkMonitor::Poll(nodes.size());
  for (const bool tangent : {true, false}) {
    const std::optional<uint32_t> first =
        entry_nodes.Best(from, radius - Walls::kTolerance, tangent, walls_);
    if (!first) continue;
    uint32_t node = *first;
    path.push_back(nodes[node].position);
    while (next_hops[node].next != node) {
      node = next_hops[node].next;
      path.push_back(nodes[node].position);
    }
    if (next_hops[node].end != path.back()) path.push_back(next_hops[node].end);
    std::reverse(path.begin(), path.end());
    return true;
  }
  return false;
}

// A* search. Lines from the start and to the target are tested against the
// walls only when their node is expanded, which most nodes never are.
bool PathPlanner::Search(Vec2 from, const Target& target, float radius,
                         Path& path) const {
  struct Visit {
    float walked = kInfinity;
    uint32_t parent = kStart;
    bool closed = false;
  };
  const VisibilityGraph& graph = GraphFor(SizeClass(radius));
  const std::vector<VisibilityGraph::Node>& nodes = graph.nodes();
  thread_local Frontier frontier;
  thread_local std::vector<Visit> visits;
  visits.assign(nodes.size(), {});
  frontier.Reset();
  for (uint32_t i = 0; i < nodes.size(); ++i) {
    const Vec2 position = nodes[i].position;
    if (!nodes[i].IsTangentFrom(from)) continue;
    frontier.Append(
        {Distance(from, position) + target.LeastDistance(position), i, kStart});
  }
  frontier.Order();
  WorkMonitor::Poll(nodes.size());

  while (const std::optional<QueueEntry> entry = frontier.Pop()) {
    Visit& visit = visits[entry->node];
    const Vec2 position = nodes[entry->node].position;
    if (visit.closed) continue;
    WorkMonitor::Poll(kStepsPerWallTest + graph.LinksOf(entry->node).size());
    if (entry->parent == kStart) {
      if (!walls_.CanWalk(from, position, radius - Walls::kTolerance)) continue;
      visit = {Distance(from, position), kStart};
    }
    visit.closed = true;
    if (const std::optional<Vec2> end =
            target.Approach(position, radius, walls_)) {
      if (*end != position) path.push_back(*end);
      for (uint32_t node = entry->node; node != kStart;
           node = visits[node].parent) {
        path.push_back(nodes[node].position);
      }
      return true;
    }
    for (const VisibilityGraph::Link& link : graph.LinksOf(entry->node)) {
      Visit& next = visits[link.node];
      const float walked = visit.walked + link.length;
      if (next.closed || walked >= next.walked) continue;
      next = {walked, entry->node};
      frontier.Push({walked + target.LeastDistance(nodes[link.node].position),
                     link.node, entry->node});
    }
  }
  return false;
}

}  // namespace milieu
