#ifndef MILIEU_SIM_BASE_INTERN_TABLE_H_
#define MILIEU_SIM_BASE_INTERN_TABLE_H_

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

namespace milieu {

// Lets everybody who needs an equal constant value share one copy, for as long
// as anybody holds it. The table must outlive its values. Thread-safe.
template <typename Value>
class InternTable {
 public:
  // Returns the value for `key`. If there is none, `make` must return it as a
  // unique_ptr. It runs without a lock, so it may take long.
  std::shared_ptr<const Value> Get(const std::string& key, auto make) {
    if (std::shared_ptr<const Value> known = Find(key)) return known;
    std::shared_ptr<const Value> made(
        make().release(), [this, key](const Value* value) {
          delete value;
          const std::lock_guard lock(mutex_);
          const auto found = values_.find(key);
          if (found != values_.end() && found->second.expired())
            values_.erase(found);
        });
    const std::lock_guard lock(mutex_);
    std::weak_ptr<const Value>& entry = values_[key];
    if (std::shared_ptr<const Value> known = entry.lock()) return known;
    entry = made;
    return made;
  }

 private:
  std::shared_ptr<const Value> Find(const std::string& key) {
    const std::lock_guard lock(mutex_);
    const auto found = values_.find(key);
    return found == values_.end() ? nullptr : found->second.lock();
  }

  std::mutex mutex_;
  std::map<std::string, std::weak_ptr<const Value>> values_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_INTERN_TABLE_H_
