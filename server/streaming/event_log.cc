#include "server/streaming/event_log.h"

#include <tuple>

namespace milieu::server {
namespace {

size_t MemoryOf(const std::string& event) {
  return sizeof(std::string) + event.size();
}

}  // namespace

void EventLog::SkipTo(uint64_t next) {
  if (next == end()) return;
  Trim(0, end());
  begin_ = next;
}

void EventLog::DropFrom(uint64_t first) {
  for (; !events_.empty() && end() > first; events_.pop_back())
    bytes_ -= MemoryOf(events_.back());
}

void EventLog::Add(const v1::Event& event) {
  SkipTo(event.sequence());
  events_.push_back(event.SerializeAsString());
  bytes_ += MemoryOf(events_.back());
}

void EventLog::Trim(size_t max_bytes, uint64_t keep) {
  while (bytes_ > max_bytes && begin_ < keep) {
    bytes_ -= MemoryOf(events_.front());
    events_.pop_front();
    ++begin_;
  }
}

void EventLog::Read(uint64_t sequence, v1::Event& event) const {
  std::ignore = event.ParseFromString(events_[sequence - begin_]);
}

}  // namespace milieu::server
