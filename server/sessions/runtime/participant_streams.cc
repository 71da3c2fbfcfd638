#include "server/sessions/runtime/participant_streams.h"

#include <algorithm>

#include "server/sessions/request_checks.h"

namespace milieu::server {
namespace {

v1::Command ReleaseOf(const std::string& character, bool dropped) {
  v1::Command command;
  command.mutable_release_character()->set_character(character);
  command.mutable_release_character()->set_dropped(dropped);
  return command;
}

}  // namespace

void Participants::Add(const v1::ParticipateRequest::Join& join, Call call,
                       std::shared_ptr<Inbox> inbox, Claim place) {
  call.WhenCancelled([inbox] { inbox->Close(absl::CancelledError()); });
  const v1::TakeCharacter& take = join.take();
  const auto stream = std::make_shared<Stream>(
      Stream{join, take.has_avatar() ? take.avatar().id() : take.character(),
             std::move(inbox), std::make_shared<Replies>(std::move(call)),
             std::move(place)});
  // The loss of the earlier connection may not have shown yet.
  for (const Shared& earlier : streams_) {
    if (earlier->character == stream->character &&
        earlier->join.name() == join.name())
      Part(earlier, /*dropped=*/true,
           absl::AbortedError("another stream has taken the character"));
  }
  streams_.push_back(stream);
  Take(stream);
  Hear(stream, /*all=*/true);
}

void Participants::Issue(const std::string& actor, const v1::Command& command,
                         Done done) const {
  v1::SendCommandsRequest request;
  request.set_session(session_);
  request.set_actor(actor);
  *request.add_commands() = command;
  send_(std::move(request), std::move(done), absl::OkStatus());
}

void Participants::Take(const Shared& stream) {
  v1::Command command;
  *command.mutable_take_character() = stream->join.take();
  command.mutable_take_character()->set_connected(true);
  Issue(stream->join.name(), command, [stream](const Outcome& outcome) {
    if (!outcome.ok()) {
      stream->parting = true;
      stream->replies->Fail(outcome.status());
      return;
    }
    v1::ParticipateResponse response;
    response.mutable_joined()->set_character(stream->character);
    response.mutable_joined()->set_tick(outcome->tick());
    // One who reads nothing learns of it at its next batch.
    static_cast<void>(stream->replies->Send(response));
  });
}

void Participants::Hear(bool all) {
  std::erase_if(streams_, [](const Shared& stream) { return stream->parting; });
  for (const Shared& stream : streams_) Hear(stream, all);
}

void Participants::Hear(const Shared& stream, bool all) const {
  Inbox::Contents contents = stream->inbox->Take(all);
  for (v1::ParticipateRequest& request : contents.requests) {
    if (stream->parting) return;
    if (request.has_leave()) {
      Part(stream, /*dropped=*/false, absl::OkStatus());
    } else if (request.has_batch()) {
      Forward(stream, std::move(*request.mutable_batch()));
    } else {
      v1::Command command;
      *command.mutable_set_pose() = request.pose();
      command.mutable_set_pose()->set_character(stream->character);
      Issue(stream->join.name(), command,
            [this, stream](const Outcome& outcome) {
              if (!outcome.ok())
                Part(stream, /*dropped=*/true, outcome.status());
            });
    }
  }
  if (contents.end) Part(stream, /*dropped=*/true, *contents.end);
}

void Participants::Forward(const Shared& stream,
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
      Part(stream, /*dropped=*/true,
           absl::ResourceExhaustedError("too many replies are unread"));
  };
  absl::Status refusal = faults.ok()
                             ? throttle_.Take(request.commands_size(), Now())
                             : faults.ToStatus();
  send_(std::move(request), answer, std::move(refusal));
}

void Participants::Part(const Shared& stream, bool dropped,
                        const absl::Status& error) const {
  if (std::exchange(stream->parting, true)) return;
  stream->place.Release();
  // But for the store, the release is refused only if the hold is gone already.
  Issue(stream->join.name(), ReleaseOf(stream->character, dropped),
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

void Participants::Rejoin() {
  for (const Shared& stream : streams_) {
    if (!stream->parting) Take(stream);
  }
}

void Participants::Drop(const std::string& character,
                        const std::string& holder) const {
  Issue(holder, ReleaseOf(character, /*dropped=*/true), [](const Outcome&) {});
}

bool Participants::empty() const {
  return std::ranges::all_of(
      streams_, [](const Shared& stream) { return stream->parting; });
}

void Participants::End(const absl::Status& why) {
  for (const Shared& stream : std::exchange(streams_, {})) {
    stream->parting = true;
    stream->replies->Fail(why);
  }
}

}  // namespace milieu::server
