#include "sim/social/conversations.h"

#include <algorithm>

#include "sim/mind/regard.h"

namespace milieu {

void Conversations::Start(const std::string& id,
                          const std::vector<Slot>& members, Outbox& outbox) {
  Circle circle{id, {}, members};
  for (const Slot slot : members) {
    circle.centre +=
        situation_.bodies.position[slot] / static_cast<float>(members.size());
    circle_of_[slot] = static_cast<int32_t>(circles_.size());
    if (v1::Event* event = outbox.AddEvent()) {
      event->mutable_joined()->set_character(situation_.roster.id(slot));
      event->mutable_joined()->set_conversation(id);
    }
  }
  if (!situation_.site.OnFloor(circle.centre))
    circle.centre = situation_.bodies.position[members[0]];
  circles_.push_back(circle);
}

void Conversations::Leave(Slot slot, Outbox& outbox) {
  if (!Wants(slot)) return;
  Circle& circle = circles_[circle_of_[slot]];
  std::erase(circle.members, slot);
  circle_of_[slot] = -1;
  if (v1::Event* event = outbox.AddEvent()) {
    event->mutable_left()->set_character(situation_.roster.id(slot));
    event->mutable_left()->set_conversation(circle.id);
  }
  if (circle.members.size() == 1) Leave(circle.members[0], outbox);
}

void Conversations::Advance(Outbox& /*outbox*/) {
  for (const Circle& circle : circles_) {
    float radius = 0;
    for (const Slot slot : circle.members)
      radius = std::max(
          radius, Distance(circle.centre, situation_.bodies.position[slot]));
    if (radius > 0 && radius < 1.5F)
      situation_.keep_outs.Add(circle.centre, radius + 0.2F);
  }
}

void Conversations::Think(Slot slot, Intent& intent, Outbox& /*outbox*/) {
  constexpr float kSlack = 0.15F;  // m
  const Circle& circle = circles_[circle_of_[slot]];
  const Vec2 position = situation_.bodies.position[slot];
  float radius = 0.26F + 0.085F * static_cast<float>(circle.members.size());
  for (const Slot other : circle.members) {
    const auto attitude =
        static_cast<float>(situation_.attitudes.Get(slot, other));
    if (attitude < -kIndifference)
      radius = std::max(radius, ComfortDistance(attitude) - 0.1F);
  }
  const Vec2 outward = Unit(position - circle.centre, {1, 0});
  const Vec2 spot = circle.centre + outward * radius;
  if (situation_.navigator.route(slot).status != Route::Status::kWalking) {
    const bool move =
        Distance(position, spot) > kSlack && situation_.site.OnFloor(spot);
    if (move) intent.destination = Destination::AtPoint(spot);
    if (move || Dot(intent.facing, -outward) < 0.95F) intent.facing = -outward;
    intent.sidestep = Distance(position, spot) < 1;
    intent.pace = situation_.minds[slot].speed;
  }
  intent.look =
      LookFor(situation_, slot,
              StrongestRegard(situation_, slot, 3, intent.look), intent.look);
}

}  // namespace milieu
