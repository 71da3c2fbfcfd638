#include "client/bridge/bridge.h"

#include <fmt/core.h>

#include <optional>
#include <thread>
#include <utility>

#include "client/bridge/in_force.h"

namespace milieu::bridge {
namespace {

using Clock = std::chrono::steady_clock;

// The longest that the bus waits while the session is quiet.
constexpr std::chrono::milliseconds kTurn{50};
constexpr std::chrono::milliseconds kLookAgain{500};
constexpr int kMostMessagesPerTurn = 1000;

bool IsRunning(const v1::Session& session) {
  return session.state() == v1::Session::STATE_RUNNING;
}

class Bridge {
 public:
  Bridge(const Client& client, const BridgeOptions& options)
      : client_(client),
        options_(options),
        realizer_(options.make_realizer(
            {.send = [this](const StompFrame& frame) { Send(frame); },
             .report = options.report})) {}

  absl::Status Run() {
    if (absl::Status status = Subscribe(); !status.ok()) return status;
    if (const absl::Status status = ConnectBroker(); !status.ok()) {
      return absl::UnavailableError(fmt::format(
          "cannot reach the broker at {} ({}). ActiveMQ needs a STOMP "
          "connector, which is usually on port 61613",
          options_.broker.address, std::string(status.message())));
    }
    absl::Status status;
    while (status.ok() && !done_ && !options_.interrupted()) {
      status = FollowSession();
      FollowBus();
    }
    realizer_->TakeLeave();
    if (broker_) CheckBroker(broker_->Disconnect());
    return status;
  }

 private:
  absl::Status Subscribe() {
    v1::SubscribeRequest request;
    request.set_session(options_.session);
    *request.mutable_view() = realizer_->view();
    request.mutable_after_event()->set_value(0);
    request.mutable_format()->set_deltas(true);
    absl::StatusOr<Subscription> opened = client_.Subscribe(request);
    if (!opened.ok()) return opened.status();
    stream_ = *std::move(opened);
    in_force_ = {};
    epoch_ = 0;
    return absl::OkStatus();
  }

  absl::Status FollowSession() {
    if (!stream_) {
      std::this_thread::sleep_for(kLookAgain);
      const absl::Status status = Subscribe();
      if (status.ok()) options_.report("the session is back");
      return Clock::now() < give_up_ ? absl::OkStatus() : status;
    }
    absl::StatusOr<v1::SubscribeResponse> message = stream_->Next(kTurn);
    if (message.ok()) return Handle(*message);
    const absl::Status& status = message.status();
    if (absl::IsDeadlineExceeded(status)) return absl::OkStatus();
    // A server without a store forgets, but the session may be made again.
    if (!absl::IsNotFound(status) && !absl::IsOutOfRange(status)) return status;
    options_.report("the server has lost the session; waiting for it");
    stream_.reset();
    frame_.reset();
    give_up_ = Clock::now() + options_.patience;
    return absl::OkStatus();
  }

  absl::Status Handle(v1::SubscribeResponse& message) {
    if (message.has_opening()) {
      const uint32_t epoch = message.opening().session().epoch();
      if (epoch != std::exchange(epoch_, epoch)) {
        in_force_ = {};
        afresh_ = true;
      }
      behind_ = true;
      frame_.reset();
      running_ = IsRunning(message.opening().session());
    } else if (message.has_session()) {
      const bool ran = std::exchange(running_, IsRunning(message.session()));
      if (ran && !running_ && frame_ && !behind_) realizer_->Pause(*frame_);
    } else if (message.has_gap()) {
      afresh_ = true;
    } else if (message.has_frame()) {
      Show(frame_.emplace(std::move(*message.mutable_frame())));
    } else if (message.has_end()) {
      const v1::StreamEnd& end = message.end();
      const std::string words = "the stream ended: " + end.message();
      if (end.reason() != v1::StreamEnd::REASON_FINISHED &&
          end.reason() != v1::StreamEnd::REASON_DELETED) {
        return absl::UnavailableError(words);
      }
      options_.report(words);
      done_ = true;
    }
    return absl::OkStatus();
  }

  void Show(const v1::Frame& frame) {
    const bool live = !behind_;
    if (live) realizer_->ShowCast(frame);
    for (const v1::Event& event : frame.events()) {
      const std::optional<v1::Behavior> replaced = in_force_.Follow(event);
      if (live && event.has_behavior()) Perform(event.behavior(), replaced);
      // The realizer would hold the earlier one for ever.
      if (!live && replaced && (replaced->has_face() || replaced->has_gaze()))
        afresh_ = true;
    }
    if (live) realizer_->Correct(frame, in_force_);
  }

  void CatchUp(const v1::Frame& frame) {
    behind_ = false;
    realizer_->CatchUp(epoch_, std::exchange(afresh_, false));
    realizer_->ShowCast(frame);
    for (const v1::Event& event : in_force_.List(frame.time()))
      Perform(event.behavior(), std::nullopt);
    if (!running_) realizer_->Pause(frame);
  }

  void Perform(const v1::Behavior& behavior,
               const std::optional<v1::Behavior>& replaced) {
    if (options_.character.empty() ||
        options_.character == behavior.character()) {
      realizer_->Perform(behavior, replaced);
    }
  }

  absl::Status ConnectBroker() {
    absl::StatusOr<std::unique_ptr<Stomp>> opened =
        Stomp::Connect(options_.broker);
    next_try_ = Clock::now() + kLookAgain;
    if (!opened.ok()) return opened.status();
    broker_ = *std::move(opened);
    options_.report("connected to the broker at " + options_.broker.address);
    realizer_->Greet();
    return absl::OkStatus();
  }

  void FollowBus() {
    if (!broker_ && Clock::now() >= next_try_) ConnectBroker().IgnoreError();
    for (int i = 0; broker_ && i < kMostMessagesPerTurn; ++i) {
      const absl::StatusOr<std::optional<StompFrame>> heard =
          broker_->Receive({});
      CheckBroker(heard.status());
      const std::optional<StompFrame> message = heard.value_or(std::nullopt);
      if (!message) break;
      const Realizer::Wish wish = realizer_->Hear(message->body);
      behind_ |= wish == Realizer::Wish::kCatchUp;
      done_ |= wish == Realizer::Wish::kQuit;
    }
    if (behind_ && broker_ && frame_) CatchUp(*frame_);
  }

  // Nothing is queued for a broker that is away: it would be stale.
  void Send(const StompFrame& frame) {
    if (broker_) CheckBroker(broker_->Send(frame));
  }

  void CheckBroker(const absl::Status& status) {
    if (status.ok()) return;
    options_.report(
        fmt::format("lost the broker ({})", std::string(status.message())));
    broker_.reset();
    // What was to interrupt a held face may be lost, so all starts over.
    behind_ = afresh_ = true;
  }

  const Client& client_;
  const BridgeOptions& options_;
  const std::unique_ptr<Realizer> realizer_;

  std::optional<Subscription> stream_;
  Clock::time_point give_up_;
  uint32_t epoch_ = 0;
  bool running_ = false;
  std::optional<v1::Frame> frame_;  // The newest since the last opening.
  BehaviorsInForce in_force_;

  std::unique_ptr<Stomp> broker_;
  Clock::time_point next_try_;
  bool behind_ = true;
  bool afresh_ = true;
  bool done_ = false;
};

}  // namespace

absl::Status RunBridge(const Client& client, const BridgeOptions& options) {
  return Bridge(client, options).Run();
}

}  // namespace milieu::bridge
