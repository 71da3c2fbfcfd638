#include "sim/expression/tell.h"

#include "sim/base/maths.h"

namespace milieu {

void TellMove(const Situation& situation, Slot slot, Outbox& outbox) {
  v1::Behavior* behavior = outbox.AddBehavior(situation.roster.id(slot));
  if (behavior == nullptr) return;
  v1::Locomotion& move = *behavior->mutable_locomotion();
  const Intent intent = situation.minds.intent(slot);
  const Route& route = situation.navigator.route(slot);
  const bool faces = intent.facing != Vec2{};
  if (faces) move.mutable_facing()->set_value(ToDegrees(intent.facing));
  if (route.status != Route::Status::kWalking) {
    move.set_manner(faces ? v1::Locomotion::MANNER_TURN
                          : v1::Locomotion::MANNER_STOP);
    situation.Write(situation.bodies.position[slot], *move.mutable_target());
    return;
  }
  if (intent.sidestep) {
    move.set_manner(v1::Locomotion::MANNER_STEP);
  } else {
    move.set_manner(intent.pace < kRunningPace ? v1::Locomotion::MANNER_WALK
                                               : v1::Locomotion::MANNER_RUN);
  }
  move.set_speed(intent.pace);
  situation.Write(route.path.front(), *move.mutable_target());
  if (route.destination.place() != kNoPlace)
    move.set_place(situation.site.places()[route.destination.place()].id);
}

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
