#ifndef MILIEU_SERVER_SESSIONS_REQUEST_CHECKS_H_
#define MILIEU_SERVER_SESSIONS_REQUEST_CHECKS_H_

#include <cstddef>
#include <cstdint>

#include "absl/status/status.h"
#include "milieu/v1/service.pb.h"
#include "sim/scenario/faults.h"

namespace milieu::server {

inline constexpr uint32_t kMaxSessionsPerPage = 1000;
inline constexpr size_t kMaxBatchIdBytes = 128;

// Each Check() adds to `faults` the errors in a request that can be found
// without a session or a world.
void Check(const v1::CreateSessionRequest& request, Faults& faults);
void Check(const v1::GetSessionRequest& request, Faults& faults);
void Check(const v1::ListSessionsRequest& request, Faults& faults);
void Check(const v1::DeleteSessionRequest& request, Faults& faults);
void Check(const v1::ResetSessionRequest& request, Faults& faults);
void Check(const v1::SetClockRequest& request, Faults& faults);
void Check(const v1::StepRequest& request, Faults& faults);
void Check(const v1::SendCommandsRequest& request, Faults& faults);
void Check(const v1::InspectCharacterRequest& request, Faults& faults);
void Check(const v1::GetDebriefRequest& request, Faults& faults);
// Checks only the first message of a Participate stream.
void Check(const v1::ParticipateRequest& request, Faults& faults);
void Check(const v1::SubscribeRequest& request, Faults& faults);
void Check(const v1::ValidateScenarioRequest& request, Faults& faults);
void Check(const v1::ListScenariosRequest& request, Faults& faults);
void Check(const v1::GetScenarioRequest& request, Faults& faults);
void Check(const v1::ForkSessionRequest& request, Faults& faults);
void Check(const v1::StartRecordingRequest& request, Faults& faults);
void Check(const v1::StopRecordingRequest& request, Faults& faults);
void Check(const v1::GetRecordingRequest& request, Faults& faults);
void Check(const v1::ListRecordingsRequest& request, Faults& faults);
void Check(const v1::DeleteRecordingRequest& request, Faults& faults);
void Check(const v1::ExportRecordingRequest& request, Faults& faults);
void Check(const v1::ImportRecordingRequest& request, Faults& faults);
void Check(const v1::CreateTokenRequest& request, Faults& faults);

// Returns RESOURCE_EXHAUSTED if the scenario is larger than `max_bytes`.
absl::Status CheckScenarioSize(const v1::ScenarioSource& source,
                               size_t max_bytes);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_REQUEST_CHECKS_H_
