// What a host tells health checks and metrics.
#include <algorithm>
#include <vector>

#include "server/sessions/manager/session_manager.h"

namespace milieu::server {

absl::Status Host::Readiness() {
  if (const MutexLock lock(mutex_); stopped_) return ServerStoppingError();
  const absl::Status health = writer_.health();
  return health.ok() ? health
                     : absl::UnavailableError("the store cannot be written");
}

std::vector<Gauge> Host::Gauges() {
  std::vector<v1::Session> sessions;
  for (const auto& executor : Runners()) sessions.push_back(executor->Describe());
  const auto count = [&](auto holds) -> size_t {
    return std::ranges::count_if(sessions, holds);
  };
  return {
      {"sessions", "Sessions", sessions.size()},
      {"running_sessions", "Sessions whose clock runs",
       count([](const v1::Session& session) {
         return session.state() == v1::Session::STATE_RUNNING;
       })},
      {"overloaded_sessions", "Sessions that run slower than their clock",
       count(&v1::Session::overloaded)},
      {"sleeping_sessions", "Sessions that rest in the store",
       count(&v1::Session::asleep)},
      {"characters", "Characters that count towards the limit",
       founder_.characters().used()},
      {"subscribers", "Subscribers and participants of sessions",
       subscribers_.used()},
      {"playbacks", "Subscribers of recordings", projector_.count()},
      {"recordings", "Recordings", catalog_.count()},
      {"recording_bytes", "The room that recordings take", catalog_.bytes()},
      {"loader_queue", "Scenarios and transfers that wait for a thread",
       loaders_.waiting()},
      {"worker_queue", "Sessions that wait for a thread", workers_.waiting()},
      {"encoder_queue", "Feeds and recorders that wait for a thread",
       encoders_.waiting()},
      {"store_queue", "Changes that wait for a commit", writer_.waiting()}};
}

}  // namespace milieu::server
