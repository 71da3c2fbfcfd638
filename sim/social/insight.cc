#include "sim/social/insight.h"

#include "sim/social/approach.h"
#include "sim/social/interest.h"
#include "sim/social/positioning.h"

namespace milieu {
namespace {

void Write(Vec2 force, v1::Vec2& out) {
  out.set_x(force.x);
  out.set_y(force.y);
}

void WriteForces(const Society& society, Slot slot, v1::InnerState& state) {
  v1::InnerState::Forces& out = *state.mutable_forces();
  if (society[slot].stage == Participant::Stage::kApproaching) {
    const Approach approach = PlanApproach(society, slot);
    Write(approach.attraction, *out.mutable_attraction());
    Write(approach.repulsion, *out.mutable_repulsion());
    return;
  }
  const Forces forces =
      ForceField(society, slot).At(society.situation().bodies.position[slot]);
  Write(forces.speaker, *out.mutable_speaker());
  Write(forces.noise, *out.mutable_noise());
  Write(forces.proximity, *out.mutable_proximity());
  Write(forces.circle, *out.mutable_circle());
  state.set_rule(forces.rule);
  state.set_noise(DecibelsOf(forces.noise_level));
}

void WriteInterests(const Society& society, Slot slot, v1::InnerState& state) {
  const Participant& self = society[slot];
  Prospects prospects = NearestGroups(society, slot);
  if (self.group != kNoGroup)
    prospects.insert(prospects.begin(), Appraise(society, slot, self.group));
  for (const Prospect& prospect : prospects) {
    v1::InnerState::Interest& interest = *state.add_interests();
    interest.set_conversation(society.group(prospect.group).id);
    interest.set_initial(prospect.initial);
    interest.set_current(prospect.current);
    interest.set_distance(prospect.distance);
    interest.set_appeal(prospect.appeal);
  }
  if (self.stage != Participant::Stage::kMember) return;
  state.set_decay(
      Decay(society.group(self.group), society.SecondsSince(self.since)));
  state.set_leaving_threshold(LeavingThreshold(society, slot));
}

}  // namespace

v1::InnerState InnerStateOf(const Society& society, Slot slot) {
  const Roster& roster = society.situation().roster;
  v1::InnerState state;
  state.set_character(roster.id(slot));
  const Participant* self = society.Find(slot);
  if (self == nullptr) return state;
  for (const Belief& belief : self->beliefs) {
    if (roster.Holds(belief.other))
      state.add_believed_members(roster.id(belief.other.slot));
  }
  if (self->group != kNoGroup) {
    state.set_conversation(society.group(self->group).id);
    WriteForces(society, slot, state);
  }
  if (self->traits.mingles) WriteInterests(society, slot, state);
  return state;
}

}  // namespace milieu
