#ifndef MILIEU_SERVER_STORE_STORE_H_
#define MILIEU_SERVER_STORE_STORE_H_

// The interface of a storage back end, and the data that it keeps. A store
// never parses the bytes that it is given.

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace milieu::server {

// A random number that distinguishes a session from earlier and later sessions
// with the same id.
using SessionKey = int64_t;

// A stored request that changes a session. `total_ticks` is how many ticks the
// session had run, across resets, when the request was applied.
struct JournalEntry {
  uint64_t number = 0;  // Entries are numbered from 1, without gaps.
  uint64_t total_ticks = 0;
  std::string bytes;
};

// A session's serialized state after `entries` journal entries and
// `total_ticks` ticks.
struct Checkpoint {
  uint64_t entries = 0;
  uint64_t total_ticks = 0;
  std::string bytes;
  // Only in a StoreChange: whether Store::Stage() has stored the state, and
  // left its own reference to it in `bytes`.
  bool staged = false;
};

// A part of a large checkpoint that Store::Stage() writes ahead of it.
struct CheckpointPiece {
  int64_t stage = 0;  // A random number, the same for all of the pieces.
  uint64_t number = 0;
  // Empty to give the checkpoint up, which deletes its pieces.
  std::string bytes;
  // Whether the session is yet to be created.
  bool new_session = false;
};

// A random number that identifies a recording in the store.
using RecordingKey = int64_t;

// The entry for one part in a recording's index.
struct PartInfo {
  // kFrames is a stretch with at least one frame, and kNoFrames one with none.
  enum class Kind : uint8_t { kHeader, kCheckpoint, kFrames, kNoFrames };

  Kind kind = Kind::kHeader;
  uint32_t tick = 0;  // The tick of the checkpoint or of the last frame.
  uint64_t size = 0;  // In bytes.
};

// A compressed v1::RecordingPart with its index entry.
struct PackedPart {
  PartInfo info;
  std::string bytes;
};

// The fields of a stored recording that are rewritten as the recording grows.
struct RecordingMetadata {
  RecordingKey key = 0;
  // A serialized v1::Recording.
  std::string summary;
  // The recorded session.
  SessionKey session_key = 0;
  // How far the recording covers the session: its journal entries plus its
  // ticks.
  uint64_t progress = 0;
  // The session id that the recording is stored under. It is empty during an
  // import, and is needed only in a RecordingChange.
  std::string session_id{};
};

// A stored recording without the bytes of its parts.
struct RecordingIndex {
  RecordingMetadata metadata;  // Its `summary` is empty if damaged.
  std::vector<PartInfo> parts;
};

// Creates, extends or deletes a recording.
struct RecordingChange {
  RecordingMetadata metadata;
  uint64_t first_part = 0;  // The index of parts[0] in the recording.
  std::vector<PackedPart> parts;
  // Whether to delete the recording.
  bool deletion = false;
};

// One atomic change to a stored session or recording. If the session has been
// deleted, a change without `creation` does nothing.
struct StoreChange {
  // The parts of a new session that never change. `scenario` is a serialized
  // v1::Scenario.
  struct Creation {
    std::string id;
    std::string scenario;
  };

  SessionKey key = 0;
  std::optional<Creation> creation;
  // New journal entries. They replace any stored entries from the first one's
  // number on.
  std::vector<JournalEntry> entries;
  // The high-water tick, counted across resets. Later ticks must not be run or
  // sent to clients until a higher value is durable. A recovery runs the
  // session up to this tick.
  uint64_t high_water_tick = 0;
  // A new checkpoint. The store may then drop older checkpoints, and the
  // entries that only those need.
  std::optional<Checkpoint> checkpoint;
  // Whether the session stops at `checkpoint`. Any later entries were refused
  // to their senders, and the store must delete them.
  bool is_final_checkpoint = false;
  // Whether to delete the session.
  bool deletion = false;
  // If set, all other fields but `key` are ignored.
  std::optional<CheckpointPiece> piece;
  // If set, the change concerns this recording, and all other fields are
  // ignored.
  std::optional<RecordingChange> recording;
};

// All that a store has of one session. Damaged scenarios, checkpoints and
// entries are left out.
struct StoredSession {
  SessionKey key = 0;
  std::string id;
  std::string scenario;
  uint64_t high_water_tick = 0;
  std::vector<Checkpoint> checkpoints;  // The newest first.
  std::vector<JournalEntry> entries;    // In order.
  // The highest entry number, counting damaged entries too.
  uint64_t last_entry = 0;
};

// The key and the id of a session in a store.
struct StoredSessionName {
  SessionKey key = 0;
  std::string id;
};

// The sessions and recordings that a server has to load from a store.
struct StoreContents {
  std::vector<StoredSessionName> sessions;  // The newest first.
  std::vector<RecordingIndex> recordings;
};

// Returns a random 63-bit number, for use as a key that has never been used.
int64_t NewRandomKey();

// Durable storage for sessions and recordings. Only one thread at a time may
// use a store, unless concurrent() is true.
class Store {
 public:
  virtual ~Store() = default;

  virtual absl::StatusOr<StoredSession> Load(SessionKey key) = 0;
  // Returns the packed bytes of a recording's part, or DATA_LOSS if the part is
  // missing or damaged.
  virtual absl::StatusOr<std::string> ReadPart(RecordingKey key,
                                               uint64_t number) = 0;
  // Applies `changes`, and returns a status for each. A change is durable if
  // its status is OK. The changes of one session are applied in order, and all
  // or none. ABORTED means that this server does not own the session or
  // recording, and DEADLINE_EXCEEDED that the change may have been applied.
  virtual std::vector<absl::Status> Write(
      std::span<const StoreChange> changes) = 0;
  // Returns the recordings of a store that belongs to one server. A store that
  // servers share lists them by session id instead.
  virtual std::vector<RecordingIndex> ListRecordings() { return {}; }

  // Stores the bytes of a large checkpoint ahead of its commit, so that no
  // other session waits for them, and marks it as `staged`. It may run on any
  // thread at any time, and so a store that is not concurrent() must do its
  // writing through `write`, which blocks.
  using WriteFunction = absl::FunctionRef<absl::Status(StoreChange)>;
  virtual absl::Status Stage(SessionKey /*key*/, bool /*new_session*/,
                             Checkpoint& /*checkpoint*/,
                             WriteFunction /*write*/) {
    return absl::OkStatus();
  }

  // Whether other threads may read while one thread writes.
  virtual bool concurrent() const { return false; }
  // Finishes background work and removes auxiliary files, so that the store is
  // easy to copy after the server has stopped.
  virtual void PrepareForShutdown() = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_STORE_H_
