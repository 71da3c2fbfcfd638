#include "server/streaming/broadcaster.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <future>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "tests/server/fake_caller.h"

namespace milieu::server {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using Reader = std::shared_ptr<FakeCaller>;

// Stands in for a session, with a snapshot that the test changes directly.
class BroadcasterTest : public ::testing::Test {
 protected:
  BroadcasterTest() {
    session_.set_epoch(1);
    session_.set_tick_rate(20);
    Populate(1);
    UseLimits({});
  }

  ~BroadcasterTest() override {
    for (const Reader& reader : readers_) reader->HangUp();
    pool_.Stop();
  }

  void UseLimits(const Limits& limits) {
    broadcaster_ = std::make_shared<Broadcaster>(
        pool_, limits, [this] { asked_.set_value(); });
  }

  void Populate(int count) {
    world_.characters.resize(count);
    for (int i = 0; i < count; ++i) {
      world_.characters[i].id = "guest" + std::to_string(i);
    }
  }

  void Publish(bool at_rest = false, bool opening = false) {
    SessionUpdate update;
    update.session = session_;
    update.snapshot = world_;
    update.revision = world_.tick + 1;
    update.at_rest = at_rest;
    update.expiry = expiry_;
    if (opening)
      update.opening_state =
          std::make_unique<const OpeningState>(opening_state_);
    broadcaster_->Publish(std::move(update));
    WaitUntilIdle();
  }

  // Waits until the broadcaster has no more work, so that a subscriber that
  // reads afterwards is really behind.
  void WaitUntilIdle() {
    for (bool idle = false; !idle;) {
      std::promise<bool> turn;
      std::future<bool> nothing_waits = turn.get_future();
      pool_.Post([this, turn = std::move(turn)]() mutable {
        turn.set_value(pool_.waiting() == 0);
      });
      idle = nothing_waits.get();
    }
  }

  void Tick(int events = 0) {
    ++world_.tick;
    std::vector<v1::Event> batch(events);
    for (v1::Event& event : batch) {
      session_.set_last_event(session_.last_event() + 1);
      event.set_sequence(session_.last_event());
    }
    broadcaster_->AddEvents(std::move(batch), 0);
    Publish();
  }

  // Adds a subscriber, and leaves its opening unread.
  Reader Join(const v1::View& view = {}, uint64_t first_event = 1) {
    Reader reader = readers_.emplace_back(std::make_shared<FakeCaller>());
    broadcaster_->Add({.call = reader->NewCall(),
                       .view = view,
                       .first_event = first_event,
                       .claims = {}});
    Publish(/*at_rest=*/false, /*opening=*/true);
    return reader;
  }

  // Adds a subscriber, and reads its opening and first frame.
  Reader Watch(const v1::View& view = {}) {
    Reader reader = Join(view);
    EXPECT_TRUE(reader->Next().has_opening());
    EXPECT_TRUE(reader->Next().has_frame());
    return reader;
  }

  void End() {
    v1::StreamEnd end;
    end.set_reason(v1::StreamEnd::REASON_DELETED);
    broadcaster_->End(end);
    WaitUntilIdle();
  }

  struct Received {
    std::vector<uint32_t> ticks;
    std::vector<uint64_t> events;
  };

  static Received ReadToEnd(FakeCaller& reader) {
    Received received;
    for (auto next = reader.Next(); !next.has_end(); next = reader.Next()) {
      if (next.has_frame()) received.ticks.push_back(next.frame().tick());
      for (const v1::Event& event : next.frame().events()) {
        received.events.push_back(event.sequence());
      }
    }
    return received;
  }

  static v1::View AtRate(double rate) {
    v1::View view;
    view.set_rate(rate);
    return view;
  }

  WorkerPool pool_{1};
  std::shared_ptr<Broadcaster> broadcaster_;
  std::promise<void> asked_;
  std::vector<Reader> readers_;
  v1::Session session_;
  Snapshot world_;
  OpeningState opening_state_{.scene = std::make_shared<v1::Scene>(),
                              .attitudes = {}};
  Instant expiry_ = Instant::max();
};

TEST_F(BroadcasterTest, KeepsABurstOfTicksForItsReader) {
  const Reader reader = Watch();
  for (int i = 0; i < 500; ++i) Tick();
  for (int tick = 1; tick <= 500; ++tick) {
    ASSERT_EQ(reader->Next().frame().tick(), tick);
  }
}

TEST_F(BroadcasterTest, ThinsToTheRateButShowsRestAndEnd) {
  const Reader reader = Watch(AtRate(4));
  for (int i = 0; i < 12; ++i) Tick(1);
  Publish(/*at_rest=*/true);
  for (int i = 0; i < 5; ++i) Tick(1);
  End();
  const Received received = ReadToEnd(*reader);
  EXPECT_THAT(received.ticks, ElementsAre(5, 10, 12, 15, 17));
  EXPECT_EQ(received.events.size(), 17);
}

TEST_F(BroadcasterTest, SendsEventsEarlyRatherThanLosingThem) {
  const Reader reader = Watch(AtRate(0.001));
  Tick(20'000);
  EXPECT_EQ(reader->Next().frame().events_size(), 20'000);
}

TEST_F(BroadcasterTest, AStalledReaderSkipsSnapshotsButNoEvents) {
  UseLimits({.backlog_bytes = 1, .resume_bytes = 1});
  const Reader stalled = Join();
  const Reader keen = Watch();
  for (int tick = 1; tick <= 100; ++tick) {
    Tick(1);
    ASSERT_EQ(keen->Next().frame().tick(), tick);
  }
  End();
  const Received received = ReadToEnd(*stalled);
  EXPECT_THAT(received.ticks, ElementsAre(0, 100));
  ASSERT_EQ(received.events.size(), 100);
  for (int i = 0; i < 100; ++i) EXPECT_EQ(received.events[i], i + 1);
}

TEST_F(BroadcasterTest, ASlowReaderSkipsTicksThatHaveExpired) {
  const Reader slow = Join();
  expiry_ = Now();
  for (int i = 0; i < 10; ++i) Tick();
  End();
  EXPECT_THAT(ReadToEnd(*slow).ticks, ElementsAre(0, 10));
}

TEST_F(BroadcasterTest, ReportsAGapAndOpensAgain) {
  UseLimits({.unread_event_bytes = 1});
  const Reader reader = Join();
  for (int i = 0; i < 10; ++i) Tick(3);
  EXPECT_TRUE(reader->Next().has_opening());
  EXPECT_EQ(reader->Next().frame().tick(), 0);

  ASSERT_EQ(asked_.get_future().wait_for(std::chrono::seconds(30)),
            std::future_status::ready);
  Publish(/*at_rest=*/false, /*opening=*/true);
  const v1::EventGap gap = reader->Next().gap();
  EXPECT_EQ(gap.first(), 1);
  EXPECT_EQ(gap.last(), 27);
  EXPECT_TRUE(reader->Next().has_opening());
  const v1::Frame frame = reader->Next().frame();
  EXPECT_EQ(frame.tick(), 10);
  ASSERT_EQ(frame.events_size(), 3);
  EXPECT_EQ(frame.events(0).sequence(), 28);
}

TEST_F(BroadcasterTest, ABurstLargerThanTheWindowArrivesWhole) {
  UseLimits({.resume_bytes = 1, .unread_event_bytes = 1});
  const Reader reader = Watch();
  Tick(5000);
  EXPECT_EQ(reader->Next().frame().events_size(), 5000);
}

TEST_F(BroadcasterTest, ResumesAfterAnEvent) {
  Tick(5);
  const Reader reader = Join({}, /*first_event=*/4);
  End();
  EXPECT_THAT(ReadToEnd(*reader).events, ElementsAre(4, 5));
}

TEST_F(BroadcasterTest, EqualViewsShareOneEncoding) {
  v1::View standard;
  standard.set_detail(v1::DETAIL_STANDARD);
  v1::View pose;
  pose.set_detail(v1::DETAIL_POSE);
  const Reader first = Watch();
  const Reader second = Watch(standard);
  const Reader other = Watch(pose);
  Tick(2);
  const Payload payload = first->Read().value();
  EXPECT_EQ(second->Read().value().get(), payload.get());
  EXPECT_NE(*other->Read().value(), *payload);
}

TEST_F(BroadcasterTest, TellsWhoEntersAndLeavesAnArea) {
  v1::View view;
  view.mutable_area()->mutable_max()->set_x(5);
  const Reader reader = Join(view);
  reader->Next();
  EXPECT_THAT(reader->Next().frame().entered_view(), ElementsAre("guest0"));

  const auto frame_at = [&](double x) {
    world_.characters[0].x = x;
    Tick();
    return reader->Next().frame();
  };
  EXPECT_THAT(frame_at(4).entered_view(), IsEmpty());
  const v1::Frame outside = frame_at(6);
  EXPECT_THAT(outside.left_view(), ElementsAre("guest0"));
  EXPECT_THAT(outside.characters(), IsEmpty());
  EXPECT_THAT(frame_at(7).left_view(), IsEmpty());
  EXPECT_THAT(frame_at(5).entered_view(), ElementsAre("guest0"));
}

TEST_F(BroadcasterTest, SplitsWhatIsTooLargeForOneMessage) {
  constexpr int kCount = 40'000;
  Populate(kCount);
  for (CharacterSnapshot& character : world_.characters) {
    character.id.resize(128, '.');
    opening_state_.attitudes.emplace_back().set_from(character.id);
  }
  const Reader reader = Join();
  v1::Opening opening;
  v1::Frame frame;
  int messages = 0;
  for (bool more = true; more; ++messages) {
    const v1::SubscribeResponse next = reader->Next();
    EXPECT_LE(next.ByteSizeLong(), kMaxMessageBytes);
    opening.MergeFrom(next.opening());
    frame.MergeFrom(next.frame());
    more = next.has_opening() || next.frame().more();
  }
  EXPECT_EQ(messages, 4);
  EXPECT_EQ(opening.attitudes_size(), kCount);
  EXPECT_EQ(frame.characters_size(), kCount);
}

TEST_F(BroadcasterTest, NamesAShutDoorInOnePartOfAFrame) {
  world_.closed_doors = {"gate"};
  const Reader reader = Watch();
  std::vector<v1::Event> events(3);
  for (v1::Event& event : events) {
    session_.set_last_event(session_.last_event() + 1);
    event.set_sequence(session_.last_event());
    event.set_actor(std::string(kMaxMessageBytes / 2, 'a'));
  }
  broadcaster_->AddEvents(std::move(events), 0);
  Tick();
  const v1::Frame first = reader->Next().frame();
  ASSERT_TRUE(first.more());
  EXPECT_THAT(first.closed_doors(), ElementsAre("gate"));
  EXPECT_THAT(reader->Next().frame().closed_doors(), IsEmpty());
}

TEST_F(BroadcasterTest, ForgetsAReaderThatHangsUp) {
  const Reader idle = Watch();
  const Reader stalled = Join();
  stalled->AwaitMessage();
  for (const Reader& reader : {idle, stalled}) {
    reader->HangUp();
    EXPECT_TRUE(absl::IsCancelled(reader->Read().status()));
  }
  EXPECT_EQ(broadcaster_->subscribers(), 0);
}

}  // namespace

}  // namespace milieu::server
