#include "client/bridge/bridge.h"

#include <fmt/format.h>

#include <optional>
#include <thread>
#include <utility>

#include "client/bridge/active_behaviors.h"

namespace milieu::bridge {
namespace {

using Clock = std::chrono::steady_clock;

// The longest wait for a message of the session, during which the broker is not
// polled.
constexpr std::chrono::milliseconds kSessionPollTimeout{50};
// The time between attempts to reach the broker or a lost session.
constexpr std::chrono::milliseconds kReconnectInterval{500};
constexpr int kMaxMessagesPerPoll = 1000;

bool IsRunning(const v1::Session& session) {
  return session.state() == v1::Session::STATE_RUNNING;
}

// Polls a session's stream and the broker in turn, on one thread.
class Bridge {
 public:
  Bridge(const Client& client, const BridgeOptions& options)
      : client_(client),
        options_(options),
        driver_(options.make_driver(
            {.send = [this](const StompFrame& frame) { Send(frame); },
             .print_status = options.print_status})) {}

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
      status = PollSession();
      PollBroker();
    }
    driver_->OnShutdown();
    if (broker_) DropBrokerOnError(broker_->Disconnect());
    return status;
  }

 private:
  absl::Status Subscribe() {
    v1::SubscribeRequest request;
    request.set_session(options_.session);
    *request.mutable_view() = driver_->view();
    // Past events stand in for Opening.behaviors on an older server.
    request.mutable_after_event()->set_value(0);
    request.mutable_format()->set_deltas(true);
    absl::StatusOr<Subscription> opened = client_.Subscribe(request);
    if (!opened.ok()) return opened.status();
    stream_ = *std::move(opened);
    active_behaviors_ = {};
    epoch_ = 0;
    return absl::OkStatus();
  }

  // Handles at most one message of the session, or tries to subscribe again if
  // the session was lost.
  absl::Status PollSession() {
    if (!stream_) {
      std::this_thread::sleep_for(kReconnectInterval);
      const absl::Status status = Subscribe();
      if (status.ok()) options_.print_status("the session is back");
      return Clock::now() < lost_session_deadline_ ? absl::OkStatus() : status;
    }
    absl::StatusOr<v1::SubscribeResponse> message =
        stream_->Next(kSessionPollTimeout);
    if (message.ok()) return HandleSessionMessage(*message);
    const absl::Status& status = message.status();
    if (absl::IsDeadlineExceeded(status)) return absl::OkStatus();
    // A server without a store loses its sessions when it restarts, but
    // somebody may create this one again.
    if (!absl::IsNotFound(status) && !absl::IsOutOfRange(status)) return status;
    options_.print_status("the server has lost the session; waiting for it");
    stream_.reset();
    frame_.reset();
    lost_session_deadline_ = Clock::now() + options_.lost_session_timeout;
    return absl::OkStatus();
  }

  absl::Status HandleSessionMessage(v1::SubscribeResponse& message) {
    if (message.has_opening()) {
      const uint32_t epoch = message.opening().session().epoch();
      if (epoch != std::exchange(epoch_, epoch)) {
        active_behaviors_ = {};
        needs_clear_ = true;
      }
      for (const v1::Behavior& ended :
           active_behaviors_.Open(message.opening()))
        NoteMissedEnd(ended);
      needs_resync_ = true;
      frame_.reset();
      running_ = IsRunning(message.opening().session());
    } else if (message.has_session()) {
      const bool was_running =
          std::exchange(running_, IsRunning(message.session()));
      if (was_running && !running_ && frame_ && !needs_resync_)
        driver_->OnPaused(*frame_);
    } else if (message.has_gap()) {
      needs_clear_ = true;
    } else if (message.has_frame()) {
      ForwardFrame(frame_.emplace(std::move(*message.mutable_frame())));
    } else if (message.has_end()) {
      const v1::StreamEnd& end = message.end();
      const std::string reason = "the stream ended: " + end.message();
      if (end.reason() != v1::StreamEnd::REASON_FINISHED &&
          end.reason() != v1::StreamEnd::REASON_DELETED) {
        return absl::UnavailableError(reason);
      }
      options_.print_status(reason);
      done_ = true;
    }
    return absl::OkStatus();
  }

  // Tracks the frame's behaviours, and forwards them unless a resync is
  // pending.
  void ForwardFrame(const v1::Frame& frame) {
    const bool live = !needs_resync_;
    if (live) driver_->SyncCharacters(frame);
    for (const v1::Event& event : frame.events()) {
      const std::optional<v1::Behavior> replaced =
          active_behaviors_.Update(event);
      if (live && event.has_behavior()) Perform(event.behavior(), replaced);
      if (!live && replaced) NoteMissedEnd(*replaced);
    }
    if (live) driver_->CorrectPoses(frame, active_behaviors_);
  }

  // Notes a behaviour whose end the realizer was not told of. Without clearing,
  // it would hold such a face or gaze for ever.
  void NoteMissedEnd(const v1::Behavior& behavior) {
    needs_clear_ |= behavior.has_face() || behavior.has_gaze();
  }

  // Sends the realizer all characters and active behaviours as of `frame`.
  void Resync(const v1::Frame& frame) {
    needs_resync_ = false;
    driver_->BeginResync(epoch_, std::exchange(needs_clear_, false));
    driver_->SyncCharacters(frame);
    for (const v1::Event& event : active_behaviors_.List(frame.time()))
      Perform(event.behavior(), std::nullopt);
    if (!running_) driver_->OnPaused(frame);
  }

  void Perform(const v1::Behavior& behavior,
               const std::optional<v1::Behavior>& replaced) {
    if (options_.character.empty() ||
        options_.character == behavior.character()) {
      driver_->Perform(behavior, replaced);
    }
  }

  absl::Status ConnectBroker() {
    absl::StatusOr<std::unique_ptr<StompConnection>> opened =
        StompConnection::Connect(options_.broker);
    next_broker_attempt_ = Clock::now() + kReconnectInterval;
    if (!opened.ok()) return opened.status();
    broker_ = *std::move(opened);
    options_.print_status("connected to the broker at " +
                          options_.broker.address);
    driver_->OnConnected();
    return absl::OkStatus();
  }

  // Reconnects if necessary, handles the broker's waiting messages, and
  // performs a pending resync.
  void PollBroker() {
    if (!broker_ && Clock::now() >= next_broker_attempt_)
      ConnectBroker().IgnoreError();
    for (int i = 0; broker_ && i < kMaxMessagesPerPoll; ++i) {
      const absl::StatusOr<std::optional<StompFrame>> received =
          broker_->Receive({});
      DropBrokerOnError(received.status());
      const std::optional<StompFrame> message = received.value_or(std::nullopt);
      if (!message) break;
      const RealizerDriver::BridgeRequest request =
          driver_->OnMessage(message->body);
      needs_resync_ |= request == RealizerDriver::BridgeRequest::kResync;
      done_ |= request == RealizerDriver::BridgeRequest::kQuit;
    }
    if (needs_resync_ && broker_ && frame_) Resync(*frame_);
  }

  // Drops `frame` if the broker is disconnected, because it would be stale
  // later.
  void Send(const StompFrame& frame) {
    if (broker_) DropBrokerOnError(broker_->Send(frame));
  }

  void DropBrokerOnError(const absl::Status& status) {
    if (status.ok()) return;
    options_.print_status(
        fmt::format("lost the broker ({})", std::string(status.message())));
    broker_.reset();
    // The message that ends a held face may have been lost, so the scene is
    // rebuilt.
    needs_resync_ = needs_clear_ = true;
  }

  const Client& client_;
  const BridgeOptions& options_;
  const std::unique_ptr<RealizerDriver> driver_;

  std::optional<Subscription> stream_;  // Unset while the session is lost.
  Clock::time_point lost_session_deadline_;
  uint32_t epoch_ = 0;
  bool running_ = false;
  std::optional<v1::Frame> frame_;  // The newest frame since the last opening.
  ActiveBehaviors active_behaviors_;

  std::unique_ptr<StompConnection> broker_;  // Null while disconnected.
  Clock::time_point next_broker_attempt_;
  bool needs_resync_ = true;  // Whether the realizer may have missed messages.
  bool needs_clear_ = true;   // Whether the next resync must clear the scene.
  bool done_ = false;
};

}  // namespace

absl::Status RunBridge(const Client& client, const BridgeOptions& options) {
  return Bridge(client, options).Run();
}

}  // namespace milieu::bridge
