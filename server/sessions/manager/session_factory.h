#ifndef MILIEU_SERVER_SESSIONS_MANAGER_SESSION_FACTORY_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_SESSION_FACTORY_H_

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "milieu/v1/service.pb.h"
#include "server/recording/recording_catalog.h"
#include "server/sessions/runtime/session_setup.h"

namespace milieu::server {

// The world that a new session starts with, and its scenario.
struct InitialWorld {
  v1::Scenario scenario;
  std::unique_ptr<World> world;
  // The number of characters at tick 0, which a reset brings back.
  size_t initial_population = 0;
  std::vector<v1::Fault> warnings{};
};

// Builds the world of a CreateSession request. Like the overloads below, it
// blocks for as long as that takes.
absl::StatusOr<InitialWorld> BuildInitialWorld(
    const v1::CreateSessionRequest& request, const ScenarioCaps& caps);
// Builds the world for a fork of a live session. `scenario` is a serialized
// v1::Scenario, and `saved` comes from World::Save().
absl::StatusOr<InitialWorld> BuildInitialWorld(const std::string& scenario,
                                               const std::string& saved);
// Builds the world for a fork of a recording, at `tick` or else at the
// recording's last tick.
absl::StatusOr<InitialWorld> BuildInitialWorld(const StoredRecording& stored,
                                               std::optional<uint32_t> tick,
                                               const ScenarioCaps& caps);

// Prepares the SessionSetup of a new or a stored session. Its methods block on
// the store. Thread-safe.
class SessionFactory {
 public:
  // The `key` in `storage` is ignored, because each session gets its own.
  SessionFactory(const Limits& limits, const StorageOptions& storage,
                 RecordingCatalog& catalog)
      : limits_(limits),
        storage_(storage),
        catalog_(catalog),
        characters_(limits.characters) {}

  // Prepares a new session, and writes it to the store if there is one. If
  // `record` is not null, also starts a recording.
  absl::StatusOr<SessionSetup> Create(const std::string& id,
                                      InitialWorld initial,
                                      const v1::Clock& clock,
                                      const v1::RecordingOptions* record) const;
  // Rebuilds a stored session from its checkpoint and journal. `characters` is
  // the session's existing claim on characters(), which may be empty. On
  // success the claim's amount moves into the result, and on an error it stays
  // in `characters`.
  absl::StatusOr<SessionSetup> Recover(const StoredSession& stored,
                                       Claim& characters) const;

  // The quota for the characters of all sessions together.
  const Quota& characters() const { return characters_; }

 private:
  SessionSetup NewSetup(const std::string& id, SessionKey key,
                        InitialWorld initial, const v1::Clock& clock) const;

  const Limits limits_;
  const StorageOptions storage_;
  RecordingCatalog& catalog_;
  const Quota characters_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_SESSION_FACTORY_H_
