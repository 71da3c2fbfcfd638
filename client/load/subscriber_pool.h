#ifndef MILIEU_CLIENT_LOAD_SUBSCRIBER_POOL_H_
#define MILIEU_CLIENT_LOAD_SUBSCRIBER_POOL_H_

#include <grpcpp/completion_queue.h>

#include <atomic>
#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "absl/status/status.h"
#include "client/cpp/client.h"

namespace milieu::load {

using TimePoint = std::chrono::steady_clock::time_point;

// The arrival time, tick and size of a frame that a subscriber received.
struct FrameArrival {
  TimePoint time;
  uint32_t tick = 0;
  uint32_t bytes = 0;
};

// What one subscriber has received.
struct SubscriberLog {
  std::vector<FrameArrival> frames;
  // The error that ended the stream early. OK if it lasted until Close().
  absl::Status status;
};

// Runs many subscribers on one thread, each with its own connection. They parse
// only the tick of each frame, to leave the machine's CPU time to the server.
class SubscriberPool {
 public:
  // Starts one subscriber per request. A subscriber that receives more than
  // `max_frames` frames stops with an error.
  SubscriberPool(const std::string& server, const ClientOptions& options,
                 const std::vector<v1::SubscribeRequest>& requests,
                 size_t max_frames);
  ~SubscriberPool();

  // Returns whether every subscriber has received a frame or has ended.
  bool all_started() const { return started_ == subscribers_.size(); }
  // Ends the streams, and returns their logs in the order of the requests.
  std::vector<SubscriberLog> Close();

 private:
  class Subscriber;

  grpc::CompletionQueue queue_;
  std::vector<std::unique_ptr<Subscriber>> subscribers_;
  // How many subscribers have received a frame or have ended.
  std::atomic<size_t> started_ = 0;
  std::thread reader_;
};

}  // namespace milieu::load

#endif  // MILIEU_CLIENT_LOAD_SUBSCRIBER_POOL_H_
