#include "server/sessions/runtime/session.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "server/base/log.h"
#include "server/base/metrics.h"

namespace milieu::server {
namespace {

constexpr size_t kAttitudesPerPage = 10'000;

// Ticks that are closer together than this are run in groups.
constexpr std::chrono::milliseconds kMinWait{1};
// How often a stalled session looks for room again.
constexpr std::chrono::milliseconds kStallWait{100};

// Returns the next multiple of 10 ms. Clocks start at such times, so that many
// sessions share each wake-up of a thread.
Instant NextAlignedStart() {
  using Beats = std::chrono::duration<int64_t, std::centi>;
  return std::chrono::ceil<Beats>(Now());
}

}  // namespace

Session::Session(SessionSetup setup, std::shared_ptr<Broadcaster> broadcaster,
                 std::function<void(Task)> post)
    : id_(setup.durable.source().id),
      durable_(std::move(setup.durable)),
      broadcaster_(std::move(broadcaster)),
      characters_(std::move(setup.characters)),
      rate_limiter_(setup.limits.command_rate),
      participants_(id_, rate_limiter_,
                    [this](SentBatch request, ParticipantStreams::Done done,
                           absl::Status refusal) {
                      SubmitChange(std::move(request), std::move(done),
                                   std::move(refusal));
                    }) {
  if (setup.storage.writer != nullptr) {
    journal_ = std::make_unique<Journal>(
        setup.storage, setup.limits.waiting_bytes,
        Journal::Hooks{
            std::move(post), [this] { return Demand(); },
            [this](const absl::Status& status) { AfterWrite(status); }});
    journal_->Resume(setup.recovery.entries, setup.recovery.total_ticks,
                     setup.recovery.checkpoint_is_current);
  }
  pacer_.Start(TicksPerSecond(), NextAlignedStart());
  PublishEvents();
  for (const auto& [character, holder] : durable_.stream_holders())
    participants_.DropHold(character, holder);
}

absl::StatusOr<v1::GetSessionResponse> Session::Handle(
    const v1::GetSessionRequest& request) const {
  // A token is the cursor of World::Attitudes(), a dot and the hash. Hashing
  // the world for each page would make reading all pages quadratic.
  constexpr size_t kMaxHashDigits = 32;
  const std::pair<std::string, std::string> token =
      absl::StrSplit(request.page_token(), '.');
  const std::string& hash = token.second;
  uint64_t cursor = 0;
  if (!request.page_token().empty() &&
      (!absl::SimpleAtoi(token.first, &cursor) || hash.empty() ||
       hash.size() > kMaxHashDigits ||
       !std::ranges::all_of(hash, absl::ascii_isxdigit))) {
    return absl::InvalidArgumentError(
        "page_token: must be the next_page_token of an earlier reply");
  }
  v1::GetSessionResponse response;
  *response.mutable_session() = Describe();
  response.set_state_hash(hash.empty() ? world().Hash() : hash);
  for (v1::Attitude& attitude : world().Attitudes(kAttitudesPerPage, cursor))
    *response.add_attitudes() = std::move(attitude);
  if (cursor != 0)
    response.set_next_page_token(
        fmt::format("{}.{}", cursor, response.state_hash()));
  return response;
}

absl::StatusOr<v1::ResetSessionResponse> Session::Apply(
    const v1::ResetSessionRequest& request) {
  // Let every subscriber receive the last events of the epoch that is ending.
  if (state() == v1::Session::STATE_RUNNING || stepping()) {
    Publish(/*at_rest=*/true);
  }
  if (absl::Status status = durable_.Apply(request); !status.ok())
    return status;

  AbortSteps(absl::AbortedError("the session was reset during the step"));
  stalled_ = false;
  ClaimCharacters(0);
  pacer_.Start(TicksPerSecond(), NextAlignedStart());
  PublishEvents();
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
  durable_.Apply(request);
  if (request.has_speed()) pacer_.ChangeRate(TicksPerSecond(), Now());
  if (paused() != was_paused) {
    pacer_.Start(TicksPerSecond(), NextAlignedStart());
    AbortSteps(absl::AbortedError("the session was resumed during the step"));
  }
  poses_applied_ = false;
  Publish();
  v1::SetClockResponse response;
  *response.mutable_session() = Describe();
  return response;
}

// The server's limits are not part of the durable state, so they are checked
// before a request is journalled. A replay never checks them.
absl::Status Session::Validate(const SentBatch& batch) {
  if (absl::Status room = durable_.recording_controller().CheckCapacity();
      !room.ok())
    return room;
  const size_t added = CountAdditions(batch);
  if (added == 0 || ClaimCharacters(added)) return absl::OkStatus();
  return TooManyCharactersError("commands", characters_);
}

size_t Session::CountAdditions(const SentBatch& batch) const {
  const size_t added = std::ranges::count_if(
      batch.request.commands(), [&](const v1::Command& command) {
        const v1::TakeCharacter& take = command.take_character();
        return command.has_add_character() ||
               (take.has_avatar() && !world().Contains(take.avatar().id()));
      });
  return added == 0 || durable_.finished() || durable_.HasApplied(batch)
             ? 0
             : added;
}

bool Session::ClaimCharacters(size_t extra) {
  const size_t needed =
      std::max(durable_.source().initial_population,
               world().population() + pending_characters_ + extra);
  return needed == characters_.amount() || characters_.Resize(needed);
}

// Turning the arrivals away instead would make the run depend on the other
// sessions, and so on more than its seed and commands.
bool Session::AdmitArrivals() {
  const uint32_t arrivals = world().MaxArrivals();
  const bool stalled = arrivals > 0 && !ClaimCharacters(arrivals);
  if (std::exchange(stalled_, stalled) != stalled && stalled) {
    Log(LogLevel::kWarning, "a session waits for room for more characters",
        {{"session", id_}});
    Publish(/*at_rest=*/true);
  }
  if (!stalled) return true;
  AbortSteps(TooManyCharactersError("session", characters_));
  pacer_.Start(TicksPerSecond(), Now() + kStallWait);
  return false;
}

absl::StatusOr<v1::SendCommandsResponse> Session::Apply(
    const SentBatch& batch) {
  absl::StatusOr<v1::SendCommandsResponse> response = durable_.Apply(batch);
  ClaimCharacters(0);
  if (!response.ok() || response->duplicate()) return response;
  PublishEvents();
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

void Session::HandleRecording(const v1::StartRecordingRequest& request,
                              RecordingController::Done done) {
  if (const std::string recording = durable_.recording_controller().recording();
      !recording.empty()) {
    return done(absl::FailedPreconditionError(
        fmt::format("session: the session is being recorded already, as \"{}\"",
                    recording)));
  }
  durable_.StartRecording(request.options().rate(), std::move(done));
  Publish();
}

void Session::HandleRecording(const v1::StopRecordingRequest& /*request*/,
                              RecordingController::Done done) {
  RecordingController& recording_controller = durable_.recording_controller();
  if (recording_controller.recording().empty()) {
    return done(absl::FailedPreconditionError(
        fmt::format("session: \"{}\" is not being recorded", id_)));
  }
  recording_controller.Stop(recording_controller.FinalChunk(world()),
                            "it was stopped", std::move(done));
  Publish();
}

void Session::Step(const v1::StepRequest& request, Call call, Claim claim) {
  if (state() == v1::Session::STATE_FINISHED) {
    call.Fail(DurableSessionState::FinishedError(id_));
  } else if (!paused()) {
    call.Fail(absl::FailedPreconditionError(fmt::format(
        "session: \"{}\" is running; pause it before stepping", id_)));
  } else {
    steps_.push_back({.ticks_left = std::max(request.ticks(), 1U),
                      .call = std::move(call),
                      .claim = std::move(claim)});
  }
}

void Session::Subscribe(Subscription subscription, uint64_t echo) {
  broadcaster_->Add(std::move(subscription));
  PublishOpening(echo);
}

void Session::PublishOpening(uint64_t echo) {
  if (echo != 0) pending_echoes_.push_back(echo);
  opening_pending_ = true;
  Publish();
}

void Session::Advance(Instant until) {
  if (update_pending_) Publish();
  while (TakeTick() && Now() < until) {
  }
}

bool Session::TakeTick() {
  if (durable_.finished() || durable_.recording_controller().congested())
    return false;
  // A running clock does not wait for a congested broadcaster. Its subscribers
  // miss ticks instead.
  if (paused() ? !stepping() || broadcaster_->congested()
               : Now() < pacer_.next_tick())
    return false;
  if (!std::exchange(poses_applied_, true)) {
    participants_.ProcessInput(/*all=*/true);
    if (journal_) journal_->Flush();
  }
  if ((journal_ && !journal_->MayTick()) || !AdmitArrivals()) return false;
  poses_applied_ = false;
  const Instant start = Now();
  if (paused()) {
    --steps_.front().ticks_left;
  } else {
    Observe(Timing::kLag, start - pacer_.next_tick());
    pacer_.CountTick(start);
  }
  durable_.Tick();
  Observe(Timing::kTick, Now() - start);
  const bool was_overloaded = overloaded_;
  UpdateOverload();
  if (journal_) journal_->CountTick();
  ClaimCharacters(0);
  const bool eventful = PublishEvents() || overloaded_ != was_overloaded;
  const uint32_t tick = world().tick();
  if (eventful || state() != v1::Session::STATE_RUNNING ||
      broadcaster_->WantsFrameAt(tick - 1, tick, world().tick_rate())) {
    Publish();
  }
  return true;
}

void Session::UpdateOverload() {
  if (std::exchange(overloaded_, pacer_.overloaded()) == pacer_.overloaded())
    return;
  Log(overloaded_ ? LogLevel::kWarning : LogLevel::kInfo,
      overloaded_ ? "a session runs slower than its clock"
                  : "a session keeps up again",
      {{"session", id_}});
}

Journal::TickDemand Session::Demand() const {
  Journal::TickDemand demand{paused()};
  if (durable_.finished()) return demand;
  demand.ticks_per_second = TicksPerSecond();
  for (const PendingStep& step : steps_) demand.steps += step.ticks_left;
  return demand;
}

// A tick that was waiting for the write runs before the next requests.
// Otherwise a steady flow of requests would stop the clock for ever.
void Session::AfterWrite(const absl::Status& status) {
  if (!status.ok()) AbortSteps(status);
  TakeTick();
}

void Session::Persist() {
  if (!journal_) return;
  if (journal_->CheckpointIsDue()) Checkpoint();
  journal_->Flush();
}

// The recording is flushed before the checkpoint is written, because a recovery
// can add to a recording only what follows the checkpoint.
void Session::Checkpoint() {
  const Instant start = Now();
  durable_.recording_controller().Flush(
      journal_->BeginCheckpoint(durable_.Save()));
  Observe(Timing::kCheckpoint, Now() - start);
}

bool Session::idle() const {
  return state() != v1::Session::STATE_RUNNING && steps_.empty() &&
         broadcaster_->subscribers() == 0 && participants_.empty();
}

bool Session::TryEvict() {
  if (journal_->MayCheckpoint()) Checkpoint();
  return journal_->fully_stored() &&
         durable_.recording_controller().fully_stored();
}

void Session::Close(const absl::Status& why, bool will_resume, bool intact,
                    Task done) {
  AbortSteps(why);
  participants_.End(why);
  const bool fully_stored = journal_ && journal_->fully_stored();
  if (journal_) journal_->RefuseAll(why);
  RecordingController& recording_controller = durable_.recording_controller();
  if (journal_ && will_resume && intact && !fully_stored) {
    return recording_controller.Flush(
        journal_->BeginLastCheckpoint(durable_.Save(), std::move(done)));
  }
  if (!will_resume && !recording_controller.recording().empty()) {
    recording_controller.Stop(
        intact ? recording_controller.FinalChunk(world()) : RecordingChunk(),
        std::string(why.message()), [](const auto&) {});
  }
  recording_controller.Flush(
      [done = std::move(done)](const absl::Status&) mutable { done(); });
}

void Session::AnswerSteps() {
  while (!steps_.empty() &&
         (!stepping() || state() == v1::Session::STATE_FINISHED)) {
    // The last tick of an unfinished step was not published as being at rest.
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
      !steps_.empty() && (!stepping() || durable_.finished());
  if (journal_ && !journal_->MayTick() && !update_pending_ && !answerable)
    return journal_->retry();
  if (durable_.recording_controller().congested() && !answerable && !idle())
    return now + kMinWait;
  if (update_pending_ || !steps_.empty()) {
    const bool tick_due = !paused() && pacer_.next_tick() <= now;
    return broadcaster_->congested() && !tick_due ? now + kMinWait : now;
  }
  if (state() != v1::Session::STATE_RUNNING) return std::nullopt;
  if (pacer_.next_tick() <= now) return now;
  return std::max(pacer_.next_tick(), now + kMinWait);
}

v1::Session Session::Describe() const {
  v1::Session session;
  Describe(session);
  return session;
}

void Session::Describe(v1::Session& session) const {
  durable_.Describe(session);
  session.set_subscribers(broadcaster_->subscribers());
  session.set_overloaded(pacer_.overloaded() &&
                         state() == v1::Session::STATE_RUNNING);
  session.set_asleep(false);
  session.set_recovering(false);
  if (stalled_) {
    session.set_problem(
        fmt::format("the next tick may add characters, and the server holds at "
                    "most {} in all",
                    characters_.limit()));
  } else {
    session.clear_problem();
  }
}

bool Session::stepping() const {
  return !steps_.empty() && steps_.front().ticks_left > 0 &&
         !steps_.front().call.cancelled();
}

double Session::TicksPerSecond() const {
  return world().tick_rate() * durable_.clock().speed();
}

bool Session::PublishEvents() {
  ++revision_;
  std::vector<v1::Event> events = durable_.TakeEvents();
  if (events.empty()) return false;
  broadcaster_->AddEvents(std::move(events), world().population());
  return true;
}

void Session::Publish(bool at_rest) {
  const bool watched = broadcaster_->subscribers() > 0;
  update_pending_ = watched && broadcaster_->congested();
  if (update_pending_) return;
  const bool opening = std::exchange(opening_pending_, false);
  std::vector<uint64_t> echoes = std::exchange(pending_echoes_, {});
  if (!watched) return;

  SessionUpdate update;
  update.session = Describe();
  update.snapshot = world().Capture();
  update.revision = revision_;
  update.at_rest = at_rest || state() == v1::Session::STATE_FINISHED ||
                   (paused() && !stepping());
  update.expiry = ExpiryOf(update.session);
  if (opening) {
    if (!scene_) scene_ = std::make_shared<const v1::Scene>(world().scene());
    update.opening_state = std::make_unique<const OpeningState>(
        OpeningState{.scene = scene_,
                     .attitudes = world().Attitudes(),
                     .behaviors = durable_.ListBehaviors(),
                     .echoes = std::move(echoes)});
  }
  broadcaster_->Publish(std::move(update));
}

}  // namespace milieu::server
