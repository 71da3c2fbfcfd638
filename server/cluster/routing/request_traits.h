#ifndef MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_TRAITS_H_
#define MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_TRAITS_H_

#include <memory>
#include <string>

#include "milieu/peer/v1/peer.pb.h"
#include "server/access/grant.h"
#include "server/base/codec.h"
#include "server/dispatch/service.h"

// What routing has to know of the requests of clients and of other servers.
namespace milieu::server {

using Request = Service::Request;

// Null if `request` is of another type.
template <typename Typed>
const Typed* As(const Request& request) {
  return google::protobuf::DynamicCastToGenerated<Typed>(&request);
}

// The session id whose owner has to answer; empty if there is none.
std::string SessionIdOf(const Request& request);
// Whether it needs its id even if nothing is kept under that yet.
bool CreatesSessionId(const Request& request);
// Whether no harm comes of making it twice.
bool IsIdempotent(const Request& request);
bool IsFromPeer(const Request& request);

// Chooses what a client has left open: a new session's id, which decides where
// the request goes, and a batch's id, which makes it repeatable.
void FillInIds(Request& request);

std::unique_ptr<Request> CopyOf(const Request& request);
peer::v1::Start ToStart(const Grant& grant, const Request& request,
                        Encoding encoding);
// Null if this release does not know the type.
std::unique_ptr<Request> RequestOf(const peer::v1::Start& start);
Grant GrantOf(const peer::v1::Start& start);

// For a server's own requests.
inline Grant FullGrant() { return {Role::kAdministrator, ""}; }

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_ROUTING_REQUEST_TRAITS_H_
