#include "server/sessions/manager/scenario_handlers.h"

#include <fmt/format.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "server/base/limits.h"
#include "server/base/resources/work_guards.h"
#include "server/sessions/request_checks.h"
#include "sim/load.h"
#include "sim/scenario/builtin/builtins.h"

namespace milieu::server {
namespace {

// Blocks while the scenario loads.
absl::StatusOr<v1::ValidateScenarioResponse> Validate(
    const v1::ValidateScenarioRequest& request, const ScenarioCaps& caps,
    MemoryAccount& memory) {
  WorldOptions options;
  options.caps = caps;
  options.inline_scripts = false;
  const MemoryGuard guard(memory, MemoryGuard::Work::kLoad);
  const LoadedScenario loaded = LoadScenario(request.source(), options);
  if (!loaded.status.ok() && !absl::IsInvalidArgument(loaded.status))
    return loaded.status;
  v1::ValidateScenarioResponse response;
  response.set_valid(loaded.status.ok());
  response.mutable_faults()->Add(loaded.faults.begin(), loaded.faults.end());
  if (loaded.world) *response.mutable_scene() = loaded.world->scene();
  if (response.ByteSizeLong() > kMaxMessageBytes) response.clear_scene();
  return response;
}

}  // namespace

void AnswerValidateScenario(const BackendOptions& options,
                            const SessionFactory& factory,
                            LoadQueue& load_queue,
                            v1::ValidateScenarioRequest request, Call call) {
  if (const absl::Status status =
          CheckScenarioSize(request.source(), options.limits.scenario_bytes);
      !status.ok()) {
    return call.Fail(status);
  }
  const size_t bytes = request.ByteSizeLong();
  load_queue.Submit(
      bytes, std::move(call),
      [&factory, caps = options.caps, request = std::move(request)](Call call) {
        const auto check = [&] {
          return call.cancelled() ? absl::CancelledError() : absl::OkStatus();
        };
        call.Reply(RunStoppable(check, [&] {
          return Validate(request, caps, *factory.NewAccount());
        }));
      });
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
