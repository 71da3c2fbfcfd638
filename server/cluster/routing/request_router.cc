#include "server/cluster/routing/request_router.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "server/cluster/routing/merged_lists.h"
#include "server/cluster/relay/relay_source.h"

namespace milieu::server {
namespace {

using std::chrono::milliseconds;

// How long a request waits for a session that is moving or has lost its server.
constexpr std::chrono::seconds kRoutingTimeout{3};
constexpr size_t kErrandBytes = 4 * kKiB;  // Beside its request.
constexpr size_t kMostKeepers = 200'000;

// For an error that came before the request was begun.
absl::Status Passing(const absl::Status& status) {
  return absl::IsUnavailable(status) ? NotHere(std::string(status.message()))
                                     : status;
}

// A batch that had no id is a duplicate only of the router's own attempts.
Call HidingDuplicate(Call call) {
  const Encoding encoding = call.encoding();
  auto end = [call = std::move(call)](absl::StatusOr<Payload> last) mutable {
    v1::SendCommandsResponse response;
    if (!last.ok() || !Decode(**last, call.encoding(), response).ok())
      return call.Pass(std::move(last));
    response.clear_duplicate();
    call.Answer(response);
  };
  return {std::make_shared<Tap>(nullptr, std::move(end)), encoding};
}

}  // namespace

std::string Router::UploadPrefix(const std::string& member) {
  return member + "-";
}

void Router::FromClient(const Grant& grant, std::unique_ptr<Request> request,
                        Call call) {
  const auto* batch = As<v1::SendCommandsRequest>(*request);
  const bool nameless = batch != nullptr && batch->batch_id().empty();
  Complete(*request);
  const auto* subscription = As<v1::SubscribeRequest>(*request);
  if (subscription != nullptr && IsSessionId(subscription->session()) &&
      !parts_.holdings.Use(subscription->session())) {
    return parts_.relays.Subscribe(*subscription, std::move(call));
  }
  Accept(grant, std::move(request),
         nameless ? HidingDuplicate(std::move(call)) : std::move(call),
         /*forwarded=*/false);
}

void Router::FromPeer(const peer::v1::Start& start, Call call) {
  std::unique_ptr<Request> request = RequestOf(start);
  if (!request)
    return call.Fail(absl::UnimplementedError(
        "the session's server is of an earlier release, without this method"));
  const Grant grant = GrantOf(start);
  // The other server may be of a release that allows more.
  const absl::Status status = IsFromPeer(*request)
                                  ? absl::OkStatus()
                                  : parts_.service.Vet(grant, *request);
  if (!status.ok()) return call.Fail(status);
  Accept(grant, std::move(request), std::move(call), /*forwarded=*/true);
}

void Router::Accept(const Grant& grant, std::unique_ptr<Request> request,
                    Call call, bool forwarded) {
  Claim place(errand_bytes_);
  if (!place.Resize(request->ByteSizeLong() + kErrandBytes))
    return call.Fail(
        absl::ResourceExhaustedError("too many calls are open; try again"));
  Send(Errand::Create(grant, std::move(request), std::move(call),
                      std::move(place), forwarded));
}

void Router::Send(const ErrandPtr& errand) {
  const std::string& id = errand->session();
  if (errand->cancelled()) return errand->Fail(absl::CancelledError());
  if (id.empty()) return SendWithoutId(errand);
  if (Holdings::Hold hold = parts_.holdings.Use(id, Founds(errand->request())))
    return PerformHere(errand, std::move(hold));
  if (!parts_.peers.members().valid()) {
    return Conclude(errand, absl::UnavailableError(
                                "this server cannot reach its store, NATS"));
  }
  if (parts_.holdings.Knows(id)) return Retry(errand, NotHere("it is moving"));
  std::unique_lock lock(mutex_);
  if (const auto found = keepers_.find(id);
      found != keepers_.end() && !errand->forwarded()) {
    const std::string keeper = found->second;
    lock.unlock();
    return Forward(errand, keeper);
  }
  finders_.Post([this, errand] { Locate(errand); });
}

void Router::SendWithoutId(const ErrandPtr& errand) {
  const Request& request = errand->request();
  if (errand->forwarded()) return PerformHere(errand, nullptr);
  if (const auto* list = As<v1::ListSessionsRequest>(request))
    return List(errand, *list);
  if (const auto* list = As<v1::ListRecordingsRequest>(request))
    return List(errand, *list);
  if (const auto* piece = As<v1::ImportRecordingRequest>(request)) {
    const size_t end = piece->upload().find('-');
    const std::string member = piece->upload().substr(0, end);
    if (end != std::string::npos && IsSessionId(member) &&
        member != parts_.peers.members().id()) {
      return Forward(errand, member);
    }
  }
  PerformHere(errand, nullptr);
}

template <typename Typed>
void Router::List(const ErrandPtr& errand, const Typed& request) {
  listers_.Post([this, errand, &request] {
    const auto page = errand->age() < kRoutingTimeout
                          ? Gather(parts_.peers, request)
                          : absl::UnavailableError("the server is busy");
    if (!page.ok()) return Conclude(errand, page.status());
    errand->End(Encode(*page, errand->encoding()));
  });
}

void Router::Locate(const ErrandPtr& errand) {
  const std::string& id = errand->session();
  if (errand->age() > 2 * kRoutingTimeout)
    return Retry(errand, NotHere("NATS does not answer"));
  const absl::StatusOr<Title> title = parts_.log.Look(id);
  absl::StatusOr<std::string> keeper =
      title.ok() ? parts_.holdings.KeeperOf(*title) : title.status();
  if (!keeper.ok()) return Conclude(errand, Passing(keeper.status()));
  // The host has the right words for what does not exist.
  if (!title->exists() && !Founds(errand->request()))
    return PerformHere(errand, nullptr);
  const bool unowned = !title->exists() || keeper->empty();
  if (unowned) keeper = "";
  // Others take an id that is in this server's name to be owned.
  const bool ours = title->keeper() == parts_.peers.members().id();
  if (unowned && !ours && !errand->forwarded()) {
    const std::vector<Peers::Load> loads = parts_.peers.Loads();
    if (!loads.empty() && loads[0].member != parts_.peers.members().id())
      return Forward(errand, loads[0].member);
    if (loads.empty() && parts_.holdings.closed())
      return Retry(errand, NotHere("no server has room for it"));
  }
  if (keeper->empty()) {
    return parts_.movers.Post([this, errand] {
      const absl::Status status = parts_.holdings.Take(errand->session());
      status.ok() ? Send(errand) : Conclude(errand, Passing(status));
    });
  }
  if (errand->forwarded()) return Retry(errand, OwnedElsewhere());
  std::unique_lock lock(mutex_);
  if (keepers_.size() >= kMostKeepers) keepers_.clear();
  keepers_[id] = *keeper;
  lock.unlock();
  Forward(errand, *keeper);
}

void Router::Forward(const ErrandPtr& errand, const std::string& member) {
  errand->Attempt(
      [&](Call call) {
        parts_.links.Pass(
            member,
            ToStart(errand->grant(), errand->request(), errand->encoding()),
            std::move(call));
      },
      [this, errand](absl::StatusOr<Payload> outcome) {
        // A request that founds an id must find the least loaded server anew.
        if (!outcome.ok() || As<v1::DeleteSessionRequest>(errand->request())) {
          const std::lock_guard lock(mutex_);
          keepers_.erase(errand->session());
        }
        Conclude(errand, std::move(outcome));
      });
}

void Router::PerformHere(const ErrandPtr& errand, Holdings::Hold hold) {
  if (hold && As<v1::ForkSessionRequest>(errand->request()))
    return finders_.Post([this, errand, hold] { Fork(errand, hold); });
  errand->Attempt(
      [&](Call call) {
        Perform(errand->grant(), errand->request(), std::move(call));
      },
      [this, errand, hold = std::move(hold)](absl::StatusOr<Payload> outcome) {
        if (absl::IsNotFound(outcome.status()) && hold &&
            !parts_.holdings.IsStillHeld(hold)) {
          outcome = NotHere("it is moving");
        }
        Conclude(errand, std::move(outcome));
      });
}

void Router::Perform(const Grant& grant, const Request& request, Call call) {
  if (IsFromPeer(request)) return AnswerPeer(request, std::move(call));
  parts_.service.Perform(grant, *CopyOf(request), std::move(call));
}

// `request` lives until the call has ended.
void Router::AnswerPeer(const Request& request, Call call) {
  if (const auto* relay = As<peer::v1::RelayRequest>(request))
    return ServeRelay(parts_.host, *relay, std::move(call));
  if (As<peer::v1::LoadRequest>(request)) {
    const std::optional<size_t> load = parts_.host.Load();
    peer::v1::LoadResponse response;
    response.set_accepts(load && !parts_.holdings.closed());
    response.set_load(load.value_or(0));
    return call.Answer(response);
  }
  if (const auto* shelve = As<peer::v1::ShelveRequest>(request)) {
    // Not among the movers, which may be waiting for its pin.
    return finders_.Post([this, shelve, call = std::move(call)]() mutable {
      Library& library = parts_.host.library();
      const absl::StatusOr<v1::Recording> shelved = library.Shelve(
          library.ReelOf(parts_.store.AddUnfiled(shelve->index())),
          shelve->session(), shelve->summary());
      // Its parts have been discarded, so it must not be tried again.
      call.Reply(absl::IsNotFound(shelved.status())
                     ? absl::UnavailableError("the import was cut off")
                     : shelved);
    });
  }
  if (const auto* yield = As<peer::v1::YieldRequest>(request)) {
    if (parts_.host.Has(yield->session()))
      return call.Fail(IdIsTaken(yield->session()));
    return parts_.movers.Post([this, yield, call = std::move(call)]() mutable {
      parts_.holdings.Give(yield->session(), yield->heir()).IgnoreError();
      call.Answer(peer::v1::YieldRequest());
    });
  }
  // Routing has done all that an AdoptRequest asks.
  call.Answer(peer::v1::AdoptRequest());
}

// A fork is made where its source is, and then moves to the least loaded
// server.
void Router::Fork(const ErrandPtr& errand, const Holdings::Hold& source) {
  const std::string id = As<v1::ForkSessionRequest>(errand->request())->id();
  absl::StatusOr<Holdings::Hold> hold = Obtain(id);
  if (!hold.ok()) return Conclude(errand, Passing(hold.status()));
  errand->Attempt(
      [&](Call call) {
        Perform(errand->grant(), errand->request(), std::move(call));
      },
      [this, errand, source, id,
       hold = *std::move(hold)](absl::StatusOr<Payload> outcome) mutable {
        hold = nullptr;
        if (absl::IsNotFound(outcome.status()) &&
            !parts_.holdings.IsStillHeld(source)) {
          outcome = NotHere("it is moving");
        }
        if (!outcome.ok()) return Conclude(errand, std::move(outcome));
        listers_.Post([this, errand, id, outcome = std::move(outcome)] {
          const std::vector<Peers::Load> loads = parts_.peers.Loads();
          if (!loads.empty() && loads[0].member != parts_.peers.members().id())
            parts_.steward.HandOver(id, loads[0].member,
                                    Now() + kRoutingTimeout);
          errand->End(outcome);
        });
      });
}

absl::StatusOr<Holdings::Hold> Router::Obtain(const std::string& id) {
  absl::Status status = parts_.holdings.Take(id);
  if (status == OwnedElsewhere()) {
    const absl::StatusOr<Title> title = parts_.log.Look(id);
    if (!title.ok()) return title.status();
    peer::v1::YieldRequest request;
    request.set_session(id);
    request.set_heir(parts_.peers.members().id());
    status = parts_.peers.Ask(title->keeper(), request)
                 .Await(nullptr, Now() + kRoutingTimeout);
    if (status.ok()) status = parts_.holdings.Take(id);
  }
  if (!status.ok()) return status;
  if (Holdings::Hold hold = parts_.holdings.Use(id, /*pin=*/true)) return hold;
  return NotHere("its new id is moving");
}

void Router::Conclude(const ErrandPtr& errand,
                      absl::StatusOr<Payload> outcome) {
  const absl::Status& status = outcome.status();
  if (IsNotHere(status) ||
      (absl::IsUnavailable(status) && IsRepeatable(errand->request()))) {
    return Retry(errand, status);
  }
  errand->End(std::move(outcome));
}

void Router::Retry(const ErrandPtr& errand, const absl::Status& why) {
  if (errand->forwarded() && errand->fresh()) return errand->End(why);
  if (!IsNotHere(why)) errand->MarkBegun();
  const Instant::duration age = errand->age();
  if (errand->fresh() && age < kRoutingTimeout) {
    const auto pause = std::clamp<Instant::duration>(age / 4, milliseconds(5),
                                                     milliseconds(250));
    return finders_.PostAt(Now() + pause, [this, errand] { Send(errand); });
  }
  if (!errand->fresh() && As<v1::SubscribeRequest>(errand->request())) {
    v1::SubscribeResponse last;
    last.mutable_end()->set_reason(v1::StreamEnd::REASON_SHUTDOWN);
    last.mutable_end()->set_message(std::string(why.message()));
    return errand->End(Encode(last, errand->encoding()));
  }
  if (!IsNotHere(why)) return errand->End(why);
  errand->Fail(absl::UnavailableError(fmt::format(
      "{} cannot be reached for now ({}){}; try again",
      errand->session().empty()
          ? "a part of the cluster"
          : fmt::format("session \"{}\"", errand->session()),
      std::string(why.message()),
      errand->begun() ? ", and the request may have taken effect" : "")));
}

}  // namespace milieu::server
