#include "sim/modules/conversation/formation/positioning.h"

#include <algorithm>
#include <cmath>

#include "sim/base/maths.h"
#include "sim/base/prefetch.h"
#include "sim/modules/conversation/formation/formation.h"

namespace milieu {
namespace {

constexpr float kVoiceRange = 4.5F;  // m, beyond which other talk is not heard
constexpr size_t kMaxSounds = 16;
constexpr size_t kMaxNeighbours = 16;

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

ForceField::ForceField(const ConversationSystem& conversations, Slot slot)
    : shared_(conversations.shared()),
      traits_(conversations[slot].traits),
      slot_(slot),
      position_(shared_.bodies.position[slot]),
      body_radius_(shared_.bodies.body[slot].radius) {
  const SocialState& self = conversations[slot];
  // For PerceiveSounds(), while the other two run.
  conversations.grid().ForEachNear(
      position_, kVoiceRange, [&](GroupIndex index, Vec2) {
        Prefetch(&conversations.group(index).talk.turn);
      });
  PerceivePartners(conversations, self, conversations.group(self.group));
  PerceiveStrangers(conversations, self);
  PerceiveSounds(conversations, self);
}

void ForceField::PerceivePartners(const ConversationSystem& conversations,
                                  const SocialState& self, const Group& group) {
  const uint32_t number = shared_.registry.number(slot_);
  const float range = 3 + 2 * group.distance;
  absl::InlinedVector<const Belief*, 8> present;
  for (const Belief& belief : self.beliefs) {
    if (shared_.registry.Holds(belief.other) &&
        Distance(position_, shared_.bodies.position[belief.other.slot]) <
            range) {
      present.push_back(&belief);
    }
  }
  if (present.empty()) return;

  // The room that each takes hardly grows with the circle, so neighbours
  // close up.
  const auto growth = static_cast<float>(
      Pow(static_cast<double>(present.size() + 1) / 2, 0.42));
  float mood = shared_.minds.mood(slot_).distance;
  for (const Belief* belief : present)
    mood += shared_.minds.mood(belief->other.slot).distance;
  mood /= static_cast<float>(present.size() + 1);
  circle_radius_ = group.distance / 2 * growth * mood;
  Slot speaker = group.talk.turn.speaker;
  if (speaker == slot_) speaker = group.talk.addressee.slot;
  float widest = 0;
  Slots circle{slot_};
  for (const Belief* belief : present) {
    const Vec2 there = shared_.bodies.position[belief->other.slot];
    const Zone zone = traits_.proxemics.For(belief->attitude, belief->returned);
    const float touching =
        body_radius_ + shared_.bodies.body[belief->other.slot].radius + 0.08F;
    neighbours_.push_back(
        {there, std::max(touching, belief->attitude < 0
                                       ? zone.nearest
                                       : zone.nearest / std::sqrt(growth))});
    circle.push_back(belief->other.slot);
    partners_sum_ += there;
    widest = std::max(widest, zone.farthest);
    if (belief->other.slot == speaker)
      speaker_ = {there, conversations[speaker].traits.loudness};
  }
  farthest_ = widest * growth * std::max(1.0F, mood);
  partners_ = present.size();
  // The paper keeps the mean radius. Ours leans to the one that the group
  // likes.
  const Seating seating = PlaceInCircle(
      conversations, circle,
      0.1F * OSpaceOf(circle, shared_.bodies).radius + 0.9F * circle_radius_);
  place_ = seating.place;
  // The others put up with a circle that a dislike has widened.
  if (seating.strained) farthest_ = std::max(farthest_, 2.5F * seating.radius);
  // Before anybody has spoken, the others' centre draws.
  if (speaker_.power == 0)
    speaker_ = {partners_sum_ / static_cast<float>(present.size()), 1};

  // The two of a pair open out to the same side, like a book.
  Random random(shared_.seed, number, group.number, Purpose::kStance);
  const bool left = present.size() == 1 ? (number < present[0]->other.number) ==
                                              (group.number % 2 == 0)
                                        : random.Chance(0.5F);
  turn_aside_ = 33 * random.Uniform(0.7F, 1.3F) * (left ? 1.0F : -1.0F);
}

void ForceField::PerceiveStrangers(const ConversationSystem& conversations,
                                   const SocialState& self) {
  // Other circles are kept further off than those who only stand near.
  constexpr float kBetweenCircles = 1.45F;
  const Zone zone = traits_.proxemics.For(0, 0);
  shared_.grid.ForEachNear(
      position_, kBetweenCircles * zone.preferred + 0.4F,
      [&](Slot other, Vec2 there) {
        if (other == slot_ ||
            neighbours_.size() >= kMaxNeighbours + partners_ ||
            self.BeliefIn(other) != nullptr)
          return;
        const SocialState* them = conversations.Find(other);
        const bool talks =
            them != nullptr && them->stage == SocialState::Stage::kMember;
        // Passers-by and newcomers look after themselves.
        if (!talks && (shared_.bodies.body[other].desired_speed > 0 ||
                       (them != nullptr && them->group == self.group)))
          return;
        if (shared_.walls().MayBeNear(position_, Walls::kReach) &&
            !shared_.walls().CanSee(position_, there))
          return;
        float nearest = zone.nearest;
        if (talks && them->group != self.group) {
          // The circle that came later makes most of the room.
          const bool later = conversations.group(self.group).number >
                             conversations.group(them->group).number;
          nearest = later ? kBetweenCircles * zone.preferred : zone.preferred;
        }
        neighbours_.push_back({there, nearest});
      });
  // A drama is given a wide berth, however quiet.
  constexpr float kBerth = 1.2F;        // m
  constexpr float kWidestScene = 1.5F;  // m
  for (const DramaStimulus& stimulus : shared_.drama_stimuli) {
    const float nearest = std::min(stimulus.radius, kWidestScene) + kBerth;
    if (Distance(position_, stimulus.centre) < nearest + 1 &&
        shared_.walls().CanSee(position_, stimulus.centre))
      neighbours_.push_back({stimulus.centre, nearest});
  }
}

// Noise is every sound but speech from those believed to be in the
// conversation.
void ForceField::PerceiveSounds(const ConversationSystem& conversations,
                                const SocialState& self) {
  constexpr float kThroughWall = 0.1F;
  constexpr float kFaintest = 0.003F;
  // 43 dB. Anything fainter moves nobody, and is not worth a long look for
  // walls.
  constexpr float kMurmur = 0.02F;
  const auto hear = [&](Sound sound) {
    if (sound.At(position_) < kFaintest) return;
    if (sound.At(position_) > kMurmur &&
        !shared_.walls().CanHear(position_, sound.position))
      sound.power *= kThroughWall;
    if (sounds_.size() < kMaxSounds) {
      sounds_.push_back(sound);
      return;
    }
    Sound& weakest = *std::ranges::min_element(
        sounds_, {}, [&](const Sound& s) { return s.At(position_); });
    if (weakest.At(position_) < sound.At(position_)) weakest = sound;
  };
  for (const Noises::Source& source : conversations.noises().sources()) {
    // Most are far off, which shows without a division.
    if (2 * source.sound.power >
        kFaintest * LengthSquared(position_ - source.sound.position))
      hear(source.sound);
  }
  for (const DramaStimulus& stimulus : shared_.drama_stimuli)
    hear({stimulus.centre, stimulus.power});
  // A group's last speaker sounds on through a pause, or listeners would sway
  // with the gaps.
  conversations.grid().ForEachNear(
      position_, kVoiceRange, [&](GroupIndex index, Vec2) {
        const Slot speaker = conversations.group(index).talk.turn.speaker;
        if (index == self.group || speaker == kNoSlot ||
            self.BeliefIn(speaker) != nullptr)
          return;
        hear({shared_.bodies.position[speaker],
              conversations[speaker].traits.loudness});
      });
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
  const WallContact wall = shared_.walls().Nearest(p, body_radius_ + kWallRoom);
  if (wall.normal != Vec2{}) {
    crowded = true;
    forces.proximity += wall.normal;
  }
  for (const Sound& sound : sounds_) {
    forces.noise_level += sound.At(p);
    forces.noise += Unit(p - sound.position, {1, 0}) * sound.At(p);  // F_noise
  }
  if (partners_ > 0) forces.circle = place_ - p;  // F_circle, with lambda = 1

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
    // They huddle together, where leaning to each speaker in turn would make
    // them sway.
    forces.speaker = partners_sum_ / static_cast<float>(partners_) - p;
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
  constexpr float kContent = 0.04F;  // m from its place in the circle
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
    const Walls& walls = shared_.walls();
    const Vec2 next = walls.MayBeNear(p, body_radius_ + longest)
                          ? walls.Slide(p, step, body_radius_)
                          : p + step;
    // Nobody backs round a corner, out of sight of the rest.
    const auto in_sight = [&](const Neighbour& partner) {
      return walls.CanWalk(next, partner.position, 0.05F);
    };
    if (partners_ > 0 && walls.MayBeNear(next, Walls::kReach) &&
        std::none_of(neighbours_.begin(), neighbours_.begin() + partners_,
                     in_sight) &&
        Distance(next, CentreWith(p)) > Distance(p, CentreWith(p))) {
      break;
    }
    p = next;
    last_step = step;
  }
  return p;
}

bool ForceField::Pressed() const {
  const v1::InnerState::Rule rule = At(position_).rule;
  if (rule != v1::InnerState::RULE_TOO_CLOSE)
    return rule != v1::InnerState::RULE_CIRCLE;
  // Side by side, a little too close is no matter. Face to face it is.
  const float tolerance = partners_ == 1 ? 1 : 0.9F;
  return std::any_of(neighbours_.begin(), neighbours_.begin() + partners_,
                     [&](const Neighbour& partner) {
                       return Distance(position_, partner.position) <
                              tolerance * partner.nearest;
                     });
}

// Real pairs stand at an open angle, and larger circles less so (SALSA).
Vec2 ForceField::Facing(Vec2 p) const {
  if (partners_ == 0) return {};
  const float degrees =
      turn_aside_ * 2.2F / (static_cast<float>(partners_) + 1.2F);
  return Rotate(Unit(CentreWith(p) - p, {1, 0}), FromDegrees(degrees));
}

}  // namespace milieu
