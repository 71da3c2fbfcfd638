#include "server/recording/playback_manager.h"

#include <fmt/core.h>

#include <utility>

namespace milieu::server {

void Projector::Play(const v1::SubscribeRequest& request, Call call,
                     Claim watched) {
  const auto reel = library_.Find(request.session(), "session");
  if (!reel.ok()) return call.Fail(reel.status());
  std::unique_lock lock(mutex_);
  if (stopped_ || players_.size() >= most_) {
    const absl::Status refusal = stopped_
                                     ? Stopping()
                                     : absl::ResourceExhaustedError(fmt::format(
                                           "the server plays at most {} "
                                           "recordings at once; close a stream",
                                           most_));
    lock.unlock();
    return call.Fail(refusal);
  }
  const uint64_t id = next_id_++;
  const auto player = std::make_shared<Player>(
      pool_, *reel, request, std::move(call), [this, id] {
        const std::lock_guard lock(mutex_);
        players_.erase(id);
      });
  players_.emplace(id, player);
  player->Start(std::move(watched));
}

void Projector::Stop() {
  const std::lock_guard lock(mutex_);
  stopped_ = true;
  for (const auto& [id, player] : players_)
    player->End(v1::StreamEnd::REASON_SHUTDOWN, "the server is stopping");
}

void Projector::Interrupt(const std::string& session) {
  const std::lock_guard lock(mutex_);
  for (const auto& [id, player] : players_) {
    if (player->recording().starts_with(session + "."))
      player->End(v1::StreamEnd::REASON_SHUTDOWN, "the recording is moving");
  }
}

size_t Projector::count() const {
  const std::lock_guard lock(mutex_);
  return players_.size();
}

}  // namespace milieu::server
