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

// A world that is to be hosted, with the scenario that it is of.
struct InitialWorld {
  v1::Scenario scenario;
  std::unique_ptr<World> world;
  size_t initial_population = 0;
  std::vector<v1::Fault> warnings{};
};

// Each takes as long as building the world.
absl::StatusOr<InitialWorld> BuildInitialWorld(const v1::CreateSessionRequest& request,
                                const ScenarioCaps& caps);
// `saved` is of World::Save(), and `scenario` in Protocol Buffers.
absl::StatusOr<InitialWorld> BuildInitialWorld(const std::string& scenario,
                                const std::string& saved);
absl::StatusOr<InitialWorld> BuildInitialWorld(const StoredRecording& stored, std::optional<uint32_t> tick,
                                const ScenarioCaps& caps);

// Makes the plans of new and stored sessions. Its methods wait for the store.
// Safe to use from any thread.
class SessionFactory {
 public:
  // `storage` needs no key.
  SessionFactory(const Limits& limits, const StorageOptions& storage, RecordingCatalog& catalog)
      : limits_(limits),
        storage_(storage),
        catalog_(catalog),
        characters_(limits.characters) {}

  // It is in the store, and so is its recording if `record` is set.
  absl::StatusOr<SessionSetup> Create(const std::string& id, InitialWorld initial,
                                    const v1::Clock& clock,
                                    const v1::RecordingOptions* record) const;
  // `characters` is what the session has kept of characters(). An error leaves
  // it there.
  absl::StatusOr<SessionSetup> Recover(const StoredSession& stored,
                                     Claim& characters) const;

  const Quota& characters() const { return characters_; }

 private:
  SessionSetup NewSetup(const std::string& id, SessionKey key, InitialWorld initial,
                      const v1::Clock& clock) const;

  const Limits limits_;
  const StorageOptions storage_;
  RecordingCatalog& catalog_;
  const Quota characters_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_SESSION_FACTORY_H_
