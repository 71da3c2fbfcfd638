#include "server/sessions/manager/session_manager.h"

#include <gtest/gtest.h>

#include <memory>
#include <new>
#include <optional>
#include <string>
#include <utility>

#include "server/sessions/manager/backend.h"
#include "sim/load.h"
#include "tests/server/fake_caller.h"

namespace milieu::server {
namespace {

using absl::StatusCode;
using Caller = std::shared_ptr<FakeCaller>;

constexpr uint32_t kLongStep = 100'000;

v1::CreateSessionRequest CrowdOf(int count, const std::string& id) {
  v1::CreateSessionRequest request;
  request.set_id(id);
  request.mutable_clock()->set_paused(true);
  request.mutable_source()->set_text(
      "floor: {walkable: 'POLYGON ((0 0, 99 0, 99 99, 0 99, 0 0))'}\n"
      "crowds: [{id: g, goal: [50, 50], count: " +
      std::to_string(count) + "}]");
  return request;
}

// The backend has one worker, so a session that never yielded it would stall
// all others.
class SessionManagerTest : public ::testing::Test {
 protected:
  SessionManagerTest() { UseLimits({}); }

  void UseLimits(const Limits& limits) {
    backend_.emplace(BackendOptions{.workers = 1, .limits = limits});
  }

  template <typename Method, typename Request>
  Caller Start(Method method, const Request& request) {
    auto caller = std::make_shared<FakeCaller>();
    (backend_->sessions().*method)(request, caller->NewCall());
    return caller;
  }

  template <typename Request>
  Caller Ask(const Request& request) {
    return Start(&SessionManager::SubmitRequest<Request>, request);
  }

  static StatusCode CodeOf(const Caller& caller) {
    return caller->Read().status().code();
  }

  StatusCode Create(const std::string& id, int count = 3) {
    return CodeOf(Start(&SessionManager::CreateSession, CrowdOf(count, id)));
  }

  StatusCode Delete(const std::string& id) {
    return CodeOf(Start(&SessionManager::DeleteSession,
                        For<v1::DeleteSessionRequest>(id)));
  }

  Caller Step(const std::string& id, uint32_t ticks) {
    auto request = For<v1::StepRequest>(id);
    request.set_ticks(ticks);
    return Start(&SessionManager::Step, request);
  }

  Caller Subscribe(const std::string& id) {
    auto caller = std::make_shared<FakeCaller>();
    backend_->streams().Subscribe(For<v1::SubscribeRequest>(id),
                                  caller->NewCall());
    return caller;
  }

  uint32_t TickOf(const std::string& id) {
    return Ask(For<v1::GetSessionRequest>(id))
        ->ReadAs<v1::GetSessionResponse>()
        ->session()
        .tick();
  }

  Caller AddCharacter(const std::string& id, const std::string& name,
                      const std::string& batch = "") {
    auto request = For<v1::SendCommandsRequest>(id);
    request.set_batch_id(batch);
    v1::Character& added = *request.add_commands()->mutable_add_character();
    added.set_id(name);
    added.mutable_position()->set_x(5);
    added.mutable_position()->set_y(5);
    return Ask(request);
  }

  // Starts a step in the session "busy" that would take many seconds.
  Caller StartLongStep() {
    EXPECT_EQ(Create("busy", 3000), StatusCode::kOk);
    Caller step = Step("busy", kLongStep);
    while (TickOf("busy") == 0) {
    }
    return step;
  }

  std::optional<Backend> backend_;
};

TEST_F(SessionManagerTest, ALongStepLetsOtherSessionsRun) {
  const Caller step = StartLongStep();
  ASSERT_EQ(Create("other"), StatusCode::kOk);
  EXPECT_EQ(Step("other", 10)->ReadAs<v1::StepResponse>()->tick(), 10);
  EXPECT_LT(TickOf("busy"), kLongStep);
}

TEST_F(SessionManagerTest, AStepStopsWhenItsCallerGoes) {
  const Caller step = StartLongStep();
  step->HangUp();
  step->AwaitMessage();
  const uint32_t tick = TickOf("busy");
  EXPECT_LT(tick, kLongStep);
  EXPECT_EQ(Step("busy", 1)->ReadAs<v1::StepResponse>()->tick(), tick + 1);
}

TEST_F(SessionManagerTest, DeleteInterruptsAStep) {
  const Caller step = StartLongStep();
  EXPECT_EQ(Delete("busy"), StatusCode::kOk);
  EXPECT_EQ(CodeOf(step), StatusCode::kNotFound);
}

TEST_F(SessionManagerTest, ResetInterruptsAStep) {
  const Caller step = StartLongStep();
  Ask(For<v1::ResetSessionRequest>("busy"));
  EXPECT_EQ(CodeOf(step), StatusCode::kAborted);
  EXPECT_EQ(TickOf("busy"), 0);
}

TEST_F(SessionManagerTest, StopInterruptsAStepAndRefusesMore) {
  const Caller step = StartLongStep();
  backend_->Stop();
  EXPECT_EQ(CodeOf(step), StatusCode::kUnavailable);
  EXPECT_EQ(Create("late"), StatusCode::kUnavailable);
}

TEST_F(SessionManagerTest, StepsQueueInOrder) {
  ASSERT_EQ(Create("a"), StatusCode::kOk);
  const Caller first = Step("a", 300);
  const Caller second = Step("a", 0);
  EXPECT_EQ(first->ReadAs<v1::StepResponse>()->tick(), 300);
  EXPECT_EQ(second->ReadAs<v1::StepResponse>()->tick(), 301);
}

TEST_F(SessionManagerTest, BoundsTheRequestsThatWaitForASession) {
  UseLimits({.waiting_bytes = 64 * kKiB});
  const Caller step = StartLongStep();
  Caller last;
  for (int i = 0; i < 20; ++i) last = Step("busy", 1);
  EXPECT_EQ(CodeOf(last), StatusCode::kResourceExhausted);
  ASSERT_EQ(Create("other"), StatusCode::kOk);
  EXPECT_EQ(CodeOf(Step("other", 1)), StatusCode::kOk);
  EXPECT_EQ(Delete("busy"), StatusCode::kOk);
}

TEST_F(SessionManagerTest, BoundsSessions) {
  UseLimits({.sessions = 1});
  EXPECT_EQ(Create("a"), StatusCode::kOk);
  EXPECT_EQ(Create("a"), StatusCode::kAlreadyExists);
  EXPECT_EQ(Create("b"), StatusCode::kResourceExhausted);
  EXPECT_EQ(Delete("a"), StatusCode::kOk);
  EXPECT_EQ(Create("b"), StatusCode::kOk);
}

TEST_F(SessionManagerTest, BoundsCharactersOverAllSessions) {
  UseLimits({.characters = 10});
  EXPECT_EQ(Create("a", 6), StatusCode::kOk);
  EXPECT_EQ(Create("b", 5), StatusCode::kResourceExhausted);
  EXPECT_EQ(Create("b", 3), StatusCode::kOk);
  EXPECT_EQ(CodeOf(AddCharacter("b", "g1")), StatusCode::kAlreadyExists);
  EXPECT_EQ(CodeOf(AddCharacter("a", "tenth")), StatusCode::kOk);
  EXPECT_EQ(CodeOf(AddCharacter("b", "extra")), StatusCode::kResourceExhausted);
  EXPECT_EQ(Delete("a"), StatusCode::kOk);
  EXPECT_EQ(CodeOf(AddCharacter("b", "extra")), StatusCode::kOk);
}

TEST_F(SessionManagerTest, BoundsSubscribersAndWhatTheyWatch) {
  for (const Limits& limits :
       {Limits{.subscribers = 1}, Limits{.watched_characters = 5}}) {
    UseLimits(limits);
    ASSERT_EQ(Create("a"), StatusCode::kOk);
    for (int round = 0; round < 2; ++round) {
      const Caller reader = Subscribe("a");
      ASSERT_EQ(CodeOf(reader), StatusCode::kOk);
      EXPECT_EQ(CodeOf(Subscribe("a")), StatusCode::kResourceExhausted);
      reader->HangUp();
      EXPECT_EQ(CodeOf(reader), StatusCode::kCancelled);
    }
  }
}

TEST_F(SessionManagerTest, RemembersOnlyRecentBatches) {
  UseLimits({.batch_ids = 2});
  ASSERT_EQ(Create("a"), StatusCode::kOk);
  for (const char* name : {"x", "y", "z"}) {
    ASSERT_EQ(CodeOf(AddCharacter("a", name, name)), StatusCode::kOk);
  }
  EXPECT_TRUE(AddCharacter("a", "y", "y")
                  ->ReadAs<v1::SendCommandsResponse>()
                  ->duplicate());
  EXPECT_EQ(CodeOf(AddCharacter("a", "x", "x")), StatusCode::kAlreadyExists);
}

TEST(SessionExecutor, EndsItsStreamsWhenMemoryRunsOut) {
  WorkerPool pool(1);
  const Quota plenty(100);
  const v1::CreateSessionRequest request = CrowdOf(3, "a");
  bool reported = false;
  const auto executor = SessionExecutor::Create(
      {.durable = DurableSessionState(LoadScenario(request.source()).world,
                                      request.clock(), {}, /*has_store=*/false,
                                      {"a", ""}),
       .characters = Claim(plenty),
       .limits = {},
       .storage = {},
       .recovery = {}},
      pool, pool,
      {[&reported](const SessionExecutor&) { reported = true; }, nullptr});

  const auto reader = std::make_shared<FakeCaller>();
  executor->Submit(
      0, reader->NewCall(), [&](Session& session, Call call, Claim) {
        session.Subscribe(
            AcceptSubscription({}, session.Describe(), std::move(call),
                               Claim(plenty), Claim(plenty))
                .value(),
            0);
      });
  const auto unlucky = std::make_shared<FakeCaller>();
  executor->Submit(0, unlucky->NewCall(),
                   [](Session&, Call, Claim) { throw std::bad_alloc(); });

  EXPECT_TRUE(absl::IsInternal(unlucky->Read().status()));
  EXPECT_TRUE(reader->Next().has_opening());
  EXPECT_TRUE(reader->Next().has_frame());
  EXPECT_EQ(reader->Next().end().reason(), v1::StreamEnd::REASON_FAILED);
  pool.Stop();
  EXPECT_TRUE(reported);
}

}  // namespace

}  // namespace milieu::server
