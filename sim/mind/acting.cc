#include "sim/mind/acting.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/mind/regard.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

// A body that brakes as hard as it can then stops after `metres`.
void Throw(Situation& situation, Slot slot, Vec2 direction, double metres) {
  if (metres <= 0 || situation.minds[slot].held) return;
  Body& body = situation.bodies.body[slot];
  body.velocity =
      direction * std::sqrt(2 * kBraking * static_cast<float>(metres));
  // The move is reported as a step from here, even if the body was walking.
  situation.reported_poses.Set(slot,
                               {situation.bodies.position[slot], body.heading});
  situation.due[slot] |= Situation::kTellPose;
}

v1::Behavior* AddTimed(const Situation& situation, Slot slot, float duration,
                       Outbox& outbox) {
  v1::Behavior* behavior = outbox.AddBehavior(situation.roster.id(slot));
  if (behavior != nullptr)
    behavior->set_duration(std::round(duration * 1000.0) / 1000);
  return behavior;
}

std::string IdOrNone(const Situation& situation, Slot slot) {
  return slot == kNoSlot ? "" : situation.roster.id(slot);
}

bool InReach(const Situation& situation, Slot slot, Slot target,
             const v1::ActionKind& action) {
  const Bodies& bodies = situation.bodies;
  const float gap = Distance(bodies.position[slot], bodies.position[target]) -
                    bodies.body[slot].radius - bodies.body[target].radius;
  return gap <= action.reach() &&
         situation.walls().Clear(bodies.position[slot], bodies.position[target],
                                 0);
}

// Whether `target` lies within 35 degrees of the heading of `slot`.
bool Faces(const Situation& situation, Slot slot, Slot target) {
  const Bodies& bodies = situation.bodies;
  const Vec2 heading = bodies.body[slot].heading;
  return Dot(heading, Unit(bodies.position[target] - bodies.position[slot],
                           heading)) > 0.82F;
}

}  // namespace

float TimeToSay(const std::string& text) {
  return std::max(0.5F, 0.2F + static_cast<float>(text.size()) / 15);
}

bool CanPair(const Situation& situation, Slot slot, Slot target,
             const v1::ActionKind& action) {
  return InReach(situation, slot, target, action) &&
         Faces(situation, slot, target) &&
         (situation.minds[target].held || Faces(situation, target, slot));
}

uint64_t DoAction(Situation& situation, Slot slot, Slot target,
                  const v1::ActionKind& action, float duration,
                  Outbox& outbox) {
  const Bodies& bodies = situation.bodies;
  Vec2 forward = bodies.body[slot].heading;
  if (target != kNoSlot) {
    forward = Unit(bodies.position[target] - bodies.position[slot], forward);
    Throw(situation, target, forward, action.push());
  }
  Throw(situation, slot, -forward, action.recoil());
  if (v1::Behavior* behavior = AddTimed(situation, slot, duration, outbox)) {
    behavior->mutable_action()->set_name(action.id());
    behavior->mutable_action()->set_stream(action.stream());
    behavior->mutable_action()->set_target(IdOrNone(situation, target));
  }
  return outbox.last_behavior();
}

uint64_t ShowEmoticon(const Situation& situation, Slot slot, Slot target,
                      const std::string& name, float duration, Outbox& outbox) {
  if (v1::Behavior* behavior = AddTimed(situation, slot, duration, outbox)) {
    behavior->mutable_emoticon()->set_name(name);
    behavior->mutable_emoticon()->set_target(IdOrNone(situation, target));
  }
  return outbox.last_behavior();
}

uint64_t SpeakLine(const Situation& situation, Slot slot, Slot target,
                   const std::string& words, float duration, Outbox& outbox) {
  if (v1::Behavior* behavior = AddTimed(situation, slot, duration, outbox)) {
    behavior->mutable_speech()->set_text(words);
    behavior->mutable_speech()->set_addressee(IdOrNone(situation, target));
  }
  return outbox.last_behavior();
}

void ShiftAttitude(Situation& situation, Slot from, Slot to, float by,
                   Outbox& outbox) {
  const double before = situation.attitudes.Get(from, to);
  const double after =
      std::clamp(std::round((before + by) * 1e6) / 1e6, -1.0, 1.0);
  if (after == before ||
      (before == 0 && situation.attitudes.size() >= Attitudes::kCapacity))
    return;
  ChangeAttitude(situation, from, to, after, outbox);
  situation.due[from] |= Situation::kReappraise;
}

void ShiftEmotion(Situation& situation, Slot slot, int emotion, float by) {
  situation.feelings.Stir(emotion);
  float& level = situation.feelings.profile(emotion, slot).level;
  level = std::clamp(level + by, 0.0F, 1.0F);
}

void Attend(Situation& situation, Slot slot, Slot other, float seconds,
            bool turns) {
  situation.minds.set_attention(
      slot, {situation.roster.HandleOf(other),
             situation.tick + situation.Ticks(seconds), turns});
  situation.Wake(slot);
}

void Report(Situation& situation, Deed deed) {
  // Only a session that is sent commands and never stepped could have more.
  constexpr size_t kMostDeeds = 10'000;
  constexpr size_t kMostBytes = 256;
  if (situation.deeds.size() >= kMostDeeds) return;
  CutTo(kMostBytes, deed.words);
  situation.deeds.push_back(std::move(deed));
}

}  // namespace milieu
