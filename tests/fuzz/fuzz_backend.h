#ifndef MILIEU_TESTS_FUZZ_FUZZ_BACKEND_H_
#define MILIEU_TESTS_FUZZ_FUZZ_BACKEND_H_

#include "server/base/log.h"
#include "server/sessions/manager/backend.h"
#include "tests/fuzz/fuzz_input.h"
#include "tests/fuzz/fuzz_scenario.h"
#include "tests/server/fake_caller.h"

namespace milieu::server {

// Returns a backend that has kFuzzScenario as the paused session "s", and its
// recording "s.1".
inline Backend& FuzzBackend() {
  static Backend& backend = *[] {
    SetUpLog(/*json=*/false, LogLevel::kError);
    auto* made = new Backend(
        {.workers = 1,
         .limits = {.characters = 30, .steps = 5, .recordings = 4}});
    v1::CreateSessionRequest create;
    create.set_id("s");
    create.mutable_source()->set_text(kFuzzScenario);
    create.mutable_clock()->set_paused(true);
    create.mutable_record()->set_rate(5);
    AbortUnless(CallOn<v1::CreateSessionResponse>(
                    made->sessions(), &SessionManager::CreateSession, create)
                    .ok());

    v1::StepRequest step;
    step.set_session("s");
    step.set_ticks(5);
    v1::SendCommandsRequest say;
    say.set_session("s");
    say.add_commands()->mutable_say()->set_character("di");
    say.mutable_commands(0)->mutable_say()->set_text("Well?");
    for (int round = 0; round < 2; ++round) {
      AbortUnless(CallOn<v1::StepResponse>(made->sessions(),
                                           &SessionManager::Step, step)
                      .ok());
      AbortUnless(CallOn<v1::SendCommandsResponse>(
                      made->sessions(),
                      &SessionManager::SubmitRequest<v1::SendCommandsRequest>,
                      say)
                      .ok());
    }
    v1::StopRecordingRequest stop;
    stop.set_session("s");
    using Stopped = v1::StopRecordingResponse;
    AbortUnless(CallOn<Stopped>(made->sessions(),
                                &SessionManager::SubmitRecordingRequest<
                                    v1::StopRecordingRequest, Stopped>,
                                stop)
                    .ok());
    return made;
  }();
  return backend;
}

}  // namespace milieu::server

#endif  // MILIEU_TESTS_FUZZ_FUZZ_BACKEND_H_
