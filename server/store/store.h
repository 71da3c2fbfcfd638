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

// A request that changes a session. Its `position` counts the ticks that the
// session had taken by then, across resets.
struct JournalEntry {
  uint64_t number = 0;  // From 1, without gaps.
  uint64_t position = 0;
  std::string bytes;
};

// A session's state once so many entries have been applied and ticks taken.
struct Checkpoint {
  uint64_t entries = 0;
  uint64_t position = 0;
  std::string bytes;
};

// One change to a stored session. Any but its creation or deletion does nothing
// if the session is gone.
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
  uint64_t mark = 0;
  // Lets the store drop older ones, and the entries that only those need.
  std::optional<Checkpoint> checkpoint;
  bool deletion = false;
};

// Whatever has been damaged is left out.
struct StoredSession {
  SessionKey key = 0;
  std::string id;
  std::string scenario;
  uint64_t mark = 0;
  std::vector<Checkpoint> checkpoints;  // The newest first.
  std::vector<JournalEntry> entries;    // In order.
  uint64_t last_entry = 0;              // The highest number, damaged or not.
};

// One thread at a time may use a store.
class Store {
 public:
  virtual ~Store() = default;

  // The newest first.
  virtual absl::StatusOr<std::vector<SessionKey>> List() = 0;
  virtual absl::StatusOr<StoredSession> Load(SessionKey key) = 0;
  // All or none, in order, and durable when it returns.
  virtual absl::Status Write(std::span<const StoreChange> changes) = 0;
  // Before a stop: leaves it as plain as can be, so that it is easy to copy.
  virtual void Tidy() = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_STORE_H_
