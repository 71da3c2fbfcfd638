#ifndef MILIEU_SIM_AGENT_EVENT_QUEUE_H_
#define MILIEU_SIM_AGENT_EVENT_QUEUE_H_

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "milieu/v1/event.pb.h"

namespace milieu {

// Collects events. If nobody wants them they are not built, and the calls that
// would start one return null.
class EventQueue {
 public:
  enum class Wanted : uint8_t { kNone, kAllButBehaviors, kAll };

  explicit EventQueue(Wanted wanted) : wanted_(wanted) {}

  v1::Event* AddEvent() {
    return wanted_ == Wanted::kNone ? nullptr : &events_.emplace_back();
  }
  v1::Behavior* AddBehavior(const std::string& character);

  // The id of the behaviour just added, in an outbox that no other absorbs.
  uint64_t last_behavior() const { return behaviors_; }

  // Moves in the events of `other`, which come after these.
  void Absorb(EventQueue& other);
  // Dates the events that have been added since the last call.
  void Stamp(uint32_t tick, double time, const std::string& actor = {});
  std::vector<v1::Event> Take();

  Wanted wanted() const { return wanted_; }
  // Only the count of behaviours, which gives their ids, is state.
  void Serialize(auto& archive) { archive(behaviors_); }

 private:
  Wanted wanted_;
  uint64_t behaviors_ = 0;
  std::vector<v1::Event> events_;
  size_t stamped_ = 0;
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_EVENT_QUEUE_H_
