#ifndef MILIEU_SIM_BASE_PAGED_ARRAY_H_
#define MILIEU_SIM_BASE_PAGED_ARRAY_H_

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

#include "sim/base/slot.h"

namespace milieu {

// The number of consecutive slots that a PagedArray allocates together.
inline constexpr size_t kSlotsPerPage = 128;

// An array with one value per slot, for state that most characters never use.
// Every value starts as T{}, and a page of slots is allocated only when one of
// them is edited or set to another value. Threads may work on different pages
// at the same time.
template <typename T>
class PagedArray {
 public:
  void Resize(size_t slots) {
    pages_.resize((slots + kSlotsPerPage - 1) / kSlotsPerPage);
  }

  const T& operator[](Slot slot) const {
    const Page* page = pages_[slot / kSlotsPerPage].get();
    return page == nullptr ? kDefault : (*page)[slot % kSlotsPerPage];
  }

  // Returns the slot's value for writing, and allocates its page if necessary.
  T& Edit(Slot slot) {
    std::unique_ptr<Page>& page = pages_[slot / kSlotsPerPage];
    if (page == nullptr) page = std::make_unique<Page>();
    return (*page)[slot % kSlotsPerPage];
  }

  // Sets the slot's value. A value that compares equal to T{}, such as -0, is
  // stored as T{}, so that reads do not depend on whether the page exists.
  void Set(Slot slot, const T& value) {
    if (value == kDefault) {
      Clear(slot);
    } else {
      Edit(slot) = value;
    }
  }

  // Resets the slot's value to T{} without allocating.
  void Clear(Slot slot) {
    if (Page* page = pages_[slot / kSlotsPerPage].get())
      (*page)[slot % kSlotsPerPage] = T{};
  }

  // Saves or restores the values of the first `slots` slots.
  void Serialize(auto& archive, size_t slots) {
    for (Slot slot = 0; slot < slots; ++slot) {
      T value = (*this)[slot];
      archive(value);
      if (archive.restoring()) Set(slot, value);
    }
  }

 private:
  using Page = std::array<T, kSlotsPerPage>;

  static inline const T kDefault{};

  std::vector<std::unique_ptr<Page>> pages_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_PAGED_ARRAY_H_
