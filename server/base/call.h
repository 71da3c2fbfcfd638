#ifndef MILIEU_SERVER_BASE_CALL_H_
#define MILIEU_SERVER_BASE_CALL_H_

#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/base/codec.h"
#include "server/base/mutex.h"
#include "server/base/task.h"

namespace milieu::server {

// Sends a call's response to the caller. Each transport implements this
// interface. Methods may be called from any thread, and never block.
class ResponseWriter {
 public:
  // Receives each further message of a client stream, and nullopt when the
  // caller closes its side.
  using Listener = std::function<void(std::optional<std::string_view>)>;

  virtual ~ResponseWriter() = default;

  // Sends a message that is not the last. `written` runs when the writer can
  // take another message or the call is cancelled. Until then, do not call
  // Write() or Finish().
  virtual void Write(Payload message, Task written) = 0;
  // Ends the call with its last message or an error. It is called exactly once,
  // even after a cancellation.
  virtual void Finish(absl::StatusOr<Payload> last) = 0;

  // The transport calls this when the caller has gone.
  void Cancel();

  // The transport calls this with each message after the first, and with
  // nullopt if the caller closes its side. The calls come one at a time, and
  // only after the call's handler has returned.
  void Receive(std::optional<std::string_view> message) const {
    if (listener_) listener_(message);
  }
  // Sets the listener for Receive(). Call it only before the call's handler
  // returns.
  void Listen(Listener listener) { listener_ = std::move(listener); }

  bool cancelled() const { return cancelled_; }
  // Runs `task` when the call is cancelled, or now if it already has been.
  void WhenCancelled(Task task);

 private:
  Mutex mutex_;
  std::atomic<bool> cancelled_ = false;
  Task on_cancel_ ABSL_GUARDED_BY(mutex_);
  Listener listener_;
};

// An RPC that has yet to be answered. Whoever owns the Call must end it. A Call
// that is destroyed while open, for example by an exception, fails with
// INTERNAL, so that no caller waits for ever.
class Call {
 public:
  Call(std::shared_ptr<ResponseWriter> writer, Encoding encoding);
  Call(Call&&) = default;
  Call& operator=(Call&&) = delete;
  ~Call();

  // These forward to the ResponseWriter methods of the same names.
  void Write(Payload message, Task written);
  void WhenCancelled(Task task);
  void Listen(ResponseWriter::Listener listener) {
    writer_->Listen(std::move(listener));
  }

  // Answer() ends the call with a response, and Fail() with an error.
  void Answer(const google::protobuf::Message& response);
  void Answer(Payload response);
  void Fail(const absl::Status& error);
  // Ends the call with the outcome of another call. Unlike Fail(), it does not
  // count an error in the metrics, because the other call has counted it.
  void Propagate(absl::StatusOr<Payload> outcome) {
    std::exchange(writer_, nullptr)->Finish(std::move(outcome));
  }
  // Calls Answer() or Fail(), depending on `outcome`.
  template <typename Response>
  void Reply(const absl::StatusOr<Response>& outcome) {
    if (outcome.ok()) {
      Answer(*outcome);
    } else {
      Fail(outcome.status());
    }
  }

  // Whether the call has been neither ended nor moved from.
  bool open() const { return writer_ != nullptr; }
  bool cancelled() const { return writer_->cancelled(); }
  Encoding encoding() const { return encoding_; }

 private:
  std::shared_ptr<ResponseWriter> writer_;
  Encoding encoding_;
};

// The UNAVAILABLE error for a request that arrives during shutdown.
inline absl::Status ServerStoppingError() {
  return absl::UnavailableError("the server is stopping");
}

// Shortens an error message to fit gRPC's 8 KiB of trailers. It cuts at the end
// of a line if possible, and appends the number of omitted lines, each of which
// is one fault.
std::string ShortenMessage(std::string_view message);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_CALL_H_
