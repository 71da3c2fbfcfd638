#ifndef MILIEU_SIM_AGENT_CHARACTER_REGISTRY_H_
#define MILIEU_SIM_AGENT_CHARACTER_REGISTRY_H_

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "sim/base/archive.h"
#include "sim/base/paged_array.h"
#include "sim/base/slot.h"

namespace milieu {

// Refers to a character, and shows when the character has gone.
struct Handle {
  Slot slot = kNoSlot;
  uint32_t number = 0;

  bool operator==(const Handle&) const = default;
  void Serialize(Archive& archive) { archive(slot, number); }
};

// Who is in the world, and in which slot.
class CharacterRegistry {
 public:
  CharacterRegistry() = default;
  CharacterRegistry(const CharacterRegistry&) = delete;
  CharacterRegistry& operator=(const CharacterRegistry&) = delete;

  // `id` must not be in use.
  Slot Add(std::string_view id);
  void Reserve(size_t slots);
  void Remove(Slot slot);

  // kNoSlot if nobody has this id.
  Slot Find(const std::string& id) const;
  // Up to `count` ids, for suggestions.
  std::vector<std::string> SomeIds(size_t count) const;

  std::string id(Slot slot) const { return std::string(View(slot)); }
  // Counts characters from 1 in order of appearance; 0 in an empty slot.
  uint32_t number(Slot slot) const { return numbers_[slot]; }
  Handle HandleOf(Slot slot) const { return {slot, numbers_[slot]}; }
  bool Holds(Handle handle) const {
    return handle.slot != kNoSlot && numbers_[handle.slot] == handle.number;
  }

  size_t slots() const { return ids_.size(); }
  uint32_t population() const { return ids_.size() - vacant_.size(); }
  uint32_t appeared() const { return appeared_; }

  void Serialize(Archive& archive);

 private:
  // Half the size of a std::string.
  struct ShortId {
    static constexpr uint8_t kLong = UINT8_MAX;  // A size: see long_ids_.

    std::array<char, 15> text;
    uint8_t size;
  };

  // Lets the index hold slots and be searched by id, with no second copy of the
  // ids.
  struct ById {
    using is_transparent = void;

    std::string_view Key(Slot slot) const { return registry->View(slot); }
    static std::string_view Key(const std::string& id) { return id; }
    size_t operator()(const auto& a) const {
      return std::hash<std::string_view>()(Key(a));
    }
    bool operator()(const auto& a, const auto& b) const {
      return Key(a) == Key(b);
    }

    const CharacterRegistry* registry;
  };

  std::string_view View(Slot slot) const {
    const ShortId& id = ids_[slot];
    if (id.size == ShortId::kLong) return long_ids_[slot];
    return {id.text.data(), id.size};
  }
  void SetId(Slot slot, std::string_view id);

  std::vector<ShortId> ids_;
  PagedArray<std::string> long_ids_;
  std::vector<uint32_t> numbers_;
  std::vector<Slot> vacant_;
  uint32_t appeared_ = 0;
  absl::flat_hash_set<Slot, ById, ById> index_{0, ById{this}, ById{this}};
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_CHARACTER_REGISTRY_H_
