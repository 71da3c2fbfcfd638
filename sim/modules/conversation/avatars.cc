#include "sim/modules/conversation/avatars.h"

#include <algorithm>

#include "sim/modules/conversation/parameters.h"
#include "sim/modules/conversation/talk/beliefs.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

namespace params = conversation_parameters;

using Stage = SocialState::Stage;

// Whether a character stands nearly still at an o-space, and faces and sees its
// centre.
bool StandsAt(const SharedState& shared, Slot slot, const OSpace& space) {
  const Vec2 position = shared.bodies.position[slot];
  const Body& body = shared.bodies.body[slot];
  return Distance(position, space.centre) <
             space.radius + params::kAvatarJoinMargin &&
         LengthSquared(body.velocity) < Square(params::kAvatarJoinSpeed) &&
         Dot(body.heading, Unit(space.centre - position, body.heading)) >
             params::kAvatarJoinCosine &&
         shared.walls().CanSee(position, space.centre);
}

bool HasWalkedOff(const SharedState& shared, Slot slot, const Group& group) {
  return std::ranges::none_of(group.members, [&](Slot other) {
    return other != slot && Distance(shared.bodies.position[slot],
                                     shared.bodies.position[other]) <
                                group.distance + params::kAvatarLeaveMargin;
  });
}

}  // namespace

void UpdateAvatarMembership(ConversationSystem& conversations, Slot slot,
                            EventQueue& events) {
  const SharedState& shared = conversations.shared();
  SocialState& self = conversations.EnsureState(slot);
  if (self.stage == Stage::kMember) {
    if (shared.IsInDrama(slot) ||
        HasWalkedOff(shared, slot, conversations.group(self.group)))
      conversations.Leave(slot, events);
    return;
  }
  GroupIndex nearby_group = kNoGroup;
  conversations.grid().ForEachNear(
      shared.bodies.position[slot], params::kAvatarSearchRange,
      [&](GroupIndex index, Vec2) {
        const Group& group = conversations.group(index);
        if (group.talking() &&
            (index == self.group || (nearby_group == kNoGroup &&
                                     group.size() < kMaxConversationSize)) &&
            !shared.IsInDrama(slot) &&
            StandsAt(shared, slot, conversations.o_space(index)))
          nearby_group = index;
      });
  if (nearby_group != self.group) {
    conversations.Leave(slot, events);
    if (nearby_group != kNoGroup)
      conversations.AddJoiner(slot, nearby_group, /*committed=*/false);
  } else if (nearby_group != kNoGroup &&
             conversations.SecondsSince(self.stage_start) >=
                 params::kAvatarJoinTime) {
    self.stage = Stage::kListening;
    BelieveVisibleMembers(conversations, slot);
    NoticeSignal(conversations, slot, events);
    conversations.Admit(slot, events);
  }
  if (self.group == kNoGroup) {
    self.stage = Stage::kAlone;
    conversations.shared().arbiter.Release(slot, Priority::kConversation);
  }
}

}  // namespace milieu
