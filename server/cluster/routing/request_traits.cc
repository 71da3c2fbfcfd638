#include "server/cluster/routing/request_traits.h"

#include <fmt/format.h>

#include "milieu/v1/service.pb.h"
#include "server/base/ids.h"
#include "server/sessions/manager/session_registry.h"

namespace milieu::server {

std::string SessionIdOf(const Request& request) {
  if (const auto* part = As<v1::ParticipateRequest>(request))
    return part->join().session();
  if (const auto* creation = As<v1::CreateSessionRequest>(request))
    return creation->id();
  if (IsAnyOf<v1::CreateTokenRequest, v1::ImportRecordingRequest>(request))
    return "";
  for (const char* name : {"session", "recording", "source"}) {
    const auto* field = request.GetDescriptor()->FindFieldByName(name);
    if (field == nullptr || field->message_type() != nullptr) continue;
    return SessionIdPrefix(request.GetReflection()->GetString(request, field));
  }
  return "";
}

bool CreatesSessionId(const Request& request) {
  return IsAnyOf<v1::CreateSessionRequest, peer::v1::ShelveRequest>(request);
}

bool IsIdempotent(const Request& request) {
  return IsAnyOf<v1::GetSessionRequest, v1::ListSessionsRequest,
                 v1::SetClockRequest, v1::SendCommandsRequest,
                 v1::InspectCharacterRequest, v1::SubscribeRequest,
                 v1::ParticipateRequest, v1::GetDebriefRequest,
                 v1::GetRecordingRequest, v1::ListRecordingsRequest,
                 v1::ExportRecordingRequest, peer::v1::RelayRequest>(request);
}

bool IsFromPeer(const Request& request) {
  return request.GetDescriptor()->file() ==
         peer::v1::Start::descriptor()->file();
}

void FillInIds(Request& request) {
  const auto name = [](auto* founding) {
    if (founding != nullptr && founding->id().empty())
      founding->set_id(NewSessionId());
  };
  name(dynamic_cast<v1::CreateSessionRequest*>(&request));
  name(dynamic_cast<v1::ForkSessionRequest*>(&request));
  auto* batch = dynamic_cast<v1::SendCommandsRequest*>(&request);
  if (batch != nullptr && batch->batch_id().empty())
    batch->set_batch_id(fmt::format("{:x}", NewRandomKey()));
}

std::unique_ptr<Request> CopyOf(const Request& request) {
  std::unique_ptr<Request> copy(request.New());
  copy->CopyFrom(request);
  return copy;
}

peer::v1::Start ToStart(const Grant& grant, const Request& request,
                        Encoding encoding) {
  peer::v1::Start start;
  start.set_type(request.GetTypeName());
  start.set_request(request.SerializeAsString());
  start.set_json(encoding == Encoding::kJson);
  start.set_role(static_cast<uint32_t>(grant.role));
  start.set_session(grant.session);
  start.set_name(grant.name);
  start.set_character(grant.character);
  start.set_invitation(grant.invitation);
  return start;
}

std::unique_ptr<Request> RequestOf(const peer::v1::Start& start) {
  const google::protobuf::Descriptor* type =
      google::protobuf::DescriptorPool::generated_pool()->FindMessageTypeByName(
          start.type());
  if (type == nullptr) return nullptr;
  std::unique_ptr<Request> request(
      google::protobuf::MessageFactory::generated_factory()
          ->GetPrototype(type)
          ->New());
  return request->ParseFromString(start.request()) ? std::move(request)
                                                   : nullptr;
}

Grant GrantOf(const peer::v1::Start& start) {
  const bool known = start.role() < kRoleNames.size();
  return {.role = known ? static_cast<Role>(start.role()) : Role::kViewer,
          .session = start.session(),
          .name = start.name(),
          .character = start.character(),
          .invitation = start.invitation()};
}

}  // namespace milieu::server
