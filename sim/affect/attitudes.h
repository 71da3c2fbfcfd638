#ifndef MILIEU_SIM_AFFECT_ATTITUDES_H_
#define MILIEU_SIM_AFFECT_ATTITUDES_H_

#include <cstddef>
#include <utility>
#include <vector>

#include "absl/container/btree_map.h"
#include "absl/container/btree_set.h"
#include "sim/base/archive.h"
#include "sim/base/slot.h"

namespace milieu {

// The directed attitudes between characters, from -1 (dislike) to 1 (liking).
// Only values other than 0 take memory or time.
class Attitudes {
 public:
  // The maximum number of attitudes other than 0 in a world. Callers enforce
  // it.
  static constexpr size_t kCapacity = 4'000'000;

  // Returns the attitude of `from` towards `to`, which is 0 unless it was set.
  double Get(Slot from, Slot to) const;
  // Stores `value`, clamped to -1..1, and returns the stored value.
  double Set(Slot from, Slot to, double value);
  // Drops the attitudes from and to `slot`.
  void Forget(Slot slot);

  // The number of attitudes other than 0.
  size_t size() const { return values_.size(); }

  // Calls visit(to, value) for each attitude of `from`, in order of slot.
  template <typename Visit>
  void ForEachOf(Slot from, Visit visit) const {
    if (values_.empty()) return;
    for (auto it = values_.lower_bound({from, 0});
         it != values_.end() && it->first.first == from; ++it) {
      visit(it->first.second, it->second);
    }
  }

  // Calls visit(from, to, value) for every attitude, in order of slots.
  template <typename Visit>
  void ForEach(Visit visit) const {
    for (const auto& [pair, value] : values_)
      visit(pair.first, pair.second, value);
  }

  // Like ForEach(), for up to `count` attitudes from `cursor` on. Returns the
  // cursor of the next attitude, or 0 if there is none. The first cursor is 0.
  template <typename Visit>
  uint64_t ForSome(uint64_t cursor, size_t count, Visit visit) const {
    auto it = values_.lower_bound(
        {static_cast<Slot>(cursor >> 32), static_cast<Slot>(cursor)});
    for (; it != values_.end() && count > 0; ++it, --count)
      visit(it->first.first, it->first.second, it->second);
    return it == values_.end()
               ? 0
               : uint64_t{it->first.first} << 32 | it->first.second;
  }

  void Serialize(Archive& archive);

 private:
  absl::btree_map<std::pair<Slot, Slot>, double> values_;  // By (from, to).
  // The keys of `values_` as (to, from), to find the attitudes towards a slot.
  absl::btree_set<std::pair<Slot, Slot>> reversed_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_AFFECT_ATTITUDES_H_
