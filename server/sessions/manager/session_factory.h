#ifndef MILIEU_SERVER_SESSIONS_MANAGER_SESSION_FACTORY_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_SESSION_FACTORY_H_

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "milieu/v1/service.pb.h"
#include "server/base/resources/memory_account.h"
#include "server/recording/recording_catalog.h"
#include "server/sessions/runtime/session_setup.h"

namespace milieu::server {

// The world that a new session starts with, and its scenario.
struct InitialWorld {
  std::unique_ptr<MemoryAccount> memory;
  Claim characters;
  v1::Scenario scenario{};
  std::unique_ptr<World> world{};
  // The number of characters at tick 0, which a reset brings back.
  size_t initial_population = 0;
  std::vector<v1::Fault> warnings{};
  // The behaviours in force, from BehaviorTracker::List().
  std::vector<std::string> behaviors{};
};

// What a fork copies from a live session.
struct ForkSource {
  std::string scenario;  // A serialized v1::Scenario.
  std::string world;     // From World::Save().
  std::vector<std::string> behaviors;
};

// Prepares the SessionSetup of a new or a stored session. Its methods block,
// and throw WorkStopped if a world needs too much memory. Thread-safe.
class SessionFactory {
 public:
  // The `key` in `storage` is ignored, because each session gets its own.
  SessionFactory(const Limits& limits, const StorageOptions& storage,
                 RecordingCatalog& catalog)
      : limits_(limits),
        storage_(storage),
        catalog_(catalog),
        characters_(limits.characters),
        memory_(limits.memory_bytes) {}

  // Builds the world of a CreateSession request.
  absl::StatusOr<InitialWorld> Build(const v1::CreateSessionRequest& request,
                                     const ScenarioCaps& caps) const;
  // Builds the world for a fork of a live session.
  absl::StatusOr<InitialWorld> Build(const ForkSource& source) const;
  // Builds the world for a fork of a recording, at `tick` or else at the
  // recording's last tick.
  absl::StatusOr<InitialWorld> Build(const StoredRecording& stored,
                                     std::optional<uint32_t> tick,
                                     const ScenarioCaps& caps) const;
  // Returns an empty account for a world.
  std::unique_ptr<MemoryAccount> NewAccount() const {
    return std::make_unique<MemoryAccount>(limits_.session_bytes, memory_);
  }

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
  // The quota for the memory of all worlds together.
  const Quota& memory() const { return memory_; }

 private:
  // Builds a scenario's world at tick 0, and then calls `restore` on it. Before
  // the work, it grows `claim` to cover the scenario's characters.
  absl::StatusOr<InitialWorld> BuildFrom(
      v1::Scenario scenario, const ScenarioCaps& caps, Claim& claim,
      absl::FunctionRef<absl::Status(World&)> restore) const;
  // Writes a checkpoint, with `change` as the rest of its commit.
  absl::Status WriteCheckpoint(StoreChange change, Checkpoint checkpoint) const;
  SessionSetup NewSetup(const std::string& id, SessionKey key,
                        InitialWorld initial, const v1::Clock& clock) const;

  const Limits limits_;
  const StorageOptions storage_;
  RecordingCatalog& catalog_;
  const Quota characters_;
  const Quota memory_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_SESSION_FACTORY_H_
