#include "sim/modules/conversation/talk/sound.h"

#include "sim/scenario/limits.h"

namespace milieu {

const Noises::Source* Noises::Find(const std::string& id) const {
  const auto found = std::ranges::find(sources_, id, &Source::id);
  return found == sources_.end() ? nullptr : &*found;
}

const Noises::Source& Noises::Set(const v1::Noise& noise, const Site& site) {
  if (Find(noise.id()) == nullptr)
    sources_.push_back({noise.id(), {}, kNoiseRange.default_value, true});
  Source& source = *std::ranges::find(sources_, noise.id(), &Source::id);
  if (noise.has_position())
    source.sound.position =
        site.ToLocal(Point(noise.position().x(), noise.position().y()));
  if (noise.has_level()) source.decibels = noise.level().value();
  if (noise.has_on()) source.on = noise.on().value();
  source.sound.power = source.on ? IntensityOf(source.decibels) : 0;
  return source;
}

v1::Noise Noises::Describe(const Source& source, const SharedState& shared) {
  v1::Noise noise;
  noise.set_id(source.id);
  shared.Write(source.sound.position, *noise.mutable_position());
  noise.mutable_level()->set_value(source.decibels);
  noise.mutable_on()->set_value(source.on);
  return noise;
}

}  // namespace milieu
