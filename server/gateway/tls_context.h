#ifndef MILIEU_SERVER_GATEWAY_TLS_CONTEXT_H_
#define MILIEU_SERVER_GATEWAY_TLS_CONTEXT_H_

#include <memory>

#include "absl/status/statusor.h"
#include "server/base/tls.h"

namespace milieu::server {

// What the HTTP port's TLS connections share.
struct TlsContext;

// INVALID_ARGUMENT, with the cause, for an identity that cannot serve.
absl::StatusOr<std::shared_ptr<TlsContext>> NewTlsContext(
    const TlsIdentity& identity);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_TLS_CONTEXT_H_
