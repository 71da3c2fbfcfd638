#include "server/cluster/relay/relay_source.h"

#include <functional>
#include <memory>
#include <utility>

#include "server/recording/recorded_frame.h"

namespace milieu::server {

Payload EncodeRelayedUpdate(SessionKey key, const SessionUpdate& update,
                            const EventLog& events, uint64_t begin,
                            uint64_t end, bool opens) {
  using peer::v1::Relayed;
  Relayed relayed;
  relayed.set_key(key);
  *relayed.mutable_session() = update.session;
  ToRecordedFrame(update.snapshot, *relayed.mutable_frame());
  for (uint64_t i = begin; i < end; ++i) events.Read(i, *relayed.add_events());
  relayed.set_revision(update.revision);
  relayed.set_at_rest(update.at_rest);
  relayed.set_opens(opens);
  if (update.opening_state) {
    const auto& [scene, attitudes, behaviors, echoes] = *update.opening_state;
    Relayed::Setting& opening_state = *relayed.mutable_setting();
    if (opens) *opening_state.mutable_scene() = *scene;
    opening_state.mutable_attitudes()->Add(attitudes.begin(), attitudes.end());
    opening_state.mutable_behaviors()->Add(behaviors.begin(), behaviors.end());
    opening_state.mutable_echoes()->Add(echoes.begin(), echoes.end());
  }
  return Encode(relayed, Encoding::kBinary);
}

void ServeRelay(StreamManager& streams, const peer::v1::RelayRequest& request,
                Call call) {
  v1::SubscribeRequest subscription;
  subscription.set_session(request.session());
  subscription.mutable_after_event()->set_value(request.after_event());
  // `reopen` is set before it is needed, because no input arrives until this
  // handler has returned.
  const auto reopen = std::make_shared<std::function<void(uint64_t)>>();
  call.Listen([reopen](std::optional<std::string_view> input) {
    peer::v1::RelayRequest later;
    if (input && Decode(*input, Encoding::kBinary, later).ok())
      (*reopen)(later.echo());
  });
  *reopen = streams.SubscribeRelay(
      subscription,
      [](SessionKey key) -> RelayEncoder {
        return std::bind_front(EncodeRelayedUpdate, key);
      },
      request.echo(), std::move(call));
}

}  // namespace milieu::server
