#include "sim/mind/regard.h"

#include <cmath>

namespace milieu {

void ChangeAttitude(Situation& situation, Slot from, Slot to, double value,
                    Outbox& outbox) {
  value = situation.attitudes.Set(from, to, value);
  situation.Wake(from);
  if (v1::Event* event = outbox.AddEvent()) {
    v1::Attitude& attitude = *event->mutable_attitude_changed();
    attitude.set_from(situation.roster.id(from));
    attitude.set_to(situation.roster.id(to));
    attitude.set_value(value);
  }
}

Regard StrongestRegard(const Situation& situation, Slot slot, float range,
                       const Look& current) {
  // Without it, two who matter alike would make the head flick between them.
  constexpr float kLoyalty = 1.2F;
  const Vec2 position = situation.bodies.position[slot];
  Regard regard;
  float strongest = 0;
  situation.attitudes.ForEachOf(slot, [&](Slot other, double value) {
    const auto attitude = static_cast<float>(value);
    const Vec2 there = situation.bodies.position[other];
    const float reach = other == current.at.slot ? range * kLoyalty : range;
    const float distance = Distance(position, there);
    if (std::abs(attitude) < kIndifference || distance > reach) return;
    const float strength = std::abs(attitude) * reach / (range + distance);
    if (strength <= strongest || !situation.walls().Clear(position, there, 0))
      return;
    strongest = strength;
    regard = {other, attitude, Unit(there - position, {1, 0})};
  });
  return regard;
}

Look LookFor(const Situation& situation, Slot slot, const Regard& regard,
             const Look& current) {
  constexpr float kAversion = 70;  // Degrees.
  if (regard.other == kNoSlot) return {};
  const Handle other = situation.roster.HandleOf(regard.other);
  if (regard.attitude > 0) return {other, 0};
  if (current.at == other && current.offset != 0) return current;
  const bool left =
      Cross(regard.direction, situation.bodies.body[slot].heading) >= 0;
  return {other, left ? kAversion : -kAversion};
}

void PayAttention(const Situation& situation, Slot slot, Vec2 faced,
                  Intent& intent) {
  constexpr float kSlack = 0.95F;  // cos(18 degrees)
  const Mind& mind = situation.minds[slot];
  const Attention& attention = situation.minds.attention(slot);
  if (mind.alarmed || mind.held || !situation.roster.Holds(attention.on))
    return;
  intent.look = {attention.on, 0};
  if (!attention.turns) return;
  const Vec2 towards = Unit(situation.bodies.position[attention.on.slot] -
                                situation.bodies.position[slot],
                            faced);
  intent.facing = Dot(towards, faced) > kSlack ? faced : towards;
}

}  // namespace milieu
