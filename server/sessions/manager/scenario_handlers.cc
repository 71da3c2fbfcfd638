#include "server/sessions/manager/scenario_handlers.h"

#include <fmt/format.h>

#include <string>
#include <string_view>
#include <vector>

#include "server/base/limits.h"
#include "sim/load.h"
#include "sim/scenario/builtins.h"

namespace milieu::server {

void AnswerValidateScenario(const v1::ValidateScenarioRequest& request,
                            const ScenarioCaps& caps, Call call) {
  WorldOptions options;
  options.caps = caps;
  const LoadedScenario loaded = LoadScenario(request.source(), options);
  if (!loaded.status.ok() && !absl::IsInvalidArgument(loaded.status)) {
    call.Fail(loaded.status);
    return;
  }
  v1::ValidateScenarioResponse response;
  response.set_valid(loaded.status.ok());
  response.mutable_faults()->Add(loaded.faults.begin(), loaded.faults.end());
  if (loaded.world) *response.mutable_scene() = loaded.world->scene();
  if (response.ByteSizeLong() > kMaxMessageBytes) response.clear_scene();
  call.Answer(response);
}

void AnswerListScenarios(const v1::ListScenariosRequest& /*request*/,
                         Call call) {
  v1::ListScenariosResponse response;
  for (const Builtin& builtin : Builtins()) {
    v1::BuiltinScenario& scenario = *response.add_scenarios();
    scenario.set_name(std::string(builtin.name));
    scenario.set_description(std::string(builtin.description));
  }
  call.Answer(response);
}

void AnswerGetScenario(const v1::GetScenarioRequest& request, Call call) {
  if (const Builtin* builtin = FindBuiltin(request.name())) {
    v1::GetScenarioResponse response;
    response.set_text(std::string(builtin->text));
    call.Answer(response);
    return;
  }
  call.Fail(
      absl::NotFoundError("name: " + DescribeUnknownBuiltin(request.name())));
}

}  // namespace milieu::server
