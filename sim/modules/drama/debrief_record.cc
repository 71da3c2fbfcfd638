#include "sim/modules/drama/debrief_record.h"

#include <algorithm>
#include <utility>

#include "sim/scenario/text.h"

namespace milieu {
namespace {

// The most moments, and the most intrusions, that are kept.
constexpr size_t kMaxEntries = 1000;
constexpr size_t kMaxSamples = 600;
// This limit on a moment's text keeps a debrief within one message.
constexpr size_t kMaxTextBytes = 1024;

}  // namespace

void DebriefRecord::AddMoment(Moment moment) {
  TruncateUtf8(kMaxTextBytes, moment.text);
  if (moments_.size() == kMaxEntries) moments_.pop_front();
  moments_.push_back(std::move(moment));
}

void DebriefRecord::AddIntrusion(uint32_t tick, const std::string& character,
                                 const std::string& other, float distance) {
  const auto ongoing = std::find_if(intrusions_.rbegin(), intrusions_.rend(),
                                    [&](const Intrusion& intrusion) {
                                      return intrusion.last_tick + 1 == tick &&
                                             intrusion.character == character &&
                                             intrusion.other == other;
                                    });
  if (ongoing != intrusions_.rend()) {
    ongoing->last_tick = tick;
    ongoing->closest = std::min(ongoing->closest, distance);
    return;
  }
  if (intrusions_.size() == kMaxEntries) intrusions_.pop_front();
  intrusions_.push_back({tick, tick, character, other, distance});
}

void DebriefRecord::AddSample(uint32_t tick, std::span<const float> levels) {
  if (sample_ticks_.size() == kMaxSamples) {
    // Drop every second sample, and sample half as often from now on.
    for (size_t i = 1; i < kMaxSamples / 2; ++i) {
      sample_ticks_[i] = sample_ticks_[2 * i];
      std::copy_n(levels_.data() + 2 * i * levels.size(), levels.size(),
                  levels_.data() + i * levels.size());
    }
    sample_ticks_.resize(kMaxSamples / 2);
    levels_.resize(sample_ticks_.size() * levels.size());
    sample_period_ *= 2;
  }
  sample_ticks_.push_back(tick);
  levels_.insert(levels_.end(), levels.begin(), levels.end());
}

void DebriefRecord::Write(double tick_rate, v1::Debrief& debrief) const {
  for (const Moment& moment : moments_) {
    v1::Debrief::Moment& out = *debrief.add_timeline();
    out.set_time(moment.tick / tick_rate);
    out.set_kind(moment.kind);
    out.set_name(moment.name);
    out.set_text(moment.text);
    out.set_character(moment.character);
    out.set_target(moment.target);
    out.set_tone(moment.tone);
  }
  for (const Intrusion& intrusion : intrusions_) {
    v1::Debrief::Intrusion& out = *debrief.add_intrusions();
    out.set_time(intrusion.first_tick / tick_rate);
    out.set_duration((intrusion.last_tick + 1 - intrusion.first_tick) /
                     tick_rate);
    out.set_character(intrusion.character);
    out.set_other(intrusion.other);
    out.set_closest(intrusion.closest);
  }
  auto level = levels_.begin();
  for (const uint32_t tick : sample_ticks_) {
    debrief.add_times(tick / tick_rate);
    for (v1::Debrief::Curve& curve : *debrief.mutable_curves())
      curve.add_levels(*level++);
  }
}

}  // namespace milieu
