#ifndef MILIEU_SERVER_CLUSTER_RELAY_RELAY_MANAGER_H_
#define MILIEU_SERVER_CLUSTER_RELAY_RELAY_MANAGER_H_

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <utility>

#include "milieu/peer/v1/peer.pb.h"
#include "server/base/mutex.h"
#include "server/base/worker_pool.h"
#include "server/cluster/ownership/membership.h"
#include "server/sessions/manager/stream_manager.h"

namespace milieu::server {

// Serves this server's subscribers of sessions that other servers own. Each
// such session is streamed from its owner once, into a local Broadcaster that
// outlasts a change of owner. Thread-safe.
class RelayManager {
 public:
  // Sends a request to the session's owner.
  using Route = std::function<void(const peer::v1::RelayRequest&, Call)>;

  RelayManager(StreamManager& streams, const Membership& membership,
               Route route)
      : streams_(streams), membership_(membership), route_(std::move(route)) {}

  // Adds a subscriber to the session's relay, and starts the relay if there is
  // none.
  void Subscribe(v1::SubscribeRequest request, Call call);
  // Ends every relayed stream, and refuses new ones.
  void Stop();
  // The number of sessions that are being relayed.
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
