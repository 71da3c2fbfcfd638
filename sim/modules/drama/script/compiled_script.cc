#include "sim/modules/drama/script/compiled_script.h"

#include <algorithm>

#include "sim/agent/actions.h"
#include "sim/modules/drama/parameters.h"
#include "sim/modules/drama/script/script_names.h"

namespace milieu {
namespace {

// The index of the part with this id, or -1.
int IndexOf(const auto& parts, const std::string& id) {
  const auto found = std::ranges::find_if(
      parts, [&](const auto& part) { return part.id() == id; });
  return found == parts.end() ? -1 : static_cast<int>(found - parts.begin());
}

// Estimates a minibeat's duration in seconds: its longest chain of steps, with
// an allowance for getting into place.
float EstimateDuration(const CompiledScript& script,
                       const CompiledScript::Minibeat& minibeat) {
  if (!minibeat.until.empty())
    return drama_parameters::kExpectedTimeoutShare * minibeat.timeout;
  const float walk_time =
      minibeat.formation.empty() && minibeat.steering.empty()
          ? 0
          : drama_parameters::kExpectedWalkTime;
  const int count = minibeat.steps.count;
  std::vector<float> starts(count);
  float longest = walk_time;
  const auto step = [&](int i) -> const CompiledScript::Step& {
    return script.steps[minibeat.steps.first + i];
  };
  for (int round = 0; round < count; ++round) {
    for (int i = 0; i < count; ++i) {
      float ready = step(i).proto->in_place() ? walk_time : 0;
      for (int k = 0; k < count; ++k) {
        const bool follows = (step(i).after >> k & 1) != 0 ||
                             (k < i && step(k).role == step(i).role &&
                              step(k).stream == step(i).stream);
        if (follows) ready = std::max(ready, starts[k] + step(k).duration);
        if (step(i).during == k) ready = std::max(ready, starts[k]);
      }
      starts[i] =
          ready + static_cast<float>(step(i).proto->delay()) +
          (step(i).paired() ? drama_parameters::kExpectedPairingTime : 0);
      longest = std::max(longest, starts[i] + step(i).duration);
    }
  }
  return std::clamp(longest, drama_parameters::kMinExpectedDuration,
                    minibeat.timeout);
}

// Estimates each beat's time to the quickest ending, by Bellman-Ford
// relaxation.
void EstimateEndingTimes(CompiledScript& script) {
  for (CompiledScript::Beat& beat : script.beats)
    beat.ending_time_from_start = beat.ending_time_from_end = kInfinity;
  for (size_t round = 0; round < script.beats.size(); ++round) {
    for (CompiledScript::Beat& beat : script.beats) {
      if (beat.ends()) beat.ending_time_from_end = 0;
      for (const CompiledScript::Transition& transition : beat.next)
        beat.ending_time_from_end =
            std::min(beat.ending_time_from_end,
                     script.beats[transition.to].ending_time_from_start);
      float sum = 0;
      for (const CompiledScript::Transition& transition : beat.minibeats)
        sum += script.minibeats[transition.to].expected_duration;
      beat.ending_time_from_start =
          beat.ending_time_from_end +
          sum * static_cast<float>(beat.min_minibeats) /
              static_cast<float>(beat.minibeats.size());
    }
  }
}

// Fills in a CompiledScript from its drama's script.
class ScriptCompiler {
 public:
  ScriptCompiler(CompiledScript& script, const Vocabulary& vocabulary,
                 const std::vector<Emotion>& emotions)
      : script_(script),
        script_proto_(script.proto()),
        vocabulary_(vocabulary),
        emotions_(emotions) {}

  void Run() {
    for (const v1::Minibeat& minibeat : script_proto_.minibeats())
      script_.minibeats.push_back(Compile(minibeat));
    for (const v1::Beat& beat : script_proto_.beats())
      script_.beats.push_back(Compile(beat));
    slots_ = &v1::Beat::default_instance().slots();
    for (const v1::Transition& transition : script_proto_.openings())
      script_.openings.push_back(Compile(transition, script_proto_.beats()));
    if (script_.openings.empty()) script_.openings.emplace_back();
    EstimateEndingTimes(script_);
  }

 private:
  RoleRef RoleRefOf(const std::string& name) const {
    if (name.empty()) return kNoRole;
    if (const int slot = IndexOf(*slots_, name); slot >= 0)
      return kMaxRoles + slot;
    return std::ranges::find(script_proto_.roles(), name) -
           script_proto_.roles().begin();
  }

  // The emotion's index in CompiledScript::emotions. Adds the emotion if it is
  // new.
  int EmotionOf(const std::string& id) {
    const int emotion = FindEmotion(emotions_, id);
    if (std::ranges::count(script_.emotions, emotion) == 0)
      script_.emotions.push_back(emotion);
    return static_cast<int>(std::ranges::find(script_.emotions, emotion) -
                            script_.emotions.begin());
  }

  template <typename Proto>
  auto CompileAll(const google::protobuf::RepeatedPtrField<Proto>& list) {
    std::vector<decltype(Compile(list[0]))> compiled;
    compiled.reserve(list.size());
    for (const Proto& proto : list) compiled.push_back(Compile(proto));
    return compiled;
  }

  CompiledScript::Condition Compile(const v1::Condition& proto) {
    CompiledScript::Condition condition;
    condition.measure = proto.measure_case();
    ForEachName(proto, [&](const std::string& name, const std::string&) {
      (condition.who == kNoRole ? condition.who : condition.other) =
          RoleRefOf(name);
    });
    if (proto.has_emotion()) condition.index = EmotionOf(proto.emotion().to());
    if (proto.has_did())
      condition.index = vocabulary_.FindAction(proto.did().to());
    if (proto.has_played())
      condition.index = IndexOf(script_proto_.minibeats(), proto.played());
    if (proto.has_above() || (!proto.has_below() && proto.favour() == 0))
      condition.above = static_cast<float>(proto.above().value());
    if (proto.has_below())
      condition.below = static_cast<float>(proto.below().value());
    condition.favour = static_cast<float>(proto.favour());
    return condition;
  }

  CompiledScript::Effect Compile(const v1::Effect& proto) {
    const auto by = static_cast<float>(proto.by());
    if (proto.has_attitude())
      return {RoleRefOf(proto.attitude().from()),
              RoleRefOf(proto.attitude().to()), 0, by};
    return {RoleRefOf(proto.emotion().from()), kNoRole,
            EmotionOf(proto.emotion().to()), by};
  }

  CompiledScript::Steering Compile(const v1::Steering& proto) const {
    // At most one kind of steering is set, so the concatenation is that kind's
    // name.
    return {&proto, RoleRefOf(proto.role()),
            RoleRefOf(proto.triangle().a() + proto.follow() + proto.approach() +
                      proto.along() + proto.leave()),
            RoleRefOf(proto.triangle().b()), RoleRefOf(proto.face())};
  }

  CompiledScript::StepRange AddSteps(
      const google::protobuf::RepeatedPtrField<v1::MinibeatStep>& steps) {
    const CompiledScript::StepRange added{
        static_cast<int>(script_.steps.size()), steps.size()};
    for (const v1::MinibeatStep& proto : steps) {
      CompiledScript::Step step;
      step.proto = &proto;
      step.slots = slots_;
      step.role = RoleRefOf(proto.role());
      step.target = RoleRefOf(proto.target());
      step.stream = StreamOf(proto, vocabulary_);
      for (const std::string& id : proto.after())
        step.after |= uint64_t{1} << IndexOf(steps, id);
      if (!proto.during().empty()) step.during = IndexOf(steps, proto.during());
      step.duration =
          proto.has_say() ? SpeechDuration(proto.say()) : kDefaultEmoticonTime;
      if (proto.has_action()) {
        step.action =
            &vocabulary_.actions[vocabulary_.FindAction(proto.action())];
        step.duration = static_cast<float>(step.action->duration());
      }
      if (proto.duration() > 0)
        step.duration = static_cast<float>(proto.duration());
      step.effects = CompileAll(proto.effects());
      script_.steps.push_back(std::move(step));
    }
    return added;
  }

  CompiledScript::Minibeat Compile(const v1::Minibeat& proto) {
    slots_ = &proto.slots();
    CompiledScript::Minibeat minibeat;
    minibeat.proto = &proto;
    minibeat.bindings = BindingsOf(script_proto_, proto);
    minibeat.when = CompileAll(proto.when());
    minibeat.until = CompileAll(proto.until());
    for (const std::string& name : proto.formation().roles())
      minibeat.formation.push_back(RoleRefOf(name));
    minibeat.steering = CompileAll(proto.steering());
    minibeat.steps = AddSteps(proto.steps());
    minibeat.all_effects = minibeat.effects = CompileAll(proto.effects());
    for (int i = 0; i < minibeat.steps.count; ++i) {
      const CompiledScript::Step& step =
          script_.steps[minibeat.steps.first + i];
      minibeat.all_effects.insert(minibeat.all_effects.end(),
                                  step.effects.begin(), step.effects.end());
      if (step.paired()) minibeat.paired_action_roles.push_back(step.role);
    }
    minibeat.tension = static_cast<float>(proto.tension());
    minibeat.timeout = static_cast<float>(
        proto.timeout() > 0 ? proto.timeout() : kTimeoutRange.default_value);
    minibeat.expected_duration = EstimateDuration(script_, minibeat);
    return minibeat;
  }

  CompiledScript::Transition Compile(const v1::Transition& proto,
                                     const auto& destinations) {
    CompiledScript::Transition transition;
    transition.to = IndexOf(destinations, proto.to());
    for (const std::string& id : proto.after())
      transition.after.push_back(IndexOf(script_proto_.minibeats(), id));
    transition.first = proto.first();
    if (proto.weight() > 0)
      transition.weight = static_cast<float>(proto.weight());
    transition.when = CompileAll(proto.when());
    transition.steps = AddSteps(proto.steps());
    return transition;
  }

  CompiledScript::Beat Compile(const v1::Beat& proto) {
    slots_ = &proto.slots();
    CompiledScript::Beat beat;
    beat.proto = &proto;
    beat.bindings = BindingsOf(script_proto_, proto.slots(), {});
    beat.when = CompileAll(proto.when());
    for (const v1::Transition& entry : proto.minibeats()) {
      CompiledScript::Transition& transition = beat.minibeats.emplace_back(
          Compile(entry, script_proto_.minibeats()));
      beat.has_first = beat.has_first || transition.first;
      const RoleSlots& minibeat_slots =
          script_proto_.minibeats(transition.to).slots();
      for (int slot = 0; slot < minibeat_slots.size(); ++slot) {
        if (const int beat_slot =
                IndexOf(proto.slots(), minibeat_slots[slot].id());
            beat_slot >= 0)
          transition.inherited_slots.emplace_back(slot, beat_slot);
      }
    }
    for (const v1::Transition& transition : proto.next())
      beat.next.push_back(Compile(transition, script_proto_.beats()));
    beat.min_minibeats = std::max(1, static_cast<int>(proto.count().min()));
    beat.max_minibeats =
        std::max(beat.min_minibeats, static_cast<int>(proto.count().max()));
    return beat;
  }

  CompiledScript& script_;
  const v1::Script& script_proto_;
  const Vocabulary& vocabulary_;
  const std::vector<Emotion>& emotions_;
  // The role slots of the beat or minibeat that is being compiled.
  const RoleSlots* slots_ = nullptr;
};

}  // namespace

CompiledScript::CompiledScript(const v1::Script& source,
                               const Vocabulary& vocabulary,
                               const std::vector<Emotion>& all_emotions)
    : source(&source) {
  ScriptCompiler(*this, vocabulary, all_emotions).Run();
}

}  // namespace milieu
