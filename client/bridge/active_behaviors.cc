#include "client/bridge/active_behaviors.h"

#include <algorithm>
#include <utility>

namespace milieu::bridge {
namespace {

// Returns whether `event` is a behaviour that has not ended by `time`. A
// duration of 0 never ends.
bool IsActiveAt(const v1::Event& event, double time) {
  const v1::Behavior& behavior = event.behavior();
  // An event that is later than `time` dates from before a reset.
  return event.has_behavior() && event.time() <= time &&
         (behavior.duration() == 0 ||
          time < event.time() + behavior.delay() + behavior.duration());
}

}  // namespace

std::optional<v1::Behavior> ActiveBehaviors::Update(const v1::Event& event) {
  if (event.has_exited()) by_character_.erase(event.exited().character());
  if (event.has_removed()) by_character_.erase(event.removed().character());
  if (!event.has_behavior()) return std::nullopt;
  const v1::Behavior& behavior = event.behavior();
  // Ids start again after a reset.
  if (behavior.id() <= std::exchange(last_id_, behavior.id()))
    by_character_.clear();

  Slots& slots = by_character_[behavior.character()];
  v1::Event earlier;
  if (behavior.has_stop()) {
    const auto stopped = std::ranges::find_if(slots, [&](const auto& slot) {
      return slot.second.behavior().id() == behavior.stop().behavior();
    });
    if (stopped != slots.end()) earlier = slots.extract(stopped).mapped();
  } else {
    earlier = std::exchange(
        slots[{behavior.kind_case(), behavior.action().stream()}], event);
  }
  if (!IsActiveAt(earlier, event.time())) return std::nullopt;
  return earlier.behavior();
}

std::vector<v1::Event> ActiveBehaviors::List(double time) const {
  std::vector<v1::Event> events;
  for (const auto& [character, slots] : by_character_) {
    for (const auto& [kind, event] : slots) {
      if (IsActiveAt(event, time)) events.push_back(event);
    }
  }
  return events;
}

const v1::Behavior* ActiveBehaviors::LastLocomotion(
    const std::string& character) const {
  const auto slots = by_character_.find(character);
  if (slots == by_character_.end()) return nullptr;
  const auto slot = slots->second.find({v1::Behavior::kLocomotion, 0});
  return slot == slots->second.end() ? nullptr : &slot->second.behavior();
}

}  // namespace milieu::bridge
