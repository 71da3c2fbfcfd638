#ifndef MILIEU_SERVER_SESSIONS_HOST_H_
#define MILIEU_SERVER_SESSIONS_HOST_H_

#include <cstddef>
#include <map>
#include <memory>
#include <mutex>
#include <random>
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
};

// All sessions of a server. Its methods are the service's: they take requests
// that have passed their Check(), on any thread, and return without waiting.
class Host {
 public:
  explicit Host(const HostOptions& options);
  ~Host();

  void CreateSession(v1::CreateSessionRequest request, Call call);
  void ListSessions(const v1::ListSessionsRequest& request, Call call);
  void DeleteSession(const v1::DeleteSessionRequest& request, Call call);
  void Step(const v1::StepRequest& request, Call call);
  void Subscribe(const v1::SubscribeRequest& request, Call call);
  void Participate(const v1::ParticipateRequest& request, Call call);
  void ValidateScenario(v1::ValidateScenarioRequest request, Call call);

  // Passes on a request that Session::Handle() takes.
  template <typename Request>
  void AskSession(Request request, Call call) {
    if (const auto runner = Find(request.session(), call)) {
      runner->Ask(std::move(request), std::move(call));
    }
  }

  // Ends every session, and refuses all later requests for one.
  void Stop();

 private:
  // Fails `call` and gives null if there is no such session.
  std::shared_ptr<Runner> Find(const std::string& id, Call& call);
  // Runs `load` on a thread that no session is waiting for.
  void QueueLoad(size_t request_bytes, Call call,
                 absl::AnyInvocable<void(Call)> load);
  absl::StatusOr<v1::CreateSessionResponse> Create(
      const v1::CreateSessionRequest& request, const Call& call);
  absl::StatusOr<std::string> ChooseId(std::string wanted);
  absl::Status Admit(const std::shared_ptr<Runner>& runner);
  void Forget(const Runner& runner);
  // Needs the mutex held.
  absl::Status CheckRoomFor(const std::string& id) const;

  const Limits limits_;
  const Quota characters_;
  const Quota subscribers_;
  const Quota watched_characters_;
  const Quota loading_bytes_;

  WorkerPool loaders_;
  WorkerPool workers_;
  WorkerPool encoders_;

  std::mutex mutex_;
  bool stopped_ = false;
  std::random_device random_;
  std::map<std::string, std::shared_ptr<Runner>> sessions_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_HOST_H_
