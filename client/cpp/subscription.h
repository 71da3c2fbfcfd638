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

  // Waits for the next message, with openings and frames that came in chunks
  // joined and deltas decoded. The first is an opening and the last an `end`,
  // after which this gives OUT_OF_RANGE.
  absl::StatusOr<v1::SubscribeResponse> Next();

  // The same, but gives DEADLINE_EXCEEDED if no message is complete in time.
  // Nothing is lost then, so a game loop can poll with a timeout of 0.
  absl::StatusOr<v1::SubscribeResponse> Next(std::chrono::milliseconds timeout);

  // Makes Next() give CANCELLED. Any thread may call it.
  void Cancel();

 private:
  friend class Client;
  class Stream;
  class Resumer;

  static absl::StatusOr<Subscription> Open(
      std::shared_ptr<const Connection> connection,
      const v1::SubscribeRequest& request, std::chrono::milliseconds timeout,
      std::chrono::milliseconds reconnect);
  explicit Subscription(std::unique_ptr<Resumer> stream);

  std::unique_ptr<Resumer> stream_;
};

}  // namespace milieu

#endif  // MILIEU_CLIENT_CPP_SUBSCRIPTION_H_
