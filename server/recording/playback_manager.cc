#include "server/recording/playback_manager.h"

#include <fmt/format.h>

#include <utility>

namespace milieu::server {

void PlaybackManager::Play(const v1::SubscribeRequest& request, Call call,
                           Claim watched) {
  const auto stored = catalog_.Find(request.session(), "session");
  if (!stored.ok()) return call.Fail(stored.status());
  MutexLock lock(mutex_);
  if (stopped_ || playbacks_.size() >= max_playbacks_) {
    const absl::Status refusal = stopped_
                                     ? ServerStoppingError()
                                     : absl::ResourceExhaustedError(fmt::format(
                                           "the server plays at most {} "
                                           "recordings at once; close a stream",
                                           max_playbacks_));
    lock.Unlock();
    return call.Fail(refusal);
  }
  const uint64_t id = next_id_++;
  const auto playback = std::make_shared<PlaybackStream>(
      pool_, *stored, request, std::move(call), [this, id] {
        const MutexLock lock(mutex_);
        playbacks_.erase(id);
      });
  playbacks_.emplace(id, playback);
  playback->Start(std::move(watched));
}

void PlaybackManager::Stop() {
  const MutexLock lock(mutex_);
  stopped_ = true;
  for (const auto& [id, playback] : playbacks_)
    playback->End(v1::StreamEnd::REASON_SHUTDOWN, "the server is stopping");
}

void PlaybackManager::Interrupt(const std::string& session) {
  const MutexLock lock(mutex_);
  for (const auto& [id, playback] : playbacks_) {
    if (playback->recording().starts_with(session + "."))
      playback->End(v1::StreamEnd::REASON_SHUTDOWN, "the recording is moving");
  }
}

size_t PlaybackManager::count() const {
  const MutexLock lock(mutex_);
  return playbacks_.size();
}

}  // namespace milieu::server
