#ifndef MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_TRAITS_H_
#define MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_TRAITS_H_

#include <memory>
#include <string>

#include "milieu/peer/v1/peer.pb.h"
#include "server/access/grant.h"
#include "server/base/codec.h"
#include "server/dispatch/service.h"

// These functions tell routing what it needs to know about the requests of
// clients and of other servers.
namespace milieu::server {

using Request = Service::Request;

// Casts a request to the type `Typed`. Returns null if the request has another
// type.
template <typename Typed>
const Typed* As(const Request& request) {
  return dynamic_cast<const Typed*>(&request);
}

// Returns the session id whose owner must answer the request, or an empty
// string if there is none.
std::string SessionIdOf(const Request& request);
// Whether the request stores something new under its session id, and so needs
// an owner even if the id does not exist yet.
bool CreatesSessionId(const Request& request);
// Whether the request can safely be executed twice.
bool IsIdempotent(const Request& request);
// Whether the request is one of those in peer.proto, which only servers send.
bool IsFromPeer(const Request& request);

// Fills in the ids that a client has left empty: a new session's id, which
// decides where the request goes, and a batch's id, which makes the batch
// idempotent.
void FillInIds(Request& request);

std::unique_ptr<Request> CopyOf(const Request& request);
// Packs a request and its caller's permissions for sending to another server.
peer::v1::Start ToStart(const Grant& grant, const Request& request,
                        Encoding encoding);
// Unpacks the request in `start`. Returns null if this release does not know
// its type or cannot parse it.
std::unique_ptr<Request> RequestOf(const peer::v1::Start& start);
// Unpacks the permissions in `start`. An unknown role counts as a viewer.
Grant GrantOf(const peer::v1::Start& start);

// The permissions of a server's own requests: administrator of all sessions.
inline Grant FullGrant() { return {Role::kAdministrator, ""}; }

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_TRAITS_H_
