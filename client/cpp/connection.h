#ifndef MILIEU_CLIENT_CPP_CONNECTION_H_
#define MILIEU_CLIENT_CPP_CONNECTION_H_

#include <grpcpp/channel.h>
#include <grpcpp/client_context.h>

#include <chrono>
#include <memory>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "milieu/v1/service.grpc.pb.h"

namespace milieu {

// The time between attempts to reach an unavailable server.
inline constexpr std::chrono::milliseconds kRetryInterval{100};

// The gRPC channel that a client and its subscriptions share. This header is
// not installed, so users of the library need no gRPC headers.
class Connection {
 public:
  using Stub = v1::MilieuService::Stub;
  template <typename Request, typename Response>
  using Method = grpc::Status (Stub::*)(grpc::ClientContext*, const Request&,
                                        Response*);

  // `token` and `trusted` are as in ClientOptions.
  Connection(std::string address, const std::string& token,
             const std::string& trusted);

  // Adds the access token to `context`, if there is one, and returns `context`.
  grpc::ClientContext* Authorize(grpc::ClientContext* context) const;

  grpc::Channel* channel() const { return channel_.get(); }
  Stub& stub() const { return *stub_; }

  // Waits for kRetryInterval, or until `deadline` if that is sooner. The
  // channel tries to reconnect meanwhile.
  void WaitToRetry(std::chrono::system_clock::time_point deadline) const;

  // Converts a gRPC status. The message of a connection error or a timeout
  // names the server.
  absl::Status ToStatus(const grpc::Status& status) const;

  // Makes a blocking unary call with the access token.
  template <typename Request, typename Response>
  absl::StatusOr<Response> Call(Method<Request, Response> method,
                                const Request& request,
                                std::chrono::milliseconds timeout) const {
    grpc::ClientContext context;
    context.set_deadline(std::chrono::system_clock::now() + timeout);
    Response response;
    const grpc::Status status =
        (stub().*method)(Authorize(&context), request, &response);
    if (!status.ok()) return ToStatus(status);
    return response;
  }

 private:
  std::string address_;
  std::string token_;
  std::shared_ptr<grpc::Channel> channel_;
  std::unique_ptr<Stub> stub_;
};

}  // namespace milieu

#endif  // MILIEU_CLIENT_CPP_CONNECTION_H_
