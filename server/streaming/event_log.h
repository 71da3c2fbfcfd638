#ifndef MILIEU_SERVER_STREAMING_EVENT_LOG_H_
#define MILIEU_SERVER_STREAMING_EVENT_LOG_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>

#include "milieu/v1/event.pb.h"

namespace milieu::server {

// A session's most recent events by sequence number. They are kept serialized
// to save memory.
class EventLog {
 public:
  // Appends an event. If its sequence number is not end(), the log is cleared
  // first.
  void Add(const v1::Event& event);
  // Drops the oldest events until the log fits in `max_bytes`, but keeps all
  // from the sequence number `keep` on.
  void Trim(size_t max_bytes, uint64_t keep);
  // Makes `next` the next sequence number. Clears the log unless `next` is
  // already end().
  void SkipTo(uint64_t next);
  // Drops the events from the sequence number `first` on.
  void DropFrom(uint64_t first);

  // The log holds the events with sequence numbers in [begin(), end()).
  uint64_t begin() const { return begin_; }
  uint64_t end() const { return begin_ + events_.size(); }
  // Parses the event with this sequence number, which must be in the log.
  void Read(uint64_t sequence, v1::Event& event) const;
  const std::deque<std::string>& encoded() const { return events_; }

 private:
  uint64_t begin_ = 1;
  size_t bytes_ = 0;
  std::deque<std::string> events_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_EVENT_LOG_H_
