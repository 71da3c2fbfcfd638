#include "sim/modules/drama/staging/steps.h"

#include <algorithm>
#include <tuple>

#include "absl/container/inlined_vector.h"
#include "sim/agent/actions.h"
#include "sim/modules/drama/parameters.h"
#include "sim/modules/drama/planning/reasons.h"

namespace milieu {
namespace {

using Status = StepRun::Status;

// Seconds of tolerance. The clock is a sum of tick durations, so rounding can
// leave it just short of an exact time.
constexpr float kClockTolerance = 1e-3F;

}  // namespace

std::vector<std::string> IdsOf(const std::vector<CastMember>& cast,
                               const CharacterRegistry& registry) {
  std::vector<std::string> ids;
  ids.reserve(cast.size());
  for (const CastMember& member : cast)
    ids.push_back(registry.id(member.who.slot));
  return ids;
}

void MinibeatStreams::Add(CompiledScript::StepRange steps,
                          const Binding& binding) {
  const auto first = static_cast<int32_t>(runs.size());
  for (int i = 0; i < steps.count; ++i)
    runs.push_back({steps.first + i, first, binding});
}

bool StepRunner::Advance(bool closing) {
  const auto steering_inputs = [&] {
    absl::InlinedVector<std::tuple<RoleRef, RoleRef, bool, bool>, 8> all;
    for (const CastMember& member : cast_)
      all.emplace_back(member.partner, member.addressee, member.legs_busy,
                       member.knocked_back);
    return std::pair(all, streams_.focus);
  };
  const auto before = steering_inputs();
  for (CastMember& member : cast_) {
    member.partner = kNoRole;
    member.reach = 0;
    member.legs_busy = false;
  }
  for (StepRun& run : streams_.runs) {
    if (run.status == Status::kRunning &&
        streams_.clock + kClockTolerance >= run.end)
      run.status = Status::kDone;
    if (run.status == Status::kRunning && StepOf(run).paired()) PairUp(run);
  }
  for (size_t i = 0; i < streams_.runs.size() && !closing; ++i)
    AdvancePending(i);
  for (const StepRun& run : streams_.runs) {
    if (run.status == Status::kRunning &&
        StepOf(run).stream == v1::ActionKind::STREAM_LEGS)
      cast_[RoleOf(run)].legs_busy = true;
  }
  return steering_inputs() != before;
}

void StepRunner::AdvancePending(size_t index) {
  StepRun& run = streams_.runs[index];
  if (run.status != Status::kWaiting && run.status != Status::kPrompted) return;
  const bool user_controlled = shared_.IsUserControlled(SlotOf(RoleOf(run)));
  if (run.status == Status::kPrompted) {
    if (PromptAnswered(run)) {
      run.status = Status::kRunning;
      run.end = streams_.clock + StepOf(run).duration;
      ApplyEffects(StepOf(run).effects, run.binding);
    } else if (!user_controlled) {
      run.status = Status::kWaiting;
    } else if (streams_.clock >= run.end) {
      run.status = Status::kSkipped;
    } else if (StepOf(run).paired()) {
      PairUp(run);
    }
    return;
  }
  if (!ConstraintsMet(index)) return;
  if (run.due < 0)
    run.due = streams_.clock + static_cast<float>(StepOf(run).proto->delay());
  if (streams_.clock + kClockTolerance < run.due) return;
  if (user_controlled) {
    Prompt(run);
  } else if (!StepOf(run).paired() || (PairUp(run) && PairIsReady(run))) {
    Start(run);
  }
}

bool StepRunner::ConstraintsMet(size_t index) {
  StepRun& run = streams_.runs[index];
  const CompiledScript::Step& step = StepOf(run);
  if (step.during >= 0) {
    const StepRun& enclosing = streams_.runs[run.first_sibling + step.during];
    if (enclosing.over()) run.status = Status::kSkipped;
    if (enclosing.status != Status::kRunning) return false;
  }
  for (size_t i = 0; i < streams_.runs.size(); ++i) {
    const StepRun& other = streams_.runs[i];
    if (other.over()) continue;
    if (other.first_sibling == run.first_sibling &&
        (step.after >> (i - run.first_sibling) & 1) != 0)
      return false;
    if (i < index && RoleOf(other) == RoleOf(run) &&
        StepOf(other).stream == step.stream)
      return false;
  }
  return run.due >= 0 || !step.proto->in_place() || cast_[RoleOf(run)].in_place;
}

bool StepRunner::PairUp(const StepRun& run) {
  CastMember& doer = cast_[RoleOf(run)];
  CastMember& target = cast_[TargetOf(run)];
  if ((doer.partner != kNoRole && doer.partner != TargetOf(run)) ||
      (target.partner != kNoRole && target.partner != RoleOf(run)))
    return false;
  doer.partner = TargetOf(run);
  target.partner = RoleOf(run);
  if (run.status != Status::kWaiting) return true;
  doer.reach = static_cast<float>(StepOf(run).action->reach());
  // A character that was knocked back cannot approach until it has stopped.
  if (LengthSquared(shared_.bodies.body[doer.who.slot].velocity) <
      Square(drama_parameters::kKnockBackEndSpeed))
    doer.knocked_back = false;
  return true;
}

bool StepRunner::PairIsReady(const StepRun& run) const {
  return CanStartPairedAction(shared_, SlotOf(RoleOf(run)),
                              SlotOf(TargetOf(run)), *StepOf(run).action);
}

bool StepRunner::PromptAnswered(const StepRun& run) const {
  const CompiledScript::Step& step = StepOf(run);
  return std::ranges::any_of(
      shared_.user_actions, [&](const UserAction& user_action) {
        if (user_action.who != cast_[RoleOf(run)].who) return false;
        if (step.action == nullptr)
          return user_action.kind == UserAction::Kind::kSpeech;
        return user_action.kind == UserAction::Kind::kAction &&
               &shared_.vocabulary.actions[user_action.action] == step.action &&
               (!step.paired() ||
                user_action.other.slot == SlotOf(TargetOf(run)));
      });
}

std::string StepRunner::LineOf(const StepRun& run) const {
  return FillInNames(StepOf(run).proto->say(), script_.proto(),
                     *StepOf(run).slots, run.binding,
                     IdsOf(cast_, shared_.registry));
}

void StepRunner::Prompt(StepRun& run) {
  const v1::MinibeatStep& proto = *StepOf(run).proto;
  // The minibeat does not wait for a user to show an emoticon.
  run.status = proto.has_emoticon() ? Status::kSkipped : Status::kPrompted;
  run.end =
      streams_.clock + StepOf(run).duration + drama_parameters::kPromptLeeway;
  v1::Event* event = events_.AddEvent();
  if (event == nullptr) return;
  v1::Prompt& prompt = *event->mutable_prompt();
  prompt.set_character(shared_.registry.id(SlotOf(RoleOf(run))));
  if (proto.has_action()) prompt.set_action(proto.action());
  if (proto.has_emoticon()) prompt.set_emoticon(proto.emoticon());
  if (proto.has_say()) prompt.set_say(LineOf(run));
  if (TargetOf(run) != kNoRole)
    prompt.set_target(shared_.registry.id(SlotOf(TargetOf(run))));
}

void StepRunner::Start(StepRun& run) {
  const CompiledScript::Step& step = StepOf(run);
  const RoleRef role = RoleOf(run);
  const Slot slot = SlotOf(role);
  const Slot target = SlotOf(TargetOf(run));
  run.status = Status::kRunning;
  run.end = streams_.clock + step.duration;
  if (step.action != nullptr) {
    run.behavior =
        DoAction(shared_, slot, target, *step.action, step.duration, events_);
    cast_[role].reach = 0;
    if (step.action->recoil() > 0) cast_[role].knocked_back = true;
    if (step.action->push() > 0) cast_[TargetOf(run)].knocked_back = true;
  } else if (step.proto->has_emoticon()) {
    run.behavior = ShowEmoticon(shared_, slot, target, step.proto->emoticon(),
                                step.duration, events_);
  } else {
    run.behavior =
        SpeakLine(shared_, slot, target, LineOf(run), step.duration, events_);
  }
  if (target != kNoSlot) cast_[role].addressee = TargetOf(run);
  if (!step.proto->has_emoticon() && step.stream != v1::ActionKind::STREAM_HEAD)
    streams_.focus = role;
  ApplyEffects(step.effects, run.binding);
}

void StepRunner::Interrupt(bool all) {
  for (StepRun& run : streams_.runs) {
    const CompiledScript::Step& step = StepOf(run);
    if (run.status == Status::kPrompted) run.status = Status::kWaiting;
    if (run.status == Status::kWaiting) run.due = -1;
    if (run.status != Status::kRunning) continue;
    if (!all && (step.proto->uninterruptible() ||
                 (step.action != nullptr && step.action->uninterruptible())))
      continue;
    run.status = Status::kDone;
    const Handle who = cast_[RoleOf(run)].who;
    if (run.behavior == 0 || !shared_.registry.IsPresent(who)) continue;
    if (v1::Behavior* behavior =
            events_.AddBehavior(shared_.registry.id(who.slot)))
      behavior->mutable_stop()->set_behavior(run.behavior);
    // Some renderers can only cancel all behaviours at once, so the gaze is
    // sent again.
    shared_.due[who.slot] |= SharedState::kEmitGaze;
  }
}

void StepRunner::ApplyEffects(std::span<const CompiledScript::Effect> effects,
                              const Binding& binding) {
  for (const CompiledScript::Effect& effect : effects) {
    const Slot slot = SlotOf(ResolveRole(effect.who, binding));
    if (effect.other == kNoRole) {
      ShiftEmotion(shared_, slot, script_.emotions[effect.emotion], effect.by);
    } else {
      ShiftAttitude(shared_, slot, SlotOf(ResolveRole(effect.other, binding)),
                    effect.by, events_);
    }
  }
}

}  // namespace milieu
