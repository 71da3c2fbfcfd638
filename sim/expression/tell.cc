#include "sim/expression/tell.h"

namespace milieu {

void TellLook(const Situation& situation, Slot slot, Outbox& outbox) {
  v1::Behavior* behavior = outbox.AddBehavior(situation.roster.id(slot));
  if (behavior == nullptr) return;
  v1::Gaze& gaze = *behavior->mutable_gaze();
  const Look& look = situation.minds.look(slot);
  if (!situation.roster.Holds(look.at)) return;
  gaze.set_character(situation.roster.id(look.at.slot));
  gaze.set_offset(look.offset);
}

}  // namespace milieu
