// How subscribers and participants reach a host's sessions.
#include <fmt/core.h>

#include <utility>

#include "server/sessions/manager/session_manager.h"

namespace milieu::server {

void Host::Subscribe(const v1::SubscribeRequest& request, Call call) {
  if (RecordingId::Parse(request.session()))
    return projector_.Play(request, std::move(call),
                           Claim(watched_characters_));
  Relay(request, [](SessionKey) { return RelayWriter(); }, 0, std::move(call));
}

std::function<void(uint64_t)> Host::Relay(
    const v1::SubscribeRequest& request,
    absl::FunctionRef<RelayWriter(SessionKey)> writer_for, uint64_t echo,
    Call call) {
  const std::shared_ptr<Runner> runner = Find(request.session(), call);
  if (runner) {
    runner->Submit(request.ByteSizeLong(), std::move(call),
                   [this, request, writer = writer_for(runner->key()), echo](
                       Session& session, Call call, Claim /*place*/) {
                     std::optional<Subscription> accepted =
                         Accept(request, session.Describe(), std::move(call));
                     if (!accepted) return;
                     accepted->relay = writer;
                     session.Subscribe(*std::move(accepted), echo);
                   });
  }
  return [weak = std::weak_ptr(runner)](uint64_t next) {
    if (const std::shared_ptr<Runner> alive = weak.lock()) alive->Reopen(next);
  };
}

std::shared_ptr<Feed> Host::NewFeed(Task ask_for_opening) {
  return std::make_shared<Feed>(encoders_, options_.limits,
                                std::move(ask_for_opening));
}

std::optional<Subscription> Host::Accept(const v1::SubscribeRequest& request,
                                         const v1::Session& session,
                                         Call call) {
  return server::Accept(request, session, std::move(call), Claim(subscribers_),
                        Claim(watched_characters_));
}

void Host::Participate(const v1::ParticipateRequest& request, Call call,
                       Inbox::Vet vet) {
  const std::shared_ptr<Runner> runner = Find(request.join().session(), call);
  if (!runner) return;
  const auto inbox = std::make_shared<Inbox>(
      call.encoding(), std::move(vet), [weak = std::weak_ptr(runner)] {
        if (const std::shared_ptr<Runner> alive = weak.lock()) alive->Poke();
      });
  call.Listen([inbox](std::optional<std::string_view> message) {
    if (message) {
      inbox->Add(*message);
    } else {
      inbox->Close(absl::OkStatus());
    }
  });
  runner->Submit(
      request.ByteSizeLong(), std::move(call),
      [this, request, inbox](Session& session, Call call, Claim /*place*/) {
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
