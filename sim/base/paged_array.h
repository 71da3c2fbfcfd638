#ifndef MILIEU_SIM_BASE_PAGED_ARRAY_H_
#define MILIEU_SIM_BASE_PAGED_ARRAY_H_

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

#include "sim/base/slot.h"

namespace milieu {

inline constexpr size_t kSlotsPerPage = 128;

// A value for each slot, for what most crowds never use. A page of slots takes
// memory only once one of them differs from T{}. Threads may work on different
// pages at once.
template <typename T>
class PagedArray {
 public:
  void Resize(size_t slots) {
    pages_.resize((slots + kSlotsPerPage - 1) / kSlotsPerPage);
  }

  const T& operator[](Slot slot) const {
    const Page* page = pages_[slot / kSlotsPerPage].get();
    return page == nullptr ? kUsual : (*page)[slot % kSlotsPerPage];
  }

  T& Edit(Slot slot) {
    std::unique_ptr<Page>& page = pages_[slot / kSlotsPerPage];
    if (page == nullptr) page = std::make_unique<Page>();
    return (*page)[slot % kSlotsPerPage];
  }

  // What equals T{}, such as -0, reads as T{} whether or not its page exists.
  void Set(Slot slot, const T& value) {
    if (value == kUsual) {
      Clear(slot);
    } else {
      Edit(slot) = value;
    }
  }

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

  static inline const T kUsual{};

  std::vector<std::unique_ptr<Page>> pages_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_PAGED_ARRAY_H_
