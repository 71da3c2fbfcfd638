#include "sim/social/positioning.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "sim/base/maths.h"

namespace milieu {
namespace {

constexpr float kVoiceRange = 4.5F;  // m, beyond which other talk is not heard
constexpr size_t kMostSounds = 16;
constexpr size_t kMostNeighbours = 16;

// In -1..1 and the same for both: how well two get on beyond their attitudes.
float Chemistry(uint64_t seed, uint32_t a, uint32_t b) {
  return Random(seed, std::min(a, b), std::max(a, b), Purpose::kChemistry)
      .Uniform(-1, 1);
}

// Rises steadily from 0 to 4 as `to` turns anticlockwise from the unit vector
// `from`.
float QuarterTurns(Vec2 from, Vec2 to) {
  const float x = Dot(from, to);
  const float y = Cross(from, to);
  const float size = std::max(std::abs(x) + std::abs(y), 1e-6F);
  return y >= 0 ? 1 - x / size : 3 + x / size;
}

}  // namespace

Vec2 Forces::Acting() const {
  switch (rule) {
    case v1::InnerState::RULE_SPEAKER_TOO_LOW:
      return speaker + proximity;
    case v1::InnerState::RULE_NOISE_OVER_SPEAKER:
      return speaker + noise + proximity;
    case v1::InnerState::RULE_TOO_NOISY:
      return noise + proximity;
    case v1::InnerState::RULE_TOO_CLOSE:
      return proximity;
    default:
      return circle;
  }
}

ForceField::ForceField(const Society& society, Slot slot)
    : situation_(society.situation()),
      traits_(society[slot].traits),
      slot_(slot),
      position_(situation_.bodies.position[slot]),
      body_radius_(situation_.bodies.body[slot].radius) {
  const Participant& self = society[slot];
  PerceivePartners(society, self, society.group(self.group));
  PerceiveStrangers(society, self);
  PerceiveSounds(society, self);
}

void ForceField::PerceivePartners(const Society& society,
                                  const Participant& self, const Group& group) {
  const uint32_t number = situation_.roster.number(slot_);
  const float range = 3 + 2 * group.distance;
  absl::InlinedVector<const Belief*, 8> present;
  for (const Belief& belief : self.beliefs) {
    if (situation_.roster.Holds(belief.other) &&
        Distance(position_, situation_.bodies.position[belief.other.slot]) <
            range) {
      present.push_back(&belief);
    }
  }
  if (present.empty()) return;

  // The room that each takes stays the same as a circle grows, so neighbours
  // close up.
  const float growth = std::sqrt(static_cast<float>(present.size() + 1) / 2);
  circle_radius_ = group.distance / 2 * growth;
  Slot speaker = group.talk.turn.speaker;
  if (speaker == slot_) speaker = group.talk.addressee.slot;
  float widest = 0;
  for (const Belief* belief : present) {
    const Vec2 there = situation_.bodies.position[belief->other.slot];
    const Zone zone = traits_.proxemics.For(belief->attitude, belief->returned);
    const float touching = body_radius_ +
                           situation_.bodies.body[belief->other.slot].radius +
                           0.08F;
    neighbours_.push_back(
        {there, std::max(touching, belief->attitude < 0
                                       ? zone.nearest
                                       : zone.nearest / std::sqrt(growth))});
    const float affinity =
        (belief->attitude + belief->returned) / 2 +
        0.45F * Chemistry(situation_.seed, number, belief->other.number);
    partners_.push_back({there, std::clamp(1 - 0.7F * affinity, 0.4F, 2.0F)});
    partners_sum_ += there;
    widest = std::max(widest, zone.farthest);
    if (belief->other.slot == speaker)
      speaker_ = {there, society[speaker].traits.loudness};
  }
  farthest_ = widest * growth;
  // Before anybody has spoken, the others' centre draws.
  if (speaker_.power == 0)
    speaker_ = {partners_sum_ / static_cast<float>(present.size()), 1};

  // The two of a pair open out to the same side, like a book.
  Random random(situation_.seed, number, group.number, Purpose::kStance);
  const bool left = present.size() == 1 ? (number < present[0]->other.number) ==
                                              (group.number % 2 == 0)
                                        : random.Chance(0.5F);
  turn_aside_ = 33 * random.Uniform(0.7F, 1.3F) * (left ? 1.0F : -1.0F);
}

void ForceField::PerceiveStrangers(const Society& society,
                                   const Participant& self) {
  // Other circles are kept further off than those who only stand near.
  constexpr float kBetweenCircles = 1.2F;
  const Zone zone = traits_.proxemics.For(0, 0);
  situation_.grid.ForEachNear(
      position_, kBetweenCircles * zone.preferred + 0.7F,
      [&](Slot other, Vec2 there) {
        if (other == slot_ ||
            neighbours_.size() >= kMostNeighbours + partners_.size() ||
            self.BeliefIn(other) != nullptr)
          return;
        const Participant* them = society.Find(other);
        const bool talks =
            them != nullptr && them->stage == Participant::Stage::kMember;
        // Passers-by and newcomers look after themselves.
        if (!talks && (situation_.bodies.body[other].pace > 0 ||
                       (them != nullptr && them->group == self.group)))
          return;
        if (situation_.walls().MayBeNear(position_, Walls::kReach) &&
            !situation_.walls().Clear(position_, there, 0))
          return;
        neighbours_.push_back({there, talks && them->group != self.group
                                          ? kBetweenCircles * zone.preferred
                                          : zone.nearest});
      });
}

// Noise is every sound but speech from those believed to be in the
// conversation.
void ForceField::PerceiveSounds(const Society& society,
                                const Participant& self) {
  constexpr float kThroughWall = 0.1F;
  constexpr float kFaintest = 0.003F;
  const auto hear = [&](Sound sound) {
    if (sound.At(position_) < kFaintest) return;
    if (!situation_.walls().Clear(position_, sound.position, 0))
      sound.power *= kThroughWall;
    if (sounds_.size() < kMostSounds) {
      sounds_.push_back(sound);
      return;
    }
    Sound& weakest = *std::ranges::min_element(
        sounds_, {}, [&](const Sound& s) { return s.At(position_); });
    if (weakest.At(position_) < sound.At(position_)) weakest = sound;
  };
  for (const Noises::Source& source : society.noises().sources())
    hear(source.sound);
  // A group's last speaker sounds on through a pause, or listeners would sway
  // with the gaps.
  society.grid().ForEachNear(
      position_, kVoiceRange, [&](GroupIndex index, Vec2) {
        const Slot speaker = society.group(index).talk.turn.speaker;
        if (index == self.group || speaker == kNoSlot ||
            self.BeliefIn(speaker) != nullptr)
          return;
        hear({situation_.bodies.position[speaker],
              society[speaker].traits.loudness});
      });
}

// F_circle, in the form that does not depend on the origin. Two parts are ours:
// the radius leans to the one that the group likes, and members slide round the
// circle towards the neighbour whom they like better.
Vec2 ForceField::CircleForce(Vec2 p) const {
  if (partners_.empty()) return {};
  const Vec2 centre = CentreWith(p);
  const Vec2 outward = Unit(p - centre, {1, 0});
  float mean = Distance(p, centre);
  const Partner* left = partners_.data();
  const Partner* right = left;
  float to_left = 4;
  float to_right = 4;
  for (const Partner& partner : partners_) {
    mean += Distance(partner.position, centre);
    const float turns = QuarterTurns(outward, partner.position - centre);
    if (turns < to_left) std::tie(left, to_left) = std::pair(&partner, turns);
    if (4 - turns < to_right)
      std::tie(right, to_right) = std::pair(&partner, 4 - turns);
  }
  mean /= static_cast<float>(partners_.size() + 1);
  const float radius = 0.3F * mean + 0.7F * circle_radius_;
  const float slide = to_left - (to_left + to_right) * left->spacing /
                                    (left->spacing + right->spacing);
  return centre + outward * radius - p +
         Left(outward) * (partners_.size() < 2 ? 0 : slide * radius);
}

Forces ForceField::At(Vec2 p) const {
  constexpr float kWallRoom = 0.2F;  // m behind the back
  // Speech is followed in noise somewhat louder than itself.
  constexpr float kMasking = 1.5F;
  Forces forces;
  bool crowded = false;
  for (const Neighbour& neighbour : neighbours_) {
    const Vec2 away = p - neighbour.position;
    if (LengthSquared(away) >= Square(neighbour.nearest)) continue;
    crowded = true;
    forces.proximity +=
        away / std::max(LengthSquared(away), 0.01F);  // F_proximity
  }
  const WallContact wall =
      situation_.walls().Nearest(p, body_radius_ + kWallRoom);
  if (wall.normal != Vec2{}) {
    crowded = true;
    forces.proximity += wall.normal;
  }
  for (const Sound& sound : sounds_) {
    forces.noise_level += sound.At(p);
    forces.noise += Unit(p - sound.position, {1, 0}) * sound.At(p);  // F_noise
  }
  forces.circle = CircleForce(p);

  bool low = false;
  bool masked = false;
  if (speaker_.power > 0) {
    forces.speaker = speaker_.position - p;  // F_speaker, with k = 1
    low = speaker_.At(p) < traits_.hearing_threshold ||
          LengthSquared(forces.speaker) > Square(farthest_);
    // Judged across the circle as the group would have it, so that the verdict
    // does not change with every change of speaker.
    const float across =
        std::min(Length(forces.speaker), 1.7F * circle_radius_);
    masked = forces.noise_level * Square(across) > kMasking * speaker_.power;
  }
  if (low) {
    forces.rule = v1::InnerState::RULE_SPEAKER_TOO_LOW;
  } else if (masked) {
    forces.rule = v1::InnerState::RULE_NOISE_OVER_SPEAKER;
  } else if (forces.noise_level > traits_.noise_tolerance) {
    forces.rule = v1::InnerState::RULE_TOO_NOISY;
  } else if (crowded) {
    forces.rule = v1::InnerState::RULE_TOO_CLOSE;
  }
  return forces;
}

// P(i+1) = P(i) + alpha F(P(i)). The steps shrink, so that P comes to rest on a
// border between two rules and does not hop across it.
Vec2 ForceField::Destination() const {
  constexpr int kBound = 10;
  constexpr float kAlpha = 0.8F;
  constexpr float kContent = 0.06F;  // m from its place in the circle
  Vec2 p = position_;
  Vec2 last_step;
  float longest = 0.2F;  // m
  for (int i = 0; i < kBound; ++i) {
    const Forces forces = At(p);
    Vec2 step = forces.Acting() * kAlpha;
    if (forces.rule == v1::InnerState::RULE_CIRCLE &&
        Length(step) < (i == 0 ? kContent : kContent / 4))
      break;
    if (Dot(step, last_step) < 0) longest /= 2;
    step = step * std::min(1.0F, longest / std::max(Length(step), 1e-6F));
    p = situation_.walls().MayBeNear(p, body_radius_ + longest)
            ? situation_.walls().Slide(p, step, body_radius_)
            : p + step;
    last_step = step;
  }
  return p;
}

// Real pairs stand at an open angle, and larger circles less so (SALSA).
Vec2 ForceField::Facing(Vec2 p) const {
  if (partners_.empty()) return {};
  const float degrees =
      turn_aside_ * 2.2F / (static_cast<float>(partners_.size()) + 1.2F);
  return Rotate(Unit(CentreWith(p) - p, {1, 0}), FromDegrees(degrees));
}

}  // namespace milieu
