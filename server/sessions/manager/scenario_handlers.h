#ifndef MILIEU_SERVER_SESSIONS_MANAGER_SCENARIO_HANDLERS_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_SCENARIO_HANDLERS_H_

#include "milieu/v1/service.pb.h"
#include "server/base/call.h"
#include "sim/scenario/caps.h"

namespace milieu::server {

// The service's methods that need no session.

// Takes as long as loading the scenario does.
void AnswerValidateScenario(const v1::ValidateScenarioRequest& request,
                            const ScenarioCaps& caps, Call call);
void AnswerListScenarios(const v1::ListScenariosRequest& request, Call call);
void AnswerGetScenario(const v1::GetScenarioRequest& request, Call call);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_SCENARIO_HANDLERS_H_
