#ifndef MILIEU_SERVER_SESSIONS_MANAGER_BACKEND_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_BACKEND_H_

#include <cstddef>
#include <future>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/status.h"
#include "server/base/metrics.h"
#include "server/recording/playback_manager.h"
#include "server/recording/recording_catalog.h"
#include "server/recording/recording_transfers.h"
#include "server/sessions/manager/backend_options.h"
#include "server/sessions/manager/load_queue.h"
#include "server/sessions/manager/session_factory.h"
#include "server/sessions/manager/session_loader.h"
#include "server/sessions/manager/session_manager.h"
#include "server/sessions/manager/session_registry.h"
#include "server/sessions/manager/stream_manager.h"
#include "server/sessions/manager/thread_pools.h"
#include "server/store/store_writer.h"

namespace milieu::server {

// Owns everything that lies behind the service's methods on one server: the
// thread pools, the store's writer, the sessions and the recordings. It
// connects these parts, reports their health and stops them, and handles no
// request itself. Thread-safe.
class Backend {
 public:
  // Throws if `options` has no store and a temporary one cannot be created.
  explicit Backend(const BackendOptions& options);
  ~Backend();

  const BackendOptions& options() const { return options_; }
  SessionManager& sessions() { return sessions_; }
  SessionRegistry& registry() { return registry_; }
  SessionLoader& loader() { return loader_; }
  StreamManager& streams() { return streams_; }
  LoadQueue& load_queue() { return load_queue_; }
  const SessionFactory& factory() const { return factory_; }
  RecordingCatalog& catalog() { return catalog_; }
  RecordingTransfers& transfers() { return transfers_; }

  // Returns OK, or the reason why requests should go to another server.
  absl::Status Readiness() const;
  // Returns the current values of the server's Prometheus gauges.
  std::vector<Gauge> Gauges() const;
  // Estimates how busy the server is, roughly in characters, so that a cluster
  // can place new sessions. Returns nullopt if there is no room for another
  // session.
  std::optional<size_t> EstimateLoad() const;

  // Ends every session and playback, and refuses all later requests for one.
  // The future is ready once the sessions' final checkpoints are written.
  std::future<void> Stop();
  // Calls Store::PrepareForShutdown(). Use it after Stop().
  void PrepareStoreForShutdown();

 private:
  // Puts idle sessions to sleep and drops stale uploads, and then schedules its
  // own next run.
  void RunMaintenance();

  const BackendOptions options_;
  // Holds the recordings if `options_` has no store. Otherwise null.
  const std::unique_ptr<Store> temporary_store_;
  StoreWriter writer_;
  RecordingCatalog catalog_;
  RecordingTransfers transfers_;
  ThreadPools pools_;
  LoadQueue load_queue_;
  PlaybackManager playbacks_;
  const SessionFactory factory_;
  SessionRegistry registry_;
  SessionLoader loader_;
  SessionManager sessions_;
  StreamManager streams_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_BACKEND_H_
