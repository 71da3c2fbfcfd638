#include "sim/modules/conversation/formation/positioning.h"

#include <algorithm>
#include <cmath>

#include "sim/base/maths.h"
#include "sim/modules/conversation/formation/formation.h"
#include "sim/modules/conversation/parameters.h"

namespace milieu {
namespace {

namespace params = conversation_parameters;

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
  const ConversationSystem::NearbySpeakers speakers(conversations, position_,
                                                    params::kVoiceRange);
  PerceivePartners(conversations, self, conversations.group(self.group));
  PerceiveStrangers(conversations, self);
  PerceiveSounds(conversations, speakers, self);
}

void ForceField::PerceivePartners(const ConversationSystem& conversations,
                                  const SocialState& self, const Group& group) {
  const uint32_t number = shared_.registry.number(slot_);
  const float range =
      params::kPartnerRangeBase + params::kPartnerRangeFactor * group.distance;
  absl::InlinedVector<const Belief*, 8> present;
  for (const Belief& belief : self.beliefs) {
    if (shared_.registry.IsPresent(belief.other) &&
        Distance(position_, shared_.bodies.position[belief.other.slot]) <
            range) {
      present.push_back(&belief);
    }
  }
  if (present.empty()) return;

  // The area per member hardly grows with the group, so neighbours stand closer
  // in a larger circle.
  const auto growth =
      static_cast<float>(Pow(static_cast<double>(present.size() + 1) / 2,
                             params::kCircleGrowthExponent));
  float mood_factor = shared_.minds.mood(slot_).distance;
  for (const Belief* belief : present)
    mood_factor += shared_.minds.mood(belief->other.slot).distance;
  mood_factor /= static_cast<float>(present.size() + 1);
  preferred_radius_ = group.distance / 2 * growth * mood_factor;
  Slot speaker = group.talk.turn.speaker;
  if (speaker == slot_) speaker = group.talk.addressee.slot;
  float widest = 0;
  Slots circle{slot_};
  for (const Belief* belief : present) {
    const Vec2 there = shared_.bodies.position[belief->other.slot];
    const Zone zone =
        traits_.proxemics.For(belief->attitude, belief->returned_attitude);
    const float touching = body_radius_ +
                           shared_.bodies.body[belief->other.slot].radius +
                           params::kMinBodyGap;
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
  max_speaker_distance_ = widest * growth * std::max(1.0F, mood_factor);
  partner_count_ = present.size();
  // The paper keeps the current mean radius. Here the radius tends towards the
  // group's preferred radius.
  const CirclePlacement placement = PlaceInCircle(
      conversations, circle,
      params::kCurrentRadiusWeight * OSpaceOf(circle, shared_.bodies).radius +
          params::kPreferredRadiusWeight * preferred_radius_);
  place_ = placement.place;
  // Members accept a more distant speaker in a circle that dislike has widened.
  if (placement.has_dislike)
    max_speaker_distance_ =
        std::max(max_speaker_distance_,
                 params::kWidenedCircleSpeakerRange * placement.radius);
  // If no partner is the speaker, as before the first turn, the partners'
  // centroid attracts instead.
  if (speaker_.power == 0)
    speaker_ = {partners_sum_ / static_cast<float>(present.size()), 1};

  // Both members of a pair turn towards the same side, so that they form a V.
  Random random(shared_.seed, number, group.number, Purpose::kStance);
  const bool left = present.size() == 1 ? (number < present[0]->other.number) ==
                                              (group.number % 2 == 0)
                                        : random.Chance(0.5F);
  opening_angle_ = params::kPairOpeningAngle *
                   random.Uniform(params::kMinOpeningAngleFactor,
                                  params::kMaxOpeningAngleFactor) *
                   (left ? 1.0F : -1.0F);
}

void ForceField::PerceiveStrangers(const ConversationSystem& conversations,
                                   const SocialState& self) {
  const Zone zone = traits_.proxemics.For(0, 0);
  shared_.grid.ForEachNear(
      position_,
      params::kOlderGroupDistanceFactor * zone.preferred +
          params::kStrangerSearchMargin,
      [&](Slot other, Vec2 there) {
        if (other == slot_ ||
            neighbours_.size() >= params::kMaxStrangers + partner_count_ ||
            self.BeliefIn(other) != nullptr)
          return;
        const SocialState* other_state = conversations.Find(other);
        const bool talks = other_state != nullptr &&
                           other_state->stage == SocialState::Stage::kMember;
        // Passers-by and this group's joiners do not repel, since they keep
        // their own distance.
        if (!talks &&
            (shared_.bodies.body[other].desired_speed > 0 ||
             (other_state != nullptr && other_state->group == self.group)))
          return;
        if (shared_.walls().MayBeNear(position_, Walls::kReach) &&
            !shared_.walls().CanSee(position_, there))
          return;
        float nearest = zone.nearest;
        if (talks && other_state->group != self.group) {
          // The newer group does most of the moving apart.
          const bool is_newer = conversations.group(self.group).number >
                                conversations.group(other_state->group).number;
          nearest = is_newer
                        ? params::kOlderGroupDistanceFactor * zone.preferred
                        : zone.preferred;
        }
        neighbours_.push_back({there, nearest});
      });
  // Members keep clear of a drama, even a quiet one.
  for (const DramaStimulus& stimulus : shared_.drama_stimuli) {
    const float nearest = std::min(stimulus.radius, params::kMaxDramaRadius) +
                          params::kDramaClearance;
    if (Distance(position_, stimulus.centre) <
            nearest + params::kDramaSearchMargin &&
        shared_.walls().CanSee(position_, stimulus.centre))
      neighbours_.push_back({stimulus.centre, nearest});
  }
}

void ForceField::PerceiveSounds(
    const ConversationSystem& conversations,
    const ConversationSystem::NearbySpeakers& speakers,
    const SocialState& self) {
  const auto hear = [&](Sound sound) {
    if (sound.At(position_) < params::kMinAudibleIntensity) return;
    if (sound.At(position_) > params::kWallTestIntensity &&
        !shared_.walls().CanHear(position_, sound.position))
      sound.power *= params::kWallTransmission;
    if (sounds_.size() < params::kMaxSounds) {
      sounds_.push_back(sound);
      return;
    }
    Sound& weakest = *std::ranges::min_element(
        sounds_, {}, [&](const Sound& s) { return s.At(position_); });
    if (weakest.At(position_) < sound.At(position_)) weakest = sound;
  };
  for (const Noises::Source& source : conversations.noises().sources()) {
    // Most sources are too far away to hear, and this test needs no division.
    if (2 * source.sound.power >
        params::kMinAudibleIntensity *
            LengthSquared(position_ - source.sound.position))
      hear(source.sound);
  }
  for (const DramaStimulus& stimulus : shared_.drama_stimuli)
    hear({stimulus.centre, stimulus.power});
  // A group's last speaker counts as noise during pauses too. Otherwise
  // listeners would sway back and forth between turns.
  speakers.ForEach([&](GroupIndex index, Slot speaker) {
    if (index == self.group || speaker == kNoSlot ||
        self.BeliefIn(speaker) != nullptr)
      return;
    hear({shared_.bodies.position[speaker],
          conversations[speaker].traits.loudness});
  });
}

Forces ForceField::At(Vec2 p) const {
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
      shared_.walls().Nearest(p, body_radius_ + params::kWallClearance);
  if (wall.normal != Vec2{}) {
    crowded = true;
    forces.proximity += wall.normal;
  }
  for (const Sound& sound : sounds_) {
    forces.noise_level += sound.At(p);
    forces.noise += Unit(p - sound.position, {1, 0}) * sound.At(p);  // F_noise
  }
  if (partner_count_ > 0)
    forces.circle = place_ - p;  // F_circle, with lambda = 1

  bool speaker_too_low = false;
  bool masked = false;
  if (speaker_.power > 0) {
    forces.speaker = speaker_.position - p;  // F_speaker, with k = 1
    speaker_too_low =
        speaker_.At(p) < traits_.hearing_threshold ||
        LengthSquared(forces.speaker) > Square(max_speaker_distance_);
    // The distance is capped by the size of the preferred circle, so that the
    // result does not change with every new speaker.
    const float speaker_distance =
        std::min(Length(forces.speaker),
                 params::kMaskingDistanceFactor * preferred_radius_);
    masked = forces.noise_level * Square(speaker_distance) >
             params::kMaskingRatio * speaker_.power;
  }
  if (speaker_too_low) {
    forces.rule = v1::InnerState::RULE_SPEAKER_TOO_LOW;
  } else if (masked) {
    forces.rule = v1::InnerState::RULE_NOISE_OVER_SPEAKER;
    // Members move towards each other. Moving towards each speaker in turn
    // would make them sway.
    forces.speaker = partners_sum_ / static_cast<float>(partner_count_) - p;
  } else if (forces.noise_level > traits_.noise_tolerance) {
    forces.rule = v1::InnerState::RULE_TOO_NOISY;
  } else if (crowded) {
    forces.rule = v1::InnerState::RULE_TOO_CLOSE;
  }
  return forces;
}

// Iterates P(i+1) = P(i) + alpha F(P(i)) (Jan and Traum 2007, section 3). The
// steps shrink when they reverse, so that P comes to rest on a border between
// two rules instead of jumping across it.
Vec2 ForceField::Destination() const {
  Vec2 p = position_;
  Vec2 last_step;
  float max_step = params::kMaxIterationStep;  // m
  for (int i = 0; i < params::kMaxForceIterations; ++i) {
    const Forces forces = At(p);
    Vec2 step = forces.Acting() * params::kAlpha;
    if (forces.rule == v1::InnerState::RULE_CIRCLE &&
        Length(step) < (i == 0 ? params::kCircleStepTolerance
                               : params::kCircleStepTolerance / 4))
      break;
    if (Dot(step, last_step) < 0) max_step /= 2;
    step = step * std::min(1.0F, max_step / std::max(Length(step), 1e-6F));
    const Walls& walls = shared_.walls();
    const Vec2 next = walls.MayBeNear(p, body_radius_ + max_step)
                          ? walls.Slide(p, step, body_radius_)
                          : p + step;
    // A member does not retreat around a corner, out of sight of its partners.
    const auto in_sight = [&](const Neighbour& partner) {
      return walls.CanWalk(next, partner.position,
                           params::kPartnerLineClearance);
    };
    if (partner_count_ > 0 && walls.MayBeNear(next, Walls::kReach) &&
        std::none_of(neighbours_.begin(), neighbours_.begin() + partner_count_,
                     in_sight) &&
        Distance(next, CentreWith(p)) > Distance(p, CentreWith(p))) {
      break;
    }
    p = next;
    last_step = step;
  }
  return p;
}

bool ForceField::MustMove() const {
  const v1::InnerState::Rule rule = At(position_).rule;
  if (rule != v1::InnerState::RULE_TOO_CLOSE)
    return rule != v1::InnerState::RULE_CIRCLE;
  // Members who stand side by side tolerate being slightly too close. A pair
  // stands face to face, and does not.
  const float tolerance = partner_count_ == 1 ? 1 : params::kCrowdingTolerance;
  return std::any_of(neighbours_.begin(), neighbours_.begin() + partner_count_,
                     [&](const Neighbour& partner) {
                       return Distance(position_, partner.position) <
                              tolerance * partner.nearest;
                     });
}

// Real pairs stand at an open angle, and members of larger circles turn aside
// less (SALSA; Alameda-Pineda and others 2015).
Vec2 ForceField::Facing(Vec2 p) const {
  if (partner_count_ == 0) return {};
  const float degrees =
      opening_angle_ * params::kOpeningFalloffNumerator /
      (static_cast<float>(partner_count_) + params::kOpeningFalloffOffset);
  return Rotate(Unit(CentreWith(p) - p, {1, 0}), FromDegrees(degrees));
}

}  // namespace milieu
