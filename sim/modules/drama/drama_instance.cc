#include "sim/modules/drama/drama_instance.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/base/maths.h"
#include "sim/modules/drama/parameters.h"
#include "sim/modules/drama/planning/planner.h"
#include "sim/modules/drama/planning/reasons.h"
#include "sim/modules/drama/script/drama_checks.h"

namespace milieu {
namespace {

using Moment = v1::Debrief::Moment;

void SetCastEntry(const std::string& role, const std::string& character,
                  v1::CastEntry& entry) {
  entry.set_role(role);
  entry.set_character(character);
}

}  // namespace

DramaInstance::DramaInstance(const v1::Drama& drama,
                             const CompiledScript& script, int index,
                             SharedState& shared)
    : drama_(&drama),
      index_(index),
      shared_(&shared),
      start_pending_(!drama.on_command()),
      start_tick_(shared.Ticks(drama.start())),
      cast_ids_(CastOf(drama)) {
  story_.script = &script;
}

void DramaInstance::Restart(std::vector<std::string> cast_ids,
                            EventQueue& events) {
  Abandon(events);
  cast_ids_ = std::move(cast_ids);
  start_pending_ = true;
  start_tick_ = 0;
  story_.progress = {};
  record_ = {};
  SetPhase(v1::DramaState::PHASE_WAITING, events);
}

void DramaInstance::Abandon(EventQueue& events) {
  start_pending_ = false;
  if (!under_way()) return;
  steps(events).Interrupt(/*all=*/true);
  SetPhase(v1::DramaState::PHASE_ABANDONED, events);
}

void DramaInstance::SetPhase(v1::DramaState::Phase phase, EventQueue& events) {
  if (std::exchange(phase_, phase) == phase) return;
  for (const CastMember& member : cast_) {
    shared_->arbiter.SetClaim(member.who.slot, Priority::kDrama, under_way());
    shared_->Wake(member.who.slot);
  }
  if (!under_way()) {
    cast_.clear();
    streams_ = {};
  }
  if (v1::Event* event = events.AddEvent())
    *event->mutable_drama_changed() = Describe();
}

void DramaInstance::RecordMoment(Moment::Kind kind, std::string name,
                                 std::string text) {
  record_.AddMoment(
      {shared_->tick, kind, std::move(name), std::move(text), "", "", 0});
}

void DramaInstance::Advance(EventQueue& events) {
  if (!under_way() && !TryToStart(events)) return;
  ObserveCast();
  if (UpdateInterruption(events)) return;
  AdvanceMinibeat(events);
  if (under_way()) PublishStimulus();
}

bool DramaInstance::TryToStart(EventQueue& events) {
  if (!start_pending_ || shared_->tick < start_tick_) return false;
  std::vector<CastMember> cast(cast_ids_.size());
  for (size_t role = 0; role < cast_ids_.size(); ++role) {
    const Slot slot = shared_->registry.Find(cast_ids_[role]);
    if (slot == kNoSlot || shared_->IsInDrama(slot) ||
        shared_->IsEscaping(slot))
      return false;
    cast[role].who = shared_->registry.HandleOf(slot);
  }
  cast_ = std::move(cast);
  home_ = CastCentre();
  start_pending_ = false;
  ++start_count_;
  story_.progress.played.assign(script().minibeats.size(), 0);
  story_.progress.visits.assign(script().beats.size(), 0);
  story_.facts.conduct.assign(cast_ids_.size(), {});
  gaze_ticks_.assign(cast_ids_.size() * cast_ids_.size(), 0);
  minibeat_ticks_ = 0;
  SetPhase(v1::DramaState::PHASE_PLAYING, events);
  StartNextMinibeat(events);
  return true;
}

bool DramaInstance::UpdateInterruption(EventQueue& events) {
  const bool escaping =
      std::ranges::any_of(cast_, [&](const CastMember& member) {
        return shared_->IsEscaping(member.who.slot);
      });
  if (escaping == (phase_ == v1::DramaState::PHASE_INTERRUPTED))
    return escaping;
  if (escaping) {
    steps(events).Interrupt(/*all=*/true);
    for (CastMember& member : cast_) member.intent = {};
  } else {
    // The same minibeat resumes with its whole timeout, so that the cast has
    // time to get back into place.
    streams_.clock = 0;
    staging().Begin();
  }
  RecordMoment(escaping ? Moment::KIND_INTERRUPTED : Moment::KIND_RESUMED);
  SetPhase(escaping ? v1::DramaState::PHASE_INTERRUPTED
                    : v1::DramaState::PHASE_PLAYING,
           events);
  return escaping;
}

void DramaInstance::ObserveCast() {
  const size_t roles = cast_.size();
  ++minibeat_ticks_;
  for (RoleRef role = 0; role < static_cast<RoleRef>(roles); ++role) {
    const Handle gaze_target = shared_->minds.look(cast_[role].who.slot).at;
    for (size_t other = 0; other < roles; ++other)
      gaze_ticks_[role * roles + other] +=
          gaze_target == cast_[other].who ? 1 : 0;
    for (const UserAction& user_action : shared_->user_actions) {
      if (user_action.who == cast_[role].who)
        RecordUserAction(user_action, role);
    }
  }
  if (shared_->tick % shared_->Ticks(1) != 0 || !record_.WantsSample()) return;
  GatherFacts();
  record_.AddSample(shared_->tick, story_.facts.emotions);
}

void DramaInstance::RecordUserAction(const UserAction& user_action,
                                     RoleRef role) {
  constexpr size_t kMaxRememberedActions = 64;
  const CharacterRegistry& registry = shared_->registry;
  const std::string other = registry.IsPresent(user_action.other)
                                ? registry.id(user_action.other.slot)
                                : "";
  Conduct& conduct = story_.facts.conduct[role];
  if (user_action.kind == UserAction::Kind::kIntrusion ||
      user_action.kind == UserAction::Kind::kLingering) {
    if (other.empty()) return;
    const std::vector<Vec2>& position = shared_->bodies.position;
    record_.AddIntrusion(shared_->tick, cast_ids_[role], other,
                         Distance(position[user_action.who.slot],
                                  position[user_action.other.slot]));
    conduct.intrusions +=
        user_action.kind == UserAction::Kind::kIntrusion ? 1 : 0;
    return;
  }
  conduct.acts += 1;
  streams_.focus = role;
  DebriefRecord::Moment moment{shared_->tick,
                               Moment::KIND_SPEECH,
                               "",
                               user_action.words,
                               cast_ids_[role],
                               other,
                               0};
  if (user_action.kind != UserAction::Kind::kSpeech) {
    const v1::ActionKind& action =
        shared_->vocabulary.actions[user_action.action];
    moment.kind = Moment::KIND_ACTION;
    moment.name = action.id();
    moment.tone = static_cast<float>(action.tone());
    conduct.tone += moment.tone;
    if (user_action.kind == UserAction::Kind::kAttempt) moment.text = "missed";
  }
  if (user_action.kind == UserAction::Kind::kAction) {
    if (conduct.actions.size() == kMaxRememberedActions)
      conduct.actions.erase(conduct.actions.begin());
    conduct.actions.push_back(user_action.action);
  }
  record_.AddMoment(std::move(moment));
}

void DramaInstance::GatherFacts() {
  Facts& facts = story_.facts;
  for (auto* table :
       {&facts.attitudes, &facts.emotions, &facts.distances, &facts.gazes})
    table->clear();
  facts.user_controlled.clear();
  for (const CastMember& member : cast_) {
    const Slot slot = member.who.slot;
    facts.user_controlled.push_back(shared_->IsUserControlled(slot) ? 1 : 0);
    for (const int emotion : script().emotions)
      facts.emotions.push_back(shared_->feelings.Level(emotion, slot));
    for (const CastMember& other : cast_) {
      facts.attitudes.push_back(
          static_cast<float>(shared_->attitudes.Get(slot, other.who.slot)));
      facts.distances.push_back(
          Distance(shared_->bodies.position[slot],
                   shared_->bodies.position[other.who.slot]));
      facts.gazes.push_back(
          static_cast<float>(gaze_ticks_[facts.gazes.size()]) /
          static_cast<float>(std::max(1U, minibeat_ticks_)));
    }
  }
}

bool DramaInstance::MinibeatIsOver() {
  if (streams_.clock >= minibeat().timeout) return true;
  if (streams_.clock < drama_parameters::kMinMinibeatDuration) return false;
  if (minibeat().until.empty())
    return std::ranges::all_of(streams_.runs, &StepRun::over) &&
           std::ranges::all_of(cast_, &CastMember::in_place);
  GatherFacts();
  return std::ranges::any_of(
      minibeat().until, [&](const CompiledScript::Condition& condition) {
        return story_.Holds(condition, story_.progress.binding);
      });
}

void DramaInstance::AdvanceMinibeat(EventQueue& events) {
  streams_.clock += shared_->dt;
  story_.progress.elapsed += shared_->dt;
  const bool changed = steps(events).Advance(closing_);
  if (!closing_ && MinibeatIsOver()) {
    closing_ = true;
    steps(events).Interrupt(/*all=*/false);
  }
  if (closing_ && std::ranges::count(streams_.runs, StepRun::Status::kRunning,
                                     &StepRun::status) == 0) {
    steps(events).ApplyEffects(minibeat().effects, story_.progress.binding);
    StartNextMinibeat(events);
  } else if (changed || (shared_->tick + index_) % shared_->think_period == 0) {
    Steer();
  }
}

void DramaInstance::StartNextMinibeat(EventQueue& events) {
  GatherFacts();
  Random random(shared_->seed, index_ + start_count_ * kMaxDramas,
                shared_->tick, Purpose::kStory);
  Plan plan;
  if (drama_->director() == v1::Drama::DIRECTOR_RANDOM_WALK) {
    plan.first = TransitionSampler(/*guided=*/false).Draw(story_, random);
  } else {
    plan = PlanAhead(story_, random);
  }
  const Choice& choice = plan.first;
  if (choice.ends()) {
    End(events);
    return;
  }
  v1::Event* event = events.AddEvent();
  if (event != nullptr) {
    event->mutable_minibeat()->set_reason(
        ReasonFor(plan, story_, cast_ids_, shared_->vocabulary,
                  shared_->feelings.emotions()));
  }
  streams_.runs.clear();
  streams_.clock = 0;
  if (choice.beat_transition != nullptr)
    streams_.Add(choice.beat_transition->steps, story_.progress.beat_binding);
  story_.Enter(choice);
  streams_.Add(choice.minibeat_transition->steps, choice.beat_binding);
  streams_.Add(minibeat().steps, choice.binding);
  closing_ = false;
  minibeat_ticks_ = 0;
  std::ranges::fill(gaze_ticks_, 0);
  std::ranges::fill(story_.facts.conduct, Conduct{});

  const v1::Minibeat& proto = *minibeat().proto;
  const std::string description = MinibeatDescription();
  RecordMoment(Moment::KIND_MINIBEAT, proto.id(), description);
  if (event != nullptr) {
    v1::MinibeatStarted& started = *event->mutable_minibeat();
    started.set_name(proto.id());
    started.set_drama(drama_->id());
    started.set_beat(script().beats[story_.progress.beat].proto->id());
    started.set_description(description);
    started.set_tension(minibeat().tension);
    for (int i = 0; i < proto.slots_size(); ++i)
      SetCastEntry(proto.slots(i).id(), cast_ids_[choice.binding[i]],
                   *started.add_slots());
  }
  staging().Begin();
  Steer();
}

void DramaInstance::End(EventQueue& events) {
  const v1::Beat& beat = *script().beats[story_.progress.beat].proto;
  const std::string description =
      FillInNames(beat.description(), script().proto(), beat.slots(),
                  story_.progress.beat_binding, cast_ids_);
  record_.AddSample(shared_->tick, story_.facts.emotions);
  RecordMoment(Moment::KIND_ENDING, beat.ending(), description);
  if (v1::Event* event = events.AddEvent()) {
    event->mutable_ending()->set_name(beat.ending());
    event->mutable_ending()->set_drama(drama_->id());
    event->mutable_ending()->set_description(description);
  }
  SetPhase(v1::DramaState::PHASE_ENDED, events);
}

void DramaInstance::Steer() {
  staging().Steer(streams_.clock, streams_.focus);
  for (const CastMember& member : cast_) shared_->Wake(member.who.slot);
}

Vec2 DramaInstance::CastCentre() const {
  Vec2 sum;
  for (const CastMember& member : cast_)
    sum += shared_->bodies.position[member.who.slot];
  return sum / static_cast<float>(cast_.size());
}

void DramaInstance::PublishStimulus() const {
  const v1::Script& proto = script().proto();
  DramaStimulus stimulus;
  stimulus.drama = index_;
  stimulus.centre = CastCentre();
  for (const CastMember& member : cast_)
    stimulus.radius = std::max(
        stimulus.radius,
        Distance(shared_->bodies.position[member.who.slot], stimulus.centre));
  stimulus.tension = minibeat().tension;
  const double decibels =
      (proto.has_loudness() ? proto.loudness().value()
                            : drama_parameters::kDefaultLoudness) -
      drama_parameters::kCalmLoudnessDrop * (1 - stimulus.tension);
  stimulus.power = static_cast<float>(
      Pow(10, (decibels - drama_parameters::kSpeechLoudness) / 10));
  stimulus.draw = proto.has_onlookers()
                      ? static_cast<float>(proto.onlookers().value())
                      : drama_parameters::kDefaultOnlookerShare;
  stimulus.focus = cast_[streams_.focus == kNoRole ? 0 : streams_.focus].who;
  shared_->drama_stimuli.push_back(stimulus);
  if (stimulus.radius < drama_parameters::kMaxKeepOutRadius)
    shared_->keep_outs.Add(stimulus.centre,
                           stimulus.radius + drama_parameters::kKeepOutMargin,
                           /*for_bystanders=*/true);
}

std::string DramaInstance::MinibeatDescription() const {
  const v1::Minibeat& proto = *minibeat().proto;
  return FillInNames(proto.description(), script().proto(), proto.slots(),
                     story_.progress.binding, cast_ids_);
}

v1::DramaState DramaInstance::Describe() const {
  v1::DramaState state;
  state.set_id(drama_->id());
  state.set_phase(phase_);
  if (phase_ == v1::DramaState::PHASE_WAITING) return state;
  for (size_t role = 0; role < cast_ids_.size(); ++role)
    SetCastEntry(script().proto().roles(static_cast<int>(role)),
                 cast_ids_[role], *state.add_cast());
  if (under_way()) shared_->Write(CastCentre(), *state.mutable_centre());
  if (story_.progress.minibeat == Progress::kNone) return state;
  const v1::Beat& beat = *script().beats[story_.progress.beat].proto;
  state.set_beat(beat.id());
  state.set_minibeat(minibeat().proto->id());
  state.set_description(MinibeatDescription());
  state.set_tension(minibeat().tension);
  state.set_elapsed(std::round(story_.progress.elapsed * 100.0) / 100);
  if (phase_ == v1::DramaState::PHASE_ENDED) state.set_ending(beat.ending());
  return state;
}

v1::Debrief DramaInstance::Debrief() const {
  v1::Debrief debrief;
  *debrief.mutable_state() = Describe();
  for (const std::string& character : cast_ids_) {
    for (const int emotion : script().emotions) {
      v1::Debrief::Curve& curve = *debrief.add_curves();
      curve.set_character(character);
      curve.set_emotion(shared_->feelings.emotions()[emotion].id);
    }
  }
  record_.Write(shared_->tick_rate, debrief);
  return debrief;
}

void DramaInstance::Serialize(Archive& archive) {
  archive(phase_, start_pending_, start_tick_, start_count_, cast_ids_, cast_,
          home_, story_.progress, story_.facts.conduct, streams_, closing_,
          minibeat_ticks_, gaze_ticks_, record_);
}

}  // namespace milieu
