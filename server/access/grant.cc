#include "server/access/grant.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "milieu/v1/service.pb.h"
#include "server/base/codec.h"
#include "server/base/ids.h"
#include "sim/scenario/text.h"

namespace milieu::server {
namespace {

using google::protobuf::Message;

// The access that a request requires.
struct Requirement {
  Role role = Role::kAdministrator;
  // The session that the request concerns. It is empty if the request concerns
  // the whole server, and unset if no session needs to be checked.
  std::optional<std::string> session = "";
};

// Returns the lowest role that may send all of `commands`.
Role RoleFor(const google::protobuf::RepeatedPtrField<v1::Command>& commands) {
  const auto is_participant_command = [](const v1::Command& command) {
    return command.has_take_character() || command.has_release_character() ||
           command.has_set_pose() || command.has_perform() ||
           command.has_say() || command.has_set_attitude() ||
           command.has_shift_attitude() || command.has_set_goal();
  };
  return std::ranges::all_of(commands, is_participant_command)
             ? Role::kParticipant
             : Role::kDirector;
}

std::string TakenBy(const v1::TakeCharacter& take) {
  return take.has_avatar() ? take.avatar().id() : take.character();
}

// Returns the character that a participant's command acts as.
std::string SubjectOf(const v1::Command& command) {
  // At most one of these is not empty.
  return TakenBy(command.take_character()) +
         command.release_character().character() +
         command.set_pose().character() + command.perform().character() +
         command.say().character() + command.set_goal().character() +
         command.set_attitude().from() + command.shift_attitude().from();
}

bool ActsOnlyAs(const Message& request, const std::string& character) {
  const auto all_act_as_it = [&](const auto& commands) {
    return std::ranges::all_of(commands, [&](const v1::Command& command) {
      return SubjectOf(command) == character;
    });
  };
  if (const auto* batch =
          dynamic_cast<const v1::SendCommandsRequest*>(&request))
    return all_act_as_it(batch->commands());
  const auto* part = dynamic_cast<const v1::ParticipateRequest*>(&request);
  if (part == nullptr) return true;
  return part->has_join() ? TakenBy(part->join().take()) == character
                          : all_act_as_it(part->batch().commands());
}

// If `request` has one of the listed types, returns the session id that it
// concerns.
template <typename... Requests>
std::optional<std::string> SessionIfAnyOf(const Message& request) {
  std::optional<std::string> session;
  const auto note = [&](const auto* typed) {
    if (typed == nullptr) return;
    if constexpr (requires { typed->session(); }) {
      session = SessionIdPrefix(typed->session());
    } else {
      session = SessionIdPrefix(typed->recording());
    }
  };
  (note(dynamic_cast<const Requests*>(&request)), ...);
  return session;
}

// A request type that is not listed here requires an administrator of the whole
// server.
Requirement RequirementOf(const Message& request) {
  if (const auto* batch =
          dynamic_cast<const v1::SendCommandsRequest*>(&request))
    return {RoleFor(batch->commands()), batch->session()};
  if (const auto* part =
          dynamic_cast<const v1::ParticipateRequest*>(&request)) {
    if (part->has_join()) return {Role::kParticipant, part->join().session()};
    return {RoleFor(part->batch().commands()), std::nullopt};
  }
  if (const auto* token = dynamic_cast<const v1::CreateTokenRequest*>(&request))
    return {token->role() == v1::ACCESS_ROLE_ADMINISTRATOR
                ? Role::kAdministrator
                : Role::kDirector,
            token->session()};
  if (auto session =
          SessionIfAnyOf<v1::GetSessionRequest, v1::SubscribeRequest,
                         v1::InspectCharacterRequest, v1::GetDebriefRequest,
                         v1::GetRecordingRequest, v1::ListRecordingsRequest>(
              request))
    return {Role::kViewer, session};
  if (auto session =
          SessionIfAnyOf<v1::SetClockRequest, v1::StepRequest,
                         v1::ResetSessionRequest, v1::StartRecordingRequest,
                         v1::StopRecordingRequest, v1::ExportRecordingRequest>(
              request))
    return {Role::kDirector, session};
  if (auto session =
          SessionIfAnyOf<v1::DeleteSessionRequest, v1::DeleteRecordingRequest>(
              request))
    return {Role::kAdministrator, session};
  if (IsAnyOf<v1::ListScenariosRequest, v1::GetScenarioRequest>(request))
    return {Role::kViewer, std::nullopt};
  if (IsAnyOf<v1::ListSessionsRequest>(request)) return {Role::kViewer};
  if (IsAnyOf<v1::CreateSessionRequest, v1::ForkSessionRequest,
              v1::ValidateScenarioRequest>(request))
    return {Role::kDirector};
  return {};
}

}  // namespace

absl::Status Grant::Allows(const Message& request) const {
  const Requirement required = RequirementOf(request);
  if (role < required.role) {
    return absl::PermissionDeniedError(fmt::format(
        "this request takes the role {}, and the token has the role {}",
        kRoleNames[static_cast<size_t>(required.role)],
        kRoleNames[static_cast<size_t>(role)]));
  }
  if (!session.empty() && required.session && *required.session != session)
    return absl::PermissionDeniedError(
        fmt::format("the token is only for the session \"{}\"", session));
  if (!character.empty() && !ActsOnlyAs(request, character))
    return absl::PermissionDeniedError("the token is only for the character " +
                                       Quoted(character));
  return absl::OkStatus();
}

void Grant::SetSenderName(Message& request) const {
  if (name.empty()) return;
  if (auto* batch = dynamic_cast<v1::SendCommandsRequest*>(&request))
    batch->set_actor(name);
  auto* part = dynamic_cast<v1::ParticipateRequest*>(&request);
  if (part != nullptr && part->has_join()) part->mutable_join()->set_name(name);
}

}  // namespace milieu::server
