#ifndef MILIEU_SIM_LOCOMOTION_NAVIGATOR_H_
#define MILIEU_SIM_LOCOMOTION_NAVIGATOR_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/base/archive.h"
#include "sim/base/flags.h"
#include "sim/base/paged_array.h"
#include "sim/base/prefetch.h"
#include "sim/base/slot.h"
#include "sim/base/vec2.h"
#include "sim/locomotion/body.h"
#include "sim/navigation/destination.h"
#include "sim/navigation/doors.h"
#include "sim/navigation/keep_outs.h"
#include "sim/navigation/path_planner.h"
#include "sim/navigation/site.h"
#include "sim/space/grid.h"

namespace milieu {

// One body's path to its destination, and its progress. It fills one cache
// line.
struct alignas(64) Route {
  // kArrived also applies to a body that has no destination.
  enum class Status : uint8_t { kArrived, kWalking, kNoRoute };

  Path path;
  Destination destination;
  Status status = Status::kArrived;
  // Whether a door has opened or closed since the path was planned.
  bool stale = false;
  // Whether keep-out circles for bystanders apply to the body. It is set before
  // each review, and so is not saved.
  bool bystander = true;
  // Whether the body has chosen its lane around the next corner.
  bool lane_chosen = false;
  // The wall that last hid the waypoint after the next. It only speeds up the
  // search, and so is not saved.
  uint32_t obstacle = Walls::kNone;
  // The path's length in metres from the next waypoint to the end.
  float length = 0;
  // The least distance that has remained to walk so far, in metres.
  float closest = 0;
  // Seconds since the body last made progress towards its destination.
  float stalled = 0;
  // The destination point that the body last set out for, kept while it stands.
  // It is infinite if that destination was a place.
  Vec2 rest{kInfinity, kInfinity};

  // Whether the body has no route, or has made no progress for a long time.
  bool stuck() const;
};
static_assert(sizeof(Route) == 64);

// Leads bodies along routes, by setting the point that each walks towards.
// Calls for different slots may run in parallel, unless noted otherwise.
class Navigator {
 public:
  // All arguments must outlive the navigator.
  Navigator(const Site& site, const Doors& doors, const KeepOuts& keep_outs,
            Bodies& bodies)
      : site_(site), doors_(doors), keep_outs_(keep_outs), bodies_(bodies) {}

  void Resize(size_t slots);
  // Resets the slot's route to that of a new body.
  void Forget(Slot slot);
  // Makes the slot's next Review() plan its route again.
  void Invalidate(Slot slot) { routes_[slot].stale = true; }

  // Sets whether keep-out circles for bystanders apply to the body.
  void SetBystander(Slot slot, bool bystander) {
    routes_[slot].bystander = bystander;
  }

  // Plans a route and starts the body along it at `desired_speed` m/s. If the
  // destination is unchanged, only the speed is updated.
  void SetDestination(Slot slot, const Destination& destination,
                      float desired_speed);

  // Checks the route against the body's position: skips waypoints, plans again
  // if necessary, and tracks progress. Call it every `interval` seconds, which
  // should be a fraction of a second.
  void Review(Slot slot, float desired_speed, float interval, const Grid& grid);

  // Bends the body's direction by adding the velocity `pull`, until the next
  // Review(). Does nothing if the body is stalled or near its target, or if a
  // wall is in the way.
  void Pull(Slot slot, Vec2 pull);

  // Calls visit(slot) for each body that needs Follow() on every tick, because
  // it is near a waypoint or blocked near its destination.
  template <typename Visit>
  void ForEachToFollow(Visit visit) const {
    constexpr size_t kBlock = 512;
    constexpr uint8_t kAny = kNearWaypoint | kBlockedNearEnd;
    for (size_t begin = 0; begin < follow_flags_.size(); begin += kBlock) {
      const size_t end = std::min(follow_flags_.size(), begin + kBlock);
      ForEachFlagged(follow_flags_.data(), begin, end, kAny,
                     [this](Slot slot) { PrefetchWalker(slot); });
      ForEachFlagged(follow_flags_.data(), begin, end, kAny, visit);
    }
  }
  // Moves on to the next waypoint if the body has reached the current one.
  // Returns true if the body has just arrived at its destination.
  bool Follow(Slot slot, float dt);

  // Ends the walk of a body that is blocked by others who already stand at its
  // destination, and returns whether it did. It reads other bodies' routes, so
  // it must not run in parallel.
  bool ArriveIfCrowdedOut(Slot slot, const Grid& grid);
  // Whether the last Review() found the body blocked near its destination, so
  // that ArriveIfCrowdedOut() is worth calling.
  bool MayBeCrowdedOut(Slot slot) const {
    return follow_flags_[slot] == kBlockedNearEnd;
  }

  // Prefetches data for the slots in `next`, which the caller is about to
  // review in that order.
  void PrefetchReviews(std::span<const Slot> next) const;

  const Route& route(Slot slot) const { return routes_[slot]; }
  // The metres that the body still has to walk, or 0 if it is not walking.
  float Remaining(Slot slot) const;

  void Serialize(Archive& archive);

 private:
  // Values of `follow_flags_`: the body is near a waypoint or its destination,
  // or it is blocked near its destination.
  static constexpr uint8_t kNearWaypoint = 1;
  static constexpr uint8_t kBlockedNearEnd = 2;

  const Walls& walls() const { return doors_.terrain().walls(); }
  void PrefetchWalker(Slot slot) const {
    bodies_.PrefetchBody(slot);
    PrefetchToWrite(&routes_[slot]);
    Prefetch(&bodies_.position[slot]);
  }
  // Plans a path to the route's destination, or stops the body if there is
  // none.
  void Plan(Slot slot, float desired_speed);
  // Drops the next waypoint, and aims at the one after it.
  void AdvanceWaypoint(Slot slot);
  // Skips waypoints for as long as the body can walk straight to the one after.
  void CutCorners(Slot slot);
  // In a crowd, moves the next waypoint outwards from its corner.
  void ChooseLane(Slot slot, const Grid& grid);
  // Sets Body::target and Body::beyond from the route.
  void AimAtWaypoint(Slot slot);
  // Redirects Body::target if a keep-out circle is in the way.
  void GoRoundKeepOuts(Slot slot);
  void Stop(Slot slot, Route::Status status);
  // Flags the body if it could reach its waypoint or destination within
  // `interval` seconds.
  void FlagIfNearWaypoint(Slot slot, float interval);

  const Site& site_;
  const Doors& doors_;
  const KeepOuts& keep_outs_;
  Bodies& bodies_;
  std::vector<Route> routes_;
  // For a body that takes an outer lane around its next corner, the unit
  // direction from the corner to that lane. Otherwise zero.
  PagedArray<Vec2> lane_directions_;
  // For each slot, why it needs Follow() on every tick, or 0 if it does not.
  std::vector<uint8_t> follow_flags_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_NAVIGATOR_H_
