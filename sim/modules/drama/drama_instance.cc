#include "sim/modules/drama/drama_instance.h"

#include <algorithm>
#include <utility>

#include "sim/base/maths.h"
#include "sim/modules/drama/planning/planner.h"
#include "sim/modules/drama/planning/reasons.h"
#include "sim/modules/drama/script/drama_checks.h"

namespace milieu {
namespace {

using Moment = v1::Debrief::Moment;

void AddEntry(const std::string& role, const std::string& character,
              v1::CastEntry& entry) {
  entry.set_role(role);
  entry.set_character(character);
}

}  // namespace

DramaInstance::DramaInstance(const CompiledScript& play, int index,
                             SharedState& shared)
    : index_(index),
      shared_(&shared),
      called_(!play.drama->on_command()),
      start_tick_(shared.Ticks(play.drama->start())),
      cast_(CastOf(*play.drama)) {
  story_.play = &play;
}

void DramaInstance::Call(std::vector<std::string> cast, EventQueue& events) {
  Abandon(events);
  cast_ = std::move(cast);
  called_ = true;
  start_tick_ = 0;
  story_.progress = {};
  record_ = {};
  SetPhase(v1::DramaState::PHASE_WAITING, events);
}

void DramaInstance::Abandon(EventQueue& events) {
  called_ = false;
  if (!on()) return;
  steps(events).Interrupt(/*all=*/true);
  SetPhase(v1::DramaState::PHASE_ABANDONED, events);
}

void DramaInstance::SetPhase(v1::DramaState::Phase phase, EventQueue& events) {
  if (std::exchange(phase_, phase) == phase) return;
  for (const Player& player : players_) {
    shared_->arbiter.SetClaim(player.who.slot, Priority::kDrama, on());
    shared_->Wake(player.who.slot);
  }
  if (!on()) {
    players_.clear();
    streams_ = {};
  }
  if (v1::Event* event = events.AddEvent())
    *event->mutable_drama_changed() = Describe();
}

void DramaInstance::Note(Moment::Kind kind, std::string name,
                         std::string text) {
  record_.Add(
      {shared_->tick, kind, std::move(name), std::move(text), "", "", 0});
}

void DramaInstance::Advance(EventQueue& events) {
  if (!on() && !TryToStart(events)) return;
  Observe();
  if (MindEmergency(events)) return;
  PlayOn(events);
  if (on()) Show();
}

bool DramaInstance::TryToStart(EventQueue& events) {
  if (!called_ || shared_->tick < start_tick_) return false;
  std::vector<Player> players(cast_.size());
  for (size_t role = 0; role < cast_.size(); ++role) {
    const Slot slot = shared_->registry.Find(cast_[role]);
    if (slot == kNoSlot || shared_->IsInDrama(slot) ||
        shared_->IsEscaping(slot))
      return false;
    players[role].who = shared_->registry.HandleOf(slot);
  }
  players_ = std::move(players);
  home_ = Centre();
  called_ = false;
  ++takes_;
  story_.progress.played.assign(play().minibeats.size(), 0);
  story_.progress.visits.assign(play().beats.size(), 0);
  story_.facts.conduct.assign(cast_.size(), {});
  looks_.assign(cast_.size() * cast_.size(), 0);
  ticks_ = 0;
  SetPhase(v1::DramaState::PHASE_PLAYING, events);
  ChooseNext(events);
  return true;
}

// Returns whether the drama must wait. It takes up the same minibeat again,
// with its whole timeout for getting back into place.
bool DramaInstance::MindEmergency(EventQueue& events) {
  const bool alarmed = std::ranges::any_of(players_, [&](const Player& player) {
    return shared_->IsEscaping(player.who.slot);
  });
  if (alarmed == (phase_ == v1::DramaState::PHASE_INTERRUPTED)) return alarmed;
  if (alarmed) {
    steps(events).Interrupt(/*all=*/true);
    for (Player& player : players_) player.intent = {};
  } else {
    streams_.clock = 0;
    staging().Begin();
  }
  Note(alarmed ? Moment::KIND_INTERRUPTED : Moment::KIND_RESUMED);
  SetPhase(alarmed ? v1::DramaState::PHASE_INTERRUPTED
                   : v1::DramaState::PHASE_PLAYING,
           events);
  return alarmed;
}

void DramaInstance::Observe() {
  const size_t roles = players_.size();
  ++ticks_;
  for (Name role = 0; role < static_cast<Name>(roles); ++role) {
    const Handle seen = shared_->minds.look(players_[role].who.slot).at;
    for (size_t other = 0; other < roles; ++other)
      looks_[role * roles + other] += seen == players_[other].who ? 1 : 0;
    for (const UserAction& user_action : shared_->user_actions) {
      if (user_action.who == players_[role].who)
        NoteUserAction(user_action, role);
    }
  }
  if (shared_->tick % shared_->Ticks(1) != 0 || !record_.WantsSample()) return;
  GatherFacts();
  record_.Sample(shared_->tick, story_.facts.emotions);
}

void DramaInstance::NoteUserAction(const UserAction& user_action, Name role) {
  constexpr size_t kMaxActions = 64;
  const CharacterRegistry& registry = shared_->registry;
  const std::string other = registry.Holds(user_action.other)
                                ? registry.id(user_action.other.slot)
                                : "";
  Conduct& conduct = story_.facts.conduct[role];
  if (user_action.kind == UserAction::Kind::kIntrusion ||
      user_action.kind == UserAction::Kind::kLingering) {
    if (other.empty()) return;
    const std::vector<Vec2>& position = shared_->bodies.position;
    record_.Intrude(shared_->tick, cast_[role], other,
                    Distance(position[user_action.who.slot],
                             position[user_action.other.slot]));
    conduct.intrusions +=
        user_action.kind == UserAction::Kind::kIntrusion ? 1 : 0;
    return;
  }
  conduct.acts += 1;
  streams_.focus = role;
  Record::Moment moment{shared_->tick,
                        Moment::KIND_SPEECH,
                        "",
                        user_action.words,
                        cast_[role],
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
    if (conduct.actions.size() == kMaxActions)
      conduct.actions.erase(conduct.actions.begin());
    conduct.actions.push_back(user_action.action);
  }
  record_.Add(std::move(moment));
}

void DramaInstance::GatherFacts() {
  Facts& facts = story_.facts;
  for (auto* table :
       {&facts.attitudes, &facts.emotions, &facts.distances, &facts.gazes})
    table->clear();
  facts.held.clear();
  for (const Player& player : players_) {
    const Slot slot = player.who.slot;
    facts.held.push_back(shared_->IsUserControlled(slot) ? 1 : 0);
    for (const int emotion : play().emotions)
      facts.emotions.push_back(shared_->feelings.Level(emotion, slot));
    for (const Player& other : players_) {
      facts.attitudes.push_back(
          static_cast<float>(shared_->attitudes.Get(slot, other.who.slot)));
      facts.distances.push_back(
          Distance(shared_->bodies.position[slot],
                   shared_->bodies.position[other.who.slot]));
      facts.gazes.push_back(static_cast<float>(looks_[facts.gazes.size()]) /
                            static_cast<float>(std::max(1U, ticks_)));
    }
  }
}

bool DramaInstance::MinibeatIsOver() {
  // Seconds. No story flickers, and nobody is in place before it has set out.
  constexpr float kShortest = 0.5F;
  if (streams_.clock >= minibeat().timeout) return true;
  if (streams_.clock < kShortest) return false;
  if (minibeat().until.empty())
    return std::ranges::all_of(streams_.runs, &StepRun::over) &&
           std::ranges::all_of(players_, &Player::placed);
  GatherFacts();
  return std::ranges::any_of(
      minibeat().until, [&](const CompiledScript::Condition& condition) {
        return story_.Holds(condition, story_.progress.binding);
      });
}

void DramaInstance::PlayOn(EventQueue& events) {
  streams_.clock += shared_->dt;
  story_.progress.elapsed += shared_->dt;
  const bool changed = steps(events).Advance(closing_);
  if (!closing_ && MinibeatIsOver()) {
    closing_ = true;
    steps(events).Interrupt(/*all=*/false);
  }
  if (closing_ && std::ranges::count(streams_.runs, StepRun::Status::kRunning,
                                     &StepRun::status) == 0) {
    steps(events).Apply(minibeat().effects, story_.progress.binding);
    ChooseNext(events);
  } else if (changed || (shared_->tick + index_) % shared_->think_period == 0) {
    Steer();
  }
}

void DramaInstance::ChooseNext(EventQueue& events) {
  GatherFacts();
  Random random(shared_->seed, index_ + takes_ * kMaxDramas, shared_->tick,
                Purpose::kStory);
  Plan plan;
  if (play().drama->director() == v1::Drama::DIRECTOR_RANDOM_WALK) {
    plan.first = TransitionSampler(/*careful=*/false).Draw(story_, random);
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
        ReasonFor(plan, story_, cast_, shared_->vocabulary,
                  shared_->feelings.emotions()));
  }
  streams_.runs.clear();
  streams_.clock = 0;
  if (choice.beat_way != nullptr)
    streams_.Add(choice.beat_way->steps, story_.progress.beat_binding);
  story_.Enter(choice);
  streams_.Add(choice.way->steps, choice.beat_binding);
  streams_.Add(minibeat().steps, choice.binding);
  closing_ = false;
  ticks_ = 0;
  std::ranges::fill(looks_, 0);
  std::ranges::fill(story_.facts.conduct, Conduct{});

  const v1::Minibeat& written = *minibeat().written;
  const std::string description = Description();
  Note(Moment::KIND_MINIBEAT, written.id(), description);
  if (event != nullptr) {
    v1::MinibeatStarted& started = *event->mutable_minibeat();
    started.set_name(written.id());
    started.set_drama(play().drama->id());
    started.set_beat(play().beats[story_.progress.beat].written->id());
    started.set_description(description);
    started.set_tension(minibeat().tension);
    for (int i = 0; i < written.slots_size(); ++i)
      AddEntry(written.slots(i).id(), cast_[choice.binding[i]],
               *started.add_slots());
  }
  staging().Begin();
  Steer();
}

void DramaInstance::End(EventQueue& events) {
  const v1::Beat& beat = *play().beats[story_.progress.beat].written;
  const std::string description =
      FillIn(beat.description(), play().script(), beat.slots(),
             story_.progress.beat_binding, cast_);
  record_.Sample(shared_->tick, story_.facts.emotions);
  Note(Moment::KIND_ENDING, beat.ending(), description);
  if (v1::Event* event = events.AddEvent()) {
    event->mutable_ending()->set_name(beat.ending());
    event->mutable_ending()->set_drama(play().drama->id());
    event->mutable_ending()->set_description(description);
  }
  SetPhase(v1::DramaState::PHASE_ENDED, events);
}

void DramaInstance::Steer() {
  staging().Steer(streams_.clock, streams_.focus);
  for (const Player& player : players_) shared_->Wake(player.who.slot);
}

Vec2 DramaInstance::Centre() const {
  Vec2 sum;
  for (const Player& player : players_)
    sum += shared_->bodies.position[player.who.slot];
  return sum / static_cast<float>(players_.size());
}

void DramaInstance::Show() const {
  constexpr double kUsualLoudness = 74;  // dB
  constexpr double kCalmerBy = 16;       // dB
  constexpr double kSpeech = 60;         // dB
  constexpr float kUsualDraw = 0.3F;
  constexpr float kWidestCircle = 2;  // m. Passers-by go through a wider scene.
  const v1::Script& script = play().script();
  DramaStimulus stimulus;
  stimulus.drama = index_;
  stimulus.centre = Centre();
  for (const Player& player : players_)
    stimulus.radius = std::max(
        stimulus.radius,
        Distance(shared_->bodies.position[player.who.slot], stimulus.centre));
  stimulus.tension = minibeat().tension;
  const double decibels =
      (script.has_loudness() ? script.loudness().value() : kUsualLoudness) -
      kCalmerBy * (1 - stimulus.tension);
  stimulus.power = static_cast<float>(Pow(10, (decibels - kSpeech) / 10));
  stimulus.draw = script.has_onlookers()
                      ? static_cast<float>(script.onlookers().value())
                      : kUsualDraw;
  stimulus.focus = players_[streams_.focus == kNobody ? 0 : streams_.focus].who;
  shared_->drama_stimuli.push_back(stimulus);
  if (stimulus.radius < kWidestCircle)
    shared_->keep_outs.Add(stimulus.centre, stimulus.radius + 0.2F,
                           /*for_bystanders=*/true);
}

std::string DramaInstance::Description() const {
  const v1::Minibeat& written = *minibeat().written;
  return FillIn(written.description(), play().script(), written.slots(),
                story_.progress.binding, cast_);
}

v1::DramaState DramaInstance::Describe() const {
  v1::DramaState state;
  state.set_id(play().drama->id());
  state.set_phase(phase_);
  if (phase_ == v1::DramaState::PHASE_WAITING) return state;
  for (size_t role = 0; role < cast_.size(); ++role)
    AddEntry(play().script().roles(static_cast<int>(role)), cast_[role],
             *state.add_cast());
  if (on()) shared_->Write(Centre(), *state.mutable_centre());
  if (story_.progress.minibeat == Progress::kNone) return state;
  const v1::Beat& beat = *play().beats[story_.progress.beat].written;
  state.set_beat(beat.id());
  state.set_minibeat(minibeat().written->id());
  state.set_description(Description());
  state.set_tension(minibeat().tension);
  state.set_elapsed(std::round(story_.progress.elapsed * 100.0) / 100);
  if (phase_ == v1::DramaState::PHASE_ENDED) state.set_ending(beat.ending());
  return state;
}

v1::Debrief DramaInstance::Debrief() const {
  v1::Debrief debrief;
  *debrief.mutable_state() = Describe();
  for (const std::string& character : cast_) {
    for (const int emotion : play().emotions) {
      v1::Debrief::Curve& curve = *debrief.add_curves();
      curve.set_character(character);
      curve.set_emotion(shared_->feelings.emotions()[emotion].id);
    }
  }
  record_.Write(shared_->tick_rate, debrief);
  return debrief;
}

void DramaInstance::Serialize(Archive& archive) {
  archive(phase_, called_, start_tick_, takes_, cast_, players_, home_,
          story_.progress, story_.facts.conduct, streams_, closing_, ticks_,
          looks_, record_);
}

}  // namespace milieu
