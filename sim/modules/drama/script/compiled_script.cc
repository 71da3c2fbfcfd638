#include "sim/modules/drama/script/compiled_script.h"

#include <algorithm>

#include "sim/agent/actions.h"
#include "sim/modules/drama/script/script_names.h"

namespace milieu {
namespace {

int IndexOf(const auto& parts, const std::string& id) {
  const auto found = std::ranges::find_if(
      parts, [&](const auto& part) { return part.id() == id; });
  return found == parts.end() ? -1 : static_cast<int>(found - parts.begin());
}

// The longest chain of steps, with an allowance for getting into place.
float ExpectedTime(const CompiledScript& play,
                   const CompiledScript::Minibeat& minibeat) {
  constexpr float kWalking = 2.2F;  // s
  constexpr float kPairing = 1.3F;  // s
  if (!minibeat.until.empty()) return 0.7F * minibeat.timeout;
  const float placed =
      minibeat.formation.empty() && minibeat.steering.empty() ? 0 : kWalking;
  const int count = minibeat.steps.count;
  std::vector<float> starts(count);
  float longest = placed;
  const auto step = [&](int i) -> const CompiledScript::Step& {
    return play.steps[minibeat.steps.first + i];
  };
  for (int round = 0; round < count; ++round) {
    for (int i = 0; i < count; ++i) {
      float ready = step(i).written->in_place() ? placed : 0;
      for (int k = 0; k < count; ++k) {
        const bool follows = (step(i).after >> k & 1) != 0 ||
                             (k < i && step(k).role == step(i).role &&
                              step(k).stream == step(i).stream);
        if (follows) ready = std::max(ready, starts[k] + step(k).duration);
        if (step(i).during == k) ready = std::max(ready, starts[k]);
      }
      starts[i] = ready + static_cast<float>(step(i).written->delay()) +
                  (step(i).paired() ? kPairing : 0);
      longest = std::max(longest, starts[i] + step(i).duration);
    }
  }
  return std::clamp(longest, 0.1F, minibeat.timeout);
}

void FindShortestEndings(CompiledScript& play) {
  for (CompiledScript::Beat& beat : play.beats)
    beat.shortest = beat.shortest_after = kInfinity;
  for (size_t round = 0; round < play.beats.size(); ++round) {
    for (CompiledScript::Beat& beat : play.beats) {
      if (beat.ends()) beat.shortest_after = 0;
      for (const CompiledScript::Transition& way : beat.next)
        beat.shortest_after =
            std::min(beat.shortest_after, play.beats[way.to].shortest);
      float sum = 0;
      for (const CompiledScript::Transition& way : beat.minibeats)
        sum += play.minibeats[way.to].expected;
      beat.shortest =
          beat.shortest_after + sum * static_cast<float>(beat.least) /
                                    static_cast<float>(beat.minibeats.size());
    }
  }
}

class Compiler {
 public:
  Compiler(CompiledScript& play, const Vocabulary& vocabulary,
           const std::vector<Emotion>& emotions)
      : play_(play),
        script_(play.script()),
        vocabulary_(vocabulary),
        emotions_(emotions) {}

  void Run() {
    for (const v1::Minibeat& minibeat : script_.minibeats())
      play_.minibeats.push_back(Compile(minibeat));
    for (const v1::Beat& beat : script_.beats())
      play_.beats.push_back(Compile(beat));
    slots_ = &v1::Beat::default_instance().slots();
    for (const v1::Transition& way : script_.openings())
      play_.openings.push_back(Compile(way, script_.beats()));
    if (play_.openings.empty()) play_.openings.emplace_back();
    FindShortestEndings(play_);
  }

 private:
  Name NameOf(const std::string& name) const {
    if (name.empty()) return kNobody;
    if (const int slot = IndexOf(*slots_, name); slot >= 0)
      return kMaxRoles + slot;
    return std::ranges::find(script_.roles(), name) - script_.roles().begin();
  }

  int EmotionOf(const std::string& id) {
    const int emotion = FindEmotion(emotions_, id);
    if (std::ranges::count(play_.emotions, emotion) == 0)
      play_.emotions.push_back(emotion);
    return static_cast<int>(std::ranges::find(play_.emotions, emotion) -
                            play_.emotions.begin());
  }

  template <typename Written>
  auto CompileAll(const google::protobuf::RepeatedPtrField<Written>& list) {
    std::vector<decltype(Compile(list[0]))> compiled;
    compiled.reserve(list.size());
    for (const Written& written : list) compiled.push_back(Compile(written));
    return compiled;
  }

  CompiledScript::Condition Compile(const v1::Condition& written) {
    CompiledScript::Condition condition;
    condition.measure = written.measure_case();
    ForEachName(written, [&](const std::string& name, const std::string&) {
      (condition.who == kNobody ? condition.who : condition.other) =
          NameOf(name);
    });
    if (written.has_emotion())
      condition.index = EmotionOf(written.emotion().to());
    if (written.has_did())
      condition.index = vocabulary_.FindAction(written.did().to());
    if (written.has_played())
      condition.index = IndexOf(script_.minibeats(), written.played());
    if (written.has_above() || (!written.has_below() && written.favour() == 0))
      condition.above = static_cast<float>(written.above().value());
    if (written.has_below())
      condition.below = static_cast<float>(written.below().value());
    condition.favour = static_cast<float>(written.favour());
    return condition;
  }

  CompiledScript::Effect Compile(const v1::Effect& written) {
    const auto by = static_cast<float>(written.by());
    if (written.has_attitude())
      return {NameOf(written.attitude().from()),
              NameOf(written.attitude().to()), 0, by};
    return {NameOf(written.emotion().from()), kNobody,
            EmotionOf(written.emotion().to()), by};
  }

  CompiledScript::Steering Compile(const v1::Steering& written) const {
    // Of the kinds, at most one is set.
    return {&written, NameOf(written.role()),
            NameOf(written.triangle().a() + written.follow() +
                   written.approach() + written.along() + written.leave()),
            NameOf(written.triangle().b()), NameOf(written.face())};
  }

  CompiledScript::Steps AddSteps(
      const google::protobuf::RepeatedPtrField<v1::MinibeatStep>& steps) {
    const CompiledScript::Steps added{static_cast<int>(play_.steps.size()),
                                      steps.size()};
    for (const v1::MinibeatStep& written : steps) {
      CompiledScript::Step step;
      step.written = &written;
      step.slots = slots_;
      step.role = NameOf(written.role());
      step.target = NameOf(written.target());
      step.stream = StreamOf(written, vocabulary_);
      for (const std::string& id : written.after())
        step.after |= uint64_t{1} << IndexOf(steps, id);
      if (!written.during().empty())
        step.during = IndexOf(steps, written.during());
      step.duration =
          written.has_say() ? TimeToSay(written.say()) : kEmoticonTime;
      if (written.has_action()) {
        step.action =
            &vocabulary_.actions[vocabulary_.FindAction(written.action())];
        step.duration = static_cast<float>(step.action->duration());
      }
      if (written.duration() > 0)
        step.duration = static_cast<float>(written.duration());
      step.effects = CompileAll(written.effects());
      play_.steps.push_back(std::move(step));
    }
    return added;
  }

  CompiledScript::Minibeat Compile(const v1::Minibeat& written) {
    slots_ = &written.slots();
    CompiledScript::Minibeat minibeat;
    minibeat.written = &written;
    minibeat.bindings = BindingsOf(script_, written);
    minibeat.when = CompileAll(written.when());
    minibeat.until = CompileAll(written.until());
    for (const std::string& name : written.formation().roles())
      minibeat.formation.push_back(NameOf(name));
    minibeat.steering = CompileAll(written.steering());
    minibeat.steps = AddSteps(written.steps());
    minibeat.all_effects = minibeat.effects = CompileAll(written.effects());
    for (int i = 0; i < minibeat.steps.count; ++i) {
      const CompiledScript::Step& step = play_.steps[minibeat.steps.first + i];
      minibeat.all_effects.insert(minibeat.all_effects.end(),
                                  step.effects.begin(), step.effects.end());
      if (step.paired()) minibeat.touchers.push_back(step.role);
    }
    minibeat.tension = static_cast<float>(written.tension());
    minibeat.timeout =
        static_cast<float>(written.timeout() > 0 ? written.timeout()
                                                 : kTimeoutRange.default_value);
    minibeat.expected = ExpectedTime(play_, minibeat);
    return minibeat;
  }

  CompiledScript::Transition Compile(const v1::Transition& written,
                                     const auto& destinations) {
    CompiledScript::Transition way;
    way.to = IndexOf(destinations, written.to());
    for (const std::string& id : written.after())
      way.after.push_back(IndexOf(script_.minibeats(), id));
    way.first = written.first();
    if (written.weight() > 0) way.weight = static_cast<float>(written.weight());
    way.when = CompileAll(written.when());
    way.steps = AddSteps(written.steps());
    return way;
  }

  CompiledScript::Beat Compile(const v1::Beat& written) {
    slots_ = &written.slots();
    CompiledScript::Beat beat;
    beat.written = &written;
    beat.bindings = BindingsOf(script_, written.slots(), {});
    beat.when = CompileAll(written.when());
    for (const v1::Transition& transition : written.minibeats()) {
      CompiledScript::Transition& way =
          beat.minibeats.emplace_back(Compile(transition, script_.minibeats()));
      beat.has_first = beat.has_first || way.first;
      const RoleSlots& own = script_.minibeats(way.to).slots();
      for (int slot = 0; slot < own.size(); ++slot) {
        if (const int outer = IndexOf(written.slots(), own[slot].id());
            outer >= 0)
          way.kept.emplace_back(slot, outer);
      }
    }
    for (const v1::Transition& way : written.next())
      beat.next.push_back(Compile(way, script_.beats()));
    beat.least = std::max(1, static_cast<int>(written.count().min()));
    beat.most = std::max(beat.least, static_cast<int>(written.count().max()));
    return beat;
  }

  CompiledScript& play_;
  const v1::Script& script_;
  const Vocabulary& vocabulary_;
  const std::vector<Emotion>& emotions_;
  const RoleSlots* slots_ = nullptr;  // Of the part at hand.
};

}  // namespace

CompiledScript::CompiledScript(const v1::Drama& drama,
                               const Vocabulary& vocabulary,
                               const std::vector<Emotion>& all_emotions)
    : drama(&drama) {
  Compiler(*this, vocabulary, all_emotions).Run();
}

}  // namespace milieu
