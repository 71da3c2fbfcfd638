#include "sim/affect/feelings.h"

#include "sim/scenario/draw.h"

namespace milieu {

EmotionProfile Feelings::DefaultProfile(Slot slot) const {
  EmotionProfile profile;
  profile.expressiveness = affect_traits_[slot].personality.Expressiveness();
  profile.susceptibility = affect_traits_[slot].personality.Susceptibility();
  return profile;
}

void Feelings::Activate(int emotion) {
  affect_traits_.resize(slots_);
  std::vector<EmotionProfile>& profiles = profiles_[emotion];
  while (profiles.size() < slots_)
    profiles.push_back(DefaultProfile(profiles.size()));
}

void Feelings::AddCharacter(Slot slot, size_t slots, const v1::Affect* affect,
                            uint64_t seed, uint32_t number) {
  for (std::vector<PerceivedEmotion>& perceived : perceived_) {
    if (slot < perceived.size()) perceived[slot] = {};
  }
  slots_ = slots;
  if (empty() && affect == nullptr) return;
  affect_traits_.resize(slots);
  AffectTraits& affect_traits = affect_traits_[slot] = {};
  const v1::Affect& given =
      affect == nullptr ? v1::Affect::default_instance() : *affect;
  uint32_t stream = 0;
  const auto draw = [&](const v1::Distribution& distribution,
                        float default_value) {
    return static_cast<float>(Draw(distribution, {0, 1, default_value},
                                   {seed, number, ++stream, Purpose::kAffect}));
  };

  affect_traits.has_personality = given.has_personality();
  affect_traits.personality =
      Personality::Draw(given.personality(), seed, number);
  affect_traits.showiness = affect_traits.personality.ExpressionFactor();
  affect_traits.fear_exponent = affect_traits.personality.FearExponent();
  affect_traits.energy = draw(given.energy(), 1);
  affect_traits.knows_exits =
      !given.has_knows_exits() ||
      Random(seed, number, 0, Purpose::kAffect)
          .Chance(static_cast<float>(given.knows_exits().value()));
  if (!given.group().empty()) {
    const auto [entry, is_new] =
        group_numbers_.try_emplace(given.group(), groups_.size() + 1);
    if (is_new) groups_.push_back(given.group());
    affect_traits.group = entry->second;
  }

  for (int emotion = 0; emotion < static_cast<int>(emotions_.size());
       ++emotion) {
    if (!IsActive(emotion)) continue;
    Activate(emotion);
    profile(emotion, slot) = DefaultProfile(slot);
  }
  for (const v1::EmotionProfile& written : given.emotions()) {
    const int emotion = FindEmotion(emotions_, written.emotion());
    Activate(emotion);
    EmotionProfile& own = profile(emotion, slot);
    own = {draw(written.level(), own.level),
           draw(written.expressiveness(), own.expressiveness),
           draw(written.susceptibility(), own.susceptibility),
           draw(written.amplification(), own.amplification),
           draw(written.bias(), own.bias),
           draw(written.affinity(), own.affinity)};
  }
}

uint32_t Feelings::FindGroup(const std::string& name) const {
  const auto found = group_numbers_.find(name);
  return found == group_numbers_.end() ? 0 : found->second;
}

void Feelings::Serialize(Archive& archive) {
  archive(slots_, affect_traits_, profiles_, groups_);
  if (archive.format() >= 2) archive(perceived_);
  if (!archive.restoring()) return;
  for (uint32_t i = 0; i < groups_.size(); ++i)
    group_numbers_.emplace(groups_[i], i + 1);
}

}  // namespace milieu
