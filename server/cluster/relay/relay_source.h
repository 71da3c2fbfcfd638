#ifndef MILIEU_SERVER_CLUSTER_RELAY_RELAY_SOURCE_H_
#define MILIEU_SERVER_CLUSTER_RELAY_RELAY_SOURCE_H_

#include "milieu/peer/v1/peer.pb.h"
#include "server/sessions/manager/stream_manager.h"

namespace milieu::server {

// On a session's owner: streams every update of it to another server.
void ServeRelay(StreamManager& streams, const peer::v1::RelayRequest& request, Call call);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_RELAY_RELAY_SOURCE_H_
