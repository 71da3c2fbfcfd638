#include "sim/modules/conversation/conversation.h"

namespace milieu {
namespace {

void CaptureConversation(const SharedState& shared, const Group& group,
                         ConversationSnapshot& conversation) {
  const OSpace space = OSpaceOf(group.members, shared.bodies);
  const Point centre = shared.site.ToWorld(space.centre);
  conversation.id = group.id;
  for (const Slot slot : group.members)
    conversation.members.push_back(shared.registry.id(slot));
  conversation.x = centre.x();
  conversation.y = centre.y();
  conversation.radius = space.radius;
  conversation.kind = group.kind;
  const Turn& turn = group.talk.turn;
  if (turn.speaker != kNoSlot && turn.end > shared.tick)
    conversation.speaker = shared.registry.id(turn.speaker);
}

}  // namespace

void ConversationActivity::WriteSnapshot(SnapshotWriter& writer) const {
  for (GroupIndex index = 0; index < conversations_.group_count(); ++index) {
    const Group& group = conversations_.group(index);
    if (!group.talking()) continue;
    CaptureConversation(shared_, group,
                        writer.snapshot().conversations.emplace_back());
    for (const Slot slot : group.members)
      writer.character(slot).conversation = group.id;
  }
  for (const Noises::Source& source : conversations_.noises().sources())
    writer.snapshot().noises.push_back(Noises::Describe(source, shared_));
}

}  // namespace milieu
