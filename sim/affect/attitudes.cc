#include "sim/affect/attitudes.h"

#include <algorithm>

namespace milieu {

double Attitudes::Get(Slot from, Slot to) const {
  if (values_.empty()) return 0;
  const auto found = values_.find({from, to});
  return found == values_.end() ? 0 : found->second;
}

double Attitudes::Set(Slot from, Slot to, double value) {
  if (value == 0) {
    values_.erase({from, to});
    reversed_.erase({to, from});
    return 0;
  }
  reversed_.emplace(to, from);
  return values_[{from, to}] = std::clamp(value, -1.0, 1.0);
}

void Attitudes::Forget(Slot slot) {
  std::vector<std::pair<Slot, Slot>> pairs;
  ForEachOf(slot, [&](Slot to, double) { pairs.emplace_back(slot, to); });
  for (auto it = reversed_.lower_bound({slot, 0});
       it != reversed_.end() && it->first == slot; ++it) {
    pairs.emplace_back(it->second, slot);
  }
  for (const auto& [from, to] : pairs) Set(from, to, 0);
}

void Attitudes::Serialize(Archive& archive) {
  struct Entry {
    Slot from;
    Slot to;
    double value;

    void Serialize(Archive& archive) { archive(from, to, value); }
  };
  std::vector<Entry> entries;
  ForEach([&](Slot from, Slot to, double value) {
    entries.push_back({from, to, value});
  });
  archive(entries);
  if (!archive.restoring()) return;
  *this = {};
  for (const Entry& entry : entries) Set(entry.from, entry.to, entry.value);
}

}  // namespace milieu
