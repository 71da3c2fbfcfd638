#include "client/cpp/subscription.h"

#include <grpcpp/completion_queue.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <utility>

#include "client/cpp/connection.h"
#include "client/cpp/deltas.h"

namespace milieu {
namespace {

using Clock = std::chrono::system_clock;
constexpr Clock::time_point kNever = Clock::time_point::max();

// Merges `chunk` into `whole`, and returns whether `whole` is now complete.
bool AppendChunk(v1::SubscribeResponse& chunk, v1::SubscribeResponse& whole) {
  const bool more = chunk.frame().more() || chunk.opening().more();
  if (chunk.kind_case() == whole.kind_case()) {
    whole.MergeFrom(chunk);
  } else {
    whole.Swap(&chunk);
  }
  if (whole.has_frame()) whole.mutable_frame()->clear_more();
  if (whole.has_opening()) whole.mutable_opening()->clear_more();
  return !more;
}

// Removes the events that happened in an earlier world than that of `epoch`.
void DropStaleEvents(uint32_t epoch, v1::Frame& frame) {
  auto& events = *frame.mutable_events();
  const auto is_stale = [epoch](const v1::Event& event) {
    return event.epoch() != 0 && event.epoch() < epoch;
  };
  events.erase(std::remove_if(events.begin(), events.end(), is_stale),
               events.end());
}

}  // namespace

// One Subscribe call. It uses gRPC's asynchronous reader, because the blocking
// reader cannot continue after a timeout. At most one operation is pending.
class Subscription::Stream {
 public:
  Stream(std::shared_ptr<const Connection> connection,
         const v1::SubscribeRequest& request)
      : connection_(std::move(connection)),
        reader_(connection_->stub().AsyncSubscribe(
            connection_->Authorize(&context_), request, &queue_, this)) {}

  ~Stream() {
    Cancel();
    while (phase_ != Phase::kFinished) {
      ready_.reset();
      Advance(kNever);
    }
    queue_.Shutdown();
    void* tag = nullptr;
    bool ok = false;
    while (queue_.Next(&tag, &ok)) {
    }
  }

  void Cancel() {
    cancelled_ = true;
    context_.TryCancel();
  }

  // Waits until a whole message is ready for Take(), and then returns OK.
  absl::Status Await(Clock::time_point deadline) {
    while (!cancelled_ && !ready_ && phase_ != Phase::kFinished) {
      if (!Advance(deadline)) {
        return connection_->ToStatus({grpc::StatusCode::DEADLINE_EXCEEDED, ""});
      }
    }
    if (cancelled_)
      return absl::CancelledError("the subscription was cancelled");
    if (ready_) return absl::OkStatus();
    if (ended_) return absl::OutOfRangeError("the stream has ended");
    if (!final_status_.ok()) return connection_->ToStatus(final_status_);
    return absl::UnavailableError("the stream closed without a reason");
  }

  // Waits for the next whole message, and returns it with its delta decoded.
  absl::StatusOr<v1::SubscribeResponse> Take(Clock::time_point deadline) {
    if (absl::Status status = Await(deadline); !status.ok()) return status;
    v1::SubscribeResponse message = *std::exchange(ready_, std::nullopt);
    if (absl::Status status = deltas_.Decode(message); !status.ok())
      return status;
    return message;
  }

 private:
  enum class Phase { kStarting, kReading, kFinishing, kFinished };

  // Completes the pending operation and starts the next. Returns false on a
  // timeout.
  bool Advance(Clock::time_point deadline) {
    void* tag = nullptr;
    bool ok = false;
    if (queue_.AsyncNext(&tag, &ok, deadline) ==
        grpc::CompletionQueue::TIMEOUT) {
      return false;
    }
    if (phase_ == Phase::kFinishing) {
      phase_ = Phase::kFinished;
    } else if (ok) {
      if (phase_ == Phase::kReading && AppendChunk(chunk_, partial_)) {
        ended_ = partial_.has_end();
        ready_ = std::exchange(partial_, {});
      }
      phase_ = Phase::kReading;
      reader_->Read(&chunk_, this);
    } else {
      phase_ = Phase::kFinishing;
      reader_->Finish(&final_status_, this);
    }
    return true;
  }

  std::shared_ptr<const Connection> connection_;
  grpc::CompletionQueue queue_;
  grpc::ClientContext context_;
  std::unique_ptr<grpc::ClientAsyncReader<v1::SubscribeResponse>> reader_;
  Phase phase_ = Phase::kStarting;
  v1::SubscribeResponse chunk_;    // The target of the pending read.
  v1::SubscribeResponse partial_;  // The chunks joined so far.
  std::optional<v1::SubscribeResponse> ready_;  // Complete and not yet taken.
  DeltaDecoder deltas_;
  grpc::Status final_status_;
  bool ended_ = false;  // Whether the `end` message has arrived.
  std::atomic<bool> cancelled_ = false;
};

// Wraps a Stream. When the connection is lost, it opens a new Stream that
// resumes after the last event received.
class Subscription::ResumingStream {
 public:
  ResumingStream(std::shared_ptr<const Connection> connection,
                 v1::SubscribeRequest request,
                 std::chrono::milliseconds reconnect_timeout)
      : connection_(std::move(connection)),
        request_(std::move(request)),
        reconnect_timeout_(reconnect_timeout),
        stream_(std::make_unique<Stream>(connection_, request_)) {}

  absl::Status Await(Clock::time_point deadline) {
    return stream_->Await(deadline);
  }

  void Cancel() {
    const std::lock_guard lock(mutex_);
    cancelled_ = true;
    stream_->Cancel();
  }

  absl::StatusOr<v1::SubscribeResponse> Take(Clock::time_point deadline) {
    while (true) {
      if (next_retry_ && !ReopenWhenDue(*next_retry_, deadline))
        return connection_->ToStatus({grpc::StatusCode::DEADLINE_EXCEEDED, ""});
      absl::StatusOr<v1::SubscribeResponse> message = stream_->Take(deadline);
      const bool lost = message.ok() ? message->end().reason() ==
                                           v1::StreamEnd::REASON_SHUTDOWN
                                     : absl::IsUnavailable(message.status());
      if (!lost || reconnect_timeout_.count() == 0) {
        if (message.ok()) Accept(*message);
        return message;
      }
      reconnect_deadline_ =
          std::min(reconnect_deadline_, Clock::now() + reconnect_timeout_);
      if (Clock::now() >= reconnect_deadline_) return message;
      next_retry_ = Clock::now() + kRetryInterval;
    }
  }

 private:
  // Waits until `due` and opens a new stream. Returns false if `deadline` comes
  // first.
  bool ReopenWhenDue(Clock::time_point due, Clock::time_point deadline) {
    connection_->WaitToRetry(std::min(due, deadline));
    if (Clock::now() < due && deadline < due) return false;
    next_retry_.reset();
    const std::lock_guard lock(mutex_);
    if (!cancelled_) stream_ = std::make_unique<Stream>(connection_, request_);
    return true;
  }

  // Prepares a message for the reader. Stale events count for the resume point.
  void Accept(v1::SubscribeResponse& message) {
    UpdateResumePoint(message);
    if (message.has_opening()) epoch_ = message.opening().session().epoch();
    if (message.has_frame()) DropStaleEvents(epoch_, *message.mutable_frame());
  }

  // Updates `request_` so that a new stream would continue after `message`.
  void UpdateResumePoint(const v1::SubscribeResponse& message) {
    reconnect_deadline_ = kNever;
    if (request_.session().find('.') != std::string::npos)
      return UpdatePlaybackResumePoint(message);
    if (message.has_opening() && !request_.has_after_event())
      request_.mutable_after_event()->set_value(
          message.opening().session().last_event());
    if (message.has_gap())
      request_.mutable_after_event()->set_value(message.gap().last());
    ResumeAfterEvents(message.frame());
  }

  // A recording's playback resumes at the next tick, with the frames that
  // remain.
  void UpdatePlaybackResumePoint(const v1::SubscribeResponse& message) {
    if (!message.has_frame()) return;
    v1::Playback& playback = *request_.mutable_playback();
    playback.set_tick(message.frame().tick() + 1);
    if (playback.frames() == 1) reconnect_timeout_ = {};
    if (playback.frames() > 1) playback.set_frames(playback.frames() - 1);
    ResumeAfterEvents(message.frame());
  }

  void ResumeAfterEvents(const v1::Frame& frame) {
    if (!frame.events().empty())
      request_.mutable_after_event()->set_value(
          frame.events().rbegin()->sequence());
  }

  const std::shared_ptr<const Connection> connection_;
  v1::SubscribeRequest request_;
  uint32_t epoch_ = 0;  // Of the latest opening.
  std::chrono::milliseconds reconnect_timeout_;
  Clock::time_point reconnect_deadline_ = kNever;
  // Set only while the stream is lost.
  std::optional<Clock::time_point> next_retry_;
  // Keeps Cancel() from using `stream_` while it is being replaced.
  std::mutex mutex_;
  bool cancelled_ = false;
  std::unique_ptr<Stream> stream_;
};

absl::StatusOr<Subscription> Subscription::Open(
    std::shared_ptr<const Connection> connection,
    const v1::SubscribeRequest& request, std::chrono::milliseconds timeout,
    std::chrono::milliseconds reconnect) {
  auto stream = std::make_unique<ResumingStream>(std::move(connection), request,
                                                 reconnect);
  if (absl::Status status = stream->Await(Clock::now() + timeout);
      !status.ok()) {
    return status;
  }
  return Subscription(std::move(stream));
}

Subscription::Subscription(std::unique_ptr<ResumingStream> stream)
    : stream_(std::move(stream)) {}
Subscription::Subscription(Subscription&&) noexcept = default;
Subscription& Subscription::operator=(Subscription&&) noexcept = default;
Subscription::~Subscription() = default;

absl::StatusOr<v1::SubscribeResponse> Subscription::Next() {
  return stream_->Take(kNever);
}

absl::StatusOr<v1::SubscribeResponse> Subscription::Next(
    std::chrono::milliseconds timeout) {
  return stream_->Take(Clock::now() + timeout);
}

void Subscription::Cancel() { stream_->Cancel(); }

}  // namespace milieu
