#include "sim/modules/drama/script/script_checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include "sim/modules/drama/script/script_graph.h"
#include "sim/modules/drama/script/script_names.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {
namespace {

using Words = std::vector<std::string>;

constexpr Range kSpanRange{0, 100, 0};       // m
constexpr Range kSpacingRange{0.3, 100, 0};  // m
constexpr Range kDelayRange{0, 600, 0};      // s
constexpr Range kThrowRange{0, 2, 0};        // m
constexpr int kMaxConditions = 64;           // And effects, in one list.
constexpr int kMaxTransitions = 200;

std::string IdOf(const std::string& id) { return id; }
std::string IdOf(const auto& part) { return part.id(); }

class Checker {
 public:
  Checker(const v1::Script& script, const v1::Scenario& scenario,
          const Vocabulary& vocabulary, Faults& faults)
      : script_(script),
        scenario_(scenario),
        vocabulary_(vocabulary),
        faults_(faults) {}

  void Run(const std::string& field) {
    if (!Count(script_.roles(), 1, kMaxRoles, field + ".roles") ||
        !Count(script_.minibeats(), 1, kMaxMinibeats, field + ".minibeats") ||
        !Count(script_.beats(), 1, kMaxBeats, field + ".beats"))
      return;
    roles_ = IdsOf(script_.roles(), field + ".roles");
    minibeats_ = IdsOf(script_.minibeats(), field + ".minibeats");
    beats_ = IdsOf(script_.beats(), field + ".beats");
    Text(script_.description(), field + ".description");
    if (Count(script_.emoticons(), 0, kMaxOwnWords, field + ".emoticons"))
      IdsOf(script_.emoticons(), field + ".emoticons");
    if (Count(script_.actions(), 0, kMaxOwnWords, field + ".actions"))
      IdsOf(script_.actions(), field + ".actions");
    Each(script_.actions(), kMaxOwnWords, field + ".actions");
    Each(script_.minibeats(), kMaxMinibeats, field + ".minibeats");
    Each(script_.beats(), kMaxBeats, field + ".beats");
    Ways(script_.openings(), "beat", beats_, field + ".openings");
    for (int i = 0; i < script_.openings_size(); ++i)
      Names(script_.openings(i), {}, fmt::format("{}.openings[{}]", field, i));
    if (script_.has_length())
      Span(script_.length(), {0, 1e5, 0}, " s", field + ".length");
    CheckUnlessZero(script_.climax(), kClimaxRange, "", field + ".climax",
                    faults_);
    CheckRange(script_.loudness().value(), kNoiseRange, " dB",
               field + ".loudness", faults_);
    CheckRange(script_.onlookers().value(), kShareRange, "",
               field + ".onlookers", faults_);
    CheckFlow(script_, field, faults_);
  }

 private:
  bool Count(const auto& list, int least, int most, const std::string& field) {
    if (list.size() >= least && list.size() <= most) return true;
    faults_.Add(field, fmt::format("must have {} to {} entries, not {}", least,
                                   most, list.size()));
    return false;
  }

  void Each(const auto& list, int most, const std::string& field) {
    if (!Count(list, 0, most, field)) return;
    for (int i = 0; i < list.size() && !faults_.full(); ++i)
      Check(list[i], fmt::format("{}[{}]", field, i));
  }

  Words IdsOf(const auto& list, const std::string& field) {
    std::set<std::string> ids;
    for (int i = 0; i < list.size(); ++i) {
      const std::string path = fmt::format("{}[{}].id", field, i);
      if (CheckId(IdOf(list[i]), path, faults_) &&
          !ids.insert(IdOf(list[i])).second)
        faults_.Add(path, Quoted(IdOf(list[i])) + " is taken; choose another");
    }
    return {ids.begin(), ids.end()};
  }

  void Require(const std::string& id, const char* kind, const Words& known,
               const std::string& field) {
    if (std::ranges::find(known, id) != known.end() || faults_.full()) return;
    constexpr size_t kMaxListedAll = 10;
    std::string hint = DidYouMean(id, known);
    if (hint.empty() && !known.empty() && known.size() <= kMaxListedAll)
      hint = fmt::format("; give one of {}", fmt::join(known, ", "));
    faults_.Add(field, id.empty() ? fmt::format("lacks a {}{}", kind, hint)
                                  : fmt::format("there is no {} {}{}", kind,
                                                Quoted(id), hint));
  }

  void RequireAction(const std::string& id, const std::string& field) {
    if (vocabulary_.FindAction(id) == Vocabulary::kUnknown)
      Require(id, "action", vocabulary_.ActionIds(), field);
  }

  void Text(const std::string& text, const std::string& field) {
    if (text.size() > kMaxDescriptionBytes || !IsUtf8(text))
      faults_.Add(field, fmt::format("must be at most {} bytes of UTF-8",
                                     kMaxDescriptionBytes));
  }

  void Span(const v1::Interval& span, const Range& range, const char* unit,
            const std::string& field) {
    CheckRange(span.min(), range, unit, field + ".min", faults_);
    CheckRange(span.max(), range, unit, field + ".max", faults_);
    if (span.min() > span.max())
      faults_.Add(field, "is empty; give [min, max], the lesser first");
  }

  void Names(const auto& part, const RoleSlots& slots,
             const std::string& field) {
    Words known = roles_;
    for (const v1::RoleSlot& slot : slots) known.push_back(slot.id());
    ForEachName(part, [&](const std::string& name, const std::string& path) {
      Require(name, "role or slot", known, field + path);
    });
  }

  void Slots(const RoleSlots& slots, size_t bindings,
             const std::string& field) {
    if (!Count(slots, 0, kMaxSlots, field)) return;
    IdsOf(slots, field);
    for (int i = 0; i < slots.size(); ++i) {
      const std::string path = fmt::format("{}[{}]", field, i);
      if (std::ranges::count(roles_, slots[i].id()) > 0)
        faults_.Add(path, Quoted(slots[i].id()) +
                              " is a role; give the slot another id");
      for (const std::string& role : slots[i].among())
        Require(role, "role", roles_, path + ".among");
    }
    if (bindings == 0) {
      faults_.Add(
          field,
          "can never be bound: each slot needs a role of its own, and not one "
          "that is named outright; widen an `among` or drop a slot");
    } else if (bindings > kMaxBindings) {
      faults_.Add(
          field,
          fmt::format("can be bound in over {} ways; narrow them with `among`",
                      kMaxBindings));
    }
  }

  void Different(const v1::NamePair& pair, const std::string& field) {
    if (!pair.from().empty() && pair.from() == pair.to())
      faults_.Add(field, "names " + Quoted(pair.from()) + " twice; name two");
  }

  void Check(const v1::ActionKind& action, const std::string& field) {
    Text(action.description(), field + ".description");
    if (!v1::ActionKind::Stream_IsValid(action.stream()))
      faults_.Add(field + ".stream", "is unknown; give torso, head or legs");
    CheckUnlessZero(action.duration(), kActionDurationRange, " s",
                    field + ".duration", faults_);
    CheckUnlessZero(action.reach(), {0.1, 5, 0}, " m", field + ".reach",
                    faults_);
    CheckRange(action.push(), kThrowRange, " m", field + ".push", faults_);
    CheckRange(action.recoil(), kThrowRange, " m", field + ".recoil", faults_);
    CheckRange(action.tone(), kAttitudeRange, "", field + ".tone", faults_);
    if (action.push() > 0 && action.reach() == 0)
      faults_.Add(field + ".push",
                  "needs a `reach`, which makes the action paired");
    if (!action.reaction().empty())
      RequireAction(action.reaction(), field + ".reaction");
  }

  void Check(const v1::Condition& condition, const std::string& field) {
    if (condition.measure_case() == v1::Condition::MEASURE_NOT_SET)
      faults_.Add(field,
                  "measures nothing; give one such as `attitude: [a, b]`");
    Different(condition.attitude(), field + ".attitude");
    if (condition.has_emotion())
      Emotion(condition.emotion(), field + ".emotion");
    if (condition.has_did())
      RequireAction(condition.did().to(), field + ".did");
    if (condition.has_played())
      Require(condition.played(), "minibeat", minibeats_, field + ".played");
    constexpr Range kBoundRange{-1e6, 1e6, 0};
    CheckRange(condition.above().value(), kBoundRange, "", field + ".above",
               faults_);
    CheckRange(condition.below().value(), kBoundRange, "", field + ".below",
               faults_);
    CheckRange(condition.favour(), {-20, 20, 0}, "", field + ".favour",
               faults_);
    if (condition.has_above() && condition.has_below() &&
        condition.above().value() >= condition.below().value())
      faults_.Add(field, "can never hold; make `above` less than `below`");
  }

  void Emotion(const v1::NamePair& pair, const std::string& field) {
    if (CheckId(pair.to(), field, faults_))
      RequireEmotion(scenario_, pair.to(), field, faults_);
  }

  void Check(const v1::Effect& effect, const std::string& field) {
    if (effect.measure_case() == v1::Effect::MEASURE_NOT_SET)
      faults_.Add(
          field,
          "changes nothing; give `attitude: [a, b]` or `emotion: [a, anger]`");
    Different(effect.attitude(), field + ".attitude");
    if (effect.has_emotion()) Emotion(effect.emotion(), field + ".emotion");
    CheckRange(effect.by(), kAttitudeShiftRange, "", field + ".by", faults_);
  }

  bool Paired(const v1::MinibeatStep& step) const {
    const int action = vocabulary_.FindAction(step.action());
    return action != Vocabulary::kUnknown &&
           vocabulary_.actions[action].reach() > 0;
  }

  void Check(const v1::MinibeatStep& step, const std::string& field) {
    if (step.kind_case() == v1::MinibeatStep::KIND_NOT_SET)
      faults_.Add(
          field,
          "does nothing; give it an `action`, an `emoticon` or words to `say`");
    if (step.has_action()) RequireAction(step.action(), field + ".action");
    if (step.has_emoticon())
      Require(step.emoticon(), "emoticon", vocabulary_.emoticons,
              field + ".emoticon");
    if (step.has_say() &&
        (step.say().empty() || step.say().size() > kMaxLineBytes ||
         !IsPrintable(step.say())))
      faults_.Add(field + ".say",
                  fmt::format("must be 1 to {} bytes of UTF-8 on one line",
                              kMaxLineBytes));
    if (Paired(step) && step.target().empty())
      faults_.Add(field, Quoted(step.action()) +
                             " is a paired action; give it a `target`");
    if (!step.target().empty() && step.target() == step.role())
      faults_.Add(field + ".target", "is the one who does it; name another");
    CheckRange(step.delay(), kDelayRange, " s", field + ".delay", faults_);
    CheckUnlessZero(step.duration(), kActionDurationRange, " s",
                    field + ".duration", faults_);
    Each(step.effects(), kMaxConditions, field + ".effects");
  }

  void Check(const v1::Steering& steering, const std::string& field) {
    ForEachName(
        steering, [&](const std::string& name, const std::string& path) {
          if (path != ".role" && !name.empty() && name == steering.role())
            faults_.Add(field + path, "is the one who moves; name another");
        });
    CheckRange(steering.distance(), kSpanRange, " m", field + ".distance",
               faults_);
    CheckRange(steering.delay(), kDelayRange, " s", field + ".delay", faults_);
    CheckUnlessZero(steering.speed(), kSpeedRange, " m/s", field + ".speed",
                    faults_);
    CheckRange(steering.turn(), {-180, 180, 0}, " degrees", field + ".turn",
               faults_);
    if (!steering.has_triangle()) return;
    const v1::TriangularSteering& triangle = steering.triangle();
    if (!triangle.has_to_a() || !triangle.has_to_b())
      faults_.Add(field + ".triangle",
                  "needs both `to_a` and `to_b`, each as [min, max]");
    Span(triangle.to_a(), kSpanRange, " m", field + ".triangle.to_a");
    Span(triangle.to_b(), kSpanRange, " m", field + ".triangle.to_b");
    Span(triangle.angle(), {0, 180, 0}, " degrees", field + ".triangle.angle");
    CheckRange(triangle.towards().value(), kShareRange, "",
               field + ".triangle.towards", faults_);
  }

  void Check(const v1::Formation& formation, const std::string& field) {
    if (!v1::Formation::Shape_IsValid(formation.shape()))
      faults_.Add(field + ".shape",
                  "is unknown; give circle, line, confront, surround, shield "
                  "or allies");
    if (Count(formation.roles(), 2, kMaxRoles, field + ".roles"))
      IdsOf(formation.roles(), field + ".roles");
    CheckUnlessZero(formation.spacing(), kSpacingRange, " m",
                    field + ".spacing", faults_);
    CheckUnlessZero(formation.apart(), kSpacingRange, " m", field + ".apart",
                    faults_);
  }

  void Constraints(const v1::Minibeat& minibeat, const std::string& field) {
    Words ids;
    for (int i = 0; i < minibeat.steps_size(); ++i) {
      const std::string& id = minibeat.steps(i).id();
      if (id.empty()) continue;
      if (std::ranges::count(ids, id) > 0)
        faults_.Add(fmt::format("{}.steps[{}].id", field, i),
                    Quoted(id) + " is taken; choose another");
      ids.push_back(id);
    }
    for (int i = 0; i < minibeat.steps_size(); ++i) {
      const v1::MinibeatStep& step = minibeat.steps(i);
      const std::string path = fmt::format("{}.steps[{}]", field, i);
      for (const std::string& id : step.after())
        Require(id, "step", ids, path + ".after");
      if (step.during().empty()) continue;
      Require(step.during(), "step", ids, path + ".during");
      const auto host = std::ranges::find(minibeat.steps(), step.during(),
                                          &v1::MinibeatStep::id);
      if (host != minibeat.steps().end() && host->role() == step.role() &&
          StreamOf(*host, vocabulary_) == StreamOf(step, vocabulary_))
        faults_.Add(path + ".during",
                    "is a step of the same role and stream, which plays one at "
                    "a time; use `after`");
    }
    CheckConstraints(minibeat, vocabulary_, field, faults_);
  }

  void Check(const v1::Minibeat& minibeat, const std::string& field) {
    Text(minibeat.description(), field + ".description");
    CheckRange(minibeat.tension(), kShareRange, "", field + ".tension",
               faults_);
    CheckUnlessZero(minibeat.timeout(), kTimeoutRange, " s", field + ".timeout",
                    faults_);
    Each(minibeat.when(), kMaxConditions, field + ".when");
    Each(minibeat.until(), kMaxConditions, field + ".until");
    Each(minibeat.effects(), kMaxConditions, field + ".effects");
    Each(minibeat.steering(), kMaxSteps, field + ".steering");
    Each(minibeat.steps(), kMaxSteps, field + ".steps");
    if (minibeat.has_formation())
      Check(minibeat.formation(), field + ".formation");
    if (minibeat.steps_size() > kMaxSteps ||
        minibeat.slots_size() > kMaxSlots) {
      Count(minibeat.slots(), 0, kMaxSlots, field + ".slots");
      return;
    }
    Names(minibeat, minibeat.slots(), field);
    Slots(minibeat.slots(), BindingsOf(script_, minibeat).size(),
          field + ".slots");
    Constraints(minibeat, field);
  }

  void Ways(const google::protobuf::RepeatedPtrField<v1::Transition>& ways,
            const char* kind, const Words& known, const std::string& field) {
    if (!Count(ways, 0, kMaxTransitions, field)) return;
    for (int i = 0; i < ways.size(); ++i) {
      const v1::Transition& way = ways[i];
      const std::string path = fmt::format("{}[{}]", field, i);
      Require(way.to(), kind, known, path);
      for (const std::string& id : way.after())
        Require(id, "minibeat", minibeats_, path + ".after");
      CheckUnlessZero(way.weight(), kWeightRange, "", path + ".weight",
                      faults_);
      Each(way.when(), kMaxConditions, path + ".when");
      Each(way.steps(), kMaxSteps, path + ".steps");
      for (const v1::MinibeatStep& step : way.steps()) {
        if (Paired(step) || !step.after().empty() || !step.during().empty())
          faults_.Add(path + ".steps",
                      "take no `after`, `during` or paired action; move those "
                      "to a minibeat");
      }
    }
  }

  void Check(const v1::Beat& beat, const std::string& field) {
    Text(beat.description(), field + ".description");
    Slots(beat.slots(), BindingsOf(script_, beat.slots(), {}).size(),
          field + ".slots");
    if (beat.slots_size() <= kMaxSlots) Names(beat, beat.slots(), field);
    Each(beat.when(), kMaxConditions, field + ".when");
    if (beat.minibeats().empty())
      faults_.Add(field + ".minibeats", "is missing; name at least one");
    Ways(beat.minibeats(), "minibeat", minibeats_, field + ".minibeats");
    Ways(beat.next(), "beat", beats_, field + ".next");
    if (beat.has_count())
      Span(beat.count(), {1, 100, 0}, " minibeats", field + ".count");
    if (beat.ending().empty()) return;
    CheckId(beat.ending(), field + ".ending", faults_);
    if (!beat.next().empty())
      faults_.Add(field + ".ending", "cannot go with `next`; keep one");
  }

  const v1::Script& script_;
  const v1::Scenario& scenario_;
  const Vocabulary& vocabulary_;
  Faults& faults_;
  Words roles_;
  Words minibeats_;
  Words beats_;
};

}  // namespace

void CheckScript(const v1::Script& script, const v1::Scenario& scenario,
                 const Vocabulary& vocabulary, const std::string& field,
                 Faults& faults) {
  Checker(script, scenario, vocabulary, faults).Run(field);
}

}  // namespace milieu
