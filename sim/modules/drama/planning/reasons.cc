#include "sim/modules/drama/planning/reasons.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/modules/drama/parameters.h"

namespace milieu {
namespace {

// States in words the current value of what `condition` measures.
std::string DescribeFact(const CompiledScript::Condition& condition,
                         const Binding& binding, const Story& story,
                         const std::vector<std::string>& cast_ids,
                         const Vocabulary& vocabulary,
                         const std::vector<Emotion>& emotions) {
  const auto id = [&](RoleRef name) {
    return name == kNoRole ? "" : cast_ids[ResolveRole(name, binding)];
  };
  const std::string who = id(condition.who);
  const std::string other = id(condition.other);
  const float value = story.Measure(condition, binding);
  switch (condition.measure) {
    case v1::Condition::kAttitude:
      return fmt::format("{}'s attitude to {} is {:.2f}", who, other, value);
    case v1::Condition::kEmotion:
      return fmt::format("{}'s {} is {:.2f}", who,
                         emotions[story.script->emotions[condition.index]].id,
                         value);
    case v1::Condition::kDistance:
      return fmt::format("{} is {:.1f} m from {}", who, value, other);
    case v1::Condition::kGaze:
      return fmt::format("{} looked at {} {:.0f}% of the time", who, other,
                         100 * value);
    case v1::Condition::kDid:
      return fmt::format("{} did {}{}", who, value > 0 ? "" : "not ",
                         vocabulary.actions[condition.index].id());
    case v1::Condition::kActs:
      return fmt::format("{} did {}", who, value > 0 ? "something" : "nothing");
    case v1::Condition::kConduct:
      return fmt::format("{}'s conduct was {:+.1f}", who, value);
    case v1::Condition::kIntrusions:
      return fmt::format("{} {}", who,
                         value > 0 ? "came too close" : "kept a distance");
    case v1::Condition::kHeld:
      return fmt::format("{} user holds {}", value > 0 ? "a" : "no", who);
    case v1::Condition::kPlayed:
      return fmt::format("{} has {}been played",
                         story.script->proto().minibeats(condition.index).id(),
                         value > 0 ? "" : "not ");
    default:
      return fmt::format("{:.0f} s have passed", value);
  }
}

std::string DescribeForecast(const Plan& plan, const CompiledScript& script) {
  std::string text =
      fmt::format("of {} imagined stories, picked one with {} repeat{}",
                  plan.rollouts, plan.repeats, plan.repeats == 1 ? "" : "s");
  if (plan.last_beat == Progress::kNone) return text;
  return text + fmt::format(" that ends in {} at {:.0f} s",
                            script.beats[plan.last_beat].proto->ending(),
                            plan.length);
}

}  // namespace

std::string FillInNames(const std::string& text, const v1::Script& script,
                        const RoleSlots& slots, const Binding& binding,
                        const std::vector<std::string>& cast_ids) {
  std::string filled;
  for (size_t at = 0; at < text.size(); ++at) {
    const size_t close =
        text[at] == '{' ? text.find('}', at) : std::string::npos;
    if (close != std::string::npos) {
      const std::string name = text.substr(at + 1, close - at - 1);
      const auto slot = std::ranges::find(slots, name, &v1::RoleSlot::id);
      const size_t role =
          slot == slots.end()
              ? std::ranges::find(script.roles(), name) - script.roles().begin()
              : binding[slot - slots.begin()];
      if (role < cast_ids.size()) {
        filled += cast_ids[role];
        at = close;
        continue;
      }
    }
    filled += text[at];
  }
  return filled;
}

std::string ReasonFor(const Plan& plan, const Story& story,
                      const std::vector<std::string>& cast_ids,
                      const Vocabulary& vocabulary,
                      const std::vector<Emotion>& emotions) {
  const Choice& choice = plan.first;
  const CompiledScript& script = *story.script;
  std::vector<std::string> parts;
  // Each fact's text, and what the fact adds to the logarithm of the weight.
  std::vector<std::pair<std::string, float>> facts;
  const auto add = [&](const CompiledScript::Conditions& conditions,
                       const Binding& binding) {
    for (const CompiledScript::Condition& condition : conditions) {
      const std::string fact = DescribeFact(condition, binding, story, cast_ids,
                                            vocabulary, emotions);
      auto known = std::ranges::find(
          facts, fact, [](const auto& entry) { return entry.first; });
      if (known == facts.end()) known = facts.emplace(known, fact, 0);
      known->second += condition.favour * story.Measure(condition, binding);
    }
  };
  if (choice.forced) {
    parts.emplace_back("no way on was open, so conditions were set aside");
  } else {
    if (!choice.minibeat_transition->after.empty())
      parts.push_back("it follows " +
                      script.proto().minibeats(story.progress.minibeat).id());
    if (choice.beat_transition != nullptr) {
      add(choice.beat_transition->when, story.progress.beat_binding);
      add(script.beats[choice.beat_transition->to].when, choice.beat_binding);
    }
    add(choice.minibeat_transition->when, choice.beat_binding);
    add(script.minibeats[choice.minibeat_transition->to].when, choice.binding);
  }
  for (const auto& [fact, favour] : facts)
    parts.push_back(favour < drama_parameters::kUnfavourableLogWeight
                        ? fact + ", which told against it"
                        : fact);
  parts.push_back(choice.chance > drama_parameters::kOnlyLikelyChance
                      ? "it was the only likely way on"
                      : fmt::format("it had {:.0f}% of the weight",
                                    std::ceil(100 * choice.chance)));
  if (plan.rollouts > 0) parts.push_back(DescribeForecast(plan, script));
  return fmt::format("{}", fmt::join(parts, "; "));
}

}  // namespace milieu
