// Runs many callers at once against a real store, mainly for ThreadSanitizer.

#include <gtest/gtest.h>

#include <filesystem>
#include <future>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "server/sessions/manager/backend.h"
#include "server/store/sqlite/sqlite_store.h"
#include "tests/server/fake_caller.h"

namespace milieu::server {
namespace {

using std::chrono::milliseconds;

constexpr int kRounds = 12;
constexpr uint32_t kTicks = 15;

void AwaitSleep(Backend& backend, const std::string& id) {
  const auto asleep = [&] {
    const auto list = CallOn<v1::ListSessionsResponse>(
                          backend.registry(), &SessionRegistry::ListSessions,
                          v1::ListSessionsRequest())
                          .value();
    return std::ranges::any_of(list.sessions(),
                               [&](const v1::Session& session) {
                                 return session.id() == id && session.asleep();
                               });
  };
  for (const Instant deadline = Now() + std::chrono::minutes(1); !asleep();
       std::this_thread::sleep_for(milliseconds(1)))
    ASSERT_LT(Now(), deadline);
}

void RunRound(Backend& backend, const std::string& id, int round) {
  auto commands = For<v1::SendCommandsRequest>(id);
  v1::Attitude& attitude = *commands.add_commands()->mutable_set_attitude();
  attitude.set_from("g1");
  attitude.set_to("g2");
  attitude.set_value(round % 2 == 0 ? -1 : 1);
  auto step = For<v1::StepRequest>(id);
  step.set_ticks(kTicks);
  const auto viewer = std::make_shared<FakeCaller>();
  backend.streams().Subscribe(For<v1::SubscribeRequest>(id), viewer->NewCall());
  EXPECT_TRUE(CallOn<v1::SendCommandsResponse>(
                  backend.sessions(),
                  &SessionManager::SubmitRequest<v1::SendCommandsRequest>,
                  commands)
                  .ok());
  EXPECT_TRUE(
      CallOn<v1::StepResponse>(backend.sessions(), &SessionManager::Step, step)
          .ok());
  EXPECT_TRUE(viewer->Next().has_opening());
  viewer->HangUp();
}

uint32_t CountFrames(Backend& backend, const std::string& recording) {
  auto request = For<v1::SubscribeRequest>(recording);
  request.mutable_playback()->mutable_speed();
  const auto reader = std::make_shared<FakeCaller>();
  backend.streams().Subscribe(request, reader->NewCall());
  uint32_t frames = 0;
  for (v1::SubscribeResponse message; !message.has_end();
       message = reader->Next())
    frames += message.has_frame() ? 1 : 0;
  return frames;
}

std::string HashOf(Backend& backend, const std::string& id) {
  return CallOn<v1::GetSessionResponse>(
             backend.sessions(),
             &SessionManager::SubmitRequest<v1::GetSessionRequest>,
             For<v1::GetSessionRequest>(id))
      .value()
      .state_hash();
}

void ExerciseSession(Backend& backend, const std::string& id) {
  v1::CreateSessionRequest create;
  create.set_id(id);
  create.mutable_clock()->set_paused(true);
  create.mutable_record();
  create.mutable_source()->set_text(
      "floor: {walkable: 'POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))'}\ncrowds: [{id: "
      "g, count: 8}]");
  ASSERT_TRUE(CallOn<v1::CreateSessionResponse>(
                  backend.sessions(), &SessionManager::CreateSession, create)
                  .ok());
  for (int round = 0; round < kRounds; ++round) {
    RunRound(backend, id, round);
    EXPECT_GT(CountFrames(backend, id + ".1"), 0);
    if (round % 4 == 0) AwaitSleep(backend, id);
    EXPECT_FALSE(RenderMetrics(backend.Gauges()).empty());
  }
}

TEST(Stress, SessionsRecordSleepAndComeBackAlike) {
  const std::string path = testing::TempDir() + std::to_string(NewRandomKey());
  OpenedStore opened = OpenSqliteStore(path, 2).value();
  BackendOptions options{.workers = 3,
                         .limits = {},
                         .store = opened.store.get(),
                         .checkpoint_interval = milliseconds(2),
                         .sleep_after = milliseconds(2)};
  const std::vector<std::string> ids = {"a", "b", "c", "d"};
  {
    Backend backend(options);
    std::vector<std::jthread> threads;
    threads.reserve(ids.size());
    for (const std::string& id : ids)
      threads.emplace_back([&backend, id] { ExerciseSession(backend, id); });
  }

  opened.store->PrepareForShutdown();
  opened.store = nullptr;
  opened = OpenSqliteStore(path, 2).value();
  options.store = opened.store.get();
  const absl::Cleanup remove = [&] {
    opened.store->PrepareForShutdown();
    std::filesystem::remove(path);
  };
  Backend backend(options);
  backend.loader().LoadAll(opened.sessions);
  std::promise<void> listed;
  backend.loader().recordings_listed().Pass([&] { listed.set_value(); });
  listed.get_future().wait();
  for (const std::string& id : ids) {
    EXPECT_EQ(CountFrames(backend, id + ".1"), 1 + kRounds * kTicks);
    v1::ForkSessionRequest fork;
    fork.set_source(id + ".1");
    fork.mutable_clock()->set_paused(true);
    const std::string made =
        CallOn<v1::ForkSessionResponse>(backend.sessions(),
                                        &SessionManager::ForkSession, fork)
            .value()
            .session()
            .id();
    EXPECT_EQ(HashOf(backend, made), HashOf(backend, ids[0]));
  }
}

}  // namespace
}  // namespace milieu::server
