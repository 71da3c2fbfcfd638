#include "sim/modules/drama/script/script_checks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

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

using IdList = std::vector<std::string>;

constexpr Range kSteeringDistanceRange{0, 100, 0};  // m
constexpr Range kSpacingRange{0.3, 100, 0};         // m
constexpr Range kDelayRange{0, 600, 0};             // s
constexpr Range kKnockBackRange{0, 2, 0};           // m
// The most conditions, or effects, in one list.
constexpr int kMaxConditions = 64;
constexpr int kMaxTransitions = 200;

std::string IdOf(const std::string& id) { return id; }
std::string IdOf(const auto& part) { return part.id(); }

// Reports the faults in one script.
class ScriptChecker {
 public:
  ScriptChecker(const v1::Script& script, const v1::Scenario& scenario,
                const Vocabulary& vocabulary, Faults& faults)
      : script_(script),
        scenario_(scenario),
        vocabulary_(vocabulary),
        faults_(faults) {}

  void Run(const std::string& field) {
    if (!CheckCount(script_.roles(), 1, kMaxRoles, field + ".roles") ||
        !CheckCount(script_.minibeats(), 1, kMaxMinibeats,
                    field + ".minibeats") ||
        !CheckCount(script_.beats(), 1, kMaxBeats, field + ".beats"))
      return;
    roles_ = CheckUniqueIds(script_.roles(), field + ".roles");
    minibeats_ = CheckUniqueIds(script_.minibeats(), field + ".minibeats");
    beats_ = CheckUniqueIds(script_.beats(), field + ".beats");
    CheckDescriptionText(script_.description(), field + ".description");
    if (CheckCount(script_.emoticons(), 0, kMaxScriptVocabularySize,
                   field + ".emoticons"))
      CheckUniqueIds(script_.emoticons(), field + ".emoticons");
    if (CheckCount(script_.actions(), 0, kMaxScriptVocabularySize,
                   field + ".actions"))
      CheckUniqueIds(script_.actions(), field + ".actions");
    CheckEach(script_.actions(), kMaxScriptVocabularySize, field + ".actions");
    CheckEach(script_.minibeats(), kMaxMinibeats, field + ".minibeats");
    CheckEach(script_.beats(), kMaxBeats, field + ".beats");
    CheckTransitions(script_.openings(), "beat", beats_, field + ".openings");
    for (int i = 0; i < script_.openings_size(); ++i)
      CheckNames(script_.openings(i), {},
                 fmt::format("{}.openings[{}]", field, i));
    if (script_.has_length())
      CheckInterval(script_.length(), {0, 1e5, 0}, " s", field + ".length");
    CheckUnlessZero(script_.climax(), kClimaxRange, "", field + ".climax",
                    faults_);
    CheckRange(script_.loudness().value(), kNoiseRange, " dB",
               field + ".loudness", faults_);
    CheckRange(script_.onlookers().value(), kShareRange, "",
               field + ".onlookers", faults_);
    CheckFlow(script_, field, faults_);
  }

 private:
  // Checks the number of entries in `list`. Returns whether it is allowed.
  bool CheckCount(const auto& list, int min_count, int max_count,
                  const std::string& field) {
    if (list.size() >= min_count && list.size() <= max_count) return true;
    faults_.Add(field, fmt::format("must have {} to {} entries, not {}",
                                   min_count, max_count, list.size()));
    return false;
  }

  void CheckEach(const auto& list, int max_count, const std::string& field) {
    if (!CheckCount(list, 0, max_count, field)) return;
    for (int i = 0; i < list.size() && !faults_.full(); ++i)
      Check(list[i], fmt::format("{}[{}]", field, i));
  }

  // Checks that the ids in `list` are well formed and unique. Returns the
  // well-formed ones, sorted.
  IdList CheckUniqueIds(const auto& list, const std::string& field) {
    std::set<std::string> ids;
    for (int i = 0; i < list.size(); ++i) {
      const std::string path = fmt::format("{}[{}].id", field, i);
      if (CheckId(IdOf(list[i]), path, faults_) &&
          !ids.insert(IdOf(list[i])).second)
        faults_.Add(path, Quoted(IdOf(list[i])) + " is taken; choose another");
    }
    return {ids.begin(), ids.end()};
  }

  // Reports a fault unless `id` is in `known`. `kind` is the noun for the
  // message.
  void RequireKnown(const std::string& id, const char* kind,
                    const IdList& known, const std::string& field) {
    if (std::ranges::find(known, id) != known.end() || faults_.full()) return;
    constexpr size_t kMaxIdsInHint = 10;
    std::string hint = DidYouMean(id, known);
    if (hint.empty() && !known.empty() && known.size() <= kMaxIdsInHint)
      hint = fmt::format("; give one of {}", fmt::join(known, ", "));
    faults_.Add(field, id.empty() ? fmt::format("lacks a {}{}", kind, hint)
                                  : fmt::format("there is no {} {}{}", kind,
                                                Quoted(id), hint));
  }

  void RequireAction(const std::string& id, const std::string& field) {
    if (vocabulary_.FindAction(id) == Vocabulary::kUnknown)
      RequireKnown(id, "action", vocabulary_.ActionIds(), field);
  }

  void CheckDescriptionText(const std::string& text, const std::string& field) {
    if (text.size() > kMaxDescriptionBytes || !IsUtf8(text))
      faults_.Add(field, fmt::format("must be at most {} bytes of UTF-8",
                                     kMaxDescriptionBytes));
  }

  void CheckInterval(const v1::Interval& interval, const Range& range,
                     const char* unit, const std::string& field) {
    CheckRange(interval.min(), range, unit, field + ".min", faults_);
    CheckRange(interval.max(), range, unit, field + ".max", faults_);
    if (interval.min() > interval.max())
      faults_.Add(field,
                  "is empty; give [min, max], with the smaller value first");
  }

  // Checks that every name in `part` is a role or one of `slots`.
  void CheckNames(const auto& part, const RoleSlots& slots,
                  const std::string& field) {
    IdList known = roles_;
    for (const v1::RoleSlot& slot : slots) known.push_back(slot.id());
    ForEachName(part, [&](const std::string& name, const std::string& path) {
      RequireKnown(name, "role or slot", known, field + path);
    });
  }

  // `bindings` is the number of ways in which `slots` can be filled.
  void CheckSlots(const RoleSlots& slots, size_t bindings,
                  const std::string& field) {
    if (!CheckCount(slots, 0, kMaxRoleSlots, field)) return;
    CheckUniqueIds(slots, field);
    for (int i = 0; i < slots.size(); ++i) {
      const std::string path = fmt::format("{}[{}]", field, i);
      if (std::ranges::count(roles_, slots[i].id()) > 0)
        faults_.Add(path, Quoted(slots[i].id()) +
                              " is a role; give the slot another id");
      for (const std::string& role : slots[i].among())
        RequireKnown(role, "role", roles_, path + ".among");
    }
    if (bindings == 0) {
      faults_.Add(
          field,
          "can never be bound: each slot needs a role of its own, and not one "
          "that is named directly; widen an `among` or drop a slot");
    } else if (bindings > kMaxBindings) {
      faults_.Add(
          field,
          fmt::format("can be bound in over {} ways; narrow them with `among`",
                      kMaxBindings));
    }
  }

  void RequireDifferentNames(const v1::NamePair& pair,
                             const std::string& field) {
    if (!pair.from().empty() && pair.from() == pair.to())
      faults_.Add(field, "names " + Quoted(pair.from()) +
                             " twice; give two different names");
  }

  void Check(const v1::ActionKind& action, const std::string& field) {
    CheckDescriptionText(action.description(), field + ".description");
    if (!v1::ActionKind::Stream_IsValid(action.stream()))
      faults_.Add(field + ".stream", "is unknown; give torso, head or legs");
    CheckUnlessZero(action.duration(), kActionDurationRange, " s",
                    field + ".duration", faults_);
    CheckUnlessZero(action.reach(), {0.1, 5, 0}, " m", field + ".reach",
                    faults_);
    CheckRange(action.push(), kKnockBackRange, " m", field + ".push", faults_);
    CheckRange(action.recoil(), kKnockBackRange, " m", field + ".recoil",
               faults_);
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
    RequireDifferentNames(condition.attitude(), field + ".attitude");
    if (condition.has_emotion())
      CheckEmotion(condition.emotion(), field + ".emotion");
    if (condition.has_did())
      RequireAction(condition.did().to(), field + ".did");
    if (condition.has_played())
      RequireKnown(condition.played(), "minibeat", minibeats_,
                   field + ".played");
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

  void CheckEmotion(const v1::NamePair& pair, const std::string& field) {
    if (CheckId(pair.to(), field, faults_))
      RequireEmotion(scenario_, pair.to(), field, faults_);
  }

  void Check(const v1::Effect& effect, const std::string& field) {
    if (effect.measure_case() == v1::Effect::MEASURE_NOT_SET)
      faults_.Add(
          field,
          "changes nothing; give `attitude: [a, b]` or `emotion: [a, anger]`");
    RequireDifferentNames(effect.attitude(), field + ".attitude");
    if (effect.has_emotion())
      CheckEmotion(effect.emotion(), field + ".emotion");
    CheckRange(effect.by(), kAttitudeShiftRange, "", field + ".by", faults_);
  }

  bool IsPairedAction(const v1::MinibeatStep& step) const {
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
      RequireKnown(step.emoticon(), "emoticon", vocabulary_.emoticons,
                   field + ".emoticon");
    if (step.has_say() &&
        (step.say().empty() || step.say().size() > kMaxLineBytes ||
         !IsPrintable(step.say())))
      faults_.Add(field + ".say",
                  fmt::format("must be 1 to {} bytes of UTF-8 on one line",
                              kMaxLineBytes));
    if (IsPairedAction(step) && step.target().empty())
      faults_.Add(field, Quoted(step.action()) +
                             " is a paired action; give it a `target`");
    if (!step.target().empty() && step.target() == step.role())
      faults_.Add(field + ".target",
                  "is the step's own `role`; name a different role");
    CheckRange(step.delay(), kDelayRange, " s", field + ".delay", faults_);
    CheckUnlessZero(step.duration(), kActionDurationRange, " s",
                    field + ".duration", faults_);
    CheckEach(step.effects(), kMaxConditions, field + ".effects");
  }

  void Check(const v1::Steering& steering, const std::string& field) {
    ForEachName(
        steering, [&](const std::string& name, const std::string& path) {
          if (path != ".role" && !name.empty() && name == steering.role())
            faults_.Add(field + path,
                        "is the steering's own `role`; name a different role");
        });
    CheckRange(steering.distance(), kSteeringDistanceRange, " m",
               field + ".distance", faults_);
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
    CheckInterval(triangle.to_a(), kSteeringDistanceRange, " m",
                  field + ".triangle.to_a");
    CheckInterval(triangle.to_b(), kSteeringDistanceRange, " m",
                  field + ".triangle.to_b");
    CheckInterval(triangle.angle(), {0, 180, 0}, " degrees",
                  field + ".triangle.angle");
    CheckRange(triangle.towards().value(), kShareRange, "",
               field + ".triangle.towards", faults_);
  }

  void Check(const v1::Formation& formation, const std::string& field) {
    if (!v1::Formation::Shape_IsValid(formation.shape()))
      faults_.Add(field + ".shape",
                  "is unknown; give circle, line, confront, surround, shield "
                  "or allies");
    if (CheckCount(formation.roles(), 2, kMaxRoles, field + ".roles"))
      CheckUniqueIds(formation.roles(), field + ".roles");
    CheckUnlessZero(formation.spacing(), kSpacingRange, " m",
                    field + ".spacing", faults_);
    CheckUnlessZero(formation.apart(), kSpacingRange, " m", field + ".apart",
                    faults_);
  }

  void CheckStepConstraints(const v1::Minibeat& minibeat,
                            const std::string& field) {
    IdList ids;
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
        RequireKnown(id, "step", ids, path + ".after");
      if (step.during().empty()) continue;
      RequireKnown(step.during(), "step", ids, path + ".during");
      const auto enclosing = std::ranges::find(minibeat.steps(), step.during(),
                                               &v1::MinibeatStep::id);
      if (enclosing != minibeat.steps().end() &&
          enclosing->role() == step.role() &&
          StreamOf(*enclosing, vocabulary_) == StreamOf(step, vocabulary_))
        faults_.Add(path + ".during",
                    "names a step of the same role and stream, and a stream "
                    "plays one step at a time; use `after`");
    }
    CheckStepCycles(minibeat, vocabulary_, field, faults_);
  }

  void Check(const v1::Minibeat& minibeat, const std::string& field) {
    CheckDescriptionText(minibeat.description(), field + ".description");
    CheckRange(minibeat.tension(), kShareRange, "", field + ".tension",
               faults_);
    CheckUnlessZero(minibeat.timeout(), kTimeoutRange, " s", field + ".timeout",
                    faults_);
    CheckEach(minibeat.when(), kMaxConditions, field + ".when");
    CheckEach(minibeat.until(), kMaxConditions, field + ".until");
    CheckEach(minibeat.effects(), kMaxConditions, field + ".effects");
    CheckEach(minibeat.steering(), kMaxSteps, field + ".steering");
    CheckEach(minibeat.steps(), kMaxSteps, field + ".steps");
    if (minibeat.has_formation())
      Check(minibeat.formation(), field + ".formation");
    if (minibeat.steps_size() > kMaxSteps ||
        minibeat.slots_size() > kMaxRoleSlots) {
      CheckCount(minibeat.slots(), 0, kMaxRoleSlots, field + ".slots");
      return;
    }
    CheckNames(minibeat, minibeat.slots(), field);
    CheckSlots(minibeat.slots(), BindingsOf(script_, minibeat).size(),
               field + ".slots");
    CheckStepConstraints(minibeat, field);
  }

  void CheckTransitions(
      const google::protobuf::RepeatedPtrField<v1::Transition>& transitions,
      const char* kind, const IdList& known, const std::string& field) {
    if (!CheckCount(transitions, 0, kMaxTransitions, field)) return;
    for (int i = 0; i < transitions.size(); ++i) {
      const v1::Transition& transition = transitions[i];
      const std::string path = fmt::format("{}[{}]", field, i);
      RequireKnown(transition.to(), kind, known, path);
      for (const std::string& id : transition.after())
        RequireKnown(id, "minibeat", minibeats_, path + ".after");
      CheckUnlessZero(transition.weight(), kWeightRange, "", path + ".weight",
                      faults_);
      CheckEach(transition.when(), kMaxConditions, path + ".when");
      CheckEach(transition.steps(), kMaxSteps, path + ".steps");
      for (const v1::MinibeatStep& step : transition.steps()) {
        if (IsPairedAction(step) || !step.after().empty() ||
            !step.during().empty())
          faults_.Add(path + ".steps",
                      "a transition's steps cannot have `after`, `during` or a "
                      "paired action; move such steps to a minibeat");
      }
    }
  }

  void Check(const v1::Beat& beat, const std::string& field) {
    CheckDescriptionText(beat.description(), field + ".description");
    CheckSlots(beat.slots(), BindingsOf(script_, beat.slots(), {}).size(),
               field + ".slots");
    if (beat.slots_size() <= kMaxRoleSlots)
      CheckNames(beat, beat.slots(), field);
    CheckEach(beat.when(), kMaxConditions, field + ".when");
    if (beat.minibeats().empty())
      faults_.Add(field + ".minibeats", "is missing; name at least one");
    CheckTransitions(beat.minibeats(), "minibeat", minibeats_,
                     field + ".minibeats");
    CheckTransitions(beat.next(), "beat", beats_, field + ".next");
    if (beat.has_count())
      CheckInterval(beat.count(), {1, 100, 0}, " minibeats", field + ".count");
    if (beat.ending().empty()) return;
    CheckId(beat.ending(), field + ".ending", faults_);
    if (!beat.next().empty())
      faults_.Add(field + ".ending", "cannot go with `next`; keep one");
  }

  const v1::Script& script_;
  const v1::Scenario& scenario_;
  const Vocabulary& vocabulary_;
  Faults& faults_;
  IdList roles_;
  IdList minibeats_;
  IdList beats_;
};

}  // namespace

void CheckScript(const v1::Script& script, const v1::Scenario& scenario,
                 const Vocabulary& vocabulary, const std::string& field,
                 Faults& faults) {
  ScriptChecker(script, scenario, vocabulary, faults).Run(field);
}

}  // namespace milieu
