#ifndef MILIEU_SIM_MODULES_TRAVEL_TRAVEL_H_
#define MILIEU_SIM_MODULES_TRAVEL_TRAVEL_H_

#include <cstdint>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "sim/module/command.h"
#include "sim/module/module.h"
#include "sim/modules/travel/itinerary_follower.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

// Walks characters to the goals that the scenario or a command gives them. A
// command's goal outranks conversation, and the scenario's goal does not.
class TravelActivity : public ActivityModule {
 public:
  static constexpr const char* kName = "travel";

  explicit TravelActivity(State& state);

  static void CheckScenario(ScenarioChecker& checker);

  // Replaces any goal of the character. An empty itinerary leaves it without
  // one.
  void SetCommandedGoal(Slot slot, const Itinerary& itinerary);
  // Clears the character's goal only if a command gave it.
  void CancelCommandedGoal(Slot slot);

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_TRAVEL;
  }
  void Think(Slot slot, Intent& intent, EventQueue& events) override;

  void CheckCuesOnFloor(Faults& faults) const override;
  void Resize(size_t slots) override { follower_.Resize(slots); }
  void OnSpawn(Slot slot, const SpawnDesc& spawn) override;
  void OnRemove(Slot slot, EventQueue& /*events*/) override {
    follower_.OnRemove(slot);
  }
  void Advance(EventQueue& events) override;
  void Serialize(Archive& archive) override;

 private:
  // A start tick, and the character that waits for it.
  using Departure = std::pair<uint32_t, Slot>;

  // Claims the character if its start tick has come, or else queues its
  // departure.
  void ClaimOrWait(Slot slot);
  void ReleaseClaims(Slot slot);

  ItineraryFollower follower_;
  // The pending departures, earliest first. They follow from `follower_`, and
  // so are not saved.
  std::priority_queue<Departure, std::vector<Departure>, std::greater<>>
      departures_;
};

MILIEU_DECLARE_COMMAND(kSetGoal, v1::SetGoal);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_TRAVEL_TRAVEL_H_
