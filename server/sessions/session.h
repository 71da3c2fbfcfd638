#ifndef MILIEU_SERVER_SESSIONS_SESSION_H_
#define MILIEU_SERVER_SESSIONS_SESSION_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>

#include "absl/status/status.h"
#include "milieu/v1/service.pb.h"
#include "server/base/call.h"
#include "server/base/limits.h"
#include "server/base/quota.h"
#include "server/base/task.h"
#include "server/sessions/pacer.h"
#include "server/sessions/participants.h"
#include "server/sessions/recent_batches.h"
#include "server/streaming/feed.h"
#include "sim/world.h"

namespace milieu::server {

// What a session starts from.
struct SessionPlan {
  std::string id;
  std::unique_ptr<World> world;
  v1::Clock clock;
  // Of the server's characters; covers the world's population.
  Claim characters;
  Limits limits;
};

// The error for characters that `claim` could not be resized for.
absl::Status TooManyCharacters(const char* field, const Claim& claim);

// A hosted world with its clock. One thread at a time may use it, and requests
// must have passed their Check().
class Session {
 public:
  Session(SessionPlan plan, std::shared_ptr<Feed> feed);

  absl::StatusOr<v1::GetSessionResponse> Handle(
      const v1::GetSessionRequest& request);
  absl::StatusOr<v1::ResetSessionResponse> Handle(
      const v1::ResetSessionRequest& request);
  absl::StatusOr<v1::SetClockResponse> Handle(
      const v1::SetClockRequest& request);
  absl::StatusOr<v1::SendCommandsResponse> Handle(
      const v1::SendCommandsRequest& request);
  absl::StatusOr<v1::InspectCharacterResponse> Handle(
      const v1::InspectCharacterRequest& request);
  absl::StatusOr<v1::GetDebriefResponse> Handle(
      const v1::GetDebriefRequest& request);

  // Only queues the ticks; Advance() takes them. `place` is held until then.
  void Step(const v1::StepRequest& request, Call call, Claim place);
  // Both claims are empty, and are of the limits of the same names.
  void Subscribe(const v1::SubscribeRequest& request, Call call,
                 Claim subscribers, Claim watched_characters);
  void PublishOpening();
  Participants& participants() { return participants_; }
  // Poses wait for the next tick, unless the clock stands still.
  void HearParticipants() {
    participants_.Hear(state() != v1::Session::STATE_RUNNING);
  }

  // Takes the ticks that are due or asked for, until `until` has passed or a
  // step is complete.
  void Advance(Instant until);
  // Answers the steps that Advance() has completed or whose callers have gone.
  void AnswerSteps();
  void AbortSteps(const absl::Status& why);
  // When Advance() next has work; unset if only a request can give it any.
  std::optional<Instant> NextWork() const;

  v1::Session Describe() const;

 private:
  struct PendingStep {
    uint32_t ticks_left;
    Call call;
    Claim place;
  };

  v1::Session::State state() const;
  bool stepping() const;
  double TicksPerSecond() const;
  absl::Status FinishedError() const;
  bool TakeTick();
  void NoteChange();
  // `at_rest` makes every view show a world that will in fact move on.
  void Publish(bool at_rest = false);

  const std::string id_;
  const std::unique_ptr<World> world_;
  const std::shared_ptr<const v1::Scene> scene_;
  const std::shared_ptr<Feed> feed_;
  // A reset brings these back, so the claim never falls below them.
  const uint32_t first_population_;
  Claim characters_;

  v1::Clock clock_;
  Pacer pacer_;
  std::deque<PendingStep> steps_;
  RecentBatches batches_;
  Participants participants_{[this](const v1::SendCommandsRequest& request) {
    return Handle(request);
  }};
  uint32_t epoch_ = 1;
  uint64_t revision_ = 0;
  uint64_t last_event_ = 0;

  // What a congested feed has yet to be given.
  bool update_owed_ = false;
  bool opening_owed_ = false;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_SESSION_H_
