#include "server/sessions/persistence/recent_batches.h"

namespace milieu::server {

std::optional<uint32_t> RecentBatches::Find(const std::string& id) const {
  const auto found = ticks_.find(id);
  if (found == ticks_.end()) return std::nullopt;
  return found->second;
}

void RecentBatches::Add(const std::string& id, uint32_t tick) {
  if (id.empty() || !ticks_.emplace(id, tick).second) return;
  oldest_first_.push_back(id);
  if (oldest_first_.size() > capacity_) {
    ticks_.erase(oldest_first_.front());
    oldest_first_.pop_front();
  }
}

}  // namespace milieu::server
