#include "sim/modules/conversation/inspect.h"

#include "sim/modules/conversation/formation/approach.h"
#include "sim/modules/conversation/formation/positioning.h"
#include "sim/modules/conversation/mingling/interest.h"

namespace milieu {
namespace {

void Write(Vec2 force, v1::Vec2& out) {
  out.set_x(force.x);
  out.set_y(force.y);
}

void WriteForces(const ConversationSystem& conversations, Slot slot,
                 v1::InnerState& state) {
  v1::InnerState::Forces& out = *state.mutable_forces();
  if (conversations[slot].stage == SocialState::Stage::kApproaching) {
    const Approach approach = PlanApproach(conversations, slot);
    Write(approach.attraction, *out.mutable_attraction());
    Write(approach.repulsion, *out.mutable_repulsion());
    return;
  }
  const Forces forces = ForceField(conversations, slot)
                            .At(conversations.shared().bodies.position[slot]);
  Write(forces.speaker, *out.mutable_speaker());
  Write(forces.noise, *out.mutable_noise());
  Write(forces.proximity, *out.mutable_proximity());
  Write(forces.circle, *out.mutable_circle());
  state.set_rule(forces.rule);
  state.set_noise(DecibelsOf(forces.noise_level));
}

void WriteInterests(const ConversationSystem& conversations, Slot slot,
                    v1::InnerState& state) {
  const SocialState& self = conversations[slot];
  GroupCandidates candidates = NearestGroups(conversations, slot);
  if (self.group != kNoGroup)
    candidates.insert(candidates.begin(),
                      EvaluateGroup(conversations, slot, self.group));
  for (const GroupCandidate& candidate : candidates) {
    v1::InnerState::Interest& interest = *state.add_interests();
    interest.set_conversation(conversations.group(candidate.group).id);
    interest.set_initial(candidate.initial);
    interest.set_current(candidate.current);
    interest.set_distance(candidate.distance);
    interest.set_appeal(candidate.appeal);
  }
  if (self.stage != SocialState::Stage::kMember) return;
  state.set_decay(Decay(conversations.group(self.group),
                        conversations.SecondsSince(self.stage_start)));
  state.set_leaving_threshold(LeavingThreshold(conversations, slot));
}

}  // namespace

v1::InnerState InnerStateOf(const ConversationSystem& conversations,
                            Slot slot) {
  const CharacterRegistry& registry = conversations.shared().registry;
  v1::InnerState state;
  state.set_character(registry.id(slot));
  const SocialState* self = conversations.Find(slot);
  if (self == nullptr) return state;
  for (const Belief& belief : self->beliefs) {
    if (registry.IsPresent(belief.other))
      state.add_believed_members(registry.id(belief.other.slot));
  }
  if (self->group != kNoGroup) {
    state.set_conversation(conversations.group(self->group).id);
    WriteForces(conversations, slot, state);
  }
  if (self->traits.mingles) WriteInterests(conversations, slot, state);
  return state;
}

}  // namespace milieu
