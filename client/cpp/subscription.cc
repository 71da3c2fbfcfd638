#include "client/cpp/subscription.h"

#include <grpcpp/completion_queue.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <optional>
#include <utility>

#include "client/cpp/connection.h"
#include "client/cpp/deltas.h"

namespace milieu {
namespace {

using Clock = std::chrono::system_clock;
constexpr Clock::time_point kNever = Clock::time_point::max();

// Adds `chunk` to `whole`, and returns whether that is now complete.
bool Append(v1::SubscribeResponse& chunk, v1::SubscribeResponse& whole) {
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

}  // namespace

// Uses gRPC's asynchronous reader, since the blocking one cannot time out and
// go on. One operation at most is pending.
class Subscription::Stream {
 public:
  Stream(std::shared_ptr<const Connection> connection,
         const v1::SubscribeRequest& request)
      : connection_(std::move(connection)),
        reader_(connection_->stub().AsyncSubscribe(
            connection_->Authorize(&context_), request, &queue_, this)) {}

  ~Stream() {
    Cancel();
    while (phase_ != Phase::kOver) {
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

  // OK once a message is ready to be taken.
  absl::Status Await(Clock::time_point deadline) {
    while (!cancelled_ && !ready_ && phase_ != Phase::kOver) {
      if (!Advance(deadline)) {
        return connection_->ToStatus({grpc::StatusCode::DEADLINE_EXCEEDED, ""});
      }
    }
    if (cancelled_)
      return absl::CancelledError("the subscription was cancelled");
    if (ready_) return absl::OkStatus();
    if (ended_) return absl::OutOfRangeError("the stream has ended");
    if (!outcome_.ok()) return connection_->ToStatus(outcome_);
    return absl::UnavailableError("the stream closed without a reason");
  }

  absl::StatusOr<v1::SubscribeResponse> Take(Clock::time_point deadline) {
    if (absl::Status status = Await(deadline); !status.ok()) return status;
    v1::SubscribeResponse message = *std::exchange(ready_, std::nullopt);
    if (absl::Status status = deltas_.Decode(message); !status.ok())
      return status;
    return message;
  }

 private:
  enum class Phase { kStarting, kReading, kFinishing, kOver };

  // Completes the pending operation and starts the next; false on a timeout.
  bool Advance(Clock::time_point deadline) {
    void* tag = nullptr;
    bool ok = false;
    if (queue_.AsyncNext(&tag, &ok, deadline) ==
        grpc::CompletionQueue::TIMEOUT) {
      return false;
    }
    if (phase_ == Phase::kFinishing) {
      phase_ = Phase::kOver;
    } else if (ok) {
      if (phase_ == Phase::kReading && Append(chunk_, partial_)) {
        ended_ = partial_.has_end();
        ready_ = std::exchange(partial_, {});
      }
      phase_ = Phase::kReading;
      reader_->Read(&chunk_, this);
    } else {
      phase_ = Phase::kFinishing;
      reader_->Finish(&outcome_, this);
    }
    return true;
  }

  std::shared_ptr<const Connection> connection_;
  grpc::CompletionQueue queue_;
  grpc::ClientContext context_;
  std::unique_ptr<grpc::ClientAsyncReader<v1::SubscribeResponse>> reader_;
  Phase phase_ = Phase::kStarting;
  v1::SubscribeResponse chunk_;
  v1::SubscribeResponse partial_;
  std::optional<v1::SubscribeResponse> ready_;
  DeltaDecoder deltas_;
  grpc::Status outcome_;
  bool ended_ = false;
  std::atomic<bool> cancelled_ = false;
};

// Replaces a stream that is lost by one that goes on after its last event.
class Subscription::Resumer {
 public:
  Resumer(std::shared_ptr<const Connection> connection,
          v1::SubscribeRequest request, std::chrono::milliseconds patience)
      : connection_(std::move(connection)),
        request_(std::move(request)),
        patience_(patience),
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
      if (next_try_ && !Retry(*next_try_, deadline))
        return connection_->ToStatus({grpc::StatusCode::DEADLINE_EXCEEDED, ""});
      absl::StatusOr<v1::SubscribeResponse> message = stream_->Take(deadline);
      const bool lost = message.ok() ? message->end().reason() ==
                                           v1::StreamEnd::REASON_SHUTDOWN
                                     : absl::IsUnavailable(message.status());
      if (!lost || patience_.count() == 0) {
        if (message.ok()) Note(*message);
        return message;
      }
      give_up_ = std::min(give_up_, Clock::now() + patience_);
      if (Clock::now() >= give_up_) return message;
      next_try_ = Clock::now() + kRetryInterval;
    }
  }

 private:
  // False if `deadline` comes before it is `due`.
  bool Retry(Clock::time_point due, Clock::time_point deadline) {
    connection_->WaitToRetry(std::min(due, deadline));
    if (Clock::now() < due && deadline < due) return false;
    next_try_.reset();
    const std::lock_guard lock(mutex_);
    if (!cancelled_) stream_ = std::make_unique<Stream>(connection_, request_);
    return true;
  }

  void Note(const v1::SubscribeResponse& message) {
    give_up_ = kNever;
    if (request_.session().find('.') != std::string::npos)
      return NotePlayback(message);
    if (message.has_opening() && !request_.has_after_event())
      request_.mutable_after_event()->set_value(
          message.opening().session().last_event());
    if (message.has_gap())
      request_.mutable_after_event()->set_value(message.gap().last());
    NoteEvents(message.frame());
  }

  // A recording goes on with the next tick.
  void NotePlayback(const v1::SubscribeResponse& message) {
    if (!message.has_frame()) return;
    v1::Playback& playback = *request_.mutable_playback();
    playback.set_tick(message.frame().tick() + 1);
    if (playback.frames() == 1) patience_ = {};
    if (playback.frames() > 1) playback.set_frames(playback.frames() - 1);
    NoteEvents(message.frame());
  }

  void NoteEvents(const v1::Frame& frame) {
    if (!frame.events().empty())
      request_.mutable_after_event()->set_value(
          frame.events().rbegin()->sequence());
  }

  const std::shared_ptr<const Connection> connection_;
  v1::SubscribeRequest request_;
  std::chrono::milliseconds patience_;
  Clock::time_point give_up_ = kNever;
  std::optional<Clock::time_point> next_try_;  // While the stream is lost.
  std::mutex mutex_;  // Keeps Cancel() from a stream that is being replaced.
  bool cancelled_ = false;
  std::unique_ptr<Stream> stream_;
};

absl::StatusOr<Subscription> Subscription::Open(
    std::shared_ptr<const Connection> connection,
    const v1::SubscribeRequest& request, std::chrono::milliseconds timeout,
    std::chrono::milliseconds reconnect) {
  auto stream =
      std::make_unique<Resumer>(std::move(connection), request, reconnect);
  if (absl::Status status = stream->Await(Clock::now() + timeout);
      !status.ok()) {
    return status;
  }
  return Subscription(std::move(stream));
}

Subscription::Subscription(std::unique_ptr<Resumer> stream)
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
