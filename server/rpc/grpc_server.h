#ifndef MILIEU_SERVER_RPC_GRPC_SERVER_H_
#define MILIEU_SERVER_RPC_GRPC_SERVER_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "absl/status/statusor.h"
#include "server/base/address.h"
#include "server/base/resources/quota.h"
#include "server/base/task.h"
#include "server/base/tls.h"
#include "server/dispatch/dispatcher.h"

namespace grpc {
class Server;
class Service;
}  // namespace grpc

namespace milieu::server {

// Serves the service's methods over gRPC, with reflection and health checks.
class GrpcServer {
 public:
  // `methods` must outlive the server.
  static absl::StatusOr<std::unique_ptr<GrpcServer>> Start(
      const Address& address, std::span<const Method> methods,
      const std::optional<TlsIdentity>& tls);
  ~GrpcServer();

  // Sets the status that gRPC's health service reports.
  void SetServing(bool serving);
  // Waits for the open calls until `deadline`, and cancels those that remain.
  // Returns when all calls have finished.
  void Stop(Instant deadline);

  uint16_t port() const { return port_; }

 private:
  GrpcServer();

  const Quota open_calls_;
  std::unique_ptr<grpc::Service> service_;
  std::unique_ptr<grpc::Server> server_;
  int port_ = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RPC_GRPC_SERVER_H_
