#ifndef MILIEU_SERVER_CLUSTER_RELAY_RELAY_SOURCE_H_
#define MILIEU_SERVER_CLUSTER_RELAY_RELAY_SOURCE_H_

#include "milieu/peer/v1/peer.pb.h"
#include "server/sessions/manager/stream_manager.h"

namespace milieu::server {

// The RelayEncoder of the session with this `key`. It encodes an update as a
// peer::v1::Relayed message, with the events in [begin, end).
Payload EncodeRelayedUpdate(SessionKey key, const SessionUpdate& update,
                            const EventLog& events, uint64_t begin,
                            uint64_t end, bool opens);

// Answers a RelayRequest on the session's owner, by streaming every update of
// the session to the requesting server.
void ServeRelay(StreamManager& streams, const peer::v1::RelayRequest& request,
                Call call);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_RELAY_RELAY_SOURCE_H_
