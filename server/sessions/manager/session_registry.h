#ifndef MILIEU_SERVER_SESSIONS_MANAGER_SESSION_REGISTRY_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_SESSION_REGISTRY_H_

#include <cstddef>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "milieu/v1/service.pb.h"
#include "server/base/call.h"
#include "server/base/mutex.h"
#include "server/sessions/runtime/session_executor.h"

namespace milieu::server {

// Returns a random session id, so that a client of an earlier server process
// does not find another session under its old id.
std::string NewSessionId();

// The ALREADY_EXISTS error for a request to create a session whose id is in
// use.
absl::Status IdTakenError(const std::string& id);

// The table of this server's sessions by id, with the ids that are reserved for
// sessions that are still being created. Thread-safe.
class SessionRegistry {
 public:
  using Executors = std::vector<std::shared_ptr<SessionExecutor>>;

  explicit SessionRegistry(size_t max_sessions) : max_sessions_(max_sessions) {}

  // Reserves the id `wanted`, or a random one if `wanted` is empty, until
  // Unreserve() is called. Fails if the id is in use, or if the server is full
  // or stopping.
  absl::StatusOr<std::string> Reserve(std::string wanted);
  void Unreserve(const std::string& id);

  // Registers a session and starts its clock. Fails if the server is stopping.
  absl::Status Add(const std::shared_ptr<SessionExecutor>& executor);
  // Unregisters a session. Does nothing if a newer session has its id by now.
  void Remove(const SessionExecutor& executor);
  // Unregisters and returns the session with this id, or null if there is none.
  std::shared_ptr<SessionExecutor> Extract(const std::string& id);
  // Unregisters and returns every session, and refuses new ones from now on.
  Executors Close();

  // Returns the session with this id. If there is none, fails `call` with an
  // error that names the request's `field`, and returns null.
  std::shared_ptr<SessionExecutor> FindOrFail(
      const std::string& id, Call& call, const char* field = "session") const;
  Executors All() const;
  // Answers the RPC of the same name.
  void ListSessions(const v1::ListSessionsRequest& request, Call call) const;

  // Whether a session or a reservation has this id.
  bool Contains(const std::string& id) const;
  // The number of sessions plus the number of reservations.
  size_t size() const;
  bool closed() const;

 private:
  bool IsTaken(const std::string& id) const
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  const size_t max_sessions_;

  mutable Mutex mutex_;
  bool closed_ ABSL_GUARDED_BY(mutex_) = false;
  std::set<std::string> reserved_ ABSL_GUARDED_BY(mutex_);
  std::map<std::string, std::shared_ptr<SessionExecutor>> sessions_
      ABSL_GUARDED_BY(mutex_);
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_SESSION_REGISTRY_H_
