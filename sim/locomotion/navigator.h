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
#include "sim/navigation/router.h"
#include "sim/navigation/site.h"
#include "sim/space/grid.h"

namespace milieu {

// One body's way to its destination. It fills a cache line.
struct alignas(64) Route {
  enum class Status : uint8_t { kArrived, kWalking, kNoRoute };

  Path path;
  Destination destination;
  Status status = Status::kArrived;
  bool stale = false;     // A door has opened or shut since it was planned.
  bool bystander = true;  // See KeepOuts. Set before each review, so not saved.
  bool lane_chosen = false;  // For the next turn.
  // What last hid the turn after the next. A mere hint, and so not saved.
  uint32_t obstacle = Walls::kNone;
  float length = 0;  // m, from path.back() to the end
  // The least that has remained to walk, in metres, and the seconds since then.
  float closest = 0;
  float stalled = 0;
  // The point that it last set out for, kept while it stands.
  Vec2 rest{kInfinity, kInfinity};

  // Whether it has no way to go, or has long been getting no nearer.
  bool stuck() const;
};
static_assert(sizeof(Route) == 64);

// Leads bodies along routes, by setting the point that each walks towards.
// Calls for different slots may run in parallel, unless they say otherwise.
class Navigator {
 public:
  // All must outlive the navigator.
  Navigator(const Site& site, const Doors& doors, const KeepOuts& keep_outs,
            Bodies& bodies)
      : site_(site), doors_(doors), keep_outs_(keep_outs), bodies_(bodies) {}

  void Resize(size_t slots);
  void Forget(Slot slot);
  // Has the route planned again at its next review.
  void Invalidate(Slot slot) { routes_[slot].stale = true; }

  void SetBystander(Slot slot, bool bystander) {
    routes_[slot].bystander = bystander;
  }

  // Sets off, at `desired_speed` m/s. With the same destination as before, only
  // the pace changes.
  void SetDestination(Slot slot, const Destination& destination,
                      float desired_speed);

  // Checks the route against where the body has got to. Due every `interval`
  // seconds, a fraction of a second.
  void Review(Slot slot, float desired_speed, float interval, const Grid& grid);

  // Bends the walk by the velocity `pull` until the next review, where there is
  // room.
  void Pull(Slot slot, Vec2 pull);

  // Calls visit(slot) for each body that is so near a turn or an end that
  // Follow() is due every tick.
  template <typename Visit>
  void ForEachToFollow(Visit visit) const {
    constexpr size_t kBlock = 512;
    constexpr uint8_t kAny = kNearTurn | kHeldUp;
    for (size_t begin = 0; begin < alert_.size(); begin += kBlock) {
      const size_t end = std::min(alert_.size(), begin + kBlock);
      ForEachFlagged(alert_.data(), begin, end, kAny,
                     [this](Slot slot) { PrefetchWalker(slot); });
      ForEachFlagged(alert_.data(), begin, end, kAny, visit);
    }
  }
  // Takes turns that have been reached. Returns whether the walk has just
  // ended.
  bool Follow(Slot slot, float dt);

  // Ends the walk of a body that is held up by others who already stand at its
  // destination. Reads their routes, so it runs alone.
  bool ArriveIfCrowdedOut(Slot slot, const Grid& grid);
  bool MayBeCrowdedOut(Slot slot) const { return alert_[slot] == kHeldUp; }

  // Readies the cache for the reviews of `next`, which the caller does in turn.
  void PrefetchReviews(std::span<const Slot> next) const;

  const Route& route(Slot slot) const { return routes_[slot]; }
  // Metres still to walk; 0 if it is not walking.
  float Remaining(Slot slot) const;

  void Serialize(Archive& archive);

 private:
  static constexpr uint8_t kNearTurn = 1;
  static constexpr uint8_t kHeldUp = 2;

  const Walls& walls() const { return doors_.terrain().walls(); }
  void PrefetchWalker(Slot slot) const {
    bodies_.PrefetchBody(slot);
    PrefetchToWrite(&routes_[slot]);
    Prefetch(&bodies_.position[slot]);
  }
  void Plan(Slot slot, float desired_speed);
  void TakeTurn(Slot slot);
  void CutCorners(Slot slot);
  void ChooseLane(Slot slot, const Grid& grid);
  void Aim(Slot slot);
  void GoRoundKeepOuts(Slot slot);
  void Stop(Slot slot, Route::Status status);
  void Alert(Slot slot, float interval);

  const Site& site_;
  const Doors& doors_;
  const KeepOuts& keep_outs_;
  Bodies& bodies_;
  std::vector<Route> routes_;
  // Where the lane at the next turn is a wide one, the unit direction away from
  // the corner.
  PagedArray<Vec2> swings_;
  std::vector<uint8_t> alert_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_NAVIGATOR_H_
