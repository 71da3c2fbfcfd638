#include "sim/expression/gaze.h"

namespace milieu {

void EmitGaze(const SharedState& shared, Slot slot, EventQueue& events) {
  v1::Behavior* behavior = events.AddBehavior(shared.registry.id(slot));
  if (behavior == nullptr) return;
  v1::Gaze& gaze = *behavior->mutable_gaze();
  const GazeTarget& look = shared.minds.look(slot);
  if (!shared.registry.IsPresent(look.at)) return;
  gaze.set_character(shared.registry.id(look.at.slot));
  gaze.set_offset(look.offset);
}

}  // namespace milieu
