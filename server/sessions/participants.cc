#include "server/sessions/participants.h"

#include "server/sessions/requests.h"

namespace milieu::server {

void Participants::Add(const v1::ParticipateRequest::Join& join, Call call,
                       std::shared_ptr<Inbox> inbox, Claim place) {
  call.WhenCancelled([inbox] { inbox->Close(absl::CancelledError()); });
  const v1::TakeCharacter& take = join.take();
  Stream stream{join, take.has_avatar() ? take.avatar().id() : take.character(),
                std::move(inbox), std::make_shared<Replies>(std::move(call)),
                std::move(place)};
  if (!Take(stream)) return;
  // The loss of the earlier connection may not have shown yet.
  streams_.remove_if([&](const Stream& earlier) {
    if (earlier.character != stream.character) return false;
    earlier.replies->Fail(
        absl::AbortedError("another stream has taken the character"));
    return true;
  });
  if (Hear(stream, /*all=*/true)) streams_.push_back(std::move(stream));
}

absl::StatusOr<v1::SendCommandsResponse> Participants::Issue(
    const Stream& stream, const v1::Command& command) const {
  v1::SendCommandsRequest request;
  request.set_actor(stream.join.name());
  *request.add_commands() = command;
  return send_(request);
}

bool Participants::Take(Stream& stream) const {
  v1::Command command;
  *command.mutable_take_character() = stream.join.take();
  command.mutable_take_character()->set_connected(true);
  const absl::StatusOr<v1::SendCommandsResponse> outcome =
      Issue(stream, command);
  if (!outcome.ok()) {
    stream.replies->Fail(outcome.status());
    return false;
  }
  v1::ParticipateResponse response;
  response.mutable_joined()->set_character(stream.character);
  response.mutable_joined()->set_tick(outcome->tick());
  // One who reads nothing learns of it at its next batch.
  static_cast<void>(stream.replies->Send(response));
  return true;
}

void Participants::Hear(bool all) {
  streams_.remove_if([&](Stream& stream) { return !Hear(stream, all); });
}

bool Participants::Hear(Stream& stream, bool all) const {
  Inbox::Contents contents = stream.inbox->Take(all);
  for (v1::ParticipateRequest& request : contents.requests) {
    const absl::Status status =
        request.has_leave() ? absl::OkStatus() : Apply(stream, request);
    if (status.ok() && !request.has_leave()) continue;
    Part(stream, /*dropped=*/!status.ok(), status);
    return false;
  }
  if (contents.end) Part(stream, /*dropped=*/true, *contents.end);
  return !contents.end;
}

absl::Status Participants::Apply(const Stream& stream,
                                 v1::ParticipateRequest& request) const {
  if (request.has_pose()) {
    v1::Command command;
    *command.mutable_set_pose() = request.pose();
    command.mutable_set_pose()->set_character(stream.character);
    return Issue(stream, command).status();
  }
  v1::SendCommandsRequest batch;
  batch.set_session(stream.join.session());
  batch.set_actor(stream.join.name());
  batch.set_batch_id(request.batch().batch_id());
  batch.mutable_commands()->Swap(request.mutable_batch()->mutable_commands());
  Faults faults;
  Check(batch, faults);
  const absl::StatusOr<v1::SendCommandsResponse> outcome =
      faults.ok() ? send_(batch) : faults.ToStatus();
  v1::ParticipateResponse response;
  v1::ParticipateResponse::Reply& reply = *response.mutable_reply();
  if (batch.batch_id().size() <= kMaxBatchIdBytes)
    reply.set_batch_id(batch.batch_id());
  if (outcome.ok()) *reply.mutable_outcome() = *outcome;
  reply.set_code(outcome.status().raw_code());
  reply.set_message(ShortenMessage(std::string(outcome.status().message())));
  return stream.replies->Send(response)
             ? absl::OkStatus()
             : absl::ResourceExhaustedError("too many replies are unread");
}

void Participants::Part(const Stream& stream, bool dropped,
                        const absl::Status& error) const {
  v1::Command command;
  command.mutable_release_character()->set_character(stream.character);
  command.mutable_release_character()->set_dropped(dropped);
  // Refused only if the hold is gone already.
  Issue(stream, command).IgnoreError();
  if (!error.ok()) {
    stream.replies->Fail(error);
    return;
  }
  v1::ParticipateResponse response;
  response.set_released(!dropped);
  stream.replies->Answer(response);
}

void Participants::Rejoin() {
  streams_.remove_if([&](Stream& stream) { return !Take(stream); });
}

void Participants::End(const absl::Status& why) {
  for (const Stream& stream : std::exchange(streams_, {}))
    stream.replies->Fail(why);
}

}  // namespace milieu::server
