#include "sim/agent/event_queue.h"

namespace milieu {

v1::Behavior* EventQueue::AddBehavior(const std::string& character) {
  ++behaviors_;
  if (wanted_ != Wanted::kAll) return nullptr;
  v1::Behavior* behavior = AddEvent()->mutable_behavior();
  behavior->set_id(behaviors_);
  behavior->set_character(character);
  return behavior;
}

void EventQueue::Absorb(EventQueue& other) {
  for (v1::Event& event : other.events_) {
    if (event.has_behavior())
      event.mutable_behavior()->set_id(behaviors_ + event.behavior().id());
    events_.push_back(std::move(event));
  }
  // Lets go of the room that a burst took, as when everybody sets out at once.
  constexpr size_t kUsualRoom = 128;
  if (other.events_.capacity() > 4 * other.events_.size() + kUsualRoom)
    other.events_ = std::vector<v1::Event>();
  other.events_.clear();
  behaviors_ += std::exchange(other.behaviors_, 0);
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
  // The next tick of a crowd will have about as many.
  constexpr size_t kMany = 64;
  if (taken.size() > kMany) events_.reserve(taken.size() + taken.size() / 4);
  return taken;
}

}  // namespace milieu
