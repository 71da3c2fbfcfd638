#include "sim/modules/conversation/avatars.h"

#include <algorithm>

#include "sim/modules/conversation/talk/beliefs.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

using Stage = SocialState::Stage;

bool StandsAt(const SharedState& shared, Slot slot, const OSpace& space) {
  constexpr float kRim = 1;  // m outside the o-space
  const Vec2 position = shared.bodies.position[slot];
  const Body& body = shared.bodies.body[slot];
  return Distance(position, space.centre) < space.radius + kRim &&
         LengthSquared(body.velocity) < Square(0.4F) &&
         Dot(body.heading, Unit(space.centre - position, body.heading)) >
             0.5F &&
         shared.walls().CanSee(position, space.centre);
}

bool HasWalkedOff(const SharedState& shared, Slot slot, const Group& group) {
  constexpr float kSlack = 1.3F;  // m more than the talking distance
  return std::ranges::none_of(group.members, [&](Slot other) {
    return other != slot &&
           Distance(shared.bodies.position[slot],
                    shared.bodies.position[other]) < group.distance + kSlack;
  });
}

}  // namespace

void HostGuest(ConversationSystem& conversations, Slot slot,
               EventQueue& events) {
  constexpr float kRange = 4;      // m to a circle's centre
  constexpr float kMoment = 0.8F;  // s
  const SharedState& shared = conversations.shared();
  SocialState& self = conversations.Introduce(slot);
  if (self.stage == Stage::kMember) {
    if (shared.IsInDrama(slot) ||
        HasWalkedOff(shared, slot, conversations.group(self.group)))
      conversations.Leave(slot, events);
    return;
  }
  GroupIndex circle = kNoGroup;
  conversations.grid().ForEachNear(
      shared.bodies.position[slot], kRange, [&](GroupIndex index, Vec2) {
        const Group& group = conversations.group(index);
        if (group.talking() &&
            (index == self.group ||
             (circle == kNoGroup && group.size() < kMaxConversationSize)) &&
            !shared.IsInDrama(slot) &&
            StandsAt(shared, slot, conversations.o_space(index)))
          circle = index;
      });
  if (circle != self.group) {
    conversations.Leave(slot, events);
    if (circle != kNoGroup) conversations.Send(slot, circle, /*bound=*/false);
  } else if (circle != kNoGroup &&
             conversations.SecondsSince(self.since) >= kMoment) {
    self.stage = Stage::kListening;
    LookRound(conversations, slot);
    NoticeSignal(conversations, slot, events);
    conversations.Admit(slot, events);
  }
  if (self.group == kNoGroup) {
    self.stage = Stage::kAlone;
    conversations.shared().arbiter.Release(slot, Priority::kConversation);
  }
}

}  // namespace milieu
