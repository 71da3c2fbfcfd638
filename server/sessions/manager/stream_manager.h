#ifndef MILIEU_SERVER_SESSIONS_MANAGER_STREAM_MANAGER_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_STREAM_MANAGER_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "absl/functional/function_ref.h"
#include "milieu/v1/service.pb.h"
#include "server/base/call.h"
#include "server/base/limits.h"
#include "server/base/resources/quota.h"
#include "server/recording/playback_manager.h"
#include "server/sessions/manager/session_registry.h"
#include "server/streaming/broadcaster.h"

namespace milieu::server {

// Opens the streams of subscribers, participants and relays, and enforces the
// server's limits on them. Requests must have passed their Check(), and no
// method blocks. Thread-safe.
class StreamManager {
 public:
  // All arguments must outlive the manager.
  StreamManager(const Limits& limits, const SessionRegistry& registry,
                PlaybackManager& playbacks, WorkerPool& encoders)
      : limits_(limits),
        registry_(registry),
        playbacks_(playbacks),
        encoders_(encoders),
        subscribers_(limits.subscribers),
        watched_characters_(limits.watched_characters) {}

  // Streams a live session, or plays a recording back if the request names one.
  void Subscribe(const v1::SubscribeRequest& request, Call call);

  // Opens a participant's stream. `validate` checks each message that follows
  // `request`.
  void Participate(const v1::ParticipateRequest& request, const Sender& sender,
                   Call call, ParticipantInbox::Validator validate);

  // Subscribes another server to a session. `encoder_for` supplies the stream's
  // encoder, and `echo` comes back in the first OpeningState. Returns a
  // callback that requests a fresh OpeningState with another echo.
  std::function<void(uint64_t)> SubscribeRelay(
      const v1::SubscribeRequest& request,
      absl::FunctionRef<RelayEncoder(SessionKey)> encoder_for, uint64_t echo,
      Call call);

  // Creates the broadcaster for a session that another server relays to this
  // one.
  std::shared_ptr<Broadcaster> NewBroadcaster(Task request_opening);

  // Calls AcceptSubscription() with this server's quotas.
  std::optional<Subscription> Accept(const v1::SubscribeRequest& request,
                                     const v1::Session& session, Call call);

  // The number of open subscriber and participant streams, without playbacks.
  size_t stream_count() const { return subscribers_.used(); }

 private:
  const Limits& limits_;
  const SessionRegistry& registry_;
  PlaybackManager& playbacks_;
  WorkerPool& encoders_;
  const Quota subscribers_;
  const Quota watched_characters_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_STREAM_MANAGER_H_
