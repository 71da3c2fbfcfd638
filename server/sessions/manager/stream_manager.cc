// How subscribers and participants reach a host's sessions.
#include <fmt/core.h>

#include <utility>

#include "server/sessions/manager/session_manager.h"

namespace milieu::server {

void Host::Subscribe(const v1::SubscribeRequest& request, Call call) {
  if (RecordingId::Parse(request.session()))
    return projector_.Play(request, std::move(call),
                           Claim(watched_characters_));
  Relay(request, [](SessionKey) { return RelayEncoder(); }, 0, std::move(call));
}

std::function<void(uint64_t)> Host::Relay(
    const v1::SubscribeRequest& request,
    absl::FunctionRef<RelayEncoder(SessionKey)> writer_for, uint64_t echo,
    Call call) {
  const std::shared_ptr<SessionExecutor> executor = Find(request.session(), call);
  if (executor) {
    executor->Submit(request.ByteSizeLong(), std::move(call),
                   [this, request, writer = writer_for(executor->key()), echo](
                       Session& session, Call call, Claim /*claim*/) {
                     std::optional<Subscription> accepted =
                         Accept(request, session.Describe(), std::move(call));
                     if (!accepted) return;
                     accepted->relay = writer;
                     session.Subscribe(*std::move(accepted), echo);
                   });
  }
  return [weak = std::weak_ptr(executor)](uint64_t next) {
    if (const std::shared_ptr<SessionExecutor> alive = weak.lock()) alive->PublishOpening(next);
  };
}

std::shared_ptr<Broadcaster> Host::NewBroadcaster(Task request_opening) {
  return std::make_shared<Broadcaster>(encoders_, options_.limits,
                                std::move(request_opening));
}

std::optional<Subscription> Host::Accept(const v1::SubscribeRequest& request,
                                         const v1::Session& session,
                                         Call call) {
  return server::Accept(request, session, std::move(call), Claim(subscribers_),
                        Claim(watched_characters_));
}

void Host::Participate(const v1::ParticipateRequest& request, Call call,
                       ParticipantInbox::Validate validate) {
  const std::shared_ptr<SessionExecutor> executor = Find(request.join().session(), call);
  if (!executor) return;
  const auto inbox = std::make_shared<ParticipantInbox>(
      call.encoding(), std::move(validate), [weak = std::weak_ptr(executor)] {
        if (const std::shared_ptr<SessionExecutor> alive = weak.lock()) alive->NotifyInput();
      });
  call.Listen([inbox](std::optional<std::string_view> message) {
    if (message) {
      inbox->Add(*message);
    } else {
      inbox->Close(absl::OkStatus());
    }
  });
  executor->Submit(
      request.ByteSizeLong(), std::move(call),
      [this, request, inbox](Session& session, Call call, Claim /*claim*/) {
        Claim stream(subscribers_);
        if (stream.Resize(1)) {
          session.participants().Add(request.join(), std::move(call), inbox,
                                     std::move(stream));
        } else {
          call.Fail(absl::ResourceExhaustedError(
              fmt::format("the server has at most {} subscribers and "
                          "participants; close a stream",
                          stream.limit())));
        }
      });
}

}  // namespace milieu::server
