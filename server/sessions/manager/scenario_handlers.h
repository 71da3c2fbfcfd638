#ifndef MILIEU_SERVER_SESSIONS_MANAGER_SCENARIO_HANDLERS_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_SCENARIO_HANDLERS_H_

#include "milieu/v1/service.pb.h"
#include "server/base/call.h"
#include "server/sessions/manager/backend_options.h"
#include "server/sessions/manager/load_queue.h"
#include "server/sessions/manager/session_factory.h"

namespace milieu::server {

// These functions implement the RPCs about scenarios, which need no session.
// None of them blocks.

// Loads the scenario on `load_queue`, and answers with its faults and its
// scene.
void AnswerValidateScenario(const BackendOptions& options,
                            const SessionFactory& factory,
                            LoadQueue& load_queue,
                            v1::ValidateScenarioRequest request, Call call);

// Answers with the name and description of every built-in scenario.
void AnswerListScenarios(const v1::ListScenariosRequest& request, Call call);

// Answers with the text of a built-in scenario.
void AnswerGetScenario(const v1::GetScenarioRequest& request, Call call);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_SCENARIO_HANDLERS_H_
