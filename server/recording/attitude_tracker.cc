#include "server/recording/attitude_tracker.h"

namespace milieu::server {

void AttitudeTracker::Set(const v1::Attitude& attitude) {
  if (attitude.value() == 0) {
    values_.erase({attitude.from(), attitude.to()});
    reversed_.erase({attitude.to(), attitude.from()});
  } else {
    values_[{attitude.from(), attitude.to()}] = attitude.value();
    reversed_.emplace(attitude.to(), attitude.from());
  }
}

void AttitudeTracker::ApplyEvent(const v1::Event& event) {
  if (event.has_attitude_changed()) Set(event.attitude_changed());
  if (event.has_removed()) Forget(event.removed().character());
  if (event.has_exited()) Forget(event.exited().character());
}

void AttitudeTracker::Forget(const std::string& character) {
  for (auto held = values_.lower_bound({character, ""});
       held != values_.end() && held->first.first == character;
       held = values_.erase(held))
    reversed_.erase({held->first.second, character});
  for (auto about = reversed_.lower_bound({character, ""});
       about != reversed_.end() && about->first == character;
       about = reversed_.erase(about))
    values_.erase({about->second, character});
}

std::vector<v1::Attitude> AttitudeTracker::List() const {
  std::vector<v1::Attitude> attitudes;
  for (const auto& [pair, value] : values_) {
    v1::Attitude& attitude = attitudes.emplace_back();
    attitude.set_from(pair.first);
    attitude.set_to(pair.second);
    attitude.set_value(value);
  }
  return attitudes;
}

}  // namespace milieu::server
