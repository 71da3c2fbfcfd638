#include "server/streaming/behavior_tracker.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

namespace milieu::server {

void BehaviorTracker::Apply(const v1::Event& event) {
  if (event.has_exited()) by_character_.erase(event.exited().character());
  if (event.has_removed()) by_character_.erase(event.removed().character());
  if (!event.has_behavior()) return;
  const v1::Behavior& behavior = event.behavior();
  if (behavior.has_stop()) {
    if (const auto found = by_character_.find(behavior.character());
        found != by_character_.end())
      std::erase_if(found->second, [&](const Entry& entry) {
        return entry.id == behavior.stop().behavior();
      });
    return;
  }
  constexpr int kChannelsPerKind = 256;
  const int channel = behavior.kind_case() * kChannelsPerKind +
                      behavior.action().stream() % kChannelsPerKind;
  std::vector<Entry>& entries = by_character_[behavior.character()];
  auto entry = std::ranges::find(entries, channel, &Entry::channel);
  if (entry == entries.end()) entry = entries.emplace(entry);
  entry->channel = channel;
  entry->id = behavior.id();
  entry->end = behavior.duration() == 0
                   ? std::numeric_limits<double>::infinity()
                   : event.time() + behavior.delay() + behavior.duration();
  std::ignore = event.SerializeToString(&entry->event);
}

std::vector<std::string> BehaviorTracker::List(double time) const {
  std::vector<std::string> listed;
  listed.reserve(by_character_.size());
  for (const auto& [character, entries] : by_character_) {
    for (const Entry& entry : entries) {
      if (time < entry.end) listed.push_back(entry.event);
    }
  }
  return listed;
}

std::vector<v1::Behavior> ToOpeningBehaviors(
    const std::vector<std::string>& listed, double time) {
  std::vector<v1::Behavior> behaviors;
  behaviors.reserve(listed.size());
  v1::Event event;
  for (const std::string& bytes : listed) {
    if (!event.ParseFromString(bytes)) continue;
    v1::Behavior& behavior =
        behaviors.emplace_back(std::move(*event.mutable_behavior()));
    // Rounded to a microsecond, so that JSON shows 0.05 and not 0.04999...
    const double elapsed =
        std::round((time - event.time() - behavior.delay()) * 1e6) / 1e6;
    behavior.set_delay(std::max(0.0, -elapsed));
    behavior.set_elapsed(std::max(0.0, elapsed));
  }
  std::ranges::sort(behaviors, {}, &v1::Behavior::id);
  return behaviors;
}

}  // namespace milieu::server
