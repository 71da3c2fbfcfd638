#ifndef MILIEU_SERVER_GATEWAY_ORIGIN_H_
#define MILIEU_SERVER_GATEWAY_ORIGIN_H_

#include "absl/status/status.h"
#include "server/gateway/http.h"

namespace milieu::server {

// PERMISSION_DENIED for a request that another site's page made a browser send:
// one from a foreign origin or, if the server listens on loopback, one to a
// name that is not this machine's (DNS rebinding).
absl::Status CheckOrigin(const HttpRequest& request, bool on_loopback);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_ORIGIN_H_
