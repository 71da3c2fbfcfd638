#include "sim/agent/event_queue.h"

namespace milieu {

v1::Behavior* EventQueue::AddBehavior(const std::string& character) {
  ++behavior_count_;
  if (wanted_ != Wanted::kAll) return nullptr;
  v1::Behavior* behavior = AddEvent()->mutable_behavior();
  behavior->set_id(behavior_count_);
  behavior->set_character(character);
  return behavior;
}

void EventQueue::MoveFrom(EventQueue& other) {
  for (v1::Event& event : other.events_) {
    if (event.has_behavior())
      event.mutable_behavior()->set_id(behavior_count_ + event.behavior().id());
    events_.push_back(std::move(event));
  }
  // Frees the capacity left by a burst of events, as when a whole crowd sets
  // out at once.
  constexpr size_t kSpareCapacity = 128;
  if (other.events_.capacity() > 4 * other.events_.size() + kSpareCapacity)
    other.events_ = std::vector<v1::Event>();
  other.events_.clear();
  behavior_count_ += std::exchange(other.behavior_count_, 0);
}

void EventQueue::Stamp(uint32_t tick, double time, const std::string& actor) {
  for (; stamped_ < events_.size(); ++stamped_) {
    v1::Event& event = events_[stamped_];
    event.set_tick(tick);
    event.set_time(time);
    if (!actor.empty() && event.actor().empty()) event.set_actor(actor);
  }
}

std::vector<v1::Event> EventQueue::Take() {
  stamped_ = 0;
  std::vector<v1::Event> taken = std::exchange(events_, {});
  // A crowd's next tick will have about as many events, so reserve room.
  constexpr size_t kMinEventsToReserve = 64;
  if (taken.size() > kMinEventsToReserve)
    events_.reserve(taken.size() + taken.size() / 4);
  return taken;
}

}  // namespace milieu
