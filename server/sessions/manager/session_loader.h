#ifndef MILIEU_SERVER_SESSIONS_MANAGER_SESSION_LOADER_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_SESSION_LOADER_H_

#include <memory>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/recording/playback_manager.h"
#include "server/recording/recording_catalog.h"
#include "server/sessions/manager/session_factory.h"
#include "server/sessions/manager/session_registry.h"
#include "server/sessions/manager/thread_pools.h"
#include "server/store/store_writer.h"

namespace milieu::server {

// Moves sessions and their recordings between the store and memory: at
// start-up, when a sleeping session wakes, and when a session moves between
// servers. Thread-safe.
class SessionLoader {
 public:
  // All arguments must outlive the loader.
  SessionLoader(const SessionFactory& factory, SessionRegistry& registry,
                RecordingCatalog& catalog, PlaybackManager& playbacks,
                StoreWriter& writer, ThreadPools& pools)
      : factory_(factory),
        registry_(registry),
        catalog_(catalog),
        playbacks_(playbacks),
        writer_(writer),
        pools_(pools) {}

  // Creates the executor of a session. The executor reloads the session from
  // the store after it has slept, and leaves the registry if the session fails.
  std::shared_ptr<SessionExecutor> NewExecutor(SessionSetup setup);

  // Recovers and starts the stored sessions, and registers the stored
  // recordings. Call it before any request for them; it blocks. A session that
  // cannot be started is logged and left in the store. Returns the first such
  // error that may be temporary: an unavailable store or a full server.
  absl::Status Load(const StoreContents& contents);

  // Stops the session and the playbacks under a session id as a shutdown would,
  // and leaves their data in the store. Waiting calls fail with `why`. After
  // `done` has run, nothing more is written under the id.
  void Unload(const std::string& id, const absl::Status& why, Task done);

 private:
  // Reads a sleeping session back from the store. `characters` is as in
  // SessionFactory::Recover().
  absl::StatusOr<SessionSetup> Reload(SessionKey key, Claim& characters);

  const SessionFactory& factory_;
  SessionRegistry& registry_;
  RecordingCatalog& catalog_;
  PlaybackManager& playbacks_;
  StoreWriter& writer_;
  ThreadPools& pools_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_SESSION_LOADER_H_
