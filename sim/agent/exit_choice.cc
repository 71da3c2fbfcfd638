#include "sim/agent/exit_choice.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "sim/agent/parameters.h"

namespace milieu {
namespace {

namespace params = agent_parameters;

// Returns the exit with the lowest cost(place, distance) below `limit`, or
// kNoPlace. The cost must not fall as the distance grows, so that a lower bound
// of the distance rules out most exits without planning a route.
template <typename Cost>
int CheapestExit(const SharedState& shared, Slot slot,
                 std::span<const int32_t> exits, float limit, Cost cost) {
  const float radius = shared.bodies.body[slot].radius;
  const Vec2 position = shared.bodies.position[slot];
  absl::InlinedVector<std::pair<float, int>, 16> candidates;
  for (const int place : exits) {
    candidates.emplace_back(shared.site.TargetOf(place).LeastDistance(position),
                            place);
  }
  std::ranges::sort(candidates);
  int best = kNoPlace;
  Path path;
  for (const auto& [least, place] : candidates) {
    if (cost(place, least) >= limit) continue;
    const auto distance = shared.planner().Plan(
        position, shared.site.TargetOf(place), radius, path);
    if (!distance || cost(place, *distance) >= limit) continue;
    limit = cost(place, *distance);
    best = place;
  }
  return best;
}

}  // namespace

int ExitChoice::Nearest(Slot slot, std::span<const int32_t> exits) const {
  return CheapestExit(shared_, slot, exits, kInfinity,
                      [](int, float distance) { return distance; });
}

int ExitChoice::Reconsider(Slot slot, std::span<const int32_t> exits) const {
  const Route& route = shared_.navigator.route(slot);
  const int current = route.destination.place();
  if (exits.size() < 2 ||
      !shared_.RandomFor(slot, Purpose::kExitChoice)
           .Chance(shared_.think_interval() / params::kExitReviewInterval) ||
      !IsQueueing(slot)) {
    return current;
  }
  if (!Random(shared_.seed, shared_.registry.number(slot), 0,
              Purpose::kExitChoice)
           .Chance(params::kExitSwitcherShare))
    return current;
  const float limit =
      params::kExitSwitchTimeShare *
          TimeToLeave(slot, current, shared_.navigator.Remaining(slot)) -
      params::kExitSwitchCost;
  const int better =
      CheapestExit(shared_, slot, exits, limit, [&](int place, float distance) {
        return TimeToLeave(slot, place, distance);
      });
  return better == kNoPlace ? current : better;
}

float ExitChoice::TimeToLeave(Slot slot, int place, float distance) const {
  const Queue& queue = queues_[IndexOf(place)];
  return distance / shared_.minds[slot].speed +
         static_cast<float>(queue.ahead[BandOf(distance)]) /
             std::max(params::kMinExitOutflow, queue.outflow);
}

void ExitChoice::SurveyQueues() {
  if (shared_.tick % (params::kThinkPeriodsPerSurvey * shared_.think_period) !=
      0)
    return;
  const float interval =
      params::kThinkPeriodsPerSurvey * shared_.think_interval();
  for (Queue& queue : queues_) {
    queue.outflow +=
        params::kOutflowSmoothing *
        (static_cast<float>(std::exchange(queue.departed, 0)) / interval -
         queue.outflow);
    queue.ahead.fill(0);
  }
  for (Slot slot = 0; slot < shared_.bodies.size(); ++slot) {
    const int place = shared_.navigator.route(slot).destination.place();
    if (place == kNoPlace || !IsQueueing(slot)) continue;
    if (!shared_.site.places()[place].exit &&
        !shared_.site.places()[place].safe)
      continue;
    ++queues_[IndexOf(place)].ahead[BandOf(shared_.navigator.Remaining(slot))];
  }
  for (Queue& queue : queues_)
    std::partial_sum(queue.ahead.begin(), queue.ahead.end(),
                     queue.ahead.begin());
}

void ExitChoice::CountDeparture(int place) {
  ++queues_[IndexOf(place)].departed;
}

// Bands widen with distance: 1 m wide at 4 m, and the last begins at 140 m.
size_t ExitChoice::BandOf(float distance) {
  return std::min(kBands - 1, static_cast<size_t>(4 * std::sqrt(distance)));
}

bool ExitChoice::IsQueueing(Slot slot) const {
  const Body& body = shared_.bodies.body[slot];
  return LengthSquared(body.velocity) <
         Square(params::kQueueingSpeedShare * body.desired_speed);
}

size_t ExitChoice::IndexOf(int place) const {
  const std::vector<int32_t>& exits = shared_.site.refuges();
  return std::ranges::lower_bound(exits, place) - exits.begin();
}

}  // namespace milieu
