#include "sim/social/guests.h"

#include <algorithm>

#include "sim/scenario/limits.h"
#include "sim/social/beliefs.h"

namespace milieu {
namespace {

using Stage = Participant::Stage;

bool StandsAt(const Situation& situation, Slot slot, const OSpace& space) {
  constexpr float kRim = 1;  // m outside the o-space
  const Vec2 position = situation.bodies.position[slot];
  const Body& body = situation.bodies.body[slot];
  return Distance(position, space.centre) < space.radius + kRim &&
         LengthSquared(body.velocity) < Square(0.4F) &&
         Dot(body.heading, Unit(space.centre - position, body.heading)) >
             0.5F &&
         situation.walls().Clear(position, space.centre, 0);
}

bool HasWalkedOff(const Situation& situation, Slot slot, const Group& group) {
  constexpr float kSlack = 1.3F;  // m more than the talking distance
  return std::ranges::none_of(group.members, [&](Slot other) {
    return other != slot &&
           Distance(situation.bodies.position[slot],
                    situation.bodies.position[other]) < group.distance + kSlack;
  });
}

}  // namespace

void HostGuest(Society& society, Slot slot, Outbox& outbox) {
  constexpr float kRange = 4;      // m to a circle's centre
  constexpr float kMoment = 0.8F;  // s
  const Situation& situation = society.situation();
  Participant& self = society.Introduce(slot);
  if (self.stage == Stage::kMember) {
    if (situation.minds[slot].staged ||
        HasWalkedOff(situation, slot, society.group(self.group)))
      society.Leave(slot, outbox);
    return;
  }
  GroupIndex circle = kNoGroup;
  society.grid().ForEachNear(
      situation.bodies.position[slot], kRange, [&](GroupIndex index, Vec2) {
        const Group& group = society.group(index);
        if (group.talking() &&
            (index == self.group ||
             (circle == kNoGroup && group.size() < kMaxConversationSize)) &&
            !situation.minds[slot].staged &&
            StandsAt(situation, slot, society.o_space(index)))
          circle = index;
      });
  if (circle != self.group) {
    society.Leave(slot, outbox);
    if (circle != kNoGroup) society.Send(slot, circle, /*bound=*/false);
  } else if (circle != kNoGroup &&
             society.SecondsSince(self.since) >= kMoment) {
    self.stage = Stage::kListening;
    LookRound(society, slot);
    NoticeSignal(society, slot, outbox);
    society.Admit(slot, outbox);
  }
  if (self.group == kNoGroup) self.stage = Stage::kAlone;
}

}  // namespace milieu
