#ifndef MILIEU_CLIENT_LOAD_AUDIENCE_H_
#define MILIEU_CLIENT_LOAD_AUDIENCE_H_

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

using Instant = std::chrono::steady_clock::time_point;

struct Arrival {
  Instant when;
  uint32_t tick = 0;
  uint32_t bytes = 0;
};

// What one subscriber has received.
struct Reception {
  std::vector<Arrival> frames;
  absl::Status status;  // Why its stream ended before it was closed.
};

// Many subscribers on one thread, each with a connection of its own. They read
// no more of a frame than its tick, so that they leave the machine to the
// server.
class Audience {
 public:
  // Each notes at most `most_frames`, and then leaves with an error.
  Audience(const std::string& server, const ClientOptions& options,
           const std::vector<v1::SubscribeRequest>& requests,
           size_t most_frames);
  ~Audience();

  // Whether all have had a frame, or have ended.
  bool seated() const { return settled_ == seats_.size(); }
  // Ends the streams. The result is in the order of the requests.
  std::vector<Reception> Close();

 private:
  class Seat;

  grpc::CompletionQueue queue_;
  std::vector<std::unique_ptr<Seat>> seats_;
  std::atomic<size_t> settled_ = 0;
  std::thread reader_;
};

}  // namespace milieu::load

#endif  // MILIEU_CLIENT_LOAD_AUDIENCE_H_
