#include "client/load/subscriber_pool.h"

#include <google/protobuf/io/coded_stream.h>
#include <google/protobuf/wire_format_lite.h>
#include <grpcpp/support/async_stream.h>
#include <grpcpp/support/proto_buffer_reader.h>

#include <optional>
#include <utility>

#include "absl/synchronization/mutex.h"
#include "client/cpp/connection.h"

namespace milieu::load {
namespace {

using google::protobuf::internal::WireFormatLite;

// Reads the tick from a serialized SubscribeResponse, or returns nullopt if it
// is not a frame. This relies on fields being serialized in order of number.
std::optional<uint32_t> ReadFrameTick(grpc::ByteBuffer& message) {
  grpc::ProtoBufferReader bytes(&message);
  google::protobuf::io::CodedInputStream fields(&bytes);
  const auto next_is = [&](int number) {
    return WireFormatLite::GetTagFieldNumber(fields.ReadTag()) == number;
  };
  uint32_t length = 0;
  uint32_t tick = 0;
  if (!next_is(v1::SubscribeResponse::kFrameFieldNumber) ||
      !fields.ReadVarint32(&length)) {
    return std::nullopt;
  }
  // Protobuf leaves out a tick of 0.
  const bool has_tick = length > 0 && next_is(v1::Frame::kTickFieldNumber) &&
                        fields.ReadVarint32(&tick);
  return has_tick ? tick : 0;
}

}  // namespace

// One subscription stream. It has one gRPC operation pending at a time.
class SubscriberPool::Subscriber {
 public:
  Subscriber(SubscriberPool& pool, const std::string& server,
             const ClientOptions& options, const v1::SubscribeRequest& request,
             size_t max_frames)
      : pool_(pool),
        max_frames_(max_frames),
        connection_(server, options.token, options.trusted),
        stream_(
            grpc::internal::ClientAsyncReaderFactory<grpc::ByteBuffer>::Create(
                connection_.channel(), &pool.queue_,
                {"/milieu.v1.MilieuService/Subscribe",
                 grpc::internal::RpcMethod::SERVER_STREAMING},
                connection_.Authorize(&context_), request, /*start=*/true,
                this)) {}

  // Handles a completed operation and starts the next. Returns false once the
  // stream is over.
  bool OnOperationDone(bool ok) {
    if (finishing_) {
      if (!closed_) {
        log_.status.Update(connection_.ToStatus(status_));
        log_.status.Update(
            absl::FailedPreconditionError("the session ended during the test"));
      }
      if (log_.frames.empty()) ++pool_.started_;
      return false;
    }
    finishing_ = !ok;
    if (finishing_) {
      stream_->Finish(&status_, this);
      return true;
    }
    if (message_.Valid()) LogFrame();
    stream_->Read(&message_, this);
    return true;
  }

  // Cancels the stream. Any thread may call this.
  void Close() {
    closed_ = true;
    context_.TryCancel();
  }

  SubscriberLog TakeLog() { return std::move(log_); }

 private:
  void LogFrame() {
    const auto bytes = static_cast<uint32_t>(message_.Length());
    const std::optional<uint32_t> tick = ReadFrameTick(message_);
    std::vector<FrameArrival>& frames = log_.frames;
    if (!tick) return;
    if (frames.size() == max_frames_) {
      log_.status = absl::OutOfRangeError("too many frames arrived");
      return context_.TryCancel();
    }
    if (frames.empty()) ++pool_.started_;
    // A large frame comes in chunks. Its arrival time is that of the last
    // chunk.
    if (frames.empty() || frames.back().tick != *tick)
      frames.push_back({.time = {}, .tick = *tick});
    frames.back().time = std::chrono::steady_clock::now();
    frames.back().bytes += bytes;
  }

  SubscriberPool& pool_;
  const size_t max_frames_;
  const Connection connection_;
  grpc::ClientContext context_;
  // The gRPC call owns the reader.
  grpc::ClientAsyncReader<grpc::ByteBuffer>* const stream_;
  grpc::ByteBuffer message_;
  grpc::Status status_;
  bool finishing_ = false;
  std::atomic<bool> closed_ = false;
  SubscriberLog log_;
};

SubscriberPool::SubscriberPool(
    const std::string& server, const ClientOptions& options,
    const std::vector<v1::SubscribeRequest>& requests, size_t max_frames) {
  // Debian's Abseil enables deadlock detection, which slows each of gRPC's
  // locks.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  subscribers_.reserve(requests.size());
  for (const v1::SubscribeRequest& request : requests)
    subscribers_.push_back(std::make_unique<Subscriber>(*this, server, options,
                                                        request, max_frames));
  reader_ = std::thread([this] {
    void* subscriber = nullptr;
    bool ok = false;
    for (size_t open = subscribers_.size();
         open > 0 && queue_.Next(&subscriber, &ok);)
      open -= static_cast<Subscriber*>(subscriber)->OnOperationDone(ok) ? 0 : 1;
  });
}

SubscriberPool::~SubscriberPool() { Close(); }

std::vector<SubscriberLog> SubscriberPool::Close() {
  std::vector<SubscriberLog> logs;
  if (!reader_.joinable()) return logs;
  for (const auto& subscriber : subscribers_) subscriber->Close();
  reader_.join();
  queue_.Shutdown();
  logs.reserve(subscribers_.size());
  for (const auto& subscriber : subscribers_)
    logs.push_back(subscriber->TakeLog());
  return logs;
}

}  // namespace milieu::load
