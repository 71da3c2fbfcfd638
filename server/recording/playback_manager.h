#ifndef MILIEU_SERVER_RECORDING_PLAYBACK_MANAGER_H_
#define MILIEU_SERVER_RECORDING_PLAYBACK_MANAGER_H_

#include <cstdint>
#include <map>
#include <memory>
#include <string>

#include "server/base/limits.h"
#include "server/base/mutex.h"
#include "server/base/resources/quota.h"
#include "server/recording/playback_stream.h"
#include "server/recording/recording_catalog.h"

namespace milieu::server {

// Starts, counts and stops this server's playbacks. It must outlive the tasks
// of `pool`. Thread-safe.
class PlaybackManager {
 public:
  PlaybackManager(const RecordingCatalog& catalog, WorkerPool& pool,
                  const Limits& limits)
      : catalog_(catalog), pool_(pool), max_playbacks_(limits.playbacks) {}

  // Starts playing the recording that `request` names, and does not block.
  // `watched` is an empty claim on the quota for Limits::watched_characters.
  void Play(const v1::SubscribeRequest& request, Call call, Claim watched);
  // Ends all playbacks, and refuses new ones.
  void Stop();

  // Ends the playbacks of the recordings under a session id, with
  // REASON_SHUTDOWN.
  void Interrupt(const std::string& session);

  size_t count() const;

 private:
  const RecordingCatalog& catalog_;
  WorkerPool& pool_;
  const size_t max_playbacks_;

  mutable Mutex mutex_;
  bool stopped_ ABSL_GUARDED_BY(mutex_) = false;
  uint64_t next_id_ ABSL_GUARDED_BY(mutex_) = 0;
  std::map<uint64_t, std::shared_ptr<PlaybackStream>> playbacks_
      ABSL_GUARDED_BY(mutex_);
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_PLAYBACK_MANAGER_H_
