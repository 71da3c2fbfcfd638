#include "server/cluster/transport/peer_client.h"

#include <algorithm>
#include <memory>
#include <random>

namespace milieu::server {

Call PendingReply::NewCall() {
  std::promise<absl::StatusOr<Payload>> promise;
  outcome_ = promise.get_future();
  return {
      std::make_shared<CallbackResponder>(
          nullptr,
          [promise = std::move(promise)](absl::StatusOr<Payload> last) mutable {
            promise.set_value(std::move(last));
          }),
      Encoding::kBinary};
}

absl::Status PendingReply::Await(google::protobuf::Message* response,
                                 Instant deadline) {
  if (outcome_.wait_until(deadline) != std::future_status::ready)
    return absl::UnavailableError("another server does not answer");
  const absl::StatusOr<Payload> last = outcome_.get();
  if (!last.ok() || response == nullptr) return last.status();
  return Decode(**last, Encoding::kBinary, *response);
}

PendingReply PeerClient::Send(const std::string& member,
                              const Request& request) const {
  PendingReply reply;
  peer::v1::Start start = ToStart(FullGrant(), request, Encoding::kBinary);
  if (member == membership_.id()) {
    local_handler_(start, reply.NewCall());
  } else {
    transport_.Forward(member, std::move(start), reply.NewCall());
  }
  return reply;
}

std::vector<PeerClient::Load> PeerClient::Loads() const {
  const std::vector<std::string> members =
      membership_.List().value_or(std::vector<std::string>());
  std::vector<PendingReply> replies;
  replies.reserve(members.size());
  for (const std::string& member : members)
    replies.push_back(Send(member, peer::v1::LoadRequest()));
  const Instant deadline = Now() + std::chrono::milliseconds(300);
  std::vector<Load> loads;
  for (size_t i = 0; i < members.size(); ++i) {
    peer::v1::LoadResponse response;
    if (replies[i].Await(&response, deadline).ok() && response.accepts())
      loads.push_back({members[i], response.load()});
  }
  std::ranges::shuffle(loads, std::random_device());
  std::ranges::sort(loads, {}, &Load::load);
  return loads;
}

}  // namespace milieu::server
