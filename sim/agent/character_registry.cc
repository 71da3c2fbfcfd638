#include "sim/agent/character_registry.h"

#include <algorithm>

#include "sim/base/check.h"

namespace milieu {

void CharacterRegistry::Reserve(size_t slots) {
  ids_.reserve(slots);
  numbers_.reserve(slots);
  index_.reserve(slots);
}

void CharacterRegistry::SetId(Slot slot, std::string_view id) {
  ShortId& kept = ids_[slot];
  if (id.size() > kept.text.size()) {
    kept.size = ShortId::kLong;
    long_ids_.Edit(slot) = id;
  } else {
    kept.size = static_cast<uint8_t>(id.size());
    std::ranges::copy(id, kept.text.begin());
    long_ids_.Clear(slot);
  }
}

Slot CharacterRegistry::Add(std::string_view id) {
  if (vacant_.empty()) {
    vacant_.push_back(ids_.size());
    ids_.emplace_back();
    long_ids_.Resize(ids_.size());
    numbers_.emplace_back();
  }
  const Slot slot = vacant_.back();
  vacant_.pop_back();
  SetId(slot, id);
  numbers_[slot] = ++appeared_;
  MILIEU_CHECK(index_.insert(slot).second);
  return slot;
}

void CharacterRegistry::Remove(Slot slot) {
  index_.erase(slot);
  SetId(slot, "");
  numbers_[slot] = 0;
  vacant_.push_back(slot);
}

Slot CharacterRegistry::Find(const std::string& id) const {
  const auto found = index_.find(id);
  return found == index_.end() ? kNoSlot : *found;
}

std::vector<std::string> CharacterRegistry::SomeIds(size_t count) const {
  std::vector<std::string> ids;
  for (Slot slot = 0; slot < slots() && ids.size() < count; ++slot) {
    if (numbers_[slot] != 0) ids.push_back(id(slot));
  }
  return ids;
}

void CharacterRegistry::Serialize(Archive& archive) {
  ids_.resize(archive.Length(ids_.size()));
  long_ids_.Resize(ids_.size());
  std::string id;
  for (Slot slot = 0; slot < ids_.size(); ++slot) {
    id = View(slot);
    archive(id);
    if (archive.restoring()) SetId(slot, id);
  }
  archive(numbers_, vacant_, appeared_);
  if (!archive.restoring()) return;
  index_.clear();
  index_.reserve(slots());
  for (Slot slot = 0; slot < numbers_.size(); ++slot) {
    if (numbers_[slot] != 0) index_.insert(slot);
  }
}

}  // namespace milieu
