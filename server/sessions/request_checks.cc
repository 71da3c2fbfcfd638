#include "server/sessions/request_checks.h"

#include <fmt/format.h>

#include <cmath>
#include <cstddef>
#include <string>

#include "server/base/ids.h"
#include "server/base/limits.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu::server {
namespace {

constexpr double kMinSpeed = 0.01;
constexpr double kMaxSpeed = 1000;
constexpr double kMaxViewRate = 1000;
constexpr double kMaxTokenLifetime = 366 * 86'400;  // s
constexpr int kMaxBatchCommands = 10'000;

void CheckRange(const std::string& field, double value, double min, double max,
                Faults& faults) {
  if (std::isnan(value) || value < min || value > max) {
    faults.Add(field,
               fmt::format("must be from {} to {}, not {}", min, max, value));
  }
}

void CheckLength(const std::string& field, const std::string& text, size_t max,
                 Faults& faults) {
  if (text.size() > max) {
    faults.Add(field, fmt::format("must be at most {} bytes long, not {}", max,
                                  text.size()));
  }
}

void CheckSessionId(const std::string& field, const std::string& id,
                    Faults& faults) {
  if (RecordingId::Parse(id)) {
    faults.Add(field,
               "must be a session's id, not a recording's; fork the recording "
               "to get a session");
  } else if (!IsSessionId(id)) {
    faults.Add(field, fmt::format("must be a session's id: 1 to {} of the "
                                  "letters a-z and A-Z, digits, - and _",
                                  kMaxSessionIdBytes));
  }
}

void CheckRecordingId(const std::string& id, Faults& faults) {
  if (!RecordingId::Parse(id))
    faults.Add("recording",
               "must be a recording's id: a session's, a full stop and a "
               "number, as in demo.1");
}

// Checks the fields that the requests to create and to fork a session share.
void CheckStart(const auto& request, Faults& faults) {
  if (!request.id().empty()) CheckSessionId("id", request.id(), faults);
  if (const double speed = request.clock().speed(); speed != 0) {
    CheckRange("clock.speed", speed, kMinSpeed, kMaxSpeed, faults);
  }
  CheckRange("record.rate", request.record().rate(), 0, kMaxViewRate, faults);
}

void CheckEnum(const std::string& field, int value,
               const google::protobuf::EnumDescriptor& type, Faults& faults) {
  if (type.FindValueByNumber(value) != nullptr) return;
  std::string known;
  for (int i = 0; i < type.value_count(); ++i) {
    known += (i == 0 ? "" : ", ") + std::string(type.value(i)->name());
  }
  faults.Add(field, fmt::format("must be one of {}, not {}", known, value));
}

void CheckAreaAxis(char axis, double min, double max, Faults& faults) {
  const auto is_finite = [&](const char* corner, double value) {
    if (std::isfinite(value)) return true;
    faults.Add(fmt::format("view.area.{}.{}", corner, axis),
               fmt::format("must be a finite number, not {}", value));
    return false;
  };
  const bool finite_min = is_finite("min", min);
  if (is_finite("max", max) && finite_min && max < min) {
    faults.Add(fmt::format("view.area.max.{}", axis),
               fmt::format("must be at least min.{}, which is {}, not {}", axis,
                           min, max));
  }
}

void CheckSource(const v1::ScenarioSource& source, Faults& faults) {
  if (source.source_case() == v1::ScenarioSource::SOURCE_NOT_SET) {
    faults.Add("source", "must have one of scenario, text and builtin");
  }
}

}  // namespace

void Check(const v1::CreateSessionRequest& request, Faults& faults) {
  CheckSource(request.source(), faults);
  CheckStart(request, faults);
}

void Check(const v1::ForkSessionRequest& request, Faults& faults) {
  if (!RecordingId::Parse(request.source())) {
    CheckSessionId("source", request.source(), faults);
    if (request.has_tick())
      faults.Add("tick",
                 "is only for a recording; a session is forked as it is now");
  }
  CheckStart(request, faults);
}

void Check(const v1::GetSessionRequest& request, Faults& faults) {
  CheckSessionId("session", request.session(), faults);
}

void Check(const v1::ListSessionsRequest& request, Faults& faults) {
  CheckRange("page_size", request.page_size(), 0, kMaxSessionsPerPage, faults);
}

void Check(const v1::DeleteSessionRequest& request, Faults& faults) {
  CheckSessionId("session", request.session(), faults);
}

void Check(const v1::ResetSessionRequest& request, Faults& faults) {
  CheckSessionId("session", request.session(), faults);
}

void Check(const v1::SetClockRequest& request, Faults& faults) {
  CheckSessionId("session", request.session(), faults);
  if (request.has_speed()) {
    CheckRange("speed", request.speed().value(), kMinSpeed, kMaxSpeed, faults);
  }
}

void Check(const v1::StepRequest& request, Faults& faults) {
  CheckSessionId("session", request.session(), faults);
}

void Check(const v1::SendCommandsRequest& request, Faults& faults) {
  CheckSessionId("session", request.session(), faults);
  CheckLength("batch_id", request.batch_id(), kMaxBatchIdBytes, faults);
  CheckLength("actor", request.actor(), kMaxIdBytes, faults);
  if (const int count = request.commands_size();
      count < 1 || count > kMaxBatchCommands) {
    faults.Add("commands", fmt::format("must hold 1 to {} commands, not {}",
                                       kMaxBatchCommands, count));
  }
}

void Check(const v1::InspectCharacterRequest& request, Faults& faults) {
  CheckSessionId("session", request.session(), faults);
  if (request.character().empty())
    faults.Add("character", "must be a character's id");
  CheckLength("character", request.character(), kMaxIdBytes, faults);
}

void Check(const v1::GetDebriefRequest& request, Faults& faults) {
  CheckSessionId("session", request.session(), faults);
  CheckLength("drama", request.drama(), kMaxIdBytes, faults);
}

void Check(const v1::ParticipateRequest& request, Faults& faults) {
  if (!request.has_join()) {
    faults.Add("join", "must be the first message");
    return;
  }
  CheckSessionId("join.session", request.join().session(), faults);
  CheckId(request.join().name(), "join.name", faults);
  if (request.join().take().who_case() == v1::TakeCharacter::WHO_NOT_SET)
    faults.Add("join.take", "must have a `character` or an `avatar`");
}

void Check(const v1::SubscribeRequest& request, Faults& faults) {
  if (!RecordingId::Parse(request.session())) {
    CheckSessionId("session", request.session(), faults);
    if (request.has_playback())
      faults.Add("playback",
                 "is only for a recording, whose id is like demo.1");
  }
  if (const double speed = request.playback().speed().value(); speed != 0)
    CheckRange("playback.speed", speed, kMinSpeed, kMaxSpeed, faults);
  if (const uint32_t bytes = request.format().max_message_bytes(); bytes != 0)
    CheckRange("format.max_message_bytes", bytes, 16 * kKiB, kMaxMessageBytes,
               faults);
  const v1::View& view = request.view();
  CheckRange("view.rate", view.rate(), 0, kMaxViewRate, faults);
  CheckAreaAxis('x', view.area().min().x(), view.area().max().x(), faults);
  CheckAreaAxis('y', view.area().min().y(), view.area().max().y(), faults);
  CheckEnum("view.detail", view.detail(), *v1::Detail_descriptor(), faults);
  CheckEnum("view.bml", view.bml(), *v1::BmlDialect_descriptor(), faults);
  CheckEnum("format.axes", request.format().axes(), *v1::Axes_descriptor(),
            faults);
}

void Check(const v1::ValidateScenarioRequest& request, Faults& faults) {
  CheckSource(request.source(), faults);
}

void Check(const v1::ListScenariosRequest& /*request*/, Faults& /*faults*/) {}

void Check(const v1::GetScenarioRequest& request, Faults& faults) {
  CheckLength("name", request.name(), kMaxIdBytes, faults);
}

void Check(const v1::StartRecordingRequest& request, Faults& faults) {
  CheckSessionId("session", request.session(), faults);
  CheckRange("options.rate", request.options().rate(), 0, kMaxViewRate, faults);
}

void Check(const v1::StopRecordingRequest& request, Faults& faults) {
  CheckSessionId("session", request.session(), faults);
}

void Check(const v1::GetRecordingRequest& request, Faults& faults) {
  CheckRecordingId(request.recording(), faults);
}

void Check(const v1::ListRecordingsRequest& request, Faults& faults) {
  if (!request.session().empty())
    CheckSessionId("session", request.session(), faults);
  if (!request.page_token().empty() &&
      !RecordingId::Parse(request.page_token()))
    faults.Add("page_token", "must be the next_page_token of an earlier reply");
}

void Check(const v1::DeleteRecordingRequest& request, Faults& faults) {
  CheckRecordingId(request.recording(), faults);
}

void Check(const v1::ExportRecordingRequest& request, Faults& faults) {
  CheckRecordingId(request.recording(), faults);
}

void Check(const v1::ImportRecordingRequest& request, Faults& faults) {
  if (!request.session().empty())
    CheckSessionId("session", request.session(), faults);
}

void Check(const v1::CreateTokenRequest& request, Faults& faults) {
  CheckSessionId("session", request.session(), faults);
  if (request.role() == v1::ACCESS_ROLE_UNSPECIFIED)
    faults.Add("role", "is missing");
  CheckEnum("role", request.role(), *v1::AccessRole_descriptor(), faults);
  CheckRange("lifetime", request.lifetime(), 0, kMaxTokenLifetime, faults);
  if (!request.name().empty()) CheckId(request.name(), "name", faults);
  if (request.character().empty()) return;
  CheckId(request.character(), "character", faults);
  if (request.role() != v1::ACCESS_ROLE_PARTICIPANT)
    faults.Add("character", "is only for the role ACCESS_ROLE_PARTICIPANT");
}

absl::Status CheckScenarioSize(const v1::ScenarioSource& source,
                               size_t max_bytes) {
  const size_t bytes = source.has_text() ? source.text().size()
                                         : source.scenario().ByteSizeLong();
  if (bytes <= max_bytes) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      fmt::format("source: takes {} bytes, and this server takes at most {}",
                  bytes, max_bytes));
}

}  // namespace milieu::server
