#include "server/sessions/runtime/participant_streams.h"

#include <algorithm>

#include "server/sessions/request_checks.h"

namespace milieu::server {
namespace {

v1::Command ReleaseCommand(const std::string& character, bool dropped) {
  v1::Command command;
  command.mutable_release_character()->set_character(character);
  command.mutable_release_character()->set_dropped(dropped);
  return command;
}

}  // namespace

void ParticipantStreams::Add(const v1::ParticipateRequest::Join& join,
                             const Sender& sender, Call call,
                             std::shared_ptr<ParticipantInbox> inbox,
                             Claim claim) {
  call.WhenCancelled([inbox] { inbox->Close(absl::CancelledError()); });
  const v1::TakeCharacter& take = join.take();
  const auto stream = std::make_shared<Stream>(Stream{
      join, sender, take.has_avatar() ? take.avatar().id() : take.character(),
      std::move(inbox), std::make_shared<ReplyQueue>(std::move(call)),
      std::move(claim)});
  // The participant may be reconnecting before the server has noticed that its
  // earlier connection is lost.
  const bool chose_name = sender.participant && !sender.named;
  for (const StreamPtr& earlier : streams_) {
    if (chose_name && earlier->sender.named) continue;
    if (earlier->character == stream->character &&
        earlier->join.name() == join.name())
      Disconnect(earlier, /*dropped=*/true,
                 absl::AbortedError("another stream has taken the character"));
  }
  streams_.push_back(stream);
  TakeCharacter(stream);
  ProcessInput(stream, /*all=*/true);
}

void ParticipantStreams::SendCommand(const std::string& actor,
                                     const Sender& sender,
                                     const v1::Command& command,
                                     Done done) const {
  v1::SendCommandsRequest request;
  request.set_session(session_);
  request.set_actor(actor);
  *request.add_commands() = command;
  send_({std::move(request), sender}, std::move(done), absl::OkStatus());
}

void ParticipantStreams::TakeCharacter(const StreamPtr& stream) {
  v1::Command command;
  *command.mutable_take_character() = stream->join.take();
  command.mutable_take_character()->set_connected(true);
  SendCommand(stream->join.name(), stream->sender, command,
              [stream](const Outcome& outcome) {
                if (!outcome.ok()) {
                  stream->disconnected = true;
                  stream->replies->Fail(outcome.status());
                  return;
                }
                v1::ParticipateResponse response;
                response.mutable_joined()->set_character(stream->character);
                response.mutable_joined()->set_tick(outcome->tick());
                // A full queue is ignored here. A participant that reads
                // nothing is disconnected at its next batch.
                static_cast<void>(stream->replies->Send(response));
              });
}

void ParticipantStreams::ProcessInput(bool all) {
  std::erase_if(streams_,
                [](const StreamPtr& stream) { return stream->disconnected; });
  for (const StreamPtr& stream : streams_) ProcessInput(stream, all);
}

void ParticipantStreams::ProcessInput(const StreamPtr& stream, bool all) const {
  ParticipantInbox::Contents contents = stream->inbox->Take(all);
  for (v1::ParticipateRequest& request : contents.requests) {
    if (stream->disconnected) return;
    if (request.has_leave()) {
      Disconnect(stream, /*dropped=*/false, absl::OkStatus());
    } else if (request.has_batch()) {
      SendBatch(stream, std::move(*request.mutable_batch()));
    } else {
      v1::Command command;
      *command.mutable_set_pose() = request.pose();
      command.mutable_set_pose()->set_character(stream->character);
      SendCommand(stream->join.name(), stream->sender, command,
                  [this, stream](const Outcome& outcome) {
                    if (!outcome.ok())
                      Disconnect(stream, /*dropped=*/true, outcome.status());
                  });
    }
  }
  if (contents.end) Disconnect(stream, /*dropped=*/true, *contents.end);
}

void ParticipantStreams::SendBatch(const StreamPtr& stream,
                                   v1::ParticipateRequest::Batch batch) const {
  v1::SendCommandsRequest request;
  request.set_session(session_);
  request.set_actor(stream->join.name());
  request.set_batch_id(batch.batch_id());
  request.mutable_commands()->Swap(batch.mutable_commands());
  Faults faults;
  Check(request, faults);
  const std::string id =
      batch.batch_id().size() <= kMaxBatchIdBytes ? batch.batch_id() : "";
  const auto answer = [this, stream, id](const Outcome& outcome) {
    v1::ParticipateResponse response;
    v1::ParticipateResponse::Reply& reply = *response.mutable_reply();
    reply.set_batch_id(id);
    if (outcome.ok()) *reply.mutable_outcome() = *outcome;
    reply.set_code(outcome.status().raw_code());
    reply.set_message(ShortenMessage(std::string(outcome.status().message())));
    if (!stream->replies->Send(response))
      Disconnect(stream, /*dropped=*/true,
                 absl::ResourceExhaustedError("too many replies are unread"));
  };
  absl::Status refusal =
      faults.ok() ? rate_limiter_.Consume(request.commands_size(), Now())
                  : faults.ToStatus();
  send_({std::move(request), stream->sender}, answer, std::move(refusal));
}

void ParticipantStreams::Disconnect(const StreamPtr& stream, bool dropped,
                                    const absl::Status& error) const {
  if (std::exchange(stream->disconnected, true)) return;
  stream->claim.Release();
  // Unless the store fails, the release is refused only if the participant has
  // already lost the character.
  SendCommand(
      stream->join.name(), stream->sender,
      ReleaseCommand(stream->character, dropped),
      [stream, dropped, error](const Outcome& outcome) {
        v1::ParticipateResponse response;
        response.mutable_ended()->set_released(!dropped && outcome.ok());
        if (error.ok()) {
          stream->replies->Answer(response);
        } else {
          stream->replies->Fail(error);
        }
      });
}

void ParticipantStreams::Rejoin() {
  for (const StreamPtr& stream : streams_) {
    if (!stream->disconnected) TakeCharacter(stream);
  }
}

void ParticipantStreams::DropHold(const std::string& character,
                                  const std::string& holder) const {
  SendCommand(holder, {}, ReleaseCommand(character, /*dropped=*/true),
              [](const Outcome&) {});
}

bool ParticipantStreams::empty() const {
  return std::ranges::all_of(
      streams_, [](const StreamPtr& stream) { return stream->disconnected; });
}

void ParticipantStreams::End(const absl::Status& why) {
  for (const StreamPtr& stream : std::exchange(streams_, {})) {
    stream->disconnected = true;
    stream->replies->Fail(why);
  }
}

}  // namespace milieu::server
