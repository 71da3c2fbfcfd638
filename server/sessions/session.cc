#include "server/sessions/session.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"

namespace milieu::server {
namespace {

constexpr size_t kAttitudesPerPage = 10'000;
// Commands carry the tick after the current one, which must still have a
// number.
constexpr uint32_t kLastTick = std::numeric_limits<uint32_t>::max() - 1;

// How long a tick waits for a reader. A viewer of a running clock wants the
// present, and one of a stepped session wants every tick.
constexpr std::chrono::seconds kRunningPatience{2};
constexpr std::chrono::seconds kSteppedPatience{30};

// Ticks that are closer together than this are taken in groups.
constexpr std::chrono::milliseconds kShortestWait{1};

}  // namespace

absl::Status TooManyCharacters(const char* field, const Claim& claim) {
  return absl::ResourceExhaustedError(fmt::format(
      "{}: the server holds at most {} characters in all; delete a session",
      field, claim.limit()));
}

Session::Session(SessionPlan plan, std::shared_ptr<Feed> feed)
    : id_(std::move(plan.id)),
      world_(std::move(plan.world)),
      scene_(std::make_shared<const v1::Scene>(world_->scene())),
      feed_(std::move(feed)),
      first_population_(world_->population()),
      characters_(std::move(plan.characters)),
      clock_(std::move(plan.clock)),
      batches_(plan.limits.batch_ids) {
  if (clock_.speed() == 0) clock_.set_speed(1);
  pacer_.Start(TicksPerSecond(), Now());
  NoteChange();
}

absl::StatusOr<v1::GetSessionResponse> Session::Handle(
    const v1::GetSessionRequest& request) {
  uint32_t first = 0;
  if (!request.page_token().empty() &&
      !absl::SimpleAtoi(request.page_token(), &first)) {
    return absl::InvalidArgumentError(
        "page_token: must be the next_page_token of an earlier reply");
  }
  v1::GetSessionResponse response;
  *response.mutable_session() = Describe();
  response.set_state_hash(world_->Hash());
  std::vector<v1::Attitude> attitudes = world_->Attitudes();
  const size_t end = std::min(first + kAttitudesPerPage, attitudes.size());
  for (size_t i = first; i < end; ++i) {
    *response.add_attitudes() = std::move(attitudes[i]);
  }
  if (end < attitudes.size()) response.set_next_page_token(std::to_string(end));
  return response;
}

absl::StatusOr<v1::ResetSessionResponse> Session::Handle(
    const v1::ResetSessionRequest& request) {
  // Lets every view catch up with the events of the epoch that ends.
  if (state() == v1::Session::STATE_RUNNING || stepping()) {
    Publish(/*at_rest=*/true);
  }
  absl::Status status = world_->Reset(
      request.has_seed() ? request.seed().value() : world_->seed());
  if (!status.ok()) return status;

  AbortSteps(absl::AbortedError("the session was reset during the step"));
  ++epoch_;
  pacer_.Start(TicksPerSecond(), Now());
  NoteChange();
  PublishOpening();
  participants_.Rejoin();
  v1::ResetSessionResponse response;
  *response.mutable_session() = Describe();
  return response;
}

absl::StatusOr<v1::SetClockResponse> Session::Handle(
    const v1::SetClockRequest& request) {
  if (request.has_speed()) {
    clock_.set_speed(request.speed().value());
    pacer_.ChangeRate(TicksPerSecond(), Now());
  }
  if (request.has_paused() && request.paused().value() != clock_.paused()) {
    clock_.set_paused(request.paused().value());
    pacer_.Start(TicksPerSecond(), Now());
    AbortSteps(absl::AbortedError("the session was resumed during the step"));
  }
  Publish();
  v1::SetClockResponse response;
  *response.mutable_session() = Describe();
  return response;
}

absl::StatusOr<v1::SendCommandsResponse> Session::Handle(
    const v1::SendCommandsRequest& request) {
  v1::SendCommandsResponse response;
  if (const std::optional<uint32_t> tick = batches_.Find(request.batch_id())) {
    response.set_tick(*tick);
    response.set_duplicate(true);
    return response;
  }
  if (state() == v1::Session::STATE_FINISHED) return FinishedError();

  const auto claim_for = [this](size_t newcomers) {
    return characters_.Resize(
        std::max<size_t>(first_population_, world_->population() + newcomers));
  };
  if (!claim_for(std::ranges::count_if(
          request.commands(), [](const v1::Command& command) {
            return command.has_add_character() ||
                   command.take_character().has_avatar();
          }))) {
    return TooManyCharacters("commands", characters_);
  }
  absl::Status status = world_->Apply(request.commands(), request.actor());
  claim_for(0);
  if (!status.ok()) return status;

  response.set_tick(world_->tick() + 1);
  batches_.Add(request.batch_id(), response.tick());
  NoteChange();
  if (clock_.paused()) Publish();
  return response;
}

absl::StatusOr<v1::InspectCharacterResponse> Session::Handle(
    const v1::InspectCharacterRequest& request) {
  absl::StatusOr<v1::InnerState> inner = world_->Inspect(request.character());
  if (!inner.ok()) return inner.status();
  v1::InspectCharacterResponse response;
  response.set_tick(world_->tick());
  *response.mutable_state() = *std::move(inner);
  return response;
}

absl::StatusOr<v1::GetDebriefResponse> Session::Handle(
    const v1::GetDebriefRequest& request) {
  absl::StatusOr<v1::Debrief> debrief = world_->Debrief(request.drama());
  if (!debrief.ok()) return debrief.status();
  v1::GetDebriefResponse response;
  *response.mutable_debrief() = *std::move(debrief);
  return response;
}

void Session::Step(const v1::StepRequest& request, Call call, Claim place) {
  if (state() == v1::Session::STATE_FINISHED) {
    call.Fail(FinishedError());
  } else if (!clock_.paused()) {
    call.Fail(absl::FailedPreconditionError(fmt::format(
        "session: \"{}\" is running; pause it before stepping", id_)));
  } else {
    steps_.push_back({.ticks_left = std::max(request.ticks(), 1U),
                      .call = std::move(call),
                      .place = std::move(place)});
  }
}

void Session::Subscribe(const v1::SubscribeRequest& request, Call call,
                        Claim subscribers, Claim watched_characters) {
  const uint64_t after =
      request.has_after_event() ? request.after_event().value() : last_event_;
  if (after > last_event_) {
    call.Fail(absl::OutOfRangeError(fmt::format(
        "after_event: must be at most {}, the session's newest event, not {}",
        last_event_, after)));
    return;
  }
  if (!subscribers.Resize(1) ||
      !watched_characters.Resize(world_->population())) {
    call.Fail(absl::ResourceExhaustedError(fmt::format(
        "the server streams to at most {} subscribers, who watch at most {} "
        "characters between them; close a stream",
        subscribers.limit(), watched_characters.limit())));
    return;
  }
  Subscription subscription{.call = std::move(call),
                            .view = request.view(),
                            .first_event = after + 1,
                            .claims = {}};
  if (request.has_after_event() && after == 0) subscription.first_event.reset();
  subscription.claims.push_back(std::move(subscribers));
  subscription.claims.push_back(std::move(watched_characters));
  feed_->Add(std::move(subscription));
  PublishOpening();
}

void Session::PublishOpening() {
  opening_owed_ = true;
  Publish();
}

void Session::Advance(Instant until) {
  if (update_owed_) Publish();
  while (TakeTick() && Now() < until) {
  }
}

bool Session::TakeTick() {
  if (state() == v1::Session::STATE_FINISHED) return false;
  if (!clock_.paused()) {
    // The clock does not wait for the feed: its readers then miss ticks.
    const Instant now = Now();
    if (now < pacer_.next_tick()) return false;
    pacer_.CountTick(now);
  } else {
    if (!stepping() || feed_->congested()) return false;
    --steps_.front().ticks_left;
  }
  participants_.Hear(/*all=*/true);
  world_->Step();
  // Sources and cues add characters with no request to refuse. They count
  // towards the server's limit for as long as it has room.
  if (world_->population() > first_population_)
    static_cast<void>(characters_.Resize(world_->population()));
  NoteChange();
  Publish();
  return true;
}

void Session::AnswerSteps() {
  while (!steps_.empty() &&
         (!stepping() || state() == v1::Session::STATE_FINISHED)) {
    // The last tick of a step that was given up did not go out as one at rest.
    if (steps_.front().ticks_left > 0) Publish(/*at_rest=*/true);
    v1::StepResponse response;
    response.set_tick(world_->tick());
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
  if (update_owed_ || !steps_.empty()) {
    const bool tick_due = !clock_.paused() && pacer_.next_tick() <= now;
    return feed_->congested() && !tick_due ? now + kShortestWait : now;
  }
  if (state() != v1::Session::STATE_RUNNING) return std::nullopt;
  if (pacer_.next_tick() <= now) return now;
  return std::max(pacer_.next_tick(), now + kShortestWait);
}

v1::Session Session::Describe() const {
  v1::Session session;
  session.set_id(id_);
  session.set_scenario(world_->name());
  session.set_seed(world_->seed());
  session.set_state(state());
  *session.mutable_clock() = clock_;
  session.set_tick(world_->tick());
  session.set_time(world_->time());
  session.set_tick_rate(world_->tick_rate());
  session.set_duration(world_->duration());
  session.set_epoch(epoch_);
  session.set_characters(world_->population());
  session.set_exited(world_->exited());
  session.set_subscribers(feed_->subscribers());
  session.set_last_event(last_event_);
  return session;
}

v1::Session::State Session::state() const {
  if (world_->finished() || world_->tick() >= kLastTick) {
    return v1::Session::STATE_FINISHED;
  }
  return clock_.paused() ? v1::Session::STATE_PAUSED
                         : v1::Session::STATE_RUNNING;
}

bool Session::stepping() const {
  return !steps_.empty() && steps_.front().ticks_left > 0 &&
         !steps_.front().call.cancelled();
}

double Session::TicksPerSecond() const {
  return world_->tick_rate() * clock_.speed();
}

absl::Status Session::FinishedError() const {
  return absl::FailedPreconditionError(
      fmt::format("session: \"{}\" has finished; reset it to go on", id_));
}

void Session::NoteChange() {
  ++revision_;
  std::vector<v1::Event> events = world_->TakeEvents();
  if (events.empty()) return;
  for (v1::Event& event : events) event.set_sequence(++last_event_);
  feed_->Record(std::move(events), world_->population());
}

void Session::Publish(bool at_rest) {
  const bool watched = feed_->subscribers() > 0;
  update_owed_ = watched && feed_->congested();
  if (update_owed_) return;
  const bool opening = std::exchange(opening_owed_, false);
  if (!watched) return;

  Update update;
  update.session = Describe();
  update.snapshot = world_->Capture();
  update.revision = revision_;
  update.at_rest = at_rest || state() == v1::Session::STATE_FINISHED ||
                   (clock_.paused() && !stepping());
  update.expiry =
      Now() + (clock_.paused() ? kSteppedPatience : kRunningPatience);
  if (opening) {
    update.setting = std::make_unique<const Setting>(
        Setting{.scene = scene_, .attitudes = world_->Attitudes()});
  }
  feed_->Publish(std::move(update));
}

}  // namespace milieu::server
