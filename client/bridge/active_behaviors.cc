#include "client/bridge/active_behaviors.h"

#include <algorithm>
#include <set>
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

std::pair<int, int> SlotOf(const v1::Behavior& behavior) {
  return {behavior.kind_case(), behavior.action().stream()};
}

}  // namespace

std::vector<v1::Behavior> ActiveBehaviors::Open(const v1::Opening& opening) {
  if (opening.behaviors().empty()) return {};
  // A duration of 0 would mean for ever.
  constexpr double kLeastDuration = 1e-3;  // s
  const double time = opening.session().time();
  const std::vector<v1::Event> earlier = List(time);
  by_character_.clear();
  std::set<uint64_t> listed;
  for (const v1::Behavior& behavior : opening.behaviors()) {
    listed.insert(behavior.id());
    v1::Event& event = by_character_[behavior.character()][SlotOf(behavior)];
    event.set_time(time);
    v1::Behavior& rest = *event.mutable_behavior() = behavior;
    rest.clear_elapsed();
    if (behavior.duration() > 0) {
      rest.set_duration(
          std::max(kLeastDuration, behavior.duration() - behavior.elapsed()));
    }
  }
  last_id_ = *listed.rbegin();
  covered_ = opening.session().last_event();

  std::vector<v1::Behavior> ended;
  for (const v1::Event& event : earlier) {
    if (!listed.contains(event.behavior().id()))
      ended.push_back(event.behavior());
  }
  return ended;
}

std::optional<v1::Behavior> ActiveBehaviors::Update(const v1::Event& event) {
  if (event.sequence() <= covered_) return std::nullopt;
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
    earlier = std::exchange(slots[SlotOf(behavior)], event);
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
