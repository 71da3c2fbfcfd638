#include "server/streaming/delta_encoder.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>
#include <utility>

namespace milieu::server {
namespace {

constexpr double kStepsPerMetre = 100;

// Wraps an angle from the range [-539, 540] into [-179, 180].
int64_t WrapDegrees(int64_t degrees) { return 180 - (540 - degrees) % 360; }

}  // namespace

DeltaEncoder::DeltaEncoder(const DeltaState& before, DeltaState& now,
                           double units_per_metre)
    : before_(before),
      now_(now),
      steps_per_unit_(std::lround(kStepsPerMetre / units_per_metre)) {}

bool DeltaEncoder::Compare(v1::CharacterState& character, v1::Delta& delta) {
  const DeltaState::Character& now =
      now_.characters.emplace_back(Round(character));
  const std::vector<DeltaState::Character>& earlier = before_.characters;
  while (next_before_ < earlier.size() &&
         earlier[next_before_].number < now.number) {
    ++next_before_;
  }
  if (next_before_ == earlier.size()) return true;
  const DeltaState::Character& before = earlier[next_before_];
  if (before.number != now.number ||
      before.other_fields_hash != now.other_fields_hash)
    return true;
  if (before.motion == now.motion) return false;

  const auto change = [&](size_t i) {
    return static_cast<int32_t>(now.motion[i] - before.motion[i]);
  };
  AddMover(now.number, delta);
  delta.add_x(change(0));
  delta.add_y(change(1));
  delta.add_heading(static_cast<int32_t>(WrapDegrees(change(2))));
  if (character.has_velocity()) {
    delta.add_velocity_x(change(3));
    delta.add_velocity_y(change(4));
  }
  return false;
}

bool DeltaEncoder::Compare(v1::ConversationState& conversation) {
  v1::Vec2& centre = *conversation.mutable_centre();
  centre.set_x(Length(Steps(centre.x())));
  centre.set_y(Length(Steps(centre.y())));
  conversation.set_radius(
      static_cast<float>(Length(Steps(conversation.radius()))));
  std::ignore = conversation.SerializeToString(&scratch_);
  const size_t hash = std::hash<std::string>()(scratch_);
  now_.conversations.emplace(conversation.id(), hash);
  const auto before = before_.conversations.find(conversation.id());
  return before == before_.conversations.end() || before->second != hash;
}

std::vector<uint32_t> DeltaEncoder::GoneCharacters() const {
  std::vector<uint32_t> gone;
  auto now = now_.characters.begin();
  for (const DeltaState::Character& before : before_.characters) {
    while (now != now_.characters.end() && now->number < before.number) ++now;
    if (now == now_.characters.end() || now->number != before.number)
      gone.push_back(before.number);
  }
  return gone;
}

std::vector<std::string> DeltaEncoder::GoneConversations() const {
  std::vector<std::string> gone;
  for (const auto& [id, hash] : before_.conversations) {
    if (!now_.conversations.contains(id)) gone.push_back(id);
  }
  return gone;
}

DeltaState::Character DeltaEncoder::Round(v1::CharacterState& character) {
  DeltaState::Character state{
      .number = character.number(),
      .motion = {
          Steps(character.position().x()), Steps(character.position().y()),
          WrapDegrees(std::lround(character.heading())),
          Steps(character.velocity().x()), Steps(character.velocity().y())}};
  const auto set_motion = [&](const std::array<int64_t, 5>& motion) {
    character.mutable_position()->set_x(Length(motion[0]));
    character.mutable_position()->set_y(Length(motion[1]));
    character.set_heading(static_cast<float>(motion[2]));
    if (!character.has_velocity()) return;
    character.mutable_velocity()->set_x(Length(motion[3]));
    character.mutable_velocity()->set_y(Length(motion[4]));
  };
  // The hash is taken over the serialized message, so that it covers every
  // field, including those of modules.
  set_motion({});
  std::ignore = character.SerializeToString(&scratch_);
  state.other_fields_hash = std::hash<std::string>()(scratch_);
  set_motion(state.motion);
  return state;
}

int64_t DeltaEncoder::Steps(double length) const {
  return std::llround(length * steps_per_unit_);
}

double DeltaEncoder::Length(int64_t steps) const {
  return static_cast<double>(steps) / steps_per_unit_;
}

void DeltaEncoder::AddMover(uint32_t number, v1::Delta& delta) {
  const auto gap =
      static_cast<int32_t>(number - std::exchange(last_mover_, number));
  auto& ownership_pool = *delta.mutable_movers();
  if (gap == 1 && !ownership_pool.empty() && *ownership_pool.rbegin() < 0) {
    --*ownership_pool.rbegin();
  } else {
    ownership_pool.Add(gap == 1 ? -1 : gap);
  }
}

}  // namespace milieu::server
