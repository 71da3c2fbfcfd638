#include "server/cluster/relay/relay_source.h"

#include <functional>
#include <memory>
#include <utility>

#include "server/recording/recorded_frame.h"

namespace milieu::server {
namespace {

using peer::v1::Relayed;

Payload Write(SessionKey key, const Update& update, const EventLog& events,
              uint64_t begin, uint64_t end, bool opens) {
  Relayed relayed;
  relayed.set_key(key);
  *relayed.mutable_session() = update.session;
  ToRecorded(update.snapshot, *relayed.mutable_frame());
  for (uint64_t i = begin; i < end; ++i) events.Read(i, *relayed.add_events());
  relayed.set_revision(update.revision);
  relayed.set_at_rest(update.at_rest);
  relayed.set_opens(opens);
  if (update.setting) {
    const auto& [scene, attitudes, echoes] = *update.setting;
    Relayed::Setting& setting = *relayed.mutable_setting();
    if (opens) *setting.mutable_scene() = *scene;
    setting.mutable_attitudes()->Add(attitudes.begin(), attitudes.end());
    setting.mutable_echoes()->Add(echoes.begin(), echoes.end());
  }
  return Encode(relayed, Encoding::kBinary);
}

}  // namespace

void ServeRelay(Host& host, const peer::v1::RelayRequest& request, Call call) {
  v1::SubscribeRequest subscription;
  subscription.set_session(request.session());
  subscription.mutable_after_event()->set_value(request.after_event());
  // No input comes before the start has returned.
  const auto reopen = std::make_shared<std::function<void(uint64_t)>>();
  call.Listen([reopen](std::optional<std::string_view> input) {
    peer::v1::RelayRequest later;
    if (input && Decode(*input, Encoding::kBinary, later).ok())
      (*reopen)(later.echo());
  });
  *reopen = host.Relay(
      subscription,
      [](SessionKey key) -> RelayWriter { return std::bind_front(Write, key); },
      request.echo(), std::move(call));
}

}  // namespace milieu::server
