#include "server/cluster/routing/request_router.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "server/cluster/relay/relay_source.h"
#include "server/cluster/routing/merged_lists.h"

namespace milieu::server {
namespace {

using std::chrono::milliseconds;

// How long a request waits for a session that is moving or has lost its server.
constexpr std::chrono::seconds kRoutingTimeout{3};
// The memory that a RoutedCall takes beyond its request.
constexpr size_t kRoutedCallOverhead = 4 * kKiB;
constexpr size_t kMaxCachedOwners = 200'000;

// Turns UNAVAILABLE into a retryable error. Use it only for errors that occur
// before the request has been started.
absl::Status ToRetryable(const absl::Status& status) {
  return absl::IsUnavailable(status)
             ? NotStartedError(std::string(status.message()))
             : status;
}

// Wraps `call` so that its response never has `duplicate` set. A batch that the
// client sent without an id can be a duplicate only of the router's own
// attempts.
Call HidingDuplicate(Call call) {
  const Encoding encoding = call.encoding();
  auto end = [call = std::move(call)](absl::StatusOr<Payload> last) mutable {
    v1::SendCommandsResponse response;
    if (!last.ok() || !Decode(**last, call.encoding(), response).ok())
      return call.Propagate(std::move(last));
    response.clear_duplicate();
    call.Answer(response);
  };
  return {std::make_shared<CallbackResponder>(nullptr, std::move(end)),
          encoding};
}

}  // namespace

std::string RequestRouter::UploadPrefix(const std::string& member) {
  return member + "-";
}

void RequestRouter::FromClient(const Grant& grant,
                               std::unique_ptr<Request> request, Call call) {
  const auto* batch = As<v1::SendCommandsRequest>(*request);
  const bool lacks_batch_id = batch != nullptr && batch->batch_id().empty();
  FillInIds(*request);
  const auto* subscription = As<v1::SubscribeRequest>(*request);
  if (subscription != nullptr && IsSessionId(subscription->session()) &&
      !deps_.ownership_table.Use(subscription->session())) {
    return deps_.relays.Subscribe(*subscription, std::move(call));
  }
  Accept(grant, std::move(request),
         lacks_batch_id ? HidingDuplicate(std::move(call)) : std::move(call),
         /*forwarded=*/false);
}

void RequestRouter::FromPeer(const peer::v1::Start& start, Call call) {
  std::unique_ptr<Request> request = RequestOf(start);
  if (!request)
    return call.Fail(
        absl::UnimplementedError("the session's server runs an earlier "
                                 "release, which lacks this method"));
  const Grant grant = GrantOf(start);
  // Validate again, because the other server may run a release that allows
  // more.
  const absl::Status status = IsFromPeer(*request)
                                  ? absl::OkStatus()
                                  : deps_.service.Validate(grant, *request);
  if (!status.ok()) return call.Fail(status);
  Accept(grant, std::move(request), std::move(call), /*forwarded=*/true);
}

void RequestRouter::Accept(const Grant& grant, std::unique_ptr<Request> request,
                           Call call, bool forwarded) {
  Claim claim(routed_bytes_);
  if (!claim.Resize(request->ByteSizeLong() + kRoutedCallOverhead))
    return call.Fail(
        absl::ResourceExhaustedError("too many calls are open; try again"));
  Route(RoutedCall::Create(grant, std::move(request), std::move(call),
                           std::move(claim), forwarded));
}

void RequestRouter::Route(const RoutedCallPtr& routed) {
  const std::string& id = routed->session();
  if (routed->cancelled()) return routed->Fail(absl::CancelledError());
  if (id.empty()) return RouteWithoutId(routed);
  if (OwnershipTable::Handle handle =
          deps_.ownership_table.Use(id, CreatesSessionId(routed->request())))
    return ExecuteHere(routed, std::move(handle));
  if (!deps_.peers.membership().valid()) {
    return FinishOrRetry(
        routed,
        absl::UnavailableError("this server cannot reach its store, NATS"));
  }
  if (deps_.ownership_table.Contains(id))
    return Retry(routed, NotStartedError("the session is moving"));
  MutexLock lock(mutex_);
  if (const auto found = owner_cache_.find(id);
      found != owner_cache_.end() && !routed->forwarded()) {
    const std::string owner = found->second;
    lock.Unlock();
    return Forward(routed, owner);
  }
  lookup_pool_.Post([this, routed] { Locate(routed); });
}

void RequestRouter::RouteWithoutId(const RoutedCallPtr& routed) {
  const Request& request = routed->request();
  if (routed->forwarded()) return ExecuteHere(routed, nullptr);
  if (const auto* list = As<v1::ListSessionsRequest>(request))
    return List(routed, *list);
  if (const auto* list = As<v1::ListRecordingsRequest>(request))
    return List(routed, *list);
  if (const auto* piece = As<v1::ImportRecordingRequest>(request)) {
    const size_t end = piece->upload().find('-');
    const std::string member = piece->upload().substr(0, end);
    if (end != std::string::npos && IsSessionId(member) &&
        member != deps_.peers.membership().id()) {
      return Forward(routed, member);
    }
  }
  ExecuteHere(routed, nullptr);
}

template <typename Typed>
void RequestRouter::List(const RoutedCallPtr& routed, const Typed& request) {
  fan_out_pool_.Post([this, routed, &request] {
    const auto page = routed->age() < kRoutingTimeout
                          ? MergeLists(deps_.peers, request)
                          : absl::UnavailableError("the server is busy");
    if (!page.ok()) return FinishOrRetry(routed, page.status());
    routed->End(Encode(*page, routed->encoding()));
  });
}

void RequestRouter::Locate(const RoutedCallPtr& routed) {
  const std::string& id = routed->session();
  if (routed->age() > 2 * kRoutingTimeout)
    return Retry(routed, NotStartedError("NATS does not answer"));
  const absl::StatusOr<OwnershipRecord> ownership = deps_.log.ReadOwnership(id);
  absl::StatusOr<std::string> owner =
      ownership.ok() ? deps_.ownership_table.LiveOwnerOf(*ownership)
                     : ownership.status();
  if (!owner.ok()) return FinishOrRetry(routed, ToRetryable(owner.status()));
  // The id does not exist. The local handler will give the usual NOT_FOUND
  // error.
  if (!ownership->exists() && !CreatesSessionId(routed->request()))
    return ExecuteHere(routed, nullptr);
  const bool unowned = !ownership->exists() || owner->empty();
  if (unowned) owner = "";
  // If the record names this server, the other servers regard the id as owned,
  // so this server must acquire it.
  const bool ours = ownership->owner_or_heir() == deps_.peers.membership().id();
  if (unowned && !ours && !routed->forwarded()) {
    const std::vector<PeerClient::Load> loads = CandidatesFor(*routed);
    if (!loads.empty() && loads[0].member != deps_.peers.membership().id())
      return Forward(routed, loads[0].member);
    if (loads.empty() && deps_.ownership_table.closed())
      return Retry(routed,
                   NotStartedError("no server has room for the session"));
  }
  if (owner->empty()) {
    return deps_.ownership_pool.Post([this, routed] {
      const absl::Status status =
          deps_.ownership_table.Acquire(routed->session());
      status.ok() ? Route(routed) : FinishOrRetry(routed, ToRetryable(status));
    });
  }
  if (routed->forwarded()) return Retry(routed, OwnedElsewhereError());
  MutexLock lock(mutex_);
  if (owner_cache_.size() >= kMaxCachedOwners) owner_cache_.clear();
  owner_cache_[id] = *owner;
  lock.Unlock();
  Forward(routed, *owner);
}

void RequestRouter::Forward(const RoutedCallPtr& routed,
                            const std::string& member) {
  routed->Attempt(
      [&](Call call) {
        deps_.transport.Forward(
            member,
            ToStart(routed->grant(), routed->request(), routed->encoding()),
            std::move(call));
      },
      [this, routed](absl::StatusOr<Payload> outcome) {
        // Forget the owner, so that a request that creates the id again goes to
        // the least loaded server.
        if (!outcome.ok() || As<v1::DeleteSessionRequest>(routed->request())) {
          const MutexLock lock(mutex_);
          owner_cache_.erase(routed->session());
        }
        FinishOrRetry(routed, std::move(outcome));
      });
}

void RequestRouter::ExecuteHere(const RoutedCallPtr& routed,
                                OwnershipTable::Handle handle) {
  if (handle && As<v1::ForkSessionRequest>(routed->request()))
    return lookup_pool_.Post([this, routed, handle] { Fork(routed, handle); });
  routed->Attempt(
      [&](Call call) {
        Execute(routed->grant(), routed->request(), std::move(call));
      },
      [this, routed,
       handle = std::move(handle)](absl::StatusOr<Payload> outcome) mutable {
        if (absl::IsNotFound(outcome.status()) && handle &&
            !deps_.ownership_table.IsStillOwned(handle)) {
          outcome = NotStartedError("the session is moving");
        }
        handle = nullptr;  // A later attempt may need the id to be released.
        FinishOrRetry(routed, std::move(outcome));
      });
}

void RequestRouter::Execute(const Grant& grant, const Request& request,
                            Call call) {
  if (IsFromPeer(request)) return AnswerPeer(request, std::move(call));
  deps_.service.Execute(grant, *CopyOf(request), std::move(call));
}

// `request` stays alive until the call has ended.
void RequestRouter::AnswerPeer(const Request& request, Call call) {
  if (const auto* relay = As<peer::v1::RelayRequest>(request))
    return ServeRelay(deps_.backend.streams(), *relay, std::move(call));
  if (As<peer::v1::LoadRequest>(request)) {
    const std::optional<size_t> load = deps_.backend.EstimateLoad();
    peer::v1::LoadResponse response;
    response.set_accepts(load && !deps_.ownership_table.closed());
    response.set_load(load.value_or(0));
    return call.Answer(response);
  }
  if (const auto* shelve = As<peer::v1::ShelveRequest>(request)) {
    // This must not run on the ownership pool, whose threads may be waiting for
    // this request's pin.
    return lookup_pool_.Post([this, shelve, call = std::move(call)]() mutable {
      RecordingCatalog& catalog = deps_.backend.catalog();
      const absl::StatusOr<v1::Recording> shelved = catalog.RegisterImport(
          catalog.FromIndex(deps_.store.AddPendingImport(shelve->index())),
          shelve->session(), shelve->summary());
      // The import's parts have been discarded, so the request must not be
      // retried.
      call.Reply(absl::IsNotFound(shelved.status())
                     ? absl::UnavailableError("the import was cut off")
                     : shelved);
    });
  }
  if (const auto* yield = As<peer::v1::YieldRequest>(request)) {
    if (deps_.backend.registry().Contains(yield->session()))
      return call.Fail(IdTakenError(yield->session()));
    return deps_.ownership_pool.Post(
        [this, yield, call = std::move(call)]() mutable {
          deps_.ownership_table.Release(yield->session(), yield->heir())
              .IgnoreError();
          call.Answer(peer::v1::YieldRequest());
        });
  }
  // Routing an AdoptRequest here has acquired the id, so nothing is left to do.
  call.Answer(peer::v1::AdoptRequest());
}

// A fork is created on its source's server, and then moves to the least loaded
// server.
void RequestRouter::Fork(const RoutedCallPtr& routed,
                         const OwnershipTable::Handle& source) {
  const std::string id = As<v1::ForkSessionRequest>(routed->request())->id();
  absl::StatusOr<OwnershipTable::Handle> handle = AcquireForFork(id);
  if (!handle.ok()) return FinishOrRetry(routed, ToRetryable(handle.status()));
  routed->Attempt(
      [&](Call call) {
        Execute(routed->grant(), routed->request(), std::move(call));
      },
      [this, routed, source, id,
       handle = *std::move(handle)](absl::StatusOr<Payload> outcome) mutable {
        handle = nullptr;
        if (absl::IsNotFound(outcome.status()) &&
            !deps_.ownership_table.IsStillOwned(source)) {
          outcome = NotStartedError("the session is moving");
        }
        if (!outcome.ok()) return FinishOrRetry(routed, std::move(outcome));
        fan_out_pool_.Post([this, routed, id, outcome = std::move(outcome)] {
          const std::vector<PeerClient::Load> loads = deps_.peers.Loads();
          if (!loads.empty() &&
              loads[0].member != deps_.peers.membership().id())
            deps_.failover.HandOver(id, loads[0].member,
                                    Now() + kRoutingTimeout);
          routed->End(outcome);
        });
      });
}

absl::StatusOr<OwnershipTable::Handle> RequestRouter::AcquireForFork(
    const std::string& id) {
  absl::Status status = deps_.ownership_table.Acquire(id);
  if (status == OwnedElsewhereError()) {
    const absl::StatusOr<OwnershipRecord> ownership =
        deps_.log.ReadOwnership(id);
    if (!ownership.ok()) return ownership.status();
    peer::v1::YieldRequest request;
    request.set_session(id);
    request.set_heir(deps_.peers.membership().id());
    status = deps_.peers.Send(ownership->owner_or_heir(), request)
                 .Await(nullptr, Now() + kRoutingTimeout);
    if (status.ok()) status = deps_.ownership_table.Acquire(id);
  }
  if (!status.ok()) return status;
  if (OwnershipTable::Handle handle =
          deps_.ownership_table.Use(id, /*pin=*/true))
    return handle;
  return NotStartedError("the fork's id is moving");
}

void RequestRouter::CreateElsewhere(const RoutedCallPtr& routed,
                                    const absl::Status& refusal) {
  constexpr size_t kMaxServersTried = 3;
  const std::string& id = routed->session();
  const absl::StatusOr<OwnershipRecord> ownership = deps_.log.ReadOwnership(id);
  if (!ownership.ok() || ownership->record.owner().empty())
    return routed->End(refusal);
  const std::string& owner = ownership->record.owner();
  routed->full_servers().push_back(owner);
  if (routed->full_servers().size() >= kMaxServersTried ||
      CandidatesFor(*routed).empty())
    return routed->End(refusal);

  peer::v1::YieldRequest request;
  request.set_session(id);
  if (!deps_.peers.Send(owner, request)
           .Await(nullptr, Now() + kRoutingTimeout)
           .ok())
    return routed->End(refusal);
  Route(routed);
}

std::vector<PeerClient::Load> RequestRouter::CandidatesFor(
    RoutedCall& routed) const {
  std::vector<PeerClient::Load> loads = deps_.peers.Loads();
  std::erase_if(loads, [&](const PeerClient::Load& load) {
    return std::ranges::count(routed.full_servers(), load.member) > 0;
  });
  return loads;
}

void RequestRouter::FinishOrRetry(const RoutedCallPtr& routed,
                                  absl::StatusOr<Payload> outcome) {
  const absl::Status& status = outcome.status();
  if (IsNotStarted(status) ||
      (absl::IsUnavailable(status) && IsIdempotent(routed->request()))) {
    return Retry(routed, status);
  }
  if (absl::IsResourceExhausted(status) && !routed->forwarded() &&
      As<v1::CreateSessionRequest>(routed->request()))
    return fan_out_pool_.Post(
        [this, routed, status] { CreateElsewhere(routed, status); });
  routed->End(std::move(outcome));
}

void RequestRouter::Retry(const RoutedCallPtr& routed,
                          const absl::Status& why) {
  if (routed->forwarded() && routed->can_retry()) return routed->End(why);
  if (!IsNotStarted(why)) routed->MarkMaybeStarted();
  const Instant::duration age = routed->age();
  if (routed->can_retry() && age < kRoutingTimeout) {
    const auto pause = std::clamp<Instant::duration>(age / 4, milliseconds(5),
                                                     milliseconds(250));
    return lookup_pool_.PostAt(Now() + pause,
                               [this, routed] { Route(routed); });
  }
  if (!routed->can_retry() && As<v1::SubscribeRequest>(routed->request())) {
    v1::SubscribeResponse last;
    last.mutable_end()->set_reason(v1::StreamEnd::REASON_SHUTDOWN);
    last.mutable_end()->set_message(std::string(why.message()));
    return routed->End(Encode(last, routed->encoding()));
  }
  if (!IsNotStarted(why)) return routed->End(why);
  routed->Fail(absl::UnavailableError(fmt::format(
      "{} cannot be reached for now ({}){}; try again",
      routed->session().empty()
          ? "a part of the cluster"
          : fmt::format("session \"{}\"", routed->session()),
      std::string(why.message()),
      routed->maybe_started() ? ", and the request may have taken effect"
                              : "")));
}

}  // namespace milieu::server
