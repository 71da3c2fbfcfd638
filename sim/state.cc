#include "sim/state.h"

#include <algorithm>

#include "sim/feel.h"

namespace milieu {
namespace {

std::vector<Impulse::Goal> EmotionGoals(const v1::Affect& affect,
                                        const Setting& setting) {
  std::vector<Impulse::Goal> goals;
  for (const v1::EmotionProfile& profile : affect.emotions()) {
    if (profile.has_goal())
      goals.push_back({FindEmotion(setting.emotions, profile.emotion()),
                       setting.ToItinerary(profile.goal())});
  }
  return goals;
}

}  // namespace

void State::Resize(size_t slots) {
  situation.bodies.Resize(slots);
  situation.navigator.Resize(slots);
  situation.minds.Resize(slots);
  situation.due.resize(slots);
  situation.reported_poses.Resize(slots);
  for (Activity* activity : activities) activity->Resize(slots);
}

Slot State::Add(const Newcomer& newcomer) {
  const Slot slot = situation.roster.Add(newcomer.id);
  if (slot >= situation.minds.size()) Resize(slot + 1);
  situation.bodies.present[slot] = 1;
  situation.bodies.position[slot] = newcomer.position;
  Body& body = situation.bodies.body[slot];
  body.radius = newcomer.radius;
  situation.bodies.largest_radius =
      std::max(situation.bodies.largest_radius, body.radius);
  body.urgency = situation.minds[slot].urgency = newcomer.urgency;
  body.unyielding = newcomer.unyielding;
  if (body.unyielding) situation.bodies.unyielding.push_back(slot);
  body.heading = newcomer.heading;
  situation.bodies.rank[slot].precedence =
      situation.RandomFor(slot, Purpose::kPrecedence).Uniform();
  situation.minds[slot].speed = newcomer.speed;
  travel.SetGoal(slot, newcomer.goal);
  // Renderers take the first pose from a frame. A crowd that sets out at once
  // needs no record of it.
  if (newcomer.goal.empty() || newcomer.goal.start_tick > situation.tick)
    situation.reported_poses.Set(slot, {newcomer.position, newcomer.heading});
  situation.feelings.Introduce(slot, situation.roster.slots(), newcomer.affect,
                               situation.seed, situation.roster.number(slot));
  if (newcomer.affect != nullptr) {
    impulse.SetGoals(slot, EmotionGoals(*newcomer.affect, setting));
    TakeStock(*this, slot);
  }
  if (newcomer.social != nullptr) society.Introduce(slot, *newcomer.social);
  return slot;
}

void State::Admit(const Newcomer& newcomer) {
  if (v1::Event* event = outbox.AddEvent()) {
    event->mutable_added()->set_character(newcomer.id);
    situation.Write(newcomer.position,
                    *event->mutable_added()->mutable_position());
  }
  Add(newcomer);
}

void State::Remove(Slot slot) {
  for (Activity* activity : activities) activity->Forget(slot, outbox);
  situation.attitudes.Forget(slot);
  situation.navigator.Forget(slot);
  situation.bodies.Remove(slot);
  situation.minds.Remove(slot);
  situation.due[slot] = 0;
  situation.reported_poses.Clear(slot);
  situation.roster.Remove(slot);
}

void State::Transfer(Archive& archive) {
  archive(situation, outbox, turnstiles, sources, next_cue);
  for (Activity* activity : activities) activity->Transfer(archive);
}

}  // namespace milieu
