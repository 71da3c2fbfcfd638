#ifndef MILIEU_CLIENT_CPP_SUBSCRIPTION_H_
#define MILIEU_CLIENT_CPP_SUBSCRIPTION_H_

#include <chrono>
#include <memory>

#include "absl/status/statusor.h"
#include "milieu/v1/subscription.pb.h"

namespace milieu {

class Connection;

// A stream of one session, from Client::Subscribe(). It may outlive the client,
// and destroying it closes the stream. One thread at a time may read.
class Subscription {
 public:
  Subscription(Subscription&&) noexcept;
  Subscription& operator=(Subscription&&) noexcept;
  ~Subscription();

  // Waits for the next message. Chunks of an opening or a frame are joined, and
  // deltas are decoded. Events of an earlier epoch than the latest opening's
  // are dropped. The first message is an opening and the last is an `end`,
  // after which this returns OUT_OF_RANGE. A server that has been silent for 20
  // s counts as UNAVAILABLE.
  absl::StatusOr<v1::SubscribeResponse> Next();

  // Like Next(), but returns DEADLINE_EXCEEDED if no message is complete within
  // `timeout`. No data is lost then, so a game loop can poll with a timeout of
  // 0.
  absl::StatusOr<v1::SubscribeResponse> Next(std::chrono::milliseconds timeout);

  // Makes Next() return CANCELLED. Any thread may call this.
  void Cancel();

 private:
  friend class Client;
  class Stream;
  class ResumingStream;

  static absl::StatusOr<Subscription> Open(
      std::shared_ptr<const Connection> connection,
      const v1::SubscribeRequest& request, std::chrono::milliseconds timeout,
      std::chrono::milliseconds reconnect);
  explicit Subscription(std::unique_ptr<ResumingStream> stream);

  std::unique_ptr<ResumingStream> stream_;
};

}  // namespace milieu

#endif  // MILIEU_CLIENT_CPP_SUBSCRIPTION_H_
