#include "sim/modules/drama/planning/story.h"

#include <algorithm>

#include "sim/base/check.h"
#include "sim/base/maths.h"
#include "sim/modules/drama/parameters.h"

namespace milieu {
namespace {

// These two bounds keep the weight of an open transition from rounding to 0.
constexpr float kMinWeight = 1e-25F;
constexpr float kMaxExponent = 12;

// Approximates exp(exponent), with the exponent clamped to +-kMaxExponent.
float ClampedExp(float exponent) {
  const float factor = RoughExp(-std::min(std::abs(exponent), kMaxExponent));
  return exponent < 0 ? factor : 1 / factor;
}

// The factor for a weight after `repeats` repeats, each of which multiplies it
// by `base`.
float RepeatFactor(float base, uint32_t repeats) {
  float power = 1;
  for (uint32_t i = 0;
       i < std::min(repeats, drama_parameters::kMaxCountedRepeats); ++i)
    power *= base;
  return power;
}

// Draws a candidate by weight and returns its index. Sets `chance` to that
// candidate's share of the total weight.
size_t DrawByWeight(const auto& candidates, Random& random, float& chance) {
  double total = 0;
  for (const auto& candidate : candidates) total += candidate.weight;
  double remaining = random.Uniform() * total;
  size_t index = 0;
  while (index + 1 < candidates.size() &&
         (remaining -= candidates[index].weight) >= 0)
    ++index;
  chance = static_cast<float>(candidates[index].weight / total);
  return index;
}

}  // namespace

float TargetTension(const v1::Script& script, float share) {
  const auto climax = static_cast<float>(
      script.climax() > 0 ? script.climax() : kClimaxRange.default_value);
  return share < climax ? drama_parameters::kOpeningTension +
                              (drama_parameters::kClimaxTension -
                               drama_parameters::kOpeningTension) *
                                  share / climax
                        : drama_parameters::kClosingTension +
                              (drama_parameters::kClimaxTension -
                               drama_parameters::kClosingTension) *
                                  std::max(0.0F, 1 - share) / (1 - climax);
}

float Story::Measure(const CompiledScript::Condition& condition,
                     const Binding& binding) const {
  const size_t who = ResolveRole(condition.who, binding);
  const size_t pair = who * facts.user_controlled.size() +
                      ResolveRole(condition.other, binding);
  switch (condition.measure) {
    case v1::Condition::kAttitude:
      return facts.attitudes[pair];
    case v1::Condition::kEmotion:
      return facts.emotions[who * script->emotions.size() + condition.index];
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
      return facts.user_controlled[who];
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
  if (choice.beat_transition != nullptr) {
    progress.beat = choice.beat_transition->to;
    progress.beat_binding = choice.beat_binding;
    progress.minibeats_in_beat = 0;
    ++progress.visits[progress.beat];
  }
  ++progress.minibeats_in_beat;
  progress.minibeat = choice.minibeat_transition->to;
  progress.binding = choice.binding;
  ++progress.played[progress.minibeat];
}

void Story::SimulateMinibeat() {
  const CompiledScript::Minibeat& minibeat =
      script->minibeats[progress.minibeat];
  progress.elapsed += minibeat.expected_duration;
  for (const CompiledScript::Effect& effect : minibeat.all_effects) {
    const size_t who = ResolveRole(effect.who, progress.binding);
    const bool emotion = effect.other == kNoRole;
    float& value =
        emotion ? facts.emotions[who * script->emotions.size() + effect.emotion]
                : facts.attitudes[who * facts.user_controlled.size() +
                                  ResolveRole(effect.other, progress.binding)];
    value = std::clamp(value + effect.by, emotion ? 0.0F : -1.0F, 1.0F);
  }
}

float TransitionSampler::WeighConditions(
    const Story& story, const CompiledScript::Conditions& conditions,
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
  return exponent == 0 ? 1 : ClampedExp(exponent);
}

float TransitionSampler::WeighTransition(
    const Story& story, const CompiledScript::Transition& transition,
    const Binding& beat_binding) {
  if (rules_ != Rules::kNone && !transition.after.empty() &&
      std::ranges::count(transition.after, story.progress.minibeat) == 0)
    return 0;
  return transition.weight *
         WeighConditions(story, transition.when, beat_binding);
}

float TransitionSampler::TimingFactor(const Story& story,
                                      const CompiledScript::Beat& beat) const {
  const v1::Script& script = story.script->proto();
  if (!script.has_length()) return 1;
  const float elapsed = story.progress.elapsed;
  if (beat.ends() && elapsed < script.length().min())
    return drama_parameters::kEarlyEndingFactor;
  const auto latest = static_cast<float>(
      std::max(script.length().min(),
               drama_parameters::kTargetLengthShare * script.length().max()));
  return RoughExp(-std::max(0.0F, beat.ending_time_from_start -
                                      std::max(0.0F, latest - elapsed)) /
                  drama_parameters::kOverrunScale) +
         1e-12F;
}

bool TransitionSampler::ShouldLeaveBeat(const Story& story,
                                        Random& random) const {
  const Progress& progress = story.progress;
  const CompiledScript::Beat& beat = story.script->beats[progress.beat];
  if (progress.minibeats_in_beat < beat.min_minibeats) return false;
  const v1::Script& script = story.script->proto();
  if (guided_ && script.has_length() &&
      progress.elapsed + beat.ending_time_from_end >
          drama_parameters::kHurryLengthShare * script.length().max())
    return true;
  return progress.minibeats_in_beat >= beat.max_minibeats ||
         random.Below(beat.max_minibeats - progress.minibeats_in_beat + 1) == 0;
}

bool TransitionSampler::DrawMinibeat(const Story& story,
                                     const CompiledScript::Beat& beat,
                                     bool opening, Random& random,
                                     Choice& choice) {
  const v1::Script& script = story.script->proto();
  const auto length =
      static_cast<float>(script.length().min() + script.length().max()) / 2;
  const bool follows_arc = guided_ && length > 0;
  const float tension =
      follows_arc ? TargetTension(script, story.progress.elapsed / length) : 0;
  minibeats_.clear();
  for (const CompiledScript::Transition& transition : beat.minibeats) {
    if (rules_ != Rules::kNone && beat.has_first && transition.first != opening)
      continue;
    if (guided_ && rules_ == Rules::kAll &&
        transition.to == story.progress.minibeat)
      continue;
    const CompiledScript::Minibeat& minibeat =
        story.script->minibeats[transition.to];
    float weight = WeighTransition(story, transition, choice.beat_binding);
    if (weight == 0) continue;
    if (guided_)
      weight *= RepeatFactor(drama_parameters::kMinibeatRepeatFactor,
                             story.progress.played[transition.to]);
    if (follows_arc)
      weight *= RoughExp(-drama_parameters::kTensionErrorWeight *
                         Square(minibeat.tension - tension));
    const size_t first = minibeats_.size();
    float binding_count = 0;
    for (const Binding& binding : minibeat.bindings) {
      ++work_;
      if (rules_ != Rules::kNone &&
          !std::ranges::all_of(transition.inherited_slots, [&](auto slots) {
            return binding[slots.first] == choice.beat_binding[slots.second];
          }))
        continue;
      binding_count += 1;
      float binding_weight = WeighConditions(story, minibeat.when, binding);
      for (const RoleRef doer : minibeat.paired_action_roles) {
        if (story.facts.user_controlled[ResolveRole(doer, binding)] != 0)
          binding_weight *= drama_parameters::kUserPairedActionFactor;
      }
      if (binding_weight > 0)
        minibeats_.push_back({&transition, &binding, binding_weight});
    }
    // The bindings share the weight, so that a minibeat is no likelier for
    // having many.
    for (size_t i = first; i < minibeats_.size(); ++i)
      minibeats_[i].weight =
          std::max(kMinWeight, minibeats_[i].weight * weight / binding_count);
  }
  if (minibeats_.empty()) return false;
  const Candidate& drawn =
      minibeats_[DrawByWeight(minibeats_, random, choice.chance)];
  choice.minibeat_transition = drawn.transition;
  choice.binding = *drawn.binding;
  return true;
}

bool TransitionSampler::DrawBeat(const Story& story, Random& random,
                                 Choice& choice) {
  const Progress& progress = story.progress;
  const CompiledScript& script = *story.script;
  beats_.clear();
  for (const CompiledScript::Transition& transition :
       progress.beat == Progress::kNone ? script.openings
                                        : script.beats[progress.beat].next) {
    const CompiledScript::Beat& beat = script.beats[transition.to];
    float weight = WeighTransition(story, transition, progress.beat_binding);
    if (weight == 0) continue;
    weight /= static_cast<float>(beat.bindings.size());
    if (guided_)
      weight *= RepeatFactor(drama_parameters::kBeatRepeatFactor,
                             progress.visits[transition.to]) *
                TimingFactor(story, beat);
    for (const Binding& binding : beat.bindings) {
      const float binding_weight = WeighConditions(story, beat.when, binding);
      if (binding_weight > 0)
        beats_.push_back({&transition, &binding,
                          std::max(kMinWeight, weight * binding_weight)});
    }
  }
  // A drawn beat that has no open first minibeat is dropped, and the draw
  // repeats.
  while (!beats_.empty()) {
    float chance = 0;
    const size_t index = DrawByWeight(beats_, random, chance);
    Choice entry{beats_[index].transition, *beats_[index].binding};
    if (DrawMinibeat(story, script.beats[entry.beat_transition->to], true,
                     random, entry)) {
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
  const Progress& progress = story.progress;
  const CompiledScript::Beat* beat = progress.beat == Progress::kNone
                                         ? nullptr
                                         : &story.script->beats[progress.beat];
  const bool leaving = beat == nullptr || ShouldLeaveBeat(story, random);
  Choice choice{nullptr, progress.beat_binding};
  const auto stay = [&] {
    return DrawMinibeat(story, *beat, false, random, choice);
  };
  for (const Rules rules : {Rules::kAll, Rules::kAllowingRepeats}) {
    rules_ = rules;
    if (!leaving && stay()) return choice;
    if (beat != nullptr && beat->ends()) return choice;
    if (DrawBeat(story, random, choice)) return choice;
    if (leaving && beat != nullptr &&
        progress.minibeats_in_beat <
            beat->max_minibeats + drama_parameters::kMaxExtraMinibeats &&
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
