#include "sim/agent/exit_choice.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "absl/container/inlined_vector.h"

namespace milieu {
namespace {

// The exit of least cost(place, distance) below `limit`. No cost may fall as
// the distance grows, which spares planning a route to most exits.
template <typename Cost>
int Cheapest(const SharedState& shared, Slot slot,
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
  return Cheapest(shared_, slot, exits, kInfinity,
                  [](int, float distance) { return distance; });
}

int ExitChoice::Reconsider(Slot slot, std::span<const int32_t> exits) const {
  // Few think again at once, or the whole queue would swing to and fro.
  constexpr float kTimeBetweenThoughts = 12;  // s, on average
  constexpr float kClearlyQuicker = 0.6F;
  // The rest stay in the queue that they are in.
  constexpr float kShareWhoWouldChange = 0.4F;
  constexpr float kBother = 2;  // s
  const Route& route = shared_.navigator.route(slot);
  const int current = route.destination.place();
  if (exits.size() < 2 ||
      !shared_.RandomFor(slot, Purpose::kExitChoice)
           .Chance(shared_.think_interval() / kTimeBetweenThoughts) ||
      !HeldUp(slot)) {
    return current;
  }
  if (!Random(shared_.seed, shared_.registry.number(slot), 0,
              Purpose::kExitChoice)
           .Chance(kShareWhoWouldChange))
    return current;
  const float limit =
      kClearlyQuicker *
          TimeToLeave(slot, current, shared_.navigator.Remaining(slot)) -
      kBother;
  const int better =
      Cheapest(shared_, slot, exits, limit, [&](int place, float distance) {
        return TimeToLeave(slot, place, distance);
      });
  return better == kNoPlace ? current : better;
}

float ExitChoice::TimeToLeave(Slot slot, int place, float distance) const {
  constexpr float kLeastOutflow =
      1;  // People per second: about that of any door.
  const Queue& queue = queues_[IndexOf(place)];
  return distance / shared_.minds[slot].speed +
         static_cast<float>(queue.ahead[BandOf(distance)]) /
             std::max(kLeastOutflow, queue.outflow);
}

void ExitChoice::Survey() {
  constexpr uint32_t kThoughtsBetweenSurveys = 5;
  constexpr float kMemory = 0.2F;  // The weight of the latest count.
  if (shared_.tick % (kThoughtsBetweenSurveys * shared_.think_period) != 0)
    return;
  const float interval = kThoughtsBetweenSurveys * shared_.think_interval();
  for (Queue& queue : queues_) {
    queue.outflow +=
        kMemory *
        (static_cast<float>(std::exchange(queue.departed, 0)) / interval -
         queue.outflow);
    queue.ahead.fill(0);
  }
  for (Slot slot = 0; slot < shared_.bodies.size(); ++slot) {
    const int place = shared_.navigator.route(slot).destination.place();
    if (place == kNoPlace || !HeldUp(slot)) continue;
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

bool ExitChoice::HeldUp(Slot slot) const {
  const Body& body = shared_.bodies.body[slot];
  return LengthSquared(body.velocity) < Square(0.4F * body.desired_speed);
}

size_t ExitChoice::IndexOf(int place) const {
  const std::vector<int32_t>& exits = shared_.site.refuges();
  return std::ranges::lower_bound(exits, place) - exits.begin();
}

}  // namespace milieu
