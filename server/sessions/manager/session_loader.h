#ifndef MILIEU_SERVER_SESSIONS_MANAGER_SESSION_LOADER_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_SESSION_LOADER_H_

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/base/gate.h"
#include "server/recording/playback_manager.h"
#include "server/recording/recording_catalog.h"
#include "server/sessions/manager/backend_options.h"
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
  SessionLoader(const BackendOptions& options, const SessionFactory& factory,
                SessionRegistry& registry, RecordingCatalog& catalog,
                PlaybackManager& playbacks, StoreWriter& writer,
                ThreadPools& pools)
      : options_(options),
        factory_(factory),
        registry_(registry),
        catalog_(catalog),
        playbacks_(playbacks),
        writer_(writer),
        pools_(pools) {}

  // Creates the executor of a new session.
  std::shared_ptr<SessionExecutor> NewExecutor(SessionSetup setup);

  // Registers the sessions of a store that belongs to this server, and returns
  // at once. The recordings are listed and the sessions recovered in the
  // background. Call it before any request.
  void LoadAll(const std::vector<StoredSessionName>& sessions);
  // Requests pass this gate once LoadAll() has listed the recordings.
  Gate& recordings_listed() { return recordings_listed_; }
  // This gate opens once LoadAll() has dealt with every session, or after 2 s.
  Gate& sessions_described() { return sessions_described_; }

  // Registers what is stored under one id of a shared store, and waits up to 1
  // s for its session to recover. Returns an error only if another server or a
  // later attempt may do better: for an unavailable store or a full server.
  absl::Status TakeOver(const StoreContents& contents);

  // Stops the session and the playbacks under a session id as a shutdown would,
  // and leaves their data in the store. Waiting calls fail with `why`. After
  // `done` has run, nothing more is written under the id.
  void Unload(const std::string& id, const absl::Status& why, Task done);

 private:
  SessionExecutor::Hooks NewHooks();
  std::shared_ptr<SessionExecutor> NewUnloadedExecutor(
      const StoredSessionName& name);
  // Reads the session's summary, and calls SessionExecutor::Resume(). Blocks.
  void Resume(SessionExecutor& executor, SessionExecutor::WakeCallback done);
  // Reads a session back from the store. `characters` is as in
  // SessionFactory::Recover().
  absl::StatusOr<SessionSetup> Reload(
      SessionKey key, Claim& characters,
      const std::function<absl::Status()>& check);

  const BackendOptions& options_;
  const SessionFactory& factory_;
  SessionRegistry& registry_;
  RecordingCatalog& catalog_;
  PlaybackManager& playbacks_;
  StoreWriter& writer_;
  ThreadPools& pools_;
  Gate recordings_listed_;
  Gate sessions_described_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_SESSION_LOADER_H_
