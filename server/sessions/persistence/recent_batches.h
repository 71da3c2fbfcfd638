#ifndef MILIEU_SERVER_SESSIONS_PERSISTENCE_RECENT_BATCHES_H_
#define MILIEU_SERVER_SESSIONS_PERSISTENCE_RECENT_BATCHES_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>

#include "absl/container/flat_hash_map.h"

namespace milieu::server {

// Remembers the ids of the most recent command batches, so that a retried batch
// is applied only once.
class RecentBatches {
 public:
  explicit RecentBatches(size_t capacity) : capacity_(capacity) {}

  // Returns the tick in the batch's original reply, or nullopt for an unknown
  // id.
  std::optional<uint32_t> Find(const std::string& id) const;
  // Remembers a batch, and forgets the oldest one if the capacity is exceeded.
  // Ignores an empty id.
  void Add(const std::string& id, uint32_t tick);
  // The remembered ids, oldest first.
  const std::deque<std::string>& ids() const { return oldest_first_; }

 private:
  size_t capacity_;
  absl::flat_hash_map<std::string, uint32_t> ticks_;
  std::deque<std::string> oldest_first_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_PERSISTENCE_RECENT_BATCHES_H_
