#include "server/sessions/manager/stream_manager.h"

#include <fmt/format.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

namespace milieu::server {

void StreamManager::Subscribe(const v1::SubscribeRequest& request, Call call) {
  if (RecordingId::Parse(request.session()))
    return playbacks_.Play(request, std::move(call),
                           Claim(watched_characters_));
  // A client subscribes as a relay does, with no encoder and no echo.
  SubscribeRelay(
      request, [](SessionKey) { return RelayEncoder(); }, 0, std::move(call));
}

std::function<void(uint64_t)> StreamManager::SubscribeRelay(
    const v1::SubscribeRequest& request,
    absl::FunctionRef<RelayEncoder(SessionKey)> encoder_for, uint64_t echo,
    Call call) {
  const auto executor = registry_.FindOrFail(request.session(), call);
  if (executor) {
    executor->Submit(request.ByteSizeLong(), std::move(call),
                     [this, request, encoder = encoder_for(executor->key()),
                      echo](Session& session, Call call, Claim /*claim*/) {
                       std::optional<Subscription> accepted =
                           Accept(request, session.Describe(), std::move(call));
                       if (!accepted) return;
                       accepted->relay = encoder;
                       session.Subscribe(*std::move(accepted), echo);
                     });
  }
  return [weak = std::weak_ptr(executor)](uint64_t next_echo) {
    if (const auto alive = weak.lock()) alive->PublishOpening(next_echo);
  };
}

std::shared_ptr<Broadcaster> StreamManager::NewBroadcaster(
    Task request_opening) {
  return std::make_shared<Broadcaster>(encoders_, limits_,
                                       std::move(request_opening));
}

std::optional<Subscription> StreamManager::Accept(
    const v1::SubscribeRequest& request, const v1::Session& session,
    Call call) {
  return AcceptSubscription(request, session, std::move(call),
                            Claim(subscribers_), Claim(watched_characters_));
}

void StreamManager::Participate(const v1::ParticipateRequest& request,
                                const Sender& sender, Call call,
                                ParticipantInbox::Validator validate) {
  const auto executor = registry_.FindOrFail(request.join().session(), call);
  if (!executor) return;
  const auto inbox = std::make_shared<ParticipantInbox>(
      call.encoding(), std::move(validate), [weak = std::weak_ptr(executor)] {
        if (const auto alive = weak.lock()) alive->NotifyInput();
      });
  call.Listen([inbox](std::optional<std::string_view> message) {
    if (message) {
      inbox->Add(*message);
    } else {
      inbox->Close(absl::OkStatus());
    }
  });
  executor->Submit(request.ByteSizeLong(), std::move(call),
                   [this, request, sender, inbox](Session& session, Call call,
                                                  Claim /*claim*/) {
                     Claim stream(subscribers_);
                     if (stream.Resize(1)) {
                       session.participants().Add(request.join(), sender,
                                                  std::move(call), inbox,
                                                  std::move(stream));
                     } else {
                       call.Fail(absl::ResourceExhaustedError(fmt::format(
                           "the server has at most {} subscribers and "
                           "participants; close a stream",
                           stream.limit())));
                     }
                   });
}

}  // namespace milieu::server
