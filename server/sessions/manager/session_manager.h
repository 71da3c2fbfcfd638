#ifndef MILIEU_SERVER_SESSIONS_MANAGER_SESSION_MANAGER_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_SESSION_MANAGER_H_

#include <chrono>
#include <cstddef>
#include <functional>
#include <future>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "milieu/v1/service.pb.h"
#include "server/base/call.h"
#include "server/base/limits.h"
#include "server/base/metrics.h"
#include "server/base/quota.h"
#include "server/base/worker_pool.h"
#include "server/recording/playback_manager.h"
#include "server/recording/recording_transfers.h"
#include "server/sessions/manager/session_factory.h"
#include "server/sessions/runtime/session_executor.h"

namespace milieu::server {

struct HostOptions {
  // Threads that simulate. As many again encode frames.
  int workers = 1;
  Limits limits;
  ScenarioCaps caps{};
  // Must outlive the host. Without one, sessions live in memory alone, and
  // recordings in a temporary file.
  Store* store = nullptr;
  std::chrono::milliseconds checkpoint_interval = StorageOptions().checkpoint_interval;
  // How long a stored session is idle before it sleeps; 0 for never.
  std::chrono::milliseconds sleep_after{0};
};

// Random, so that a client of an earlier server finds nothing under its id.
std::string NewSessionId();
absl::Status IdTakenError(const std::string& id);

// All sessions and recordings of a server. Its methods are the service's: they
// take requests that have passed their Check(), on any thread, and return
// without waiting.
class Host {
 public:
  // Throws if it has no store, and cannot have a temporary one.
  explicit Host(const HostOptions& options);
  ~Host();

  // Brings back what is stored, before any request for it. A session that
  // cannot be started is logged, and left in the store. The first such error
  // that may pass is returned: the store's, or for want of room.
  absl::Status Adopt(const StoreContents& contents);
  // Lets go of the session and the recordings under an id, as at a stop. Calls
  // that are waiting get `why`. After `done`, nothing of theirs is written.
  void Release(const std::string& id, const absl::Status& why, Task done);
  bool Has(const std::string& id);
  // Roughly in characters; unset if it has no room for another session.
  std::optional<size_t> Load();

  void CreateSession(v1::CreateSessionRequest request, Call call);
  void ForkSession(v1::ForkSessionRequest request, Call call);
  void ListSessions(const v1::ListSessionsRequest& request, Call call);
  void DeleteSession(const v1::DeleteSessionRequest& request, Call call);
  void Step(const v1::StepRequest& request, Call call);
  void Subscribe(const v1::SubscribeRequest& request, Call call);
  // The same for another server. Gives a function that asks for a setting with
  // another echo.
  std::function<void(uint64_t)> Relay(
      const v1::SubscribeRequest& request,
      absl::FunctionRef<RelayEncoder(SessionKey)> writer_for, uint64_t echo,
      Call call);
  // For the subscribers of a session that is relayed to this server.
  std::shared_ptr<Broadcaster> NewBroadcaster(Task request_opening);
  std::optional<Subscription> Accept(const v1::SubscribeRequest& request,
                                     const v1::Session& session, Call call);
  void Participate(const v1::ParticipateRequest& request, Call call,
                   ParticipantInbox::Validate validate);
  void ValidateScenario(v1::ValidateScenarioRequest request, Call call);

  // Passes on a request that Session::Handle() or Session::Change() takes.
  template <typename Request>
  void AskSession(Request request, Call call) {
    if (const auto executor = Find(request.session(), call)) {
      executor->Ask(std::move(request), std::move(call));
    }
  }
  // The same for Session::Record().
  template <typename Request, typename Response>
  void AskStudio(Request request, Call call) {
    if (const auto executor = Find(request.session(), call)) {
      executor->template AskStudio<Request, Response>(std::move(request),
                                                    std::move(call));
    }
  }
  // The same for Transfers::Handle().
  template <typename Request>
  void Transfer(Request request, Call call) {
    const size_t bytes = request.ByteSizeLong();
    QueueLoad(bytes, std::move(call),
              [this, request = std::move(request)](Call call) {
                call.Reply(transfers_.Handle(request));
              });
  }
  RecordingCatalog& catalog() { return catalog_; }
  RecordingTransfers& transfers() { return transfers_; }

  // OK, or why requests had better go elsewhere.
  absl::Status Readiness();
  std::vector<Gauge> Gauges();

  // Ends every session, and refuses all later requests for one. The future is
  // ready once their last checkpoints are written.
  std::future<void> Stop();
  // After that.
  void TidyStore();

 private:
  // Fails `call` and gives null if there is no such session.
  std::shared_ptr<SessionExecutor> Find(const std::string& id, Call& call,
                               const char* field = "session");
  std::vector<std::shared_ptr<SessionExecutor>> Runners();
  // Runs `load` on a thread that no session is waiting for.
  void QueueLoad(size_t request_bytes, Call call,
                 absl::AnyInvocable<void(Call)> load);
  // Fails `call` if it is not.
  bool IsSmallEnough(const v1::ScenarioSource& source, Call& call) const;
  // For a request to create or fork. Takes as long as `origin` does.
  template <typename Response, typename Request>
  void Create(const Request& request, Call call,
              absl::FunctionRef<absl::StatusOr<Origin>()> origin);
  absl::StatusOr<SessionSetup> Recover(SessionKey key, Claim& characters);
  std::shared_ptr<SessionExecutor> NewRunner(SessionSetup plan);
  // Keeps the id from others until it is taken out of `reserved_`.
  absl::StatusOr<std::string> ReserveId(std::string wanted);
  // From the store, and then from here.
  void Erase(const std::shared_ptr<SessionExecutor>& executor, Call call);
  void Remove(const std::shared_ptr<SessionExecutor>& executor, Call call);
  absl::Status Admit(const std::shared_ptr<SessionExecutor>& executor);
  void Forget(const SessionExecutor& executor);
  // Runs for as long as the host does.
  void DropStaleUploads();

  const HostOptions options_;
  const Quota subscribers_;
  const Quota watched_characters_;
  const Quota loading_bytes_;

  const std::unique_ptr<Store> temporary_store_;
  StoreWriter writer_;
  RecordingCatalog catalog_;
  RecordingTransfers transfers_;

  WorkerPool loaders_;
  WorkerPool readers_;
  WorkerPool workers_;
  WorkerPool encoders_;
  PlaybackManager projector_;
  const SessionFactory founder_;

  Mutex mutex_;
  bool stopped_ = false;
  std::set<std::string> reserved_;
  std::map<std::string, std::shared_ptr<SessionExecutor>> sessions_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_SESSION_MANAGER_H_
