#include "sim/mind/roster.h"

#include <utility>

#include "sim/base/check.h"

namespace milieu {

Slot Roster::Add(std::string id) {
  if (vacant_.empty()) {
    vacant_.push_back(ids_.size());
    ids_.emplace_back();
    numbers_.emplace_back();
  }
  const Slot slot = vacant_.back();
  vacant_.pop_back();
  ids_[slot] = std::move(id);
  numbers_[slot] = ++appeared_;
  MILIEU_CHECK(index_.insert(slot).second);
  return slot;
}

void Roster::Remove(Slot slot) {
  index_.erase(slot);
  ids_[slot].clear();
  numbers_[slot] = 0;
  vacant_.push_back(slot);
}

Slot Roster::Find(const std::string& id) const {
  const auto found = index_.find(id);
  return found == index_.end() ? kNoSlot : *found;
}

std::vector<std::string> Roster::SomeIds(size_t count) const {
  std::vector<std::string> ids;
  for (Slot slot = 0; slot < slots() && ids.size() < count; ++slot) {
    if (numbers_[slot] != 0) ids.push_back(ids_[slot]);
  }
  return ids;
}

void Roster::Transfer(Archive& archive) {
  archive(ids_, numbers_, vacant_, appeared_);
  if (!archive.restoring()) return;
  index_.clear();
  for (Slot slot = 0; slot < numbers_.size(); ++slot) {
    if (numbers_[slot] != 0) index_.insert(slot);
  }
}

}  // namespace milieu
