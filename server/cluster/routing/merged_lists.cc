#include "server/cluster/routing/merged_lists.h"

#include <map>
#include <utility>
#include <vector>

#include "server/base/ids.h"
#include "server/recording/recording_catalog.h"
#include "server/sessions/request_checks.h"

namespace milieu::server {
namespace {

// `items` returns a response's list, and `order` returns the sort key for an
// id.
template <typename Response, typename Items, typename Order>
absl::StatusOr<Response> Merge(const PeerClient& peers, const Request& request,
                               size_t page_size, Items items, Order order) {
  const auto members = peers.membership().List();
  if (!members.ok()) return members.status();
  std::vector<PendingReply> replies;
  for (const std::string& member : *members)
    replies.push_back(peers.Send(member, request));

  Response merged;
  auto& list = *items(merged);
  using Item = typename std::decay_t<decltype(list)>::value_type;
  std::map<decltype(order("")), Item> sorted;
  bool more = false;
  for (PendingReply& reply : replies) {
    Response page;
    if (absl::Status status = reply.Await(&page); !status.ok()) return status;
    more |= !page.next_page_token().empty();
    for (Item& item : *items(page)) {
      auto key = order(item.id());
      sorted.emplace(std::move(key), std::move(item));
    }
  }
  for (auto& [key, item] : sorted) {
    if (std::cmp_less(list.size(), page_size)) list.Add(std::move(item));
  }
  if (more || sorted.size() > page_size)
    merged.set_next_page_token(list.rbegin()->id());
  return merged;
}

}  // namespace

absl::StatusOr<v1::ListSessionsResponse> MergeLists(
    const PeerClient& peers, const v1::ListSessionsRequest& request) {
  return Merge<v1::ListSessionsResponse>(
      peers, request,
      request.page_size() == 0 ? kMaxSessionsPerPage : request.page_size(),
      [](auto& page) { return page.mutable_sessions(); },
      [](const std::string& id) { return id; });
}

absl::StatusOr<v1::ListRecordingsResponse> MergeLists(
    const PeerClient& peers, const v1::ListRecordingsRequest& request) {
  return Merge<v1::ListRecordingsResponse>(
      peers, request, kRecordingsPerPage,
      [](auto& page) { return page.mutable_recordings(); },
      [](const std::string& id) { return RecordingId::Parse(id); });
}

}  // namespace milieu::server
