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
#include "server/base/quota.h"
#include "server/base/task.h"
#include "server/sessions/persistence/journal.h"
#include "server/sessions/persistence/durable_session_state.h"
#include "server/sessions/runtime/tick_pacer.h"
#include "server/sessions/runtime/participant_streams.h"
#include "server/sessions/runtime/session_setup.h"
#include "server/sessions/runtime/command_rate_limiter.h"
#include "server/streaming/broadcaster.h"

namespace milieu::server {

// A hosted world with its clock. One thread at a time may use it, and requests
// must have passed their Check().
class Session {
 public:
  // `post` gives a task a turn on that thread.
  Session(SessionSetup setup, std::shared_ptr<Broadcaster> broadcaster,
          std::function<void(Task)> post);

  absl::StatusOr<v1::GetSessionResponse> Handle(
      const v1::GetSessionRequest& request) const;
  absl::StatusOr<v1::InspectCharacterResponse> Handle(
      const v1::InspectCharacterRequest& request) const;
  absl::StatusOr<v1::GetDebriefResponse> Handle(
      const v1::GetDebriefRequest& request) const;

  // For commands, resets and changes of the clock, which take effect in order
  // and only once they are durable. Calls `done` with the response or the
  // error, which may be a `refusal` that only waited for its turn.
  template <typename Request, typename Done>
  void SubmitChange(Request request, Done done,
              absl::Status refusal = absl::OkStatus());

  // The refusal, if any, of a request that a client has sent too soon.
  absl::Status CheckRate(const v1::SendCommandsRequest& request) {
    return rate_limiter_.Consume(request.commands_size(), Now());
  }
  static absl::Status CheckRate(const google::protobuf::Message& /*request*/) {
    return absl::OkStatus();
  }

  // `done` runs on any thread, once it is durable.
  void HandleRecording(const v1::StartRecordingRequest& request, RecordingController::Done done);
  void HandleRecording(const v1::StopRecordingRequest& request, RecordingController::Done done);
  const std::string& scenario() const { return durable_.source().scenario; }
  const World& world() const { return durable_.world(); }

  // Only queues the ticks; Advance() takes them. `claim` is held until then.
  void Step(const v1::StepRequest& request, Call call, Claim claim);
  // `echo` is 0, or comes back in Setting::echoes.
  void Subscribe(Subscription subscription, uint64_t echo);
  void PublishOpening(uint64_t echo = 0);
  ParticipantStreams& participants() { return participants_; }
  // Poses wait for the next tick, unless the clock stands still.
  void ProcessParticipantInput() {
    participants_.ProcessInput(state() != v1::Session::STATE_RUNNING);
  }

  // Takes the ticks that are due or asked for, until `until` has passed or a
  // step is complete.
  void Advance(Instant until);
  // Answers the steps that Advance() has completed or whose callers have gone.
  void AnswerSteps();
  // At the end of every turn: hands the store what it needs.
  void Persist();
  // When Advance() next has work; unset if only a request or the store can give
  // it any.
  std::optional<Instant> NextWork() const;

  // Whether its clock stands still, and nobody is waiting for it or watching.
  bool idle() const;
  // True if the store has all of it, so that it may be destroyed. Otherwise it
  // sees to that.
  bool TryEvict();
  Claim TakeCharacters() { return std::move(characters_); }

  // Fails all that waits. If it is to come back, it leaves a checkpoint. Then
  // `done` runs, on any thread.
  void Close(const absl::Status& why, bool will_resume, Task done);

  v1::Session Describe() const;
  // The same into an earlier description, to spare a tick the allocations.
  void Describe(v1::Session& session) const;

 private:
  struct PendingStep {
    uint32_t ticks_left;
    Call call;
    Claim claim;
  };

  // Whether a request is refused without being written.
  absl::Status Validate(const v1::SendCommandsRequest& request);
  absl::Status Validate(const v1::ResetSessionRequest& /*request*/) const {
    return durable_.recording_controller().CheckCapacity();
  }
  static absl::Status Validate(const google::protobuf::Message& /*request*/) {
    return absl::OkStatus();
  }
  static std::optional<bool> Pauses(const v1::SetClockRequest& request);
  static std::optional<bool> Pauses(
      const google::protobuf::Message& /*request*/) {
    return std::nullopt;
  }
  absl::StatusOr<v1::ResetSessionResponse> Apply(
      const v1::ResetSessionRequest& request);
  absl::StatusOr<v1::SetClockResponse> Apply(
      const v1::SetClockRequest& request);
  absl::StatusOr<v1::SendCommandsResponse> Apply(
      const v1::SendCommandsRequest& request);

  bool paused() const { return durable_.clock().paused(); }
  v1::Session::State state() const { return durable_.state(); }
  bool stepping() const;
  double TicksPerSecond() const;
  Journal::TickDemand Demand() const;
  void AfterWrite(const absl::Status& status);
  void AbortSteps(const absl::Status& why);
  bool TakeTick();
  void UpdateOverload();
  void Checkpoint();
  // Gives whether there were events.
  bool PublishEvents();
  // `at_rest` makes every view show a world that will in fact move on.
  void Publish(bool at_rest = false);

  const std::string id_;
  DurableSessionState durable_;
  const std::shared_ptr<const v1::Scene> scene_;
  const std::shared_ptr<Broadcaster> broadcaster_;
  // A reset brings these back, so the claim never falls below them.
  const size_t initial_population_;
  Claim characters_;

  TickPacer pacer_;
  bool overloaded_ = false;
  CommandRateLimiter rate_limiter_;
  std::deque<PendingStep> steps_;
  std::unique_ptr<Journal> journal_;  // Null without a store.
  ParticipantStreams participants_;
  bool poses_applied_ = false;  // Whether the next tick has had its poses.
  uint64_t revision_ = 0;

  // What a congested feed has yet to be given.
  bool update_pending_ = false;
  bool opening_pending_ = false;
  std::vector<uint64_t> pending_echoes_;
};

template <typename Request, typename Done>
void Session::SubmitChange(Request request, Done done, absl::Status refusal) {
  if (refusal.ok()) refusal = Validate(request);
  Journal::Request entry;
  if (journal_ && refusal.ok()) {
    entry.bytes = DurableSessionState::ToJournalEntry(request);
    entry.pauses = Pauses(request);
  }
  const bool immediate = !journal_ || (!refusal.ok() && journal_->idle());
  entry.complete = [this, request = std::move(request), done = std::move(done),
                    refusal](const absl::Status& written) mutable {
    refusal.SessionUpdate(written);
    done(refusal.ok() ? Apply(request) : refusal);
  };
  if (immediate) {
    entry.complete(absl::OkStatus());
  } else {
    journal_->Submit(std::move(entry));
  }
}

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_H_
