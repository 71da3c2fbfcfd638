#ifndef MILIEU_SERVER_SESSIONS_HOST_H_
#define MILIEU_SERVER_SESSIONS_HOST_H_

#include <chrono>
#include <cstddef>
#include <future>
#include <map>
#include <memory>
#include <mutex>
#include <random>
#include <set>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "milieu/v1/service.pb.h"
#include "server/base/call.h"
#include "server/base/limits.h"
#include "server/base/quota.h"
#include "server/base/worker_pool.h"
#include "server/sessions/runner.h"

namespace milieu::server {

struct HostOptions {
  // Threads that simulate. As many again encode frames.
  int workers = 1;
  Limits limits;
  // Must outlive the host. Without one, sessions live in memory alone.
  Store* store = nullptr;
  std::chrono::milliseconds checkpoint_interval = Storage().checkpoint_interval;
};

// All sessions of a server. Its methods are the service's: they take requests
// that have passed their Check(), on any thread, and return without waiting.
class Host {
 public:
  explicit Host(const HostOptions& options);
  ~Host();

  // Brings back the stored sessions, before any request. One that is damaged is
  // logged, and left in the store.
  absl::Status Recover();

  void CreateSession(v1::CreateSessionRequest request, Call call);
  void ListSessions(const v1::ListSessionsRequest& request, Call call);
  void DeleteSession(const v1::DeleteSessionRequest& request, Call call);
  void Step(const v1::StepRequest& request, Call call);
  void Subscribe(const v1::SubscribeRequest& request, Call call);
  void Participate(const v1::ParticipateRequest& request, Call call,
                   Inbox::Vet vet);
  void ValidateScenario(v1::ValidateScenarioRequest request, Call call);

  // Passes on a request that Session::Handle() takes.
  template <typename Request>
  void AskSession(Request request, Call call) {
    if (const auto runner = Find(request.session(), call)) {
      runner->Ask(std::move(request), std::move(call));
    }
  }

  // Ends every session, and refuses all later requests for one. The future is
  // ready once their last checkpoints are written.
  std::future<void> Stop();
  // After that, with a store.
  void TidyStore() { writer_->Tidy(); }

 private:
  // Fails `call` and gives null if there is no such session.
  std::shared_ptr<Runner> Find(const std::string& id, Call& call);
  // Runs `load` on a thread that no session is waiting for.
  void QueueLoad(size_t request_bytes, Call call,
                 absl::AnyInvocable<void(Call)> load);
  absl::StatusOr<v1::CreateSessionResponse> Create(
      const v1::CreateSessionRequest& request, const Call& call);
  absl::Status Recover(const StoredSession& stored);
  std::shared_ptr<Runner> NewRunner(SessionPlan plan);
  // Keeps the id from others until it is taken out of `reserved_`.
  absl::StatusOr<std::string> ReserveId(std::string wanted);
  void Remove(const std::shared_ptr<Runner>& runner, Call call);
  absl::Status Admit(const std::shared_ptr<Runner>& runner);
  void Forget(const Runner& runner);

  const Limits limits_;
  Store* const store_;
  const std::chrono::milliseconds checkpoint_interval_;
  const Quota characters_;
  const Quota subscribers_;
  const Quota watched_characters_;
  const Quota loading_bytes_;

  WorkerPool loaders_;
  WorkerPool workers_;
  WorkerPool encoders_;
  std::unique_ptr<Writer> writer_;  // Null without a store.

  std::mutex mutex_;
  bool stopped_ = false;
  std::random_device random_;
  std::set<std::string> reserved_;
  std::map<std::string, std::shared_ptr<Runner>> sessions_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_HOST_H_
