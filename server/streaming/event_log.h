#ifndef MILIEU_SERVER_STREAMING_EVENT_LOG_H_
#define MILIEU_SERVER_STREAMING_EVENT_LOG_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>

#include "milieu/v1/event.pb.h"

namespace milieu::server {

// A session's latest events by sequence number, kept encoded to save room.
class EventLog {
 public:
  // An event that does not follow the last one starts the log afresh.
  void Add(const v1::Event& event);
  // Forgets the oldest events before `keep` until `max_bytes` are enough.
  void Trim(size_t max_bytes, uint64_t keep);
  // Starts afresh, unless `next` follows the last one.
  void SkipTo(uint64_t next);
  // Forgets the newest, from `first` on.
  void DropFrom(uint64_t first);

  // The numbers held are begin() up to but excluding end().
  uint64_t begin() const { return begin_; }
  uint64_t end() const { return begin_ + events_.size(); }
  void Read(uint64_t sequence, v1::Event& event) const;
  const std::deque<std::string>& encoded() const { return events_; }

 private:
  uint64_t begin_ = 1;
  size_t bytes_ = 0;
  std::deque<std::string> events_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_EVENT_LOG_H_
