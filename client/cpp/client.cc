#include "client/cpp/client.h"

#include <fmt/format.h>

#include <functional>
#include <random>
#include <utility>

#include "client/cpp/connection.h"

namespace milieu {
namespace {

using Stub = Connection::Stub;

template <typename Request>
Request RequestForSession(const std::string& session) {
  Request request;
  request.set_session(session);
  return request;
}

template <typename Response>
absl::StatusOr<v1::Session> SessionOf(
    const absl::StatusOr<Response>& response) {
  if (!response.ok()) return response.status();
  return response->session();
}

template <typename Request>
Request RequestForRecording(const std::string& recording) {
  Request request;
  request.set_recording(recording);
  return request;
}

template <typename Response>
absl::StatusOr<v1::Recording> RecordingOf(
    const absl::StatusOr<Response>& response) {
  if (!response.ok()) return response.status();
  return response->recording();
}

// Calls `method` for every page, and returns the first page with the repeated
// field `list` of the later pages appended.
template <typename Request, typename Response, typename List>
absl::StatusOr<Response> CallForAllPages(
    const Connection& connection, Connection::Method<Request, Response> method,
    Request request, std::chrono::milliseconds timeout,
    List* (Response::*list)()) {
  absl::StatusOr<Response> merged = connection.Call(method, request, timeout);
  while (merged.ok() && !merged->next_page_token().empty()) {
    request.set_page_token(merged->next_page_token());
    absl::StatusOr<Response> page = connection.Call(method, request, timeout);
    if (!page.ok()) return page;
    std::invoke(list, *merged)->MergeFrom(*std::invoke(list, *page));
    merged->set_next_page_token(page->next_page_token());
  }
  return merged;
}

}  // namespace

std::string NewBatchId() {
  std::random_device random;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", random(), random(), random(),
                     random());
}

Client::Client(std::string address, ClientOptions options)
    : connection_(std::make_shared<Connection>(std::move(address),
                                               options.token, options.trusted)),
      options_(std::move(options)) {}

absl::StatusOr<v1::CreateSessionResponse> Client::CreateSession(
    const v1::CreateSessionRequest& request) const {
  return connection_->Call(&Stub::CreateSession, request,
                           options_.long_timeout);
}

absl::StatusOr<v1::GetSessionResponse> Client::GetSession(
    const std::string& session) const {
  return CallForAllPages(*connection_, &Stub::GetSession,
                         RequestForSession<v1::GetSessionRequest>(session),
                         options_.timeout,
                         &v1::GetSessionResponse::mutable_attitudes);
}

absl::StatusOr<std::vector<v1::Session>> Client::ListSessions() const {
  const auto response = CallForAllPages(
      *connection_, &Stub::ListSessions, v1::ListSessionsRequest(),
      options_.timeout, &v1::ListSessionsResponse::mutable_sessions);
  if (!response.ok()) return response.status();
  return std::vector(response->sessions().begin(), response->sessions().end());
}

absl::Status Client::DeleteSession(const std::string& session) const {
  const auto request = RequestForSession<v1::DeleteSessionRequest>(session);
  return connection_->Call(&Stub::DeleteSession, request, options_.timeout)
      .status();
}

absl::StatusOr<v1::Session> Client::ResetSession(
    const std::string& session, std::optional<uint64_t> seed) const {
  auto request = RequestForSession<v1::ResetSessionRequest>(session);
  if (seed) request.mutable_seed()->set_value(*seed);
  return SessionOf(
      connection_->Call(&Stub::ResetSession, request, options_.long_timeout));
}

absl::StatusOr<v1::Session> Client::Pause(const std::string& session) const {
  auto request = RequestForSession<v1::SetClockRequest>(session);
  request.mutable_paused()->set_value(true);
  return SessionOf(
      connection_->Call(&Stub::SetClock, request, options_.timeout));
}

absl::StatusOr<v1::Session> Client::Resume(const std::string& session,
                                           std::optional<double> speed) const {
  auto request = RequestForSession<v1::SetClockRequest>(session);
  request.mutable_paused()->set_value(false);
  if (speed) request.mutable_speed()->set_value(*speed);
  return SessionOf(
      connection_->Call(&Stub::SetClock, request, options_.timeout));
}

absl::StatusOr<v1::Session> Client::Step(const std::string& session,
                                         uint32_t ticks) const {
  auto request = RequestForSession<v1::StepRequest>(session);
  request.set_ticks(ticks);
  return SessionOf(
      connection_->Call(&Stub::Step, request, options_.long_timeout));
}

absl::StatusOr<v1::SendCommandsResponse> Client::SendCommands(
    const std::string& session, const std::vector<v1::Command>& commands,
    const std::string& batch_id) const {
  auto request = RequestForSession<v1::SendCommandsRequest>(session);
  request.set_batch_id(batch_id);
  request.set_actor(options_.actor);
  request.mutable_commands()->Add(commands.begin(), commands.end());
  const auto send = [&] {
    return connection_->Call(&Stub::SendCommands, request, options_.timeout);
  };
  auto response = send();
  if (!absl::IsUnavailable(response.status()) || batch_id.empty())
    return response;
  const auto deadline = std::chrono::system_clock::now() + options_.reconnect;
  for (response = send(); absl::IsUnavailable(response.status()) &&
                          std::chrono::system_clock::now() < deadline;
       response = send())
    connection_->WaitToRetry(deadline);
  return response;
}

absl::StatusOr<v1::SendCommandsResponse> Client::SetAttitude(
    const std::string& session, const std::string& from, const std::string& to,
    double value) const {
  v1::Command command;
  v1::Attitude& attitude = *command.mutable_set_attitude();
  attitude.set_from(from);
  attitude.set_to(to);
  attitude.set_value(value);
  return SendCommands(session, {command});
}

absl::StatusOr<v1::SendCommandsResponse> Client::SetDoor(
    const std::string& session, const std::string& door, bool closed) const {
  v1::Command command;
  command.mutable_set_door()->set_door(door);
  command.mutable_set_door()->set_closed(closed);
  return SendCommands(session, {command});
}

absl::StatusOr<v1::SendCommandsResponse> Client::Say(
    const std::string& session, const std::string& character,
    const std::string& text) const {
  v1::Command command;
  command.mutable_say()->set_character(character);
  command.mutable_say()->set_text(text);
  return SendCommands(session, {command});
}

absl::StatusOr<v1::SendCommandsResponse> Client::JoinConversation(
    const std::string& session, const std::string& character,
    const std::string& conversation) const {
  v1::Command command;
  command.mutable_join_conversation()->set_character(character);
  command.mutable_join_conversation()->set_conversation(conversation);
  return SendCommands(session, {command});
}

absl::StatusOr<v1::SendCommandsResponse> Client::LeaveConversation(
    const std::string& session, const std::string& character) const {
  v1::Command command;
  command.mutable_leave_conversation()->set_character(character);
  return SendCommands(session, {command});
}

absl::StatusOr<v1::InspectCharacterResponse> Client::InspectCharacter(
    const std::string& session, const std::string& character) const {
  auto request = RequestForSession<v1::InspectCharacterRequest>(session);
  request.set_character(character);
  return connection_->Call(&Stub::InspectCharacter, request, options_.timeout);
}

absl::StatusOr<v1::Debrief> Client::GetDebrief(const std::string& session,
                                               const std::string& drama) const {
  auto request = RequestForSession<v1::GetDebriefRequest>(session);
  request.set_drama(drama);
  auto reply = connection_->Call(&Stub::GetDebrief, request, options_.timeout);
  if (!reply.ok()) return reply.status();
  return std::move(*reply->mutable_debrief());
}

absl::StatusOr<Subscription> Client::Subscribe(
    const v1::SubscribeRequest& request) const {
  return Subscription::Open(connection_, request, options_.timeout,
                            options_.reconnect);
}

absl::StatusOr<v1::Session> Client::ForkSession(
    const v1::ForkSessionRequest& request) const {
  return SessionOf(
      connection_->Call(&Stub::ForkSession, request, options_.long_timeout));
}

absl::StatusOr<v1::Recording> Client::StartRecording(const std::string& session,
                                                     double rate) const {
  auto request = RequestForSession<v1::StartRecordingRequest>(session);
  request.mutable_options()->set_rate(rate);
  return RecordingOf(
      connection_->Call(&Stub::StartRecording, request, options_.long_timeout));
}

absl::StatusOr<v1::Recording> Client::StopRecording(
    const std::string& session) const {
  return RecordingOf(connection_->Call(
      &Stub::StopRecording,
      RequestForSession<v1::StopRecordingRequest>(session), options_.timeout));
}

absl::StatusOr<v1::Recording> Client::GetRecording(
    const std::string& recording) const {
  return RecordingOf(
      connection_->Call(&Stub::GetRecording,
                        RequestForRecording<v1::GetRecordingRequest>(recording),
                        options_.timeout));
}

absl::StatusOr<std::vector<v1::Recording>> Client::ListRecordings(
    const std::string& session) const {
  const auto response = CallForAllPages(
      *connection_, &Stub::ListRecordings,
      RequestForSession<v1::ListRecordingsRequest>(session), options_.timeout,
      &v1::ListRecordingsResponse::mutable_recordings);
  if (!response.ok()) return response.status();
  return std::vector(response->recordings().begin(),
                     response->recordings().end());
}

absl::Status Client::DeleteRecording(const std::string& recording) const {
  return connection_
      ->Call(&Stub::DeleteRecording,
             RequestForRecording<v1::DeleteRecordingRequest>(recording),
             options_.long_timeout)
      .status();
}

absl::Status Client::ExportRecording(
    const std::string& recording,
    const std::function<absl::Status(std::string_view)>& write) const {
  auto request = RequestForRecording<v1::ExportRecordingRequest>(recording);
  do {
    const auto chunk = connection_->Call(&Stub::ExportRecording, request,
                                         options_.long_timeout);
    if (absl::Status status =
            chunk.ok() ? write(chunk->data()) : chunk.status();
        !status.ok())
      return status;
    request.set_page_token(chunk->next_page_token());
  } while (!request.page_token().empty());
  return absl::OkStatus();
}

absl::StatusOr<v1::Recording> Client::ImportRecording(
    const std::function<absl::StatusOr<std::string>()>& read,
    const std::string& session) const {
  auto request = RequestForSession<v1::ImportRecordingRequest>(session);
  while (true) {
    absl::StatusOr<std::string> chunk = read();
    if (!chunk.ok()) return chunk.status();
    request.set_last(chunk->empty());
    request.set_data(*std::move(chunk));
    const auto reply = connection_->Call(&Stub::ImportRecording, request,
                                         options_.long_timeout);
    if (!reply.ok() || request.last()) return RecordingOf(reply);
    request.set_upload(reply->upload());
  }
}

absl::StatusOr<v1::CreateTokenResponse> Client::CreateToken(
    const v1::CreateTokenRequest& request) const {
  return connection_->Call(&Stub::CreateToken, request, options_.timeout);
}

absl::StatusOr<v1::ValidateScenarioResponse> Client::ValidateScenario(
    const v1::ScenarioSource& source) const {
  v1::ValidateScenarioRequest request;
  *request.mutable_source() = source;
  return connection_->Call(&Stub::ValidateScenario, request,
                           options_.long_timeout);
}

absl::StatusOr<std::vector<v1::BuiltinScenario>> Client::ListScenarios() const {
  const auto response = connection_->Call(
      &Stub::ListScenarios, v1::ListScenariosRequest(), options_.timeout);
  if (!response.ok()) return response.status();
  return std::vector(response->scenarios().begin(),
                     response->scenarios().end());
}

absl::StatusOr<std::string> Client::GetScenario(const std::string& name) const {
  v1::GetScenarioRequest request;
  request.set_name(name);
  const auto response =
      connection_->Call(&Stub::GetScenario, request, options_.timeout);
  if (!response.ok()) return response.status();
  return response->text();
}

}  // namespace milieu
