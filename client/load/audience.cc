#include "client/load/audience.h"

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

// Unset for a message that is no frame. Fields come in the order of their
// numbers.
std::optional<uint32_t> TickOf(grpc::ByteBuffer& message) {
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
  if (length > 0 && next_is(v1::Frame::kTickFieldNumber))
    fields.ReadVarint32(&tick);
  return tick;
}

}  // namespace

// A stream with one operation under way at a time.
class Audience::Seat {
 public:
  Seat(Audience& audience, const std::string& server,
       const ClientOptions& options, const v1::SubscribeRequest& request,
       size_t most_frames)
      : audience_(audience),
        most_frames_(most_frames),
        connection_(server, options.token, options.trusted),
        stream_(
            grpc::internal::ClientAsyncReaderFactory<grpc::ByteBuffer>::Create(
                connection_.channel(), &audience.queue_,
                {"/milieu.v1.MilieuService/Subscribe",
                 grpc::internal::RpcMethod::SERVER_STREAMING},
                connection_.Authorize(&context_), request, /*start=*/true,
                this)) {}

  // Takes the outcome of an operation. False once the stream is over.
  bool Proceed(bool ok) {
    if (finishing_) {
      if (!closed_) {
        reception_.status.Update(connection_.ToStatus(status_));
        reception_.status.Update(
            absl::FailedPreconditionError("its session has ended"));
      }
      if (reception_.frames.empty()) ++audience_.settled_;
      return false;
    }
    finishing_ = !ok;
    if (finishing_) {
      stream_->Finish(&status_, this);
      return true;
    }
    if (message_.Valid()) Note();
    stream_->Read(&message_, this);
    return true;
  }

  // From any thread.
  void Close() {
    closed_ = true;
    context_.TryCancel();
  }

  Reception TakeReception() { return std::move(reception_); }

 private:
  void Note() {
    const auto bytes = static_cast<uint32_t>(message_.Length());
    const std::optional<uint32_t> tick = TickOf(message_);
    std::vector<Arrival>& frames = reception_.frames;
    if (!tick) return;
    if (frames.size() == most_frames_) {
      reception_.status = absl::OutOfRangeError("it got too many frames");
      return context_.TryCancel();
    }
    if (frames.empty()) ++audience_.settled_;
    // A large frame comes in parts, and has arrived with its last.
    if (frames.empty() || frames.back().tick != *tick)
      frames.push_back({.when = {}, .tick = *tick});
    frames.back().when = std::chrono::steady_clock::now();
    frames.back().bytes += bytes;
  }

  Audience& audience_;
  const size_t most_frames_;
  const Connection connection_;
  grpc::ClientContext context_;
  // The call owns it.
  grpc::ClientAsyncReader<grpc::ByteBuffer>* const stream_;
  grpc::ByteBuffer message_;
  grpc::Status status_;
  bool finishing_ = false;
  std::atomic<bool> closed_ = false;
  Reception reception_;
};

Audience::Audience(const std::string& server, const ClientOptions& options,
                   const std::vector<v1::SubscribeRequest>& requests,
                   size_t most_frames) {
  // Debian's Abseil leaves this check on, which slows each of gRPC's locks.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  seats_.reserve(requests.size());
  for (const v1::SubscribeRequest& request : requests)
    seats_.push_back(
        std::make_unique<Seat>(*this, server, options, request, most_frames));
  reader_ = std::thread([this] {
    void* seat = nullptr;
    bool ok = false;
    for (size_t open = seats_.size(); open > 0 && queue_.Next(&seat, &ok);)
      open -= static_cast<Seat*>(seat)->Proceed(ok) ? 0 : 1;
  });
}

Audience::~Audience() { Close(); }

std::vector<Reception> Audience::Close() {
  std::vector<Reception> receptions;
  if (!reader_.joinable()) return receptions;
  for (const auto& seat : seats_) seat->Close();
  reader_.join();
  queue_.Shutdown();
  receptions.reserve(seats_.size());
  for (const auto& seat : seats_) receptions.push_back(seat->TakeReception());
  return receptions;
}

}  // namespace milieu::load
