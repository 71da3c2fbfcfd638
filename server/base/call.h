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
#include "server/base/task.h"
#include "server/base/mutex.h"

namespace milieu::server {

// The way back to a caller, which each transport implements. Methods may be
// called from any thread, and never block.
class ResponseWriter {
 public:
  using Listener = std::function<void(std::optional<std::string_view>)>;

  virtual ~ResponseWriter() = default;

  // Sends a message that is not the last. `written` runs when the outlet can
  // take the next or has been cancelled; until then it gets no other call.
  virtual void Write(Payload message, Task written) = 0;
  // Ends the call with its last message or an error. Comes exactly once, also
  // after a cancellation.
  virtual void Finish(absl::StatusOr<Payload> last) = 0;

  // For the transport to say that the caller has gone.
  void Cancel();

  // For the transport to pass on each message after the first, and then nothing
  // if the caller closes its side. One at a time, once the call has started.
  void Receive(std::optional<std::string_view> message) const {
    if (listener_) listener_(message);
  }
  // Only while the call is being started.
  void Listen(Listener listener) { listener_ = std::move(listener); }

  bool cancelled() const { return cancelled_; }
  // Runs `task` on cancellation, or now if that has happened.
  void WhenCancelled(Task task);

 private:
  Mutex mutex_;
  std::atomic<bool> cancelled_ = false;
  Task on_cancel_ ABSL_GUARDED_BY(mutex_);
  Listener listener_;
};

// The duty to answer a request. A call that is dropped, as when an exception
// passes, fails by itself, so that no caller waits for ever.
class Call {
 public:
  Call(std::shared_ptr<ResponseWriter> writer, Encoding encoding);
  Call(Call&&) = default;
  Call& operator=(Call&&) = delete;
  ~Call();

  // As in Outlet.
  void Write(Payload message, Task written);
  void WhenCancelled(Task task);
  void Listen(ResponseWriter::Listener listener) {
    writer_->Listen(std::move(listener));
  }

  // Each of these ends the call.
  void Answer(const google::protobuf::Message& response);
  void Answer(Payload response);
  void Fail(const absl::Status& error);
  // For what has ended another call, and so has been counted.
  void Propagate(absl::StatusOr<Payload> outcome) {
    std::exchange(writer_, nullptr)->Finish(std::move(outcome));
  }
  template <typename Response>
  void Reply(const absl::StatusOr<Response>& outcome) {
    if (outcome.ok()) {
      Answer(*outcome);
    } else {
      Fail(outcome.status());
    }
  }

  bool open() const { return writer_ != nullptr; }
  bool cancelled() const { return writer_->cancelled(); }
  Encoding encoding() const { return encoding_; }

 private:
  std::shared_ptr<ResponseWriter> writer_;
  Encoding encoding_;
};

inline absl::Status ServerStoppingError() {
  return absl::UnavailableError("the server is stopping");
}

// Cuts an error's message to what fits gRPC's 8 KiB of trailers, at the end of
// a line if it can, and says how many lines, each a fault, were left out.
std::string ShortenMessage(std::string_view message);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_CALL_H_
