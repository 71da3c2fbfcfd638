#ifndef MILIEU_SERVER_STREAMING_BACKLOG_H_
#define MILIEU_SERVER_STREAMING_BACKLOG_H_

#include <cstddef>
#include <cstdint>
#include <deque>

#include "server/base/task.h"
#include "server/streaming/session_update.h"

namespace milieu::server {

// A session's recent updates that some subscriber has yet to receive. The
// updates are numbered in order, so a subscriber stores only the number of its
// next one.
class Backlog {
 public:
  explicit Backlog(size_t max_bytes) : max_bytes_(max_bytes) {}

  void Add(SessionUpdate update);
  // Drops the updates before `first_needed`. Then drops the oldest ones for as
  // long as they have expired or the backlog is too large. Always keeps the
  // newest update.
  void Trim(uint64_t first_needed, Instant now);
  void Clear();

  // The backlog holds the updates with numbers in [begin(), end()).
  uint64_t begin() const { return begin_; }
  uint64_t end() const { return begin_ + updates_.size(); }
  size_t size() const { return updates_.size(); }
  const SessionUpdate& operator[](uint64_t number) const {
    return updates_[number - begin_];
  }

 private:
  void DropOldest();

  size_t max_bytes_;
  size_t bytes_ = 0;
  uint64_t begin_ = 0;
  std::deque<SessionUpdate> updates_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_BACKLOG_H_
