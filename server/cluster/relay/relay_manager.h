#ifndef MILIEU_SERVER_CLUSTER_RELAY_RELAY_MANAGER_H_
#define MILIEU_SERVER_CLUSTER_RELAY_RELAY_MANAGER_H_

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <utility>

#include "milieu/peer/v1/peer.pb.h"
#include "server/base/worker_pool.h"
#include "server/cluster/ownership/membership.h"
#include "server/sessions/manager/stream_manager.h"
#include "server/base/mutex.h"

namespace milieu::server {

// The sessions of other servers that this one's clients subscribe to. Each is
// taken once and put into a feed of its own, which outlasts a change of owner.
// Safe to use from any thread.
class RelayManager {
 public:
  // Takes a request to the session's owner.
  using Route = std::function<void(const peer::v1::RelayRequest&, Call)>;

  RelayManager(StreamManager& streams, const Membership& membership, Route route)
      : streams_(streams), membership_(membership), route_(std::move(route)) {}

  void Subscribe(v1::SubscribeRequest request, Call call);
  // Ends every stream, and refuses more.
  void Stop();
  size_t count() const;

 private:
  class Relay;

  StreamManager& streams_;
  const Membership& membership_;
  const Route route_;
  mutable Mutex mutex_;
  bool stopped_ ABSL_GUARDED_BY(mutex_) = false;
  std::map<std::string, std::shared_ptr<Relay>> relays_ ABSL_GUARDED_BY(mutex_);
  WorkerPool pool_{2};
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_RELAY_RELAY_MANAGER_H_
