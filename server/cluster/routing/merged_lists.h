#ifndef MILIEU_SERVER_CLUSTER_ROUTING_MERGED_LISTS_H_
#define MILIEU_SERVER_CLUSTER_ROUTING_MERGED_LISTS_H_

#include "absl/status/statusor.h"
#include "milieu/v1/service.pb.h"
#include "server/cluster/transport/peer_client.h"

// These ask every server for a page of its list, and merge the answers into one
// page. They block, and fail if any server does not answer, so that a page is
// never silently incomplete.
namespace milieu::server {

absl::StatusOr<v1::ListSessionsResponse> MergeLists(
    const PeerClient& peers, const v1::ListSessionsRequest& request);
absl::StatusOr<v1::ListRecordingsResponse> MergeLists(
    const PeerClient& peers, const v1::ListRecordingsRequest& request);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_ROUTING_MERGED_LISTS_H_
