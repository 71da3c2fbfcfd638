#ifndef MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_H_
#define MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_H_

#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "milieu/v1/service.pb.h"
#include "server/base/call.h"
#include "server/base/limits.h"
#include "server/base/resources/quota.h"
#include "server/base/resources/work_guards.h"
#include "server/base/task.h"
#include "server/sessions/persistence/durable_session_state.h"
#include "server/sessions/persistence/journal.h"
#include "server/sessions/runtime/command_rate_limiter.h"
#include "server/sessions/runtime/participant_streams.h"
#include "server/sessions/runtime/session_setup.h"
#include "server/sessions/runtime/tick_pacer.h"
#include "server/streaming/broadcaster.h"

namespace milieu::server {

// One running simulation with its clock, journal, participants and subscribers.
// Only one thread at a time may use it, which its SessionExecutor ensures.
// Requests must have passed their Check().
class Session {
 public:
  // `post` runs a task on the session's strand.
  Session(SessionSetup setup, std::shared_ptr<Broadcaster> broadcaster,
          std::function<void(Task)> post);

  // Each Handle() answers a request that changes nothing.
  absl::StatusOr<v1::GetSessionResponse> Handle(
      const v1::GetSessionRequest& request) const;
  absl::StatusOr<v1::InspectCharacterResponse> Handle(
      const v1::InspectCharacterRequest& request) const;
  absl::StatusOr<v1::GetDebriefResponse> Handle(
      const v1::GetDebriefRequest& request) const;

  // Submits commands, a reset or a clock change. Changes take effect in order,
  // and only once they are durable. `done` receives the response or the error.
  // If `refusal` is an error, the request is not applied, and `done` receives
  // that error after the earlier changes have completed.
  template <typename Request, typename Done>
  void SubmitChange(Request request, Done done,
                    absl::Status refusal = absl::OkStatus());

  // Counts a request against the command rate limit, and returns an error if
  // the limit is exceeded. Only batches of commands are limited.
  absl::Status CheckRate(const SentBatch& batch) {
    return rate_limiter_.Consume(batch.request.commands_size(), Now());
  }
  static absl::Status CheckRate(const google::protobuf::Message& /*request*/) {
    return absl::OkStatus();
  }

  // These start and stop a recording. `done` runs on any thread, once the
  // change is durable.
  void HandleRecording(const v1::StartRecordingRequest& request,
                       RecordingController::Done done);
  void HandleRecording(const v1::StopRecordingRequest& request,
                       RecordingController::Done done);
  // The session's serialized v1::Scenario.
  const std::string& scenario() const { return durable_.source().scenario; }
  const World& world() const { return durable_.world(); }
  std::vector<std::string> ListBehaviors() const {
    return durable_.ListBehaviors();
  }
  // The time at which a running clock's next tick is due.
  Instant next_tick() const { return pacer_.next_tick(); }

  // Queues the ticks of a Step call, which Advance() then runs. `claim` is held
  // until the call is answered.
  void Step(const v1::StepRequest& request, Call call, Claim claim);
  // Adds a subscriber, and publishes an opening for it.
  void Subscribe(Subscription subscription, uint64_t echo);
  // Publishes an update with an OpeningState. Unless `echo` is 0, it is
  // included in OpeningState::echoes.
  void PublishOpening(uint64_t echo = 0);
  ParticipantStreams& participants() { return participants_; }
  // Submits the participants' buffered messages. While the clock runs, each
  // one's newest pose waits for the next tick.
  void ProcessParticipantInput() {
    participants_.ProcessInput(state() != v1::Session::STATE_RUNNING);
  }

  // Runs the ticks that are due or requested, until the time `until` has passed
  // or a step is complete.
  void Advance(Instant until);
  // Answers the Step calls that are complete or cancelled.
  void AnswerSteps();
  // Starts any checkpoint or journal write that is due. Call it after every
  // other use of the session.
  void Persist();
  // Returns when Advance() should next be called, or nullopt if only a request
  // or a finished write can create work.
  std::optional<Instant> NextWork() const;

  // Whether the clock is stopped, and the session has no pending steps,
  // subscribers or participants.
  bool idle() const;
  // Returns true if the session is fully stored and can be unloaded. Otherwise
  // starts a checkpoint if possible, and returns false.
  bool TryEvict();
  // Gives up the session's claim on the character quota, before the session is
  // unloaded.
  Claim TakeCharacters() { return std::move(characters_); }

  // Fails all waiting calls with `why`. With `will_resume`, writes a final
  // checkpoint; otherwise ends any recording. `done` then runs on any thread.
  // Unless the world is `intact`, nothing more is read from it.
  void Close(const absl::Status& why, bool will_resume, bool intact, Task done);

  v1::Session Describe() const;
  // Like Describe(), but reuses an earlier description to avoid allocations in
  // every tick.
  void Describe(v1::Session& session) const;

 private:
  // A Step call that has not been answered.
  struct PendingStep {
    uint32_t ticks_left;
    Call call;
    Claim claim;
  };

  // Returns the error, if any, with which a request is refused before it is
  // written to the journal.
  absl::Status Validate(const SentBatch& batch);
  absl::Status Validate(const v1::ResetSessionRequest& /*request*/) const {
    return durable_.recording_controller().CheckCapacity();
  }
  static absl::Status Validate(const google::protobuf::Message& /*request*/) {
    return absl::OkStatus();
  }
  // Returns the most characters that a request can add.
  size_t CountAdditions(const SentBatch& batch) const;
  static size_t CountAdditions(const google::protobuf::Message& /*request*/) {
    return 0;
  }
  // Sets the claim on the server's characters to what the session needs, plus
  // `extra`. Returns false if there is no room.
  bool ClaimCharacters(size_t extra);
  // Returns whether there is room for the characters that the next tick may
  // add, and sets `stalled_`.
  bool AdmitArrivals();
  // Returns whether a request pauses or resumes the clock, or nullopt if it
  // does neither.
  static std::optional<bool> Pauses(const v1::SetClockRequest& request);
  static std::optional<bool> Pauses(const auto& /*request*/) {
    return std::nullopt;
  }
  absl::StatusOr<v1::ResetSessionResponse> Apply(
      const v1::ResetSessionRequest& request);
  absl::StatusOr<v1::SetClockResponse> Apply(
      const v1::SetClockRequest& request);
  absl::StatusOr<v1::SendCommandsResponse> Apply(const SentBatch& batch);

  bool paused() const { return durable_.clock().paused(); }
  v1::Session::State state() const { return durable_.state(); }
  // Whether the oldest Step call still needs ticks and has not been cancelled.
  bool stepping() const;
  double TicksPerSecond() const;
  Journal::TickDemand Demand() const;
  // The journal calls this after each write. An error fails the pending steps.
  void AfterWrite(const absl::Status& status);
  void AbortSteps(const absl::Status& why);
  // Runs one tick if one is due and allowed. Returns whether it did.
  bool TakeTick();
  void UpdateOverload();
  void Checkpoint();
  // Raises the revision, and passes new events to the broadcaster. Returns
  // whether there were any.
  bool PublishEvents();
  // Publishes the current state to the subscribers. `at_rest` forces a frame
  // for every view, even though the world will move on.
  void Publish(bool at_rest = false);

  const std::string id_;
  DurableSessionState durable_;
  std::shared_ptr<const v1::Scene> scene_;  // Null until the first opening.
  const std::shared_ptr<Broadcaster> broadcaster_;
  Claim characters_;
  // The characters that the batches in the journal's queue may add.
  size_t pending_characters_ = 0;
  // Whether the next tick waits for room for its characters.
  bool stalled_ = false;
  TickPacer pacer_;
  bool overloaded_ = false;
  CommandRateLimiter rate_limiter_;
  std::deque<PendingStep> steps_;
  std::unique_ptr<Journal> journal_;  // Null without a store.
  ParticipantStreams participants_;
  // Whether the participants' poses for the next tick have been submitted.
  bool poses_applied_ = false;
  uint64_t revision_ = 0;

  // What has yet to be published, because the broadcaster was congested.
  bool update_pending_ = false;
  bool opening_pending_ = false;
  std::vector<uint64_t> pending_echoes_;
};

template <typename Request, typename Done>
void Session::SubmitChange(Request request, Done done, absl::Status refusal) {
  if (refusal.ok()) refusal = Validate(request);
  Journal::Request entry;
  if (journal_ && refusal.ok()) {
    entry.bytes = durable_.ToJournalEntry(request);
    entry.pauses = Pauses(request);
  }
  const bool immediate = !journal_ || (!refusal.ok() && journal_->idle());
  size_t added = refusal.ok() ? CountAdditions(request) : 0;
  pending_characters_ += added;
  entry.complete = [this, request = std::move(request), done = std::move(done),
                    refusal, added](const absl::Status& written) mutable {
    pending_characters_ -= std::exchange(added, 0);
    refusal.Update(written);
    done(refusal.ok() ? Apply(request) : refusal);
  };
  if (!immediate) return journal_->Submit(std::move(entry));
  try {
    entry.complete(absl::OkStatus());
  } catch (const WorkStopped& stopped) {
    entry.complete(stopped.status());
    throw;
  }
}

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_H_
