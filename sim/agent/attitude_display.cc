#include "sim/agent/attitude_display.h"

#include <cmath>

#include "sim/agent/parameters.h"

namespace milieu {
namespace {

namespace params = agent_parameters;

}  // namespace

void ChangeAttitude(SharedState& shared, Slot from, Slot to, double value,
                    EventQueue& events) {
  value = shared.attitudes.Set(from, to, value);
  shared.Wake(from);
  if (v1::Event* event = events.AddEvent()) {
    v1::Attitude& attitude = *event->mutable_attitude_changed();
    attitude.set_from(shared.registry.id(from));
    attitude.set_to(shared.registry.id(to));
    attitude.set_value(value);
  }
}

AttitudeTarget FindAttitudeTarget(const SharedState& shared, Slot slot,
                                  float range, const GazeTarget& current) {
  const Vec2 position = shared.bodies.position[slot];
  AttitudeTarget attitude_target;
  float strongest = 0;
  shared.attitudes.ForEachOf(slot, [&](Slot other, double value) {
    const auto attitude = static_cast<float>(value);
    const Vec2 there = shared.bodies.position[other];
    const float reach =
        other == current.at.slot ? range * params::kGazeHysteresis : range;
    const float distance = Distance(position, there);
    if (std::abs(attitude) < kAttitudeThreshold || distance > reach) return;
    const float strength = std::abs(attitude) * reach / (range + distance);
    if (strength <= strongest || !shared.walls().CanSee(position, there))
      return;
    strongest = strength;
    attitude_target = {other, attitude, Unit(there - position, {1, 0})};
  });
  return attitude_target;
}

GazeTarget GazeForAttitude(const SharedState& shared, Slot slot,
                           const AttitudeTarget& attitude_target,
                           const GazeTarget& current) {
  if (attitude_target.other == kNoSlot) return {};
  const Handle other = shared.registry.HandleOf(attitude_target.other);
  if (attitude_target.attitude > 0) return {other, 0};
  if (current.at == other && current.offset != 0) return current;
  const bool left =
      Cross(attitude_target.direction, shared.bodies.body[slot].heading) >= 0;
  return {other,
          left ? params::kGazeAversionAngle : -params::kGazeAversionAngle};
}

void ApplyAttention(const SharedState& shared, Slot slot, Vec2 last_facing,
                    Intent& intent) {
  const Attention& attention = shared.minds.attention(slot);
  if (shared.IsEscaping(slot) || shared.IsUserControlled(slot) ||
      !shared.registry.IsPresent(attention.on))
    return;
  intent.look = {attention.on, 0};
  if (!attention.turns) return;
  const Vec2 towards = Unit(
      shared.bodies.position[attention.on.slot] - shared.bodies.position[slot],
      last_facing);
  intent.facing = Dot(towards, last_facing) > params::kAttentionTurnCosine
                      ? last_facing
                      : towards;
}

}  // namespace milieu
