#ifndef MILIEU_SERVER_STREAMING_BEHAVIOR_TRACKER_H_
#define MILIEU_SERVER_STREAMING_BEHAVIOR_TRACKER_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "milieu/v1/event.pb.h"

namespace milieu::server {

// Keeps the behaviours that are in force, from a world's events: for each
// character the latest one of each kind, and of each stream of actions.
class BehaviorTracker {
 public:
  BehaviorTracker() = default;
  // Starts from a result of List(). Ignores entries that are damaged.
  template <typename Strings>
  explicit BehaviorTracker(const Strings& listed) {
    v1::Event event;
    for (const std::string& bytes : listed) {
      if (event.ParseFromString(bytes)) Apply(event);
    }
  }

  // Takes each event of one epoch, in order.
  void Apply(const v1::Event& event);
  // Returns the serialized events of the behaviours that have not ended by
  // `time`, in simulated seconds. They are in no particular order.
  std::vector<std::string> List(double time) const;

 private:
  struct Entry {
    int channel =
        0;  // A later behaviour on the same channel replaces this one.
    uint64_t id = 0;
    double end = 0;     // In simulated seconds; may be infinite.
    std::string event;  // Serialized, to save memory.
  };

  absl::flat_hash_map<std::string, std::vector<Entry>> by_character_;
};

// Converts a result of BehaviorTracker::List() to Opening.behaviors, for an
// opening at `time`.
std::vector<v1::Behavior> ToOpeningBehaviors(
    const std::vector<std::string>& listed, double time);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_BEHAVIOR_TRACKER_H_
