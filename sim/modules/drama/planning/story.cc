#include "sim/modules/drama/planning/story.h"

#include <algorithm>

#include "sim/base/check.h"
#include "sim/base/maths.h"

namespace milieu {
namespace {

// Weights stay within these, so that an open way never rounds to a shut one.
constexpr float kLeastWeight = 1e-25F;
constexpr float kMaxExponent = 12;

float Favour(float exponent) {
  const float factor = RoughExp(-std::min(std::abs(exponent), kMaxExponent));
  return exponent < 0 ? factor : 1 / factor;
}

float Power(float base, uint32_t exponent) {
  float power = 1;
  for (uint32_t i = 0; i < std::min(exponent, 4U); ++i) power *= base;
  return power;
}

// The index of one by its weight, whose share of all it puts in `chance`.
size_t Lottery(const auto& candidates, Random& random, float& chance) {
  double total = 0;
  for (const auto& candidate : candidates) total += candidate.weight;
  double lot = random.Uniform() * total;
  size_t index = 0;
  while (index + 1 < candidates.size() &&
         (lot -= candidates[index].weight) >= 0)
    ++index;
  chance = static_cast<float>(candidates[index].weight / total);
  return index;
}

}  // namespace

float TensionWanted(const v1::Script& script, float share) {
  constexpr float kOpening = 0.15F;
  constexpr float kPeak = 0.9F;
  constexpr float kClose = 0.25F;
  const auto climax = static_cast<float>(
      script.climax() > 0 ? script.climax() : kClimaxRange.default_value);
  return share < climax ? kOpening + (kPeak - kOpening) * share / climax
                        : kClose + (kPeak - kClose) *
                                       std::max(0.0F, 1 - share) / (1 - climax);
}

float Story::Measure(const CompiledScript::Condition& condition,
                     const Binding& binding) const {
  const size_t who = Resolve(condition.who, binding);
  const size_t pair =
      who * facts.held.size() + Resolve(condition.other, binding);
  switch (condition.measure) {
    case v1::Condition::kAttitude:
      return facts.attitudes[pair];
    case v1::Condition::kEmotion:
      return facts.emotions[who * play->emotions.size() + condition.index];
    case v1::Condition::kDistance:
      return facts.distances[pair];
    case v1::Condition::kGaze:
      return facts.gazes[pair];
    case v1::Condition::kDid:
      return static_cast<float>(
          std::ranges::count(facts.conduct[who].actions, condition.index));
    case v1::Condition::kActs:
      return facts.conduct[who].acts;
    case v1::Condition::kConduct:
      return facts.conduct[who].tone;
    case v1::Condition::kIntrusions:
      return facts.conduct[who].intrusions;
    case v1::Condition::kHeld:
      return facts.held[who];
    case v1::Condition::kPlayed:
      return static_cast<float>(progress.played[condition.index]);
    default:
      return progress.elapsed;
  }
}

bool Story::Holds(const CompiledScript::Condition& condition,
                  const Binding& binding) const {
  const float value = Measure(condition, binding);
  return value > condition.above && value < condition.below;
}

void Story::Enter(const Choice& choice) {
  if (choice.beat_way != nullptr) {
    progress.beat = choice.beat_way->to;
    progress.beat_binding = choice.beat_binding;
    progress.count = 0;
    ++progress.visits[progress.beat];
  }
  ++progress.count;
  progress.minibeat = choice.way->to;
  progress.binding = choice.binding;
  ++progress.played[progress.minibeat];
}

void Story::Imagine() {
  const CompiledScript::Minibeat& minibeat = play->minibeats[progress.minibeat];
  progress.elapsed += minibeat.expected;
  for (const CompiledScript::Effect& effect : minibeat.all_effects) {
    const size_t who = Resolve(effect.who, progress.binding);
    const bool emotion = effect.other == kNobody;
    float& value =
        emotion ? facts.emotions[who * play->emotions.size() + effect.emotion]
                : facts.attitudes[who * facts.held.size() +
                                  Resolve(effect.other, progress.binding)];
    value = std::clamp(value + effect.by, emotion ? 0.0F : -1.0F, 1.0F);
  }
}

// 0 if a condition does not hold.
float TransitionSampler::Weigh(const Story& story,
                               const CompiledScript::Conditions& conditions,
                               const Binding& binding) {
  work_ += 1 + conditions.size();
  float exponent = 0;
  for (const CompiledScript::Condition& condition : conditions) {
    const float value = story.Measure(condition, binding);
    if (rules_ != Rules::kNone &&
        (value <= condition.above || value >= condition.below))
      return 0;
    exponent += condition.favour * value;
  }
  return exponent == 0 ? 1 : Favour(exponent);
}

float TransitionSampler::WeighWay(const Story& story,
                                  const CompiledScript::Transition& way,
                                  const Binding& beat_binding) {
  if (rules_ != Rules::kNone && !way.after.empty() &&
      std::ranges::count(way.after, story.progress.minibeat) == 0)
    return 0;
  return way.weight * Weigh(story, way.when, beat_binding);
}

// Falls for a beat that would end the story too soon, or too late.
float TransitionSampler::Timeliness(const Story& story,
                                    const CompiledScript::Beat& beat) const {
  constexpr float kMargin =
      0.85F;  // Of the longest, since times are estimates.
  const v1::Script& script = story.play->script();
  if (!script.has_length()) return 1;
  const float elapsed = story.progress.elapsed;
  if (beat.ends() && elapsed < script.length().min()) return 1e-9F;
  const auto latest = static_cast<float>(
      std::max(script.length().min(), kMargin * script.length().max()));
  return RoughExp(
             -std::max(0.0F, beat.shortest - std::max(0.0F, latest - elapsed)) /
             2) +
         1e-12F;
}

bool TransitionSampler::WantsToLeave(const Story& story, Random& random) const {
  const Progress& progress = story.progress;
  const CompiledScript::Beat& beat = story.play->beats[progress.beat];
  if (progress.count < beat.least) return false;
  const v1::Script& script = story.play->script();
  if (careful_ && script.has_length() &&
      progress.elapsed + beat.shortest_after > 0.85 * script.length().max())
    return true;
  return progress.count >= beat.most ||
         random.Below(beat.most - progress.count + 1) == 0;
}

bool TransitionSampler::DrawMinibeat(const Story& story,
                                     const CompiledScript::Beat& beat,
                                     bool opening, Random& random,
                                     Choice& choice) {
  constexpr float kStaleness = 0.04F;  // For each time that it has been played.
  // A user may well not do what a minibeat hangs on.
  constexpr float kUnsure = 0.2F;
  constexpr float kOffArc = 3;
  const v1::Script& script = story.play->script();
  const auto length =
      static_cast<float>(script.length().min() + script.length().max()) / 2;
  const bool arced = careful_ && length > 0;
  const float tension =
      arced ? TensionWanted(script, story.progress.elapsed / length) : 0;
  minibeats_.clear();
  for (const CompiledScript::Transition& way : beat.minibeats) {
    if (rules_ != Rules::kNone && beat.has_first && way.first != opening)
      continue;
    if (careful_ && rules_ == Rules::kAll && way.to == story.progress.minibeat)
      continue;
    const CompiledScript::Minibeat& minibeat = story.play->minibeats[way.to];
    float weight = WeighWay(story, way, choice.beat_binding);
    if (weight == 0) continue;
    if (careful_) weight *= Power(kStaleness, story.progress.played[way.to]);
    if (arced)
      weight *= RoughExp(-kOffArc * Square(minibeat.tension - tension));
    const size_t first = minibeats_.size();
    float fitting = 0;
    for (const Binding& binding : minibeat.bindings) {
      ++work_;
      if (rules_ != Rules::kNone &&
          !std::ranges::all_of(way.kept, [&](auto slots) {
            return binding[slots.first] == choice.beat_binding[slots.second];
          }))
        continue;
      fitting += 1;
      float own = Weigh(story, minibeat.when, binding);
      for (const Name name : minibeat.touchers) {
        if (story.facts.held[Resolve(name, binding)] != 0) own *= kUnsure;
      }
      if (own > 0) minibeats_.push_back({&way, &binding, own});
    }
    // A minibeat is no likelier for having many bindings.
    for (size_t i = first; i < minibeats_.size(); ++i)
      minibeats_[i].weight =
          std::max(kLeastWeight, minibeats_[i].weight * weight / fitting);
  }
  if (minibeats_.empty()) return false;
  const Candidate& drawn =
      minibeats_[Lottery(minibeats_, random, choice.chance)];
  choice.way = drawn.way;
  choice.binding = *drawn.binding;
  return true;
}

bool TransitionSampler::DrawBeat(const Story& story, Random& random,
                                 Choice& choice) {
  constexpr float kStaleness = 0.15F;  // For each visit.
  const Progress& progress = story.progress;
  const CompiledScript& play = *story.play;
  beats_.clear();
  for (const CompiledScript::Transition& way :
       progress.beat == Progress::kNone ? play.openings
                                        : play.beats[progress.beat].next) {
    const CompiledScript::Beat& beat = play.beats[way.to];
    float weight = WeighWay(story, way, progress.beat_binding);
    if (weight == 0) continue;
    weight /= static_cast<float>(beat.bindings.size());
    if (careful_)
      weight *=
          Power(kStaleness, progress.visits[way.to]) * Timeliness(story, beat);
    for (const Binding& binding : beat.bindings) {
      const float own = Weigh(story, beat.when, binding);
      if (own > 0)
        beats_.push_back(
            {&way, &binding, std::max(kLeastWeight, weight * own)});
    }
  }
  // A beat that has no minibeat to open with is shut too.
  while (!beats_.empty()) {
    float chance = 0;
    const size_t index = Lottery(beats_, random, chance);
    Choice entry{beats_[index].way, *beats_[index].binding};
    if (DrawMinibeat(story, play.beats[entry.beat_way->to], true, random,
                     entry)) {
      choice = entry;
      choice.chance *= chance;
      return true;
    }
    beats_[index] = beats_.back();
    beats_.pop_back();
  }
  return false;
}

Choice TransitionSampler::Draw(const Story& story, Random& random) {
  // Minibeats past its length that a beat plays while no way on is open.
  constexpr int kOvertime = 3;
  const Progress& progress = story.progress;
  const CompiledScript::Beat* beat = progress.beat == Progress::kNone
                                         ? nullptr
                                         : &story.play->beats[progress.beat];
  const bool leaving = beat == nullptr || WantsToLeave(story, random);
  Choice choice{nullptr, progress.beat_binding};
  const auto stay = [&] {
    return DrawMinibeat(story, *beat, false, random, choice);
  };
  for (const Rules rules : {Rules::kAll, Rules::kAllowingRepeats}) {
    rules_ = rules;
    if (!leaving && stay()) return choice;
    if (beat != nullptr && beat->ends()) return choice;
    if (DrawBeat(story, random, choice)) return choice;
    if (leaving && beat != nullptr && progress.count < beat->most + kOvertime &&
        stay())
      return choice;
  }
  rules_ = Rules::kNone;
  const bool drawn = DrawBeat(story, random, choice);
  MILIEU_CHECK(drawn);
  choice.forced = true;
  return choice;
}

}  // namespace milieu
