#include "server/rpc/grpc_server.h"

#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/grpcpp.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/impl/codegen/server_callback_handlers.h>
#include <grpcpp/impl/service_type.h>

#include <chrono>
#include <string>
#include <string_view>
#include <utility>

#include "grpc/health/v1/health.pb.h"
#include "server/base/limits.h"

namespace milieu::server {
namespace {

// Lets clients ping once a second for ever, with room for jitter.
constexpr int kMinPingIntervalMs = 500;
constexpr size_t kMaxOpenCalls = 100'000;
// gRPC waits for idle clients to confirm that it is closing, which many do not.
constexpr std::chrono::milliseconds kFarewell{100};

// Refers to the payload's bytes without copying them.
grpc::ByteBuffer ToBuffer(Payload payload) {
  auto* owner = new Payload(std::move(payload));
  const grpc::Slice slice(
      const_cast<char*>((*owner)->data()), (*owner)->size(),
      [](void* held) { delete static_cast<Payload*>(held); }, owner);
  return {&slice, 1};
}

class Reactor final : public grpc::ServerWriteReactor<grpc::ByteBuffer>,
                      public Outlet {
 public:
  explicit Reactor(const Quota& open_calls) : place_(open_calls) {}

  static Reactor* Start(const Method& method, const grpc::ByteBuffer* request,
                        const Quota& open_calls) {
    const auto reactor = std::make_shared<Reactor>(open_calls);
    reactor->until_done_ = reactor;
    Call call(reactor, Encoding::kBinary);
    grpc::Slice bytes;
    if (!reactor->place_.Resize(1)) {
      call.Fail(
          absl::ResourceExhaustedError("too many calls are open; try again"));
    } else if (request != nullptr && request->DumpToSingleSlice(&bytes).ok()) {
      method.start({reinterpret_cast<const char*>(bytes.begin()), bytes.size()},
                   std::move(call));
    } else {
      call.Fail(absl::InvalidArgumentError("the call carries no request"));
    }
    return reactor.get();
  }

  void Write(Payload message, Task written) override {
    buffer_ = ToBuffer(std::move(message));
    written_ = std::move(written);
    StartWrite(&buffer_);
  }

  void Finish(absl::StatusOr<Payload> last) override {
    if (last.ok()) {
      buffer_ = ToBuffer(*std::move(last));
      StartWriteAndFinish(&buffer_, grpc::WriteOptions(), grpc::Status::OK);
    } else {
      ServerWriteReactor::Finish(
          {static_cast<grpc::StatusCode>(last.status().code()),
           std::string(last.status().message())});
    }
  }

 private:
  void OnWriteDone(bool ok) override {
    if (!ok) Cancel();
    buffer_.Clear();
    std::exchange(written_, nullptr)();
  }

  void OnCancel() override { Cancel(); }

  void OnDone() override {
    const std::shared_ptr<Reactor> last_owner = std::move(until_done_);
  }

  Claim place_;
  std::shared_ptr<Reactor> until_done_;
  grpc::ByteBuffer buffer_;
  Task written_;
};

// Registers the methods as generated code would. gRPC's generic service would
// hide them from reflection. On the wire a unary reply is a stream of one
// message, so one reactor serves both kinds.
class RawService final : public grpc::Service {
 public:
  RawService(std::span<const Method> methods, const Quota& open_calls) {
    using Handler =
        grpc::internal::CallbackServerStreamingHandler<grpc::ByteBuffer,
                                                       grpc::ByteBuffer>;
    int index = 0;
    for (const Method& method : methods) {
      AddMethod(new grpc::internal::RpcServiceMethod(
          method.path.c_str(), grpc::internal::RpcMethod::SERVER_STREAMING,
          nullptr));
      MarkMethodRawCallback(
          index++,
          new Handler([&method, open_calls](grpc::CallbackServerContext*,
                                            const grpc::ByteBuffer* request) {
            return Reactor::Start(method, request, open_calls);
          }));
    }
  }
};

}  // namespace

GrpcServer::GrpcServer() : open_calls_(kMaxOpenCalls) {}
GrpcServer::~GrpcServer() = default;

absl::StatusOr<std::unique_ptr<GrpcServer>> GrpcServer::Start(
    const Address& address, std::span<const Method> methods) {
  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  google::protobuf::LinkMessageReflection<
      grpc::health::v1::HealthCheckRequest>();

  std::unique_ptr<GrpcServer> server(new GrpcServer());
  server->service_ = std::make_unique<RawService>(methods, server->open_calls_);
  grpc::ServerBuilder builder;
  builder.RegisterService(server->service_.get());
  builder.AddListeningPort(ToString(address), grpc::InsecureServerCredentials(),
                           &server->port_);
  builder.SetMaxReceiveMessageSize(kMaxMessageBytes);
  // Otherwise a second server would silently share the port.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
  builder.AddChannelArgument(
      GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS,
      int{kMinPingIntervalMs});
  server->server_ = builder.BuildAndStart();
  if (!server->server_) {
    return absl::UnavailableError("gRPC could not take the port");
  }

  for (const Method& method : methods) {
    const std::string service =
        method.path.substr(1, method.path.rfind('/') - 1);
    server->server_->GetHealthCheckService()->SetServingStatus(service, true);
  }
  return server;
}

void GrpcServer::Stop(Instant deadline) {
  server_->GetHealthCheckService()->Shutdown();
  open_calls_.AwaitUnclaimed(deadline);
  server_->Shutdown(std::chrono::system_clock::now() + kFarewell);
}

}  // namespace milieu::server
