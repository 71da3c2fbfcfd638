#ifndef MILIEU_SERVER_SESSIONS_PERSISTENCE_RECENT_BATCHES_H_
#define MILIEU_SERVER_SESSIONS_PERSISTENCE_RECENT_BATCHES_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>

#include "absl/container/flat_hash_map.h"

namespace milieu::server {

// The ids of the latest batches of commands, so that a retry applies once.
class RecentBatches {
 public:
  explicit RecentBatches(size_t capacity) : capacity_(capacity) {}

  // The tick that the batch was answered with.
  std::optional<uint32_t> Find(const std::string& id) const;
  // Ignores an empty id.
  void Add(const std::string& id, uint32_t tick);
  // The oldest first.
  const std::deque<std::string>& ids() const { return oldest_first_; }

 private:
  size_t capacity_;
  absl::flat_hash_map<std::string, uint32_t> ticks_;
  std::deque<std::string> oldest_first_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_PERSISTENCE_RECENT_BATCHES_H_
