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

// A reference to a character that can be kept across ticks. Slots are reused,
// so `number` tells the character from a later one in the same slot.
struct Handle {
  Slot slot = kNoSlot;
  uint32_t number = 0;  // The character's CharacterRegistry::number().

  bool operator==(const Handle&) const = default;
  void Serialize(Archive& archive) { archive(slot, number); }
};

// Assigns a slot to each character in the world, and maps between ids and
// slots.
class CharacterRegistry {
 public:
  CharacterRegistry() = default;
  CharacterRegistry(const CharacterRegistry&) = delete;
  CharacterRegistry& operator=(const CharacterRegistry&) = delete;

  // Registers a character and returns its slot. `id` must not be in use.
  Slot Add(std::string_view id);
  void Reserve(size_t slots);
  void Remove(Slot slot);

  // Returns the slot of the character with this id, or kNoSlot.
  Slot Find(const std::string& id) const;
  // Returns up to `count` characters' ids, for suggestions in error messages.
  std::vector<std::string> SomeIds(size_t count) const;

  std::string id(Slot slot) const { return std::string(View(slot)); }
  // The character's serial number, from 1 in order of appearance. It is 0 for
  // an empty slot.
  uint32_t number(Slot slot) const { return numbers_[slot]; }
  Handle HandleOf(Slot slot) const { return {slot, numbers_[slot]}; }
  // Whether the character that `handle` refers to is still in the world.
  bool IsPresent(Handle handle) const {
    return handle.slot != kNoSlot && numbers_[handle.slot] == handle.number;
  }

  // The number of slots, including empty ones.
  size_t slots() const { return ids_.size(); }
  // The number of characters that are in the world now.
  uint32_t population() const { return ids_.size() - vacant_.size(); }
  // The number of characters that have ever been added.
  uint32_t appeared() const { return appeared_; }

  void Serialize(Archive& archive);

 private:
  // An id of up to 15 bytes, stored in half the size of a std::string.
  struct ShortId {
    // The value of `size` for a longer id, which is in `long_ids_`.
    static constexpr uint8_t kLong = UINT8_MAX;

    std::array<char, 15> text;
    uint8_t size;
  };

  // The hash and equality functions of `index_`. They let the index store slots
  // and be searched by id, with no second copy of the ids.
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

  // The character's id, without a copy.
  std::string_view View(Slot slot) const {
    const ShortId& id = ids_[slot];
    if (id.size == ShortId::kLong) return long_ids_[slot];
    return {id.text.data(), id.size};
  }
  void SetId(Slot slot, std::string_view id);

  std::vector<ShortId> ids_;
  PagedArray<std::string> long_ids_;
  std::vector<uint32_t> numbers_;
  std::vector<Slot> vacant_;  // Empty slots. The last is reused first.
  uint32_t appeared_ = 0;
  absl::flat_hash_set<Slot, ById, ById> index_{0, ById{this}, ById{this}};
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_CHARACTER_REGISTRY_H_
