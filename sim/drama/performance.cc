#include "sim/drama/performance.h"

#include <algorithm>
#include <utility>

#include "sim/base/maths.h"
#include "sim/drama/planner.h"
#include "sim/drama/reasons.h"
#include "sim/scenario/drama_checks.h"

namespace milieu {
namespace {

using Moment = v1::Debrief::Moment;

void AddEntry(const std::string& role, const std::string& character,
              v1::CastEntry& entry) {
  entry.set_role(role);
  entry.set_character(character);
}

}  // namespace

Performance::Performance(const Play& play, int index, Situation& situation)
    : index_(index),
      situation_(&situation),
      called_(!play.drama->on_command()),
      start_tick_(situation.Ticks(play.drama->start())),
      cast_(CastOf(*play.drama)) {
  story_.play = &play;
}

void Performance::Call(std::vector<std::string> cast, Outbox& outbox) {
  Abandon(outbox);
  cast_ = std::move(cast);
  called_ = true;
  start_tick_ = 0;
  story_.progress = {};
  record_ = {};
  SetPhase(v1::DramaState::PHASE_WAITING, outbox);
}

void Performance::Abandon(Outbox& outbox) {
  called_ = false;
  if (!on()) return;
  steps(outbox).Interrupt(/*all=*/true);
  SetPhase(v1::DramaState::PHASE_ABANDONED, outbox);
}

void Performance::SetPhase(v1::DramaState::Phase phase, Outbox& outbox) {
  if (std::exchange(phase_, phase) == phase) return;
  for (const Player& player : players_) {
    situation_->minds[player.who.slot].staged = on();
    situation_->Wake(player.who.slot);
  }
  if (!on()) {
    players_.clear();
    streams_ = {};
  }
  if (v1::Event* event = outbox.AddEvent())
    *event->mutable_drama_changed() = Describe();
}

void Performance::Note(Moment::Kind kind, std::string name, std::string text) {
  record_.Add(
      {situation_->tick, kind, std::move(name), std::move(text), "", "", 0});
}

void Performance::Advance(Outbox& outbox) {
  if (!on() && !TryToStart(outbox)) return;
  Observe();
  if (MindEmergency(outbox)) return;
  PlayOn(outbox);
  if (on()) Show();
}

bool Performance::TryToStart(Outbox& outbox) {
  if (!called_ || situation_->tick < start_tick_) return false;
  std::vector<Player> players(cast_.size());
  for (size_t role = 0; role < cast_.size(); ++role) {
    const Slot slot = situation_->roster.Find(cast_[role]);
    if (slot == kNoSlot || situation_->minds[slot].staged ||
        situation_->minds[slot].alarmed)
      return false;
    players[role].who = situation_->roster.HandleOf(slot);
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
  SetPhase(v1::DramaState::PHASE_PLAYING, outbox);
  ChooseNext(outbox);
  return true;
}

// Returns whether the drama must wait. It takes up the same minibeat again,
// with its whole timeout for getting back into place.
bool Performance::MindEmergency(Outbox& outbox) {
  const bool alarmed = std::ranges::any_of(players_, [&](const Player& player) {
    return situation_->minds[player.who.slot].alarmed;
  });
  if (alarmed == (phase_ == v1::DramaState::PHASE_INTERRUPTED)) return alarmed;
  if (alarmed) {
    steps(outbox).Interrupt(/*all=*/true);
    for (Player& player : players_) player.intent = {};
  } else {
    streams_.clock = 0;
    staging().Begin();
  }
  Note(alarmed ? Moment::KIND_INTERRUPTED : Moment::KIND_RESUMED);
  SetPhase(alarmed ? v1::DramaState::PHASE_INTERRUPTED
                   : v1::DramaState::PHASE_PLAYING,
           outbox);
  return alarmed;
}

void Performance::Observe() {
  const size_t roles = players_.size();
  ++ticks_;
  for (Name role = 0; role < static_cast<Name>(roles); ++role) {
    const Handle seen = situation_->minds.look(players_[role].who.slot).at;
    for (size_t other = 0; other < roles; ++other)
      looks_[role * roles + other] += seen == players_[other].who ? 1 : 0;
    for (const Deed& deed : situation_->deeds) {
      if (deed.who == players_[role].who) NoteDeed(deed, role);
    }
  }
  if (situation_->tick % situation_->Ticks(1) != 0 || !record_.WantsSample())
    return;
  GatherFacts();
  record_.Sample(situation_->tick, story_.facts.emotions);
}

void Performance::NoteDeed(const Deed& deed, Name role) {
  constexpr size_t kMostActions = 64;
  const Roster& roster = situation_->roster;
  const std::string other =
      roster.Holds(deed.other) ? roster.id(deed.other.slot) : "";
  Conduct& conduct = story_.facts.conduct[role];
  if (deed.kind == Deed::Kind::kIntrusion ||
      deed.kind == Deed::Kind::kLingering) {
    if (other.empty()) return;
    const std::vector<Vec2>& position = situation_->bodies.position;
    record_.Intrude(
        situation_->tick, cast_[role], other,
        Distance(position[deed.who.slot], position[deed.other.slot]));
    conduct.intrusions += deed.kind == Deed::Kind::kIntrusion ? 1 : 0;
    return;
  }
  conduct.acts += 1;
  streams_.focus = role;
  Record::Moment moment{situation_->tick,
                        Moment::KIND_SPEECH,
                        "",
                        deed.words,
                        cast_[role],
                        other,
                        0};
  if (deed.kind != Deed::Kind::kSpeech) {
    const v1::ActionKind& action = situation_->vocabulary.actions[deed.action];
    moment.kind = Moment::KIND_ACTION;
    moment.name = action.id();
    moment.tone = static_cast<float>(action.tone());
    conduct.tone += moment.tone;
    if (deed.kind == Deed::Kind::kAttempt) moment.text = "missed";
  }
  if (deed.kind == Deed::Kind::kAction) {
    if (conduct.actions.size() == kMostActions)
      conduct.actions.erase(conduct.actions.begin());
    conduct.actions.push_back(deed.action);
  }
  record_.Add(std::move(moment));
}

void Performance::GatherFacts() {
  Facts& facts = story_.facts;
  for (auto* table :
       {&facts.attitudes, &facts.emotions, &facts.distances, &facts.gazes})
    table->clear();
  facts.held.clear();
  for (const Player& player : players_) {
    const Slot slot = player.who.slot;
    facts.held.push_back(situation_->minds[slot].held ? 1 : 0);
    for (const int emotion : play().emotions)
      facts.emotions.push_back(situation_->feelings.Level(emotion, slot));
    for (const Player& other : players_) {
      facts.attitudes.push_back(
          static_cast<float>(situation_->attitudes.Get(slot, other.who.slot)));
      facts.distances.push_back(
          Distance(situation_->bodies.position[slot],
                   situation_->bodies.position[other.who.slot]));
      facts.gazes.push_back(static_cast<float>(looks_[facts.gazes.size()]) /
                            static_cast<float>(std::max(1U, ticks_)));
    }
  }
}

bool Performance::MinibeatIsOver() {
  // Seconds. No story flickers, and nobody is in place before it has set out.
  constexpr float kShortest = 0.5F;
  if (streams_.clock >= minibeat().timeout) return true;
  if (streams_.clock < kShortest) return false;
  if (minibeat().until.empty())
    return std::ranges::all_of(streams_.runs, &StepRun::over) &&
           std::ranges::all_of(players_, &Player::placed);
  GatherFacts();
  return std::ranges::any_of(
      minibeat().until, [&](const Play::Condition& condition) {
        return story_.Holds(condition, story_.progress.binding);
      });
}

void Performance::PlayOn(Outbox& outbox) {
  streams_.clock += situation_->dt;
  story_.progress.elapsed += situation_->dt;
  const bool changed = steps(outbox).Advance(closing_);
  if (!closing_ && MinibeatIsOver()) {
    closing_ = true;
    steps(outbox).Interrupt(/*all=*/false);
  }
  if (closing_ && std::ranges::count(streams_.runs, StepRun::Status::kRunning,
                                     &StepRun::status) == 0) {
    steps(outbox).Apply(minibeat().effects, story_.progress.binding);
    ChooseNext(outbox);
  } else if (changed ||
             (situation_->tick + index_) % situation_->think_period == 0) {
    Steer();
  }
}

void Performance::ChooseNext(Outbox& outbox) {
  GatherFacts();
  Random random(situation_->seed, index_ + takes_ * kMaxDramas,
                situation_->tick, Purpose::kStory);
  Plan plan;
  if (play().drama->director() == v1::Drama::DIRECTOR_RANDOM_WALK) {
    plan.first = Chooser(/*careful=*/false).Draw(story_, random);
  } else {
    plan = PlanAhead(story_, random);
  }
  const Choice& choice = plan.first;
  if (choice.ends()) {
    End(outbox);
    return;
  }
  v1::Event* event = outbox.AddEvent();
  if (event != nullptr) {
    event->mutable_minibeat()->set_reason(
        ReasonFor(plan, story_, cast_, situation_->vocabulary,
                  situation_->feelings.emotions()));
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

void Performance::End(Outbox& outbox) {
  const v1::Beat& beat = *play().beats[story_.progress.beat].written;
  const std::string description =
      FillIn(beat.description(), play().script(), beat.slots(),
             story_.progress.beat_binding, cast_);
  record_.Sample(situation_->tick, story_.facts.emotions);
  Note(Moment::KIND_ENDING, beat.ending(), description);
  if (v1::Event* event = outbox.AddEvent()) {
    event->mutable_ending()->set_name(beat.ending());
    event->mutable_ending()->set_drama(play().drama->id());
    event->mutable_ending()->set_description(description);
  }
  SetPhase(v1::DramaState::PHASE_ENDED, outbox);
}

void Performance::Steer() {
  staging().Steer(streams_.clock, streams_.focus);
  for (const Player& player : players_) situation_->Wake(player.who.slot);
}

Vec2 Performance::Centre() const {
  Vec2 sum;
  for (const Player& player : players_)
    sum += situation_->bodies.position[player.who.slot];
  return sum / static_cast<float>(players_.size());
}

void Performance::Show() const {
  constexpr double kUsualLoudness = 74;  // dB
  constexpr double kCalmerBy = 16;       // dB
  constexpr double kSpeech = 60;         // dB
  constexpr float kUsualDraw = 0.3F;
  constexpr float kWidestCircle = 2;  // m. Passers-by go through a wider scene.
  const v1::Script& script = play().script();
  Spectacle spectacle;
  spectacle.drama = index_;
  spectacle.centre = Centre();
  for (const Player& player : players_)
    spectacle.radius = std::max(
        spectacle.radius, Distance(situation_->bodies.position[player.who.slot],
                                   spectacle.centre));
  spectacle.tension = minibeat().tension;
  const double decibels =
      (script.has_loudness() ? script.loudness().value() : kUsualLoudness) -
      kCalmerBy * (1 - spectacle.tension);
  spectacle.power = static_cast<float>(Pow(10, (decibels - kSpeech) / 10));
  spectacle.draw = script.has_onlookers()
                       ? static_cast<float>(script.onlookers().value())
                       : kUsualDraw;
  spectacle.focus =
      players_[streams_.focus == kNobody ? 0 : streams_.focus].who;
  situation_->spectacles.push_back(spectacle);
  if (spectacle.radius < kWidestCircle)
    situation_->keep_outs.Add(spectacle.centre, spectacle.radius + 0.2F,
                              /*for_bystanders=*/true);
}

std::string Performance::Description() const {
  const v1::Minibeat& written = *minibeat().written;
  return FillIn(written.description(), play().script(), written.slots(),
                story_.progress.binding, cast_);
}

v1::DramaState Performance::Describe() const {
  v1::DramaState state;
  state.set_id(play().drama->id());
  state.set_phase(phase_);
  if (phase_ == v1::DramaState::PHASE_WAITING) return state;
  for (size_t role = 0; role < cast_.size(); ++role)
    AddEntry(play().script().roles(static_cast<int>(role)), cast_[role],
             *state.add_cast());
  if (on()) situation_->Write(Centre(), *state.mutable_centre());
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

v1::Debrief Performance::Debrief() const {
  v1::Debrief debrief;
  *debrief.mutable_state() = Describe();
  for (const std::string& character : cast_) {
    for (const int emotion : play().emotions) {
      v1::Debrief::Curve& curve = *debrief.add_curves();
      curve.set_character(character);
      curve.set_emotion(situation_->feelings.emotions()[emotion].id);
    }
  }
  record_.Write(situation_->tick_rate, debrief);
  return debrief;
}

void Performance::Transfer(Archive& archive) {
  archive(phase_, called_, start_tick_, takes_, cast_, players_, home_,
          story_.progress, story_.facts.conduct, streams_, closing_, ticks_,
          looks_, record_);
}

}  // namespace milieu
