#include "sim/modules/drama/staging/steps.h"

#include <algorithm>
#include <tuple>

#include "absl/container/inlined_vector.h"
#include "sim/agent/actions.h"
#include "sim/modules/drama/planning/reasons.h"

namespace milieu {
namespace {

using Status = StepRun::Status;

// Seconds by which a user may be late for a step.
constexpr float kLeeway = 2;
// The clock is a sum of ticks, and may fall a hair short of a round time.
constexpr float kHair = 1e-3F;

}  // namespace

std::vector<std::string> IdsOf(const std::vector<Player>& players,
                               const CharacterRegistry& registry) {
  std::vector<std::string> ids;
  ids.reserve(players.size());
  for (const Player& player : players)
    ids.push_back(registry.id(player.who.slot));
  return ids;
}

void Streams::Add(CompiledScript::Steps steps, const Binding& binding) {
  const auto first = static_cast<int32_t>(runs.size());
  for (int i = 0; i < steps.count; ++i)
    runs.push_back({steps.first + i, first, binding});
}

bool StepPlayer::Advance(bool closing) {
  const auto outline = [&] {
    absl::InlinedVector<std::tuple<Name, Name, bool, bool>, 8> all;
    for (const Player& player : players_)
      all.emplace_back(player.partner, player.addressee, player.rooted,
                       player.thrown);
    return std::pair(all, streams_.focus);
  };
  const auto before = outline();
  for (Player& player : players_) {
    player.partner = kNobody;
    player.reach = 0;
    player.rooted = false;
  }
  for (StepRun& run : streams_.runs) {
    if (run.status == Status::kRunning && streams_.clock + kHair >= run.end)
      run.status = Status::kDone;
    if (run.status == Status::kRunning && StepOf(run).paired()) Engage(run);
  }
  for (size_t i = 0; i < streams_.runs.size() && !closing; ++i) Proceed(i);
  for (const StepRun& run : streams_.runs) {
    if (run.status == Status::kRunning &&
        StepOf(run).stream == v1::ActionKind::STREAM_LEGS)
      players_[RoleOf(run)].rooted = true;
  }
  return outline() != before;
}

void StepPlayer::Proceed(size_t index) {
  StepRun& run = streams_.runs[index];
  if (run.status != Status::kWaiting && run.status != Status::kPrompted) return;
  const bool held = shared_.IsUserControlled(SlotOf(RoleOf(run)));
  if (run.status == Status::kPrompted) {
    if (Answered(run)) {
      run.status = Status::kRunning;
      run.end = streams_.clock + StepOf(run).duration;
      Apply(StepOf(run).effects, run.binding);
    } else if (!held) {
      run.status = Status::kWaiting;
    } else if (streams_.clock >= run.end) {
      run.status = Status::kLeftOut;
    } else if (StepOf(run).paired()) {
      Engage(run);
    }
    return;
  }
  if (!Allowed(index)) return;
  if (run.due < 0)
    run.due = streams_.clock + static_cast<float>(StepOf(run).written->delay());
  if (streams_.clock + kHair < run.due) return;
  if (held) {
    Prompt(run);
  } else if (!StepOf(run).paired() || (Engage(run) && Meets(run))) {
    Start(run);
  }
}

// Leaves out a step whose moment has passed.
bool StepPlayer::Allowed(size_t index) {
  StepRun& run = streams_.runs[index];
  const CompiledScript::Step& step = StepOf(run);
  if (step.during >= 0) {
    const StepRun& host = streams_.runs[run.first + step.during];
    if (host.over()) run.status = Status::kLeftOut;
    if (host.status != Status::kRunning) return false;
  }
  for (size_t i = 0; i < streams_.runs.size(); ++i) {
    const StepRun& other = streams_.runs[i];
    if (other.over()) continue;
    if (other.first == run.first && (step.after >> (i - run.first) & 1) != 0)
      return false;
    if (i < index && RoleOf(other) == RoleOf(run) &&
        StepOf(other).stream == step.stream)
      return false;
  }
  return run.due >= 0 || !step.written->in_place() ||
         players_[RoleOf(run)].placed;
}

// Has the two of a paired action make for each other, unless either is taken.
bool StepPlayer::Engage(const StepRun& run) {
  Player& doer = players_[RoleOf(run)];
  Player& target = players_[TargetOf(run)];
  if ((doer.partner != kNobody && doer.partner != TargetOf(run)) ||
      (target.partner != kNobody && target.partner != RoleOf(run)))
    return false;
  doer.partner = TargetOf(run);
  target.partner = RoleOf(run);
  if (run.status != Status::kWaiting) return true;
  doer.reach = static_cast<float>(StepOf(run).action->reach());
  // One who is still flying cannot walk up.
  if (LengthSquared(shared_.bodies.body[doer.who.slot].velocity) < Square(0.2F))
    doer.thrown = false;
  return true;
}

bool StepPlayer::Meets(const StepRun& run) const {
  return CanPair(shared_, SlotOf(RoleOf(run)), SlotOf(TargetOf(run)),
                 *StepOf(run).action);
}

bool StepPlayer::Answered(const StepRun& run) const {
  const CompiledScript::Step& step = StepOf(run);
  return std::ranges::any_of(
      shared_.user_actions, [&](const UserAction& user_action) {
        if (user_action.who != players_[RoleOf(run)].who) return false;
        if (step.action == nullptr)
          return user_action.kind == UserAction::Kind::kSpeech;
        return user_action.kind == UserAction::Kind::kAction &&
               &shared_.vocabulary.actions[user_action.action] == step.action &&
               (!step.paired() ||
                user_action.other.slot == SlotOf(TargetOf(run)));
      });
}

std::string StepPlayer::WordsOf(const StepRun& run) const {
  return FillIn(StepOf(run).written->say(), play_.script(), *StepOf(run).slots,
                run.binding, IdsOf(players_, shared_.registry));
}

void StepPlayer::Prompt(StepRun& run) {
  const v1::MinibeatStep& written = *StepOf(run).written;
  // Nothing waits for a mere emoticon.
  run.status = written.has_emoticon() ? Status::kLeftOut : Status::kPrompted;
  run.end = streams_.clock + StepOf(run).duration + kLeeway;
  v1::Event* event = events_.AddEvent();
  if (event == nullptr) return;
  v1::Prompt& prompt = *event->mutable_prompt();
  prompt.set_character(shared_.registry.id(SlotOf(RoleOf(run))));
  if (written.has_action()) prompt.set_action(written.action());
  if (written.has_emoticon()) prompt.set_emoticon(written.emoticon());
  if (written.has_say()) prompt.set_say(WordsOf(run));
  if (TargetOf(run) != kNobody)
    prompt.set_target(shared_.registry.id(SlotOf(TargetOf(run))));
}

void StepPlayer::Start(StepRun& run) {
  const CompiledScript::Step& step = StepOf(run);
  const Name role = RoleOf(run);
  const Slot slot = SlotOf(role);
  const Slot target = SlotOf(TargetOf(run));
  run.status = Status::kRunning;
  run.end = streams_.clock + step.duration;
  if (step.action != nullptr) {
    run.behavior =
        DoAction(shared_, slot, target, *step.action, step.duration, events_);
    players_[role].reach = 0;
    if (step.action->recoil() > 0) players_[role].thrown = true;
    if (step.action->push() > 0) players_[TargetOf(run)].thrown = true;
  } else if (step.written->has_emoticon()) {
    run.behavior = ShowEmoticon(shared_, slot, target, step.written->emoticon(),
                                step.duration, events_);
  } else {
    run.behavior =
        SpeakLine(shared_, slot, target, WordsOf(run), step.duration, events_);
  }
  if (target != kNoSlot) players_[role].addressee = TargetOf(run);
  if (!step.written->has_emoticon() &&
      step.stream != v1::ActionKind::STREAM_HEAD)
    streams_.focus = role;
  Apply(step.effects, run.binding);
}

void StepPlayer::Interrupt(bool all) {
  for (StepRun& run : streams_.runs) {
    const CompiledScript::Step& step = StepOf(run);
    if (run.status == Status::kPrompted) run.status = Status::kWaiting;
    if (run.status == Status::kWaiting) run.due = -1;
    if (run.status != Status::kRunning) continue;
    if (!all && (step.written->uninterruptible() ||
                 (step.action != nullptr && step.action->uninterruptible())))
      continue;
    run.status = Status::kDone;
    const Handle who = players_[RoleOf(run)].who;
    if (run.behavior == 0 || !shared_.registry.Holds(who)) continue;
    if (v1::Behavior* behavior =
            events_.AddBehavior(shared_.registry.id(who.slot)))
      behavior->mutable_stop()->set_behavior(run.behavior);
    // Renderers that can only cancel everything need the gaze again.
    shared_.due[who.slot] |= SharedState::kEmitGaze;
  }
}

void StepPlayer::Apply(std::span<const CompiledScript::Effect> effects,
                       const Binding& binding) {
  for (const CompiledScript::Effect& effect : effects) {
    const Slot slot = SlotOf(Resolve(effect.who, binding));
    if (effect.other == kNobody) {
      ShiftEmotion(shared_, slot, play_.emotions[effect.emotion], effect.by);
    } else {
      ShiftAttitude(shared_, slot, SlotOf(Resolve(effect.other, binding)),
                    effect.by, events_);
    }
  }
}

}  // namespace milieu
