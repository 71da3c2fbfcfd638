#ifndef MILIEU_SIM_AGENT_EVENT_QUEUE_H_
#define MILIEU_SIM_AGENT_EVENT_QUEUE_H_

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "milieu/v1/event.pb.h"

namespace milieu {

// Collects the events that the simulation emits. Events that nobody wants are
// not built.
class EventQueue {
 public:
  // Which events are built.
  enum class Wanted : uint8_t { kNone, kAllButBehaviors, kAll };

  explicit EventQueue(Wanted wanted) : wanted_(wanted) {}

  // Appends an empty event for the caller to fill in. Returns null if no events
  // are wanted.
  v1::Event* AddEvent() {
    return wanted_ == Wanted::kNone ? nullptr : &events_.emplace_back();
  }
  // Appends a behaviour of the character with this id. Returns null if
  // behaviours are not wanted, but uses up a behaviour id either way.
  v1::Behavior* AddBehavior(const std::string& character);

  // The id of the behaviour last added. The id changes if this queue's events
  // are later moved into another queue.
  uint64_t last_behavior() const { return behavior_count_; }

  // Moves the events of `other` to the end of this queue, and gives their
  // behaviours ids that continue this queue's sequence.
  void MoveFrom(EventQueue& other);
  // Sets the tick and time of the events added since the last call, and the
  // `actor` of those that have none.
  void Stamp(uint32_t tick, double time, const std::string& actor = {});
  // Removes and returns all events.
  std::vector<v1::Event> Take();

  Wanted wanted() const { return wanted_; }
  // Saves only the count of behaviours, from which their ids follow.
  void Serialize(auto& archive) { archive(behavior_count_); }

 private:
  Wanted wanted_;
  uint64_t behavior_count_ = 0;
  std::vector<v1::Event> events_;
  size_t stamped_ = 0;  // How many of `events_` Stamp() has handled.
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_EVENT_QUEUE_H_
