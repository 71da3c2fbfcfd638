#ifndef MILIEU_SERVER_STORE_STORE_H_
#define MILIEU_SERVER_STORE_STORE_H_

// What a storage back end keeps. It never looks into the bytes.

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace milieu::server {

// Tells a session from an earlier or later one of the same id.
using SessionKey = int64_t;

// A request that changes a session. Its `total_ticks` counts the ticks that the
// session had taken by then, across resets.
struct JournalEntry {
  uint64_t number = 0;  // From 1, without gaps.
  uint64_t total_ticks = 0;
  std::string bytes;
};

// A session's state once so many entries have been applied and ticks taken.
struct Checkpoint {
  uint64_t entries = 0;
  uint64_t total_ticks = 0;
  std::string bytes;
};

using RecordingKey = int64_t;

// What the index of a recording says of one part.
struct PartInfo {
  // An interlude is a stretch without a frame.
  enum class Kind : uint8_t { kHeader, kCheckpoint, kFrames, kNoFrames };

  Kind kind = Kind::kHeader;
  uint32_t tick = 0;  // Of a checkpoint, or of the last frame.
  uint64_t size = 0;  // In bytes.
};

struct PackedPart {
  PartInfo info;
  std::string bytes;
};

// All of a recording that is rewritten as it grows.
struct RecordingMetadata {
  RecordingKey key = 0;
  std::string summary;
  // The session that it is of, and how many entries and ticks of it it covers.
  SessionKey session_key = 0;
  uint64_t progress = 0;
  // The session id that it is filed under; empty while it is being imported.
  // Only a change needs it.
  std::string session_id{};
};

struct RecordingIndex {
  RecordingMetadata metadata;  // A damaged summary is empty.
  std::vector<PartInfo> parts;
};

// Creates, extends or deletes a recording.
struct RecordingChange {
  RecordingMetadata metadata;
  uint64_t first_part = 0;  // The number of parts[0], from 0.
  std::vector<PackedPart> parts;
  bool deletion = false;
};

// One change to a stored session. Any but its creation does nothing if the
// session is gone.
struct StoreChange {
  struct Creation {
    std::string id;
    std::string scenario;
  };

  SessionKey key = 0;
  std::optional<Creation> creation;
  // These replace any stored ones from their first number on.
  std::vector<JournalEntry> entries;
  // The position that nothing beyond may be shown of.
  uint64_t high_water_tick = 0;
  // Lets the store drop older ones, and the entries that only those need.
  std::optional<Checkpoint> checkpoint;
  // Whether entries after that checkpoint have been refused, and are to go.
  bool is_final_checkpoint = false;
  bool deletion = false;
  // If set, the change is only this.
  std::optional<RecordingChange> recording;
};

// Whatever has been damaged is left out.
struct StoredSession {
  SessionKey key = 0;
  std::string id;
  std::string scenario;
  uint64_t high_water_tick = 0;
  std::vector<Checkpoint> checkpoints;  // The newest first.
  std::vector<JournalEntry> entries;    // In order.
  uint64_t last_entry = 0;              // The highest number, damaged or not.
};

// What a server is to bring back.
struct StoreContents {
  std::vector<SessionKey> sessions;  // The newest first.
  std::vector<RecordingIndex> recordings;
};

// Random, so that no other session or recording has had it.
int64_t NewRandomKey();

// One thread at a time may use a store, unless it is concurrent().
class Store {
 public:
  virtual ~Store() = default;

  virtual absl::StatusOr<StoredSession> Load(SessionKey key) = 0;
  // DATA_LOSS if it is missing or damaged.
  virtual absl::StatusOr<std::string> ReadPart(RecordingKey key,
                                               uint64_t number) = 0;
  // Gives a status for each change, which is durable if that is OK. Those of
  // one session are made in order, and all or none. ABORTED says that what it
  // concerns is not ours, and DEADLINE_EXCEEDED that it may have been made.
  virtual std::vector<absl::Status> Write(
      std::span<const StoreChange> changes) = 0;
  // Whether others may read while one thread writes.
  virtual bool concurrent() const { return false; }
  // Before a stop: leaves it as plain as can be, so that it is easy to copy.
  virtual void PrepareForShutdown() = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_STORE_H_
