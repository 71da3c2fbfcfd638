#include "sim/agent/actions.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/agent/attitude_display.h"
#include "sim/agent/parameters.h"
#include "sim/locomotion/avoidance_parameters.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

namespace params = agent_parameters;

// Gives a body the velocity from which the hardest braking stops it after
// `metres`. A user-controlled body is not pushed.
void PushBody(SharedState& shared, Slot slot, Vec2 direction, double metres) {
  if (metres <= 0 || shared.IsUserControlled(slot)) return;
  Body& body = shared.bodies.body[slot];
  body.velocity = direction * std::sqrt(2 * avoidance_parameters::kMaxBraking *
                                        static_cast<float>(metres));
  // The move is reported as a step from here, even if the body was walking.
  shared.reported_poses.Set(slot, {shared.bodies.position[slot], body.heading});
  shared.due[slot] |= SharedState::kEmitPose;
}

// Adds a behaviour that lasts `duration` seconds. Returns null if behaviours
// are not wanted.
v1::Behavior* AddTimedBehavior(const SharedState& shared, Slot slot,
                               float duration, EventQueue& events) {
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

// Whether `target` is ahead of `slot`, within the angle of kFacingCosine.
bool Faces(const SharedState& shared, Slot slot, Slot target) {
  const Bodies& bodies = shared.bodies;
  const Vec2 heading = bodies.body[slot].heading;
  return Dot(heading, Unit(bodies.position[target] - bodies.position[slot],
                           heading)) > params::kFacingCosine;
}

}  // namespace

float SpeechDuration(const std::string& text) {
  return std::max(params::kMinSpeechTime,
                  params::kSpeechOverhead +
                      static_cast<float>(text.size()) / params::kSpeechRate);
}

bool CanStartPairedAction(const SharedState& shared, Slot slot, Slot target,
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
    PushBody(shared, target, forward, action.push());
  }
  PushBody(shared, slot, -forward, action.recoil());
  if (v1::Behavior* behavior =
          AddTimedBehavior(shared, slot, duration, events)) {
    behavior->mutable_action()->set_name(action.id());
    behavior->mutable_action()->set_stream(action.stream());
    behavior->mutable_action()->set_target(IdOrNone(shared, target));
  }
  return events.last_behavior();
}

uint64_t ShowEmoticon(const SharedState& shared, Slot slot, Slot target,
                      const std::string& name, float duration,
                      EventQueue& events) {
  if (v1::Behavior* behavior =
          AddTimedBehavior(shared, slot, duration, events)) {
    behavior->mutable_emoticon()->set_name(name);
    behavior->mutable_emoticon()->set_target(IdOrNone(shared, target));
  }
  return events.last_behavior();
}

uint64_t SpeakLine(const SharedState& shared, Slot slot, Slot target,
                   const std::string& words, float duration,
                   EventQueue& events) {
  if (v1::Behavior* behavior =
          AddTimedBehavior(shared, slot, duration, events)) {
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
  shared.due[from] |= SharedState::kAttitudesChanged;
}

void ShiftEmotion(SharedState& shared, Slot slot, int emotion, float by) {
  shared.feelings.Activate(emotion);
  float& level = shared.feelings.profile(emotion, slot).level;
  level = std::clamp(level + by, 0.0F, 1.0F);
}

void SetAttention(SharedState& shared, Slot slot, Slot other, float seconds,
                  bool turns) {
  shared.minds.set_attention(slot,
                             {shared.registry.HandleOf(other),
                              shared.tick + shared.Ticks(seconds), turns});
  shared.Wake(slot);
}

void ReportUserAction(SharedState& shared, UserAction user_action) {
  // Only a session that is sent commands and never stepped could have more.
  constexpr size_t kMaxUserActions = 10'000;
  constexpr size_t kMaxBytes = 256;
  if (shared.user_actions.size() >= kMaxUserActions) return;
  TruncateUtf8(kMaxBytes, user_action.words);
  shared.user_actions.push_back(std::move(user_action));
}

}  // namespace milieu
