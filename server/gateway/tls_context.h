#ifndef MILIEU_SERVER_GATEWAY_TLS_CONTEXT_H_
#define MILIEU_SERVER_GATEWAY_TLS_CONTEXT_H_

#include <memory>

#include "absl/status/statusor.h"
#include "server/base/tls.h"

namespace milieu::server {

// The TLS configuration that all connections to the HTTP port share.
struct TlsContext;

// Returns INVALID_ARGUMENT with the cause if the certificate or the key cannot
// be used.
absl::StatusOr<std::shared_ptr<TlsContext>> NewTlsContext(
    const TlsIdentity& identity);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_TLS_CONTEXT_H_
