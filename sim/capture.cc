#include "sim/capture.h"

#include "sim/base/maths.h"

namespace milieu {
namespace {

void CaptureCharacter(const State& state, Slot slot,
                      CharacterSnapshot& character) {
  const Situation& situation = state.situation;
  const Body& body = situation.bodies.body[slot];
  const Mind& mind = situation.minds[slot];
  const Point position =
      situation.site.ToWorld(situation.bodies.position[slot]);
  character.id = situation.roster.id(slot);
  character.number = situation.roster.number(slot);
  character.x = position.x();
  character.y = position.y();
  character.heading = ToDegrees(body.heading);
  character.velocity_x = body.velocity.x;
  character.velocity_y = body.velocity.y;
  character.radius = body.radius;
  character.activity = static_cast<v1::Activity>(mind.activity);
  if (mind.held) character.holder = state.control.Find(slot)->participant;
  if (const Look& look = situation.minds.look(slot);
      situation.roster.Holds(look.at)) {
    character.gaze_character = situation.roster.id(look.at.slot);
    character.gaze_offset = look.offset;
  }
  const Participant* self = state.society.Find(slot);
  if (self == nullptr || self->stage != Participant::Stage::kMember) return;
  const Group& group = state.society.group(self->group);
  if (group.talking()) character.conversation = group.id;
}

void CaptureConversation(const Situation& situation, const Group& group,
                         ConversationSnapshot& conversation) {
  const OSpace space = OSpaceOf(group.members, situation.bodies);
  const Point centre = situation.site.ToWorld(space.centre);
  conversation.id = group.id;
  for (const Slot slot : group.members)
    conversation.members.push_back(situation.roster.id(slot));
  conversation.x = centre.x();
  conversation.y = centre.y();
  conversation.radius = space.radius;
  conversation.kind = group.kind;
  const Turn& turn = group.talk.turn;
  if (turn.speaker != kNoSlot && turn.end > situation.tick)
    conversation.speaker = situation.roster.id(turn.speaker);
}

void CaptureFeelings(const Situation& situation, Snapshot& snapshot) {
  const Feelings& feelings = situation.feelings;
  if (feelings.empty()) return;
  std::vector<int> stirred;
  for (int i = 0; i < static_cast<int>(feelings.emotions().size()); ++i) {
    if (!feelings.Stirred(i)) continue;
    stirred.push_back(i);
    snapshot.emotions.push_back(
        {feelings.emotions()[i].id, feelings.emotions()[i].expression});
  }
  auto character = snapshot.characters.begin();
  for (Slot slot = 0; slot < situation.bodies.size(); ++slot) {
    if (situation.bodies.present[slot] == 0) continue;
    const Temper& temper = feelings.temper(slot);
    if (temper.dominant != kNoEmotion)
      character->emotion = feelings.emotions()[temper.dominant].id;
    character->energy = temper.energy;
    character->showiness = temper.showiness;
    character->first_level = snapshot.levels.size();
    for (const int emotion : stirred)
      snapshot.levels.push_back(feelings.Level(emotion, slot));
    ++character;
  }
}

}  // namespace

Snapshot CaptureState(const State& state) {
  const Situation& situation = state.situation;
  Snapshot snapshot;
  snapshot.tick = situation.tick;
  snapshot.time = situation.time();
  snapshot.characters.reserve(situation.roster.population());
  for (Slot slot = 0; slot < situation.bodies.size(); ++slot) {
    if (situation.bodies.present[slot] != 0)
      CaptureCharacter(state, slot, snapshot.characters.emplace_back());
  }
  for (int door = 0; door < static_cast<int>(situation.site.doors().size());
       ++door) {
    if (situation.doors.closed(door))
      snapshot.closed_doors.push_back(situation.site.doors()[door].id);
  }
  for (GroupIndex index = 0; index < state.society.group_count(); ++index) {
    const Group& group = state.society.group(index);
    if (group.talking())
      CaptureConversation(situation, group,
                          snapshot.conversations.emplace_back());
  }
  for (const Noises::Source& source : state.society.noises().sources())
    snapshot.noises.push_back(Noises::Describe(source, situation));
  for (const Hazard& hazard : state.escape.hazards())
    snapshot.hazards.push_back(hazard.Describe(situation));
  for (const Performance& performance : state.theatre.performances())
    snapshot.dramas.push_back(performance.Describe());
  CaptureFeelings(situation, snapshot);
  return snapshot;
}

}  // namespace milieu
