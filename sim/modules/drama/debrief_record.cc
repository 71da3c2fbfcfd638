#include "sim/modules/drama/debrief_record.h"

#include <algorithm>
#include <utility>

#include "sim/scenario/text.h"

namespace milieu {
namespace {

constexpr size_t kMaxEntries = 1000;
constexpr size_t kMaxSamples = 600;
// Keeps a debrief within one message.
constexpr size_t kMaxTextBytes = 1024;

}  // namespace

void Record::Add(Moment moment) {
  CutTo(kMaxTextBytes, moment.text);
  if (moments_.size() == kMaxEntries) moments_.pop_front();
  moments_.push_back(std::move(moment));
}

void Record::Intrude(uint32_t tick, const std::string& character,
                     const std::string& other, float distance) {
  const auto open = std::find_if(intrusions_.rbegin(), intrusions_.rend(),
                                 [&](const Intrusion& intrusion) {
                                   return intrusion.last + 1 == tick &&
                                          intrusion.character == character &&
                                          intrusion.other == other;
                                 });
  if (open != intrusions_.rend()) {
    open->last = tick;
    open->closest = std::min(open->closest, distance);
    return;
  }
  if (intrusions_.size() == kMaxEntries) intrusions_.pop_front();
  intrusions_.push_back({tick, tick, character, other, distance});
}

void Record::Sample(uint32_t tick, std::span<const float> levels) {
  if (ticks_.size() == kMaxSamples) {
    for (size_t i = 1; i < kMaxSamples / 2; ++i) {
      ticks_[i] = ticks_[2 * i];
      std::copy_n(levels_.data() + 2 * i * levels.size(), levels.size(),
                  levels_.data() + i * levels.size());
    }
    ticks_.resize(kMaxSamples / 2);
    levels_.resize(ticks_.size() * levels.size());
    stride_ *= 2;
  }
  ticks_.push_back(tick);
  levels_.insert(levels_.end(), levels.begin(), levels.end());
}

void Record::Write(double tick_rate, v1::Debrief& debrief) const {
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
    out.set_time(intrusion.first / tick_rate);
    out.set_duration((intrusion.last + 1 - intrusion.first) / tick_rate);
    out.set_character(intrusion.character);
    out.set_other(intrusion.other);
    out.set_closest(intrusion.closest);
  }
  auto level = levels_.begin();
  for (const uint32_t tick : ticks_) {
    debrief.add_times(tick / tick_rate);
    for (v1::Debrief::Curve& curve : *debrief.mutable_curves())
      curve.add_levels(*level++);
  }
}

}  // namespace milieu
