#ifndef MILIEU_SERVER_STREAMING_BACKLOG_H_
#define MILIEU_SERVER_STREAMING_BACKLOG_H_

#include <cstddef>
#include <cstdint>
#include <deque>

#include "server/base/task.h"
#include "server/streaming/session_update.h"

namespace milieu::server {

// The recent updates that some subscriber has yet to see. They are numbered in
// order, and each subscriber keeps only the number of its next.
class Backlog {
 public:
  explicit Backlog(size_t max_bytes) : max_bytes_(max_bytes) {}

  void Add(SessionUpdate update);
  // Forgets the updates before `first_needed`, and the oldest while they have expired
  // or take too much room. The newest stays.
  void Trim(uint64_t first_needed, Instant now);
  void Clear();

  // The numbers held are begin() up to but excluding end().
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
