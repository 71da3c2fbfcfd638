#ifndef MILIEU_SIM_MODULES_ATTITUDES_ATTITUDES_H_
#define MILIEU_SIM_MODULES_ATTITUDES_ATTITUDES_H_

#include "sim/module/command.h"
#include "sim/module/module.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

// Sets characters' attitudes from the scenario and by command. The attitudes
// themselves are in SharedState, since many modules read them.
class AttitudesModule : public Module {
 public:
  static constexpr const char* kName = "attitudes";

  using Module::Module;

  static void CheckScenario(ScenarioChecker& checker);

  void Start(EventQueue& events) override;
};

MILIEU_DECLARE_COMMAND(kSetAttitude, v1::Attitude);
MILIEU_DECLARE_COMMAND(kShiftAttitude, v1::ShiftAttitude);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_ATTITUDES_ATTITUDES_H_
