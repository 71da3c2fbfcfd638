#ifndef MILIEU_SIM_MODULES_DOORS_DOORS_H_
#define MILIEU_SIM_MODULES_DOORS_DOORS_H_

#include "sim/module/command.h"
#include "sim/module/module.h"
#include "sim/modules/doors/door_flow_limiter.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

// Opens and shuts doors, and limits the flow of people through them.
class DoorsModule : public Module {
 public:
  static constexpr const char* kName = "doors";

  explicit DoorsModule(State& state)
      : Module(state), flow_limiter_(shared_.site) {}

  static void CheckScenario(ScenarioChecker& checker);

  void Start(EventQueue& events) override;
  void BeforeMove() override {
    flow_limiter_.StopWaitingBodies(shared_.grid, shared_.navigator,
                                    shared_.bodies);
  }
  void AfterMove() override {
    flow_limiter_.CountCrossings(shared_.grid, shared_.bodies, shared_.dt);
  }
  void WriteSnapshot(SnapshotWriter& writer) const override;
  void Serialize(Archive& archive) override { archive(flow_limiter_); }

 private:
  DoorFlowLimiter flow_limiter_;
};

MILIEU_DECLARE_COMMAND(kSetDoor, v1::SetDoor);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DOORS_DOORS_H_
