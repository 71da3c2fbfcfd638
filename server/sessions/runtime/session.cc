#include "server/sessions/runtime/session.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "server/base/log.h"
#include "server/base/metrics.h"

namespace milieu::server {
namespace {

constexpr size_t kAttitudesPerPage = 10'000;

// Ticks that are closer together than this are taken in groups.
constexpr std::chrono::milliseconds kShortestWait{1};

// Clocks start together, so that many sessions share each wake-up of a thread.
Instant OnTheBeat() {
  using Beats = std::chrono::duration<int64_t, std::centi>;
  return std::chrono::ceil<Beats>(Now());
}

}  // namespace

Session::Session(SessionPlan plan, std::shared_ptr<Feed> feed,
                 std::function<void(Task)> post)
    : id_(plan.ledger.source().id),
      ledger_(std::move(plan.ledger)),
      scene_(std::make_shared<const v1::Scene>(world().scene())),
      feed_(std::move(feed)),
      first_population_(plan.first_population),
      characters_(std::move(plan.characters)),
      throttle_(plan.limits.command_rate),
      participants_(id_, throttle_,
                    [this](v1::SendCommandsRequest request,
                           Participants::Done done, absl::Status refusal) {
                      Change(std::move(request), std::move(done),
                             std::move(refusal));
                    }) {
  if (plan.storage.writer != nullptr) {
    journal_ = std::make_unique<Journal>(
        plan.storage, plan.limits.waiting_bytes,
        Journal::Hooks{
            std::move(post), [this] { return Demand(); },
            [this](const absl::Status& status) { AfterWrite(status); }});
    journal_->Resume(plan.recovery.entries, plan.recovery.position,
                     plan.recovery.current);
  }
  pacer_.Start(TicksPerSecond(), OnTheBeat());
  NoteChange();
  for (const auto& [character, holder] : ledger_.connected())
    participants_.Drop(character, holder);
}

absl::StatusOr<v1::GetSessionResponse> Session::Handle(
    const v1::GetSessionRequest& request) const {
  uint32_t first = 0;
  if (!request.page_token().empty() &&
      !absl::SimpleAtoi(request.page_token(), &first)) {
    return absl::InvalidArgumentError(
        "page_token: must be the next_page_token of an earlier reply");
  }
  v1::GetSessionResponse response;
  *response.mutable_session() = Describe();
  response.set_state_hash(world().Hash());
  std::vector<v1::Attitude> attitudes = world().Attitudes();
  const size_t end = std::min(first + kAttitudesPerPage, attitudes.size());
  for (size_t i = first; i < end; ++i) {
    *response.add_attitudes() = std::move(attitudes[i]);
  }
  if (end < attitudes.size()) response.set_next_page_token(std::to_string(end));
  return response;
}

absl::StatusOr<v1::ResetSessionResponse> Session::Apply(
    const v1::ResetSessionRequest& request) {
  // Lets every view catch up with the events of the epoch that ends.
  if (state() == v1::Session::STATE_RUNNING || stepping()) {
    Publish(/*at_rest=*/true);
  }
  if (absl::Status status = ledger_.Apply(request); !status.ok()) return status;

  AbortSteps(absl::AbortedError("the session was reset during the step"));
  pacer_.Start(TicksPerSecond(), OnTheBeat());
  NoteChange();
  PublishOpening();
  participants_.Rejoin();
  v1::ResetSessionResponse response;
  *response.mutable_session() = Describe();
  return response;
}

std::optional<bool> Session::Pauses(const v1::SetClockRequest& request) {
  return request.has_paused() ? std::optional(request.paused().value())
                              : std::nullopt;
}

absl::StatusOr<v1::SetClockResponse> Session::Apply(
    const v1::SetClockRequest& request) {
  const bool was_paused = paused();
  ledger_.Apply(request);
  if (request.has_speed()) pacer_.ChangeRate(TicksPerSecond(), Now());
  if (paused() != was_paused) {
    pacer_.Start(TicksPerSecond(), OnTheBeat());
    AbortSteps(absl::AbortedError("the session was resumed during the step"));
  }
  heard_ = false;
  Publish();
  v1::SetClockResponse response;
  *response.mutable_session() = Describe();
  return response;
}

// The server's room is no part of the ledger, so it is settled beforehand.
absl::Status Session::Vet(const v1::SendCommandsRequest& request) {
  if (absl::Status room = ledger_.studio().CheckRoom(); !room.ok()) return room;
  const size_t newcomers =
      std::ranges::count_if(request.commands(), [](const v1::Command& command) {
        return command.has_add_character() ||
               command.take_character().has_avatar();
      });
  if (newcomers == 0 || ledger_.finished() ||
      ledger_.HasApplied(request.batch_id()) ||
      characters_.Resize(
          std::max({first_population_, world().population() + newcomers,
                    characters_.amount()})))
    return absl::OkStatus();
  return TooManyCharacters("commands", characters_);
}

absl::StatusOr<v1::SendCommandsResponse> Session::Apply(
    const v1::SendCommandsRequest& request) {
  absl::StatusOr<v1::SendCommandsResponse> response = ledger_.Apply(request);
  static_cast<void>(characters_.Resize(
      std::max<size_t>(first_population_, world().population())));
  if (!response.ok() || response->duplicate()) return response;
  NoteChange();
  if (paused()) Publish();
  return response;
}

absl::StatusOr<v1::InspectCharacterResponse> Session::Handle(
    const v1::InspectCharacterRequest& request) const {
  absl::StatusOr<v1::InnerState> inner = world().Inspect(request.character());
  if (!inner.ok()) return inner.status();
  v1::InspectCharacterResponse response;
  response.set_tick(world().tick());
  *response.mutable_state() = *std::move(inner);
  return response;
}

absl::StatusOr<v1::GetDebriefResponse> Session::Handle(
    const v1::GetDebriefRequest& request) const {
  absl::StatusOr<v1::Debrief> debrief = world().Debrief(request.drama());
  if (!debrief.ok()) return debrief.status();
  v1::GetDebriefResponse response;
  *response.mutable_debrief() = *std::move(debrief);
  return response;
}

void Session::Record(const v1::StartRecordingRequest& request,
                     Studio::Done done) {
  if (const std::string recording = ledger_.studio().recording();
      !recording.empty()) {
    return done(absl::FailedPreconditionError(fmt::format(
        "session: it is being recorded already, as \"{}\"", recording)));
  }
  ledger_.Record(request.options().rate(), std::move(done));
  Publish();
}

void Session::Record(const v1::StopRecordingRequest& /*request*/,
                     Studio::Done done) {
  Studio& studio = ledger_.studio();
  if (studio.recording().empty()) {
    return done(absl::FailedPreconditionError(
        fmt::format("session: \"{}\" is not being recorded", id_)));
  }
  studio.Stop(studio.LastFootage(world()), "it was stopped", std::move(done));
  Publish();
}

void Session::Step(const v1::StepRequest& request, Call call, Claim place) {
  if (state() == v1::Session::STATE_FINISHED) {
    call.Fail(Ledger::FinishedError(id_));
  } else if (!paused()) {
    call.Fail(absl::FailedPreconditionError(fmt::format(
        "session: \"{}\" is running; pause it before stepping", id_)));
  } else {
    steps_.push_back({.ticks_left = std::max(request.ticks(), 1U),
                      .call = std::move(call),
                      .place = std::move(place)});
  }
}

void Session::Subscribe(Subscription subscription, uint64_t echo) {
  feed_->Add(std::move(subscription));
  PublishOpening(echo);
}

void Session::PublishOpening(uint64_t echo) {
  if (echo != 0) echoes_owed_.push_back(echo);
  opening_owed_ = true;
  Publish();
}

void Session::Advance(Instant until) {
  if (update_owed_) Publish();
  while (TakeTick() && Now() < until) {
  }
}

bool Session::TakeTick() {
  if (ledger_.finished() || ledger_.studio().congested()) return false;
  // A running clock does not wait for the feed: its readers then miss ticks.
  if (paused() ? !stepping() || feed_->congested() : Now() < pacer_.next_tick())
    return false;
  if (!std::exchange(heard_, true)) {
    participants_.Hear(/*all=*/true);
    if (journal_) journal_->Flush();
  }
  if (journal_ && !journal_->MayTick()) return false;
  heard_ = false;
  const Instant start = Now();
  if (paused()) {
    --steps_.front().ticks_left;
  } else {
    Observe(Timing::kLag, start - pacer_.next_tick());
    pacer_.CountTick(start);
  }
  ledger_.Tick();
  Observe(Timing::kTick, Now() - start);
  const bool was_overloaded = overloaded_;
  NoteOverload();
  if (journal_) journal_->CountTick();
  // Sources and cues add characters with no request to refuse. They count
  // towards the server's limit for as long as it has room.
  if (world().population() > first_population_)
    static_cast<void>(characters_.Resize(world().population()));
  const bool eventful = NoteChange() || overloaded_ != was_overloaded;
  const uint32_t tick = world().tick();
  if (eventful || state() != v1::Session::STATE_RUNNING ||
      feed_->Wants(tick - 1, tick, world().tick_rate())) {
    Publish();
  }
  return true;
}

void Session::NoteOverload() {
  if (std::exchange(overloaded_, pacer_.overloaded()) == pacer_.overloaded())
    return;
  Log(overloaded_ ? LogLevel::kWarning : LogLevel::kInfo,
      overloaded_ ? "a session runs slower than its clock"
                  : "a session keeps up again",
      {{"session", id_}});
}

Journal::Demand Session::Demand() const {
  Journal::Demand demand{paused()};
  if (ledger_.finished()) return demand;
  demand.ticks_per_second = TicksPerSecond();
  for (const PendingStep& step : steps_) demand.steps += step.ticks_left;
  return demand;
}

// A tick that has been kept waiting goes before the next requests, or a stream
// of them would hold the clock for ever.
void Session::AfterWrite(const absl::Status& status) {
  if (!status.ok()) AbortSteps(status);
  TakeTick();
}

void Session::Persist() {
  if (!journal_) return;
  if (journal_->CheckpointIsDue()) Checkpoint();
  journal_->Flush();
}

// A recovery can add to a recording only what follows the checkpoint, so the
// recording goes first.
void Session::Checkpoint() {
  const Instant start = Now();
  ledger_.studio().Flush(journal_->BeginCheckpoint(ledger_.Save()));
  Observe(Timing::kCheckpoint, Now() - start);
}

bool Session::idle() const {
  return state() != v1::Session::STATE_RUNNING && steps_.empty() &&
         feed_->subscribers() == 0 && participants_.empty();
}

bool Session::Stow() {
  if (journal_->MayCheckpoint()) Checkpoint();
  return journal_->stored() && ledger_.studio().settled();
}

void Session::Close(const absl::Status& why, bool comes_back, Task done) {
  AbortSteps(why);
  participants_.End(why);
  const bool stored = journal_ && journal_->stored();
  if (journal_) journal_->RefuseAll(why);
  Studio& studio = ledger_.studio();
  if (journal_ && comes_back && !stored) {
    return studio.Flush(
        journal_->BeginLastCheckpoint(ledger_.Save(), std::move(done)));
  }
  if (!comes_back && !studio.recording().empty()) {
    // The world of a session that has failed is not fit to be read.
    studio.Stop(absl::IsInternal(why) ? Footage() : studio.LastFootage(world()),
                std::string(why.message()), [](const auto&) {});
  }
  studio.Flush(
      [done = std::move(done)](const absl::Status&) mutable { done(); });
}

void Session::AnswerSteps() {
  while (!steps_.empty() &&
         (!stepping() || state() == v1::Session::STATE_FINISHED)) {
    // The last tick of a step that was given up did not go out as one at rest.
    if (steps_.front().ticks_left > 0) Publish(/*at_rest=*/true);
    v1::StepResponse response;
    response.set_tick(world().tick());
    *response.mutable_session() = Describe();
    steps_.front().call.Answer(response);
    steps_.pop_front();
  }
}

void Session::AbortSteps(const absl::Status& why) {
  for (; !steps_.empty(); steps_.pop_front()) {
    if (steps_.front().call.open()) steps_.front().call.Fail(why);
  }
}

std::optional<Instant> Session::NextWork() const {
  const Instant now = Now();
  const bool answerable =
      !steps_.empty() && (!stepping() || ledger_.finished());
  if (journal_ && !journal_->MayTick() && !update_owed_ && !answerable)
    return journal_->retry();
  if (ledger_.studio().congested() && !answerable && !idle())
    return now + kShortestWait;
  if (update_owed_ || !steps_.empty()) {
    const bool tick_due = !paused() && pacer_.next_tick() <= now;
    return feed_->congested() && !tick_due ? now + kShortestWait : now;
  }
  if (state() != v1::Session::STATE_RUNNING) return std::nullopt;
  if (pacer_.next_tick() <= now) return now;
  return std::max(pacer_.next_tick(), now + kShortestWait);
}

v1::Session Session::Describe() const {
  v1::Session session;
  Describe(session);
  return session;
}

void Session::Describe(v1::Session& session) const {
  ledger_.Describe(session);
  session.set_subscribers(feed_->subscribers());
  session.set_overloaded(pacer_.overloaded() &&
                         state() == v1::Session::STATE_RUNNING);
  session.set_asleep(false);
}

bool Session::stepping() const {
  return !steps_.empty() && steps_.front().ticks_left > 0 &&
         !steps_.front().call.cancelled();
}

double Session::TicksPerSecond() const {
  return world().tick_rate() * ledger_.clock().speed();
}

bool Session::NoteChange() {
  ++revision_;
  std::vector<v1::Event> events = ledger_.TakeEvents();
  if (events.empty()) return false;
  feed_->Record(std::move(events), world().population());
  return true;
}

void Session::Publish(bool at_rest) {
  const bool watched = feed_->subscribers() > 0;
  update_owed_ = watched && feed_->congested();
  if (update_owed_) return;
  const bool opening = std::exchange(opening_owed_, false);
  std::vector<uint64_t> echoes = std::exchange(echoes_owed_, {});
  if (!watched) return;

  Update update;
  update.session = Describe();
  update.snapshot = world().Capture();
  update.revision = revision_;
  update.at_rest = at_rest || state() == v1::Session::STATE_FINISHED ||
                   (paused() && !stepping());
  update.expiry = ExpiryOf(update.session);
  if (opening) {
    update.setting = std::make_unique<const Setting>(
        Setting{.scene = scene_,
                .attitudes = world().Attitudes(),
                .echoes = std::move(echoes)});
  }
  feed_->Publish(std::move(update));
}

}  // namespace milieu::server
