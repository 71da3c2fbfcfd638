#include "server/sessions/requests.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>

#include "absl/strings/ascii.h"
#include "sim/scenario/field_checks.h"
#include "sim/scenario/limits.h"

namespace milieu::server {
namespace {

constexpr size_t kMaxSessionIdBytes = 64;
constexpr double kMinSpeed = 0.01;
constexpr double kMaxSpeed = 1000;
constexpr double kMaxViewRate = 1000;
constexpr uint32_t kMaxStepTicks = 100'000;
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
  const auto allowed = [](unsigned char c) {
    return absl::ascii_isalnum(c) || c == '-' || c == '_';
  };
  if (id.empty() || id.size() > kMaxSessionIdBytes ||
      !std::ranges::all_of(id, allowed)) {
    faults.Add(field, fmt::format("must be a session's id: 1 to {} of the "
                                  "letters a-z and A-Z, digits, - and _",
                                  kMaxSessionIdBytes));
  }
}

void CheckEnum(const std::string& field, int value,
               const google::protobuf::EnumDescriptor& type, Faults& faults) {
  if (type.FindValueByNumber(value) != nullptr) return;
  std::string known;
  for (int i = 0; i < type.value_count(); ++i) {
    known += (i == 0 ? "" : ", ") + type.value(i)->name();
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
  if (!request.id().empty()) CheckSessionId("id", request.id(), faults);
  if (const double speed = request.clock().speed(); speed != 0) {
    CheckRange("clock.speed", speed, kMinSpeed, kMaxSpeed, faults);
  }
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
  CheckRange("ticks", request.ticks(), 0, kMaxStepTicks, faults);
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
  CheckSessionId("session", request.session(), faults);
  const v1::View& view = request.view();
  CheckRange("view.rate", view.rate(), 0, kMaxViewRate, faults);
  CheckAreaAxis('x', view.area().min().x(), view.area().max().x(), faults);
  CheckAreaAxis('y', view.area().min().y(), view.area().max().y(), faults);
  CheckEnum("view.detail", view.detail(), *v1::Detail_descriptor(), faults);
  CheckEnum("view.bml", view.bml(), *v1::BmlDialect_descriptor(), faults);
}

void Check(const v1::ValidateScenarioRequest& request, Faults& faults) {
  CheckSource(request.source(), faults);
}

void Check(const v1::ListScenariosRequest& /*request*/, Faults& /*faults*/) {}

void Check(const v1::GetScenarioRequest& request, Faults& faults) {
  CheckLength("name", request.name(), kMaxIdBytes, faults);
}

}  // namespace milieu::server
