#include "sim/agent/actions.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/agent/attitude_display.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

// A body that brakes as hard as it can then stops after `metres`.
void Throw(SharedState& shared, Slot slot, Vec2 direction, double metres) {
  if (metres <= 0 || shared.IsUserControlled(slot)) return;
  Body& body = shared.bodies.body[slot];
  body.velocity =
      direction * std::sqrt(2 * kBraking * static_cast<float>(metres));
  // The move is reported as a step from here, even if the body was walking.
  shared.reported_poses.Set(slot, {shared.bodies.position[slot], body.heading});
  shared.due[slot] |= SharedState::kEmitPose;
}

v1::Behavior* AddTimed(const SharedState& shared, Slot slot, float duration,
                       EventQueue& events) {
  v1::Behavior* behavior = events.AddBehavior(shared.registry.id(slot));
  if (behavior != nullptr)
    behavior->set_duration(std::round(duration * 1000.0) / 1000);
  return behavior;
}

std::string IdOrNone(const SharedState& shared, Slot slot) {
  return slot == kNoSlot ? "" : shared.registry.id(slot);
}

bool InReach(const SharedState& shared, Slot slot, Slot target,
             const v1::ActionKind& action) {
  const Bodies& bodies = shared.bodies;
  const float gap = Distance(bodies.position[slot], bodies.position[target]) -
                    bodies.body[slot].radius - bodies.body[target].radius;
  return gap <= action.reach() &&
         shared.walls().CanReach(bodies.position[slot],
                                 bodies.position[target]);
}

// Whether `target` lies within 35 degrees of the heading of `slot`.
bool Faces(const SharedState& shared, Slot slot, Slot target) {
  const Bodies& bodies = shared.bodies;
  const Vec2 heading = bodies.body[slot].heading;
  return Dot(heading, Unit(bodies.position[target] - bodies.position[slot],
                           heading)) > 0.82F;
}

}  // namespace

float TimeToSay(const std::string& text) {
  return std::max(0.5F, 0.2F + static_cast<float>(text.size()) / 15);
}

bool CanPair(const SharedState& shared, Slot slot, Slot target,
             const v1::ActionKind& action) {
  return InReach(shared, slot, target, action) && Faces(shared, slot, target) &&
         (shared.IsUserControlled(target) || Faces(shared, target, slot));
}

uint64_t DoAction(SharedState& shared, Slot slot, Slot target,
                  const v1::ActionKind& action, float duration,
                  EventQueue& events) {
  const Bodies& bodies = shared.bodies;
  Vec2 forward = bodies.body[slot].heading;
  if (target != kNoSlot) {
    forward = Unit(bodies.position[target] - bodies.position[slot], forward);
    Throw(shared, target, forward, action.push());
  }
  Throw(shared, slot, -forward, action.recoil());
  if (v1::Behavior* behavior = AddTimed(shared, slot, duration, events)) {
    behavior->mutable_action()->set_name(action.id());
    behavior->mutable_action()->set_stream(action.stream());
    behavior->mutable_action()->set_target(IdOrNone(shared, target));
  }
  return events.last_behavior();
}

uint64_t ShowEmoticon(const SharedState& shared, Slot slot, Slot target,
                      const std::string& name, float duration,
                      EventQueue& events) {
  if (v1::Behavior* behavior = AddTimed(shared, slot, duration, events)) {
    behavior->mutable_emoticon()->set_name(name);
    behavior->mutable_emoticon()->set_target(IdOrNone(shared, target));
  }
  return events.last_behavior();
}

uint64_t SpeakLine(const SharedState& shared, Slot slot, Slot target,
                   const std::string& words, float duration,
                   EventQueue& events) {
  if (v1::Behavior* behavior = AddTimed(shared, slot, duration, events)) {
    behavior->mutable_speech()->set_text(words);
    behavior->mutable_speech()->set_addressee(IdOrNone(shared, target));
  }
  return events.last_behavior();
}

void ShiftAttitude(SharedState& shared, Slot from, Slot to, float by,
                   EventQueue& events) {
  const double before = shared.attitudes.Get(from, to);
  const double after =
      std::clamp(std::round((before + by) * 1e6) / 1e6, -1.0, 1.0);
  if (after == before ||
      (before == 0 && shared.attitudes.size() >= Attitudes::kCapacity))
    return;
  ChangeAttitude(shared, from, to, after, events);
  shared.due[from] |= SharedState::kReappraise;
}

void ShiftEmotion(SharedState& shared, Slot slot, int emotion, float by) {
  shared.feelings.Activate(emotion);
  float& level = shared.feelings.profile(emotion, slot).level;
  level = std::clamp(level + by, 0.0F, 1.0F);
}

void Attend(SharedState& shared, Slot slot, Slot other, float seconds,
            bool turns) {
  shared.minds.set_attention(slot,
                             {shared.registry.HandleOf(other),
                              shared.tick + shared.Ticks(seconds), turns});
  shared.Wake(slot);
}

void Report(SharedState& shared, UserAction user_action) {
  // Only a session that is sent commands and never stepped could have more.
  constexpr size_t kMaxDeeds = 10'000;
  constexpr size_t kMaxBytes = 256;
  if (shared.user_actions.size() >= kMaxDeeds) return;
  CutTo(kMaxBytes, user_action.words);
  shared.user_actions.push_back(std::move(user_action));
}

}  // namespace milieu
