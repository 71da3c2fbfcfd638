#ifndef MILIEU_SERVER_SESSIONS_MANAGER_SESSION_MANAGER_H_
#define MILIEU_SERVER_SESSIONS_MANAGER_SESSION_MANAGER_H_

#include <memory>
#include <type_traits>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "milieu/v1/service.pb.h"
#include "server/base/call.h"
#include "server/sessions/manager/backend_options.h"
#include "server/sessions/manager/load_queue.h"
#include "server/sessions/manager/session_factory.h"
#include "server/sessions/manager/session_loader.h"
#include "server/sessions/manager/session_registry.h"

namespace milieu::server {

// Implements the RPCs that create, fork and delete sessions, and passes the
// other unary requests for a session to its executor. Each method takes a
// request that has passed its Check(), and returns without blocking.
// Thread-safe.
class SessionManager {
 public:
  // All arguments must outlive the manager.
  SessionManager(const BackendOptions& options, const SessionFactory& factory,
                 SessionRegistry& registry, SessionLoader& loader,
                 LoadQueue& load_queue, RecordingCatalog& catalog,
                 StoreWriter& writer)
      : options_(options),
        factory_(factory),
        registry_(registry),
        loader_(loader),
        load_queue_(load_queue),
        catalog_(catalog),
        writer_(writer) {}

  void CreateSession(v1::CreateSessionRequest request, Call call);
  void ForkSession(v1::ForkSessionRequest request, Call call);
  void DeleteSession(const v1::DeleteSessionRequest& request, Call call);
  void Step(const v1::StepRequest& request, Call call);

  // Passes a request to its session's Handle() or SubmitChange(). A batch that
  // is no SentBatch counts as an administrator's.
  template <typename Request>
  void SubmitRequest(Request request, Call call) {
    if constexpr (std::is_same_v<Request, v1::SendCommandsRequest>) {
      SubmitRequest(SentBatch{std::move(request), {}}, std::move(call));
    } else if (const auto executor =
                   registry_.FindOrFail(request.session(), call)) {
      executor->SubmitRequest(std::move(request), std::move(call));
    }
  }

  // Passes a request to its session's HandleRecording().
  template <typename Request, typename Response>
  void SubmitRecordingRequest(Request request, Call call) {
    if (const auto executor = registry_.FindOrFail(request.session(), call)) {
      executor->template SubmitRecordingRequest<Request, Response>(
          std::move(request), std::move(call));
    }
  }

 private:
  // Creates, stores and registers the session that a create or fork request
  // asks for. Blocks while `build_world` runs and the store is written.
  template <typename Response, typename Request>
  void Create(const Request& request, Call call,
              absl::FunctionRef<absl::StatusOr<InitialWorld>()> build_world);

  // Deletes a session from the store, and then calls DeleteFromMemory().
  void DeleteFromStore(const std::shared_ptr<SessionExecutor>& executor,
                       Call call);
  // Unregisters and closes a session, and then answers the DeleteSession call.
  void DeleteFromMemory(const std::shared_ptr<SessionExecutor>& executor,
                        Call call);

  const BackendOptions& options_;
  const SessionFactory& factory_;
  SessionRegistry& registry_;
  SessionLoader& loader_;
  LoadQueue& load_queue_;
  RecordingCatalog& catalog_;
  StoreWriter& writer_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_MANAGER_SESSION_MANAGER_H_
