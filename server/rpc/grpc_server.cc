#include "server/rpc/grpc_server.h"

#include <grpc/support/log.h>
#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/grpcpp.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/impl/codegen/server_callback_handlers.h>
#include <grpcpp/impl/service_type.h>

#include <atomic>
#include <chrono>
#include <string>
#include <string_view>
#include <utility>

#include "absl/synchronization/mutex.h"
#include "grpc/health/v1/health.pb.h"
#include "server/base/limits.h"
#include "server/base/log.h"

namespace milieu::server {
namespace {

// Clients may ping once a second indefinitely. The margin allows for jitter.
constexpr int kMinPingIntervalMs = 500;
// The interval between the server's pings, and the time allowed for an answer.
// A client that has vanished then loses its streams.
constexpr int kKeepaliveMs = 60'000;
constexpr size_t kMaxOpenCalls = 100'000;
// How long a shutdown waits for idle clients to confirm it, which many never
// do.
constexpr std::chrono::milliseconds kShutdownGrace{100};

// Returns a buffer that refers to the payload's bytes without copying them.
grpc::ByteBuffer ToBuffer(Payload payload) {
  auto* owner = new Payload(std::move(payload));
  const grpc::Slice slice(
      const_cast<char*>((*owner)->data()), (*owner)->size(),
      [](void* held) { delete static_cast<Payload*>(held); }, owner);
  return {&slice, 1};
}

std::string_view ViewOf(const grpc::Slice& bytes) {
  return {reinterpret_cast<const char*>(bytes.begin()), bytes.size()};
}

std::string AuthorizationOf(const grpc::CallbackServerContext& context) {
  const auto found = context.client_metadata().find("authorization");
  return found == context.client_metadata().end()
             ? ""
             : std::string(found->second.data(), found->second.size());
}

// Connects one gRPC call to a Method, and writes the call's response. Every
// call is treated as a two-way stream, because gRPC would otherwise buffer the
// whole request before the token could be checked.
class Reactor final
    : public grpc::ServerBidiReactor<grpc::ByteBuffer, grpc::ByteBuffer>,
      public ResponseWriter {
 public:
  using Base = grpc::ServerBidiReactor<grpc::ByteBuffer, grpc::ByteBuffer>;

  Reactor(const Method& method, const Quota& open_calls,
          const grpc::CallbackServerContext* context)
      : method_(method),
        authorization_(AuthorizationOf(*context)),
        claim_(open_calls) {}

  // Starts the call, and keeps the reactor alive until gRPC calls OnDone().
  static Reactor* Start(const std::shared_ptr<Reactor>& reactor) {
    reactor->until_done_ = reactor;
    const absl::Status status =
        reactor->claim_.Resize(1)
            ? reactor->method_.authenticate(reactor->authorization_)
            : absl::ResourceExhaustedError(
                  "too many calls are open; try again");
    if (status.ok()) {
      reactor->StartRead(&reactor->incoming_);
    } else {
      Call(reactor, Encoding::kBinary).Fail(status);
    }
    return reactor.get();
  }

  void Write(Payload message, Task written) override {
    buffer_ = ToBuffer(std::move(message));
    written_ = std::move(written);
    Base::StartWrite(&buffer_);
  }

  void Finish(absl::StatusOr<Payload> last) override {
    finished_ = true;
    if (last.ok()) {
      buffer_ = ToBuffer(*std::move(last));
      Base::StartWriteAndFinish(&buffer_, grpc::WriteOptions(),
                                grpc::Status::OK);
    } else {
      Base::Finish({static_cast<grpc::StatusCode>(last.status().code()),
                    std::string(last.status().message())});
    }
  }

 private:
  void OnReadDone(bool ok) override {
    grpc::Slice bytes;
    const bool has_message = ok && incoming_.DumpToSingleSlice(&bytes).ok();
    incoming_.Clear();
    if (std::exchange(started_, true)) {
      Receive(has_message ? std::optional(ViewOf(bytes)) : std::nullopt);
    } else if (Call call(until_done_, Encoding::kBinary); has_message) {
      method_.start(authorization_, ViewOf(bytes), std::move(call));
    } else {
      call.Fail(absl::InvalidArgumentError("the call carries no request"));
    }
    if (ok && method_.client_streaming && !finished_) StartRead(&incoming_);
  }

  void OnWriteDone(bool ok) override {
    if (!ok) Cancel();
    buffer_.Clear();
    std::exchange(written_, nullptr)();
  }

  void OnCancel() override { Cancel(); }

  void OnDone() override {
    const std::shared_ptr<Reactor> last_owner = std::move(until_done_);
  }

  const Method& method_;
  const std::string authorization_;
  Claim claim_;
  std::atomic<bool> finished_ = false;
  std::shared_ptr<Reactor> until_done_;
  grpc::ByteBuffer buffer_;
  Task written_;
  grpc::ByteBuffer incoming_;
  bool started_ = false;
};

// Registers the methods as generated code would. gRPC's generic service would
// hide them from reflection. On the wire a unary request or reply is a stream
// of one message, so one reactor serves all kinds.
class RawService final : public grpc::Service {
 public:
  RawService(std::span<const Method> methods, const Quota& open_calls) {
    int index = 0;
    for (const Method& method : methods) {
      AddMethod(new grpc::internal::RpcServiceMethod(
          method.path.c_str(), grpc::internal::RpcMethod::BIDI_STREAMING,
          nullptr));
      MarkMethodRawCallback(index++, NewHandler(method, open_calls));
    }
  }

 private:
  static grpc::internal::MethodHandler* NewHandler(const Method& method,
                                                   const Quota& open_calls) {
    using grpc::ByteBuffer;
    return new grpc::internal::CallbackBidiHandler<ByteBuffer, ByteBuffer>(
        [&method, open_calls](grpc::CallbackServerContext* context) {
          return Reactor::Start(
              std::make_shared<Reactor>(method, open_calls, context));
        });
  }
};

std::shared_ptr<grpc::ServerCredentials> CredentialsOf(
    const std::optional<TlsIdentity>& tls) {
  if (!tls) return grpc::InsecureServerCredentials();
  grpc::SslServerCredentialsOptions options;
  options.pem_key_cert_pairs.push_back({tls->key, tls->certificates});
  return grpc::SslServerCredentials(options);
}

}  // namespace

GrpcServer::GrpcServer() : open_calls_(kMaxOpenCalls) {}
GrpcServer::~GrpcServer() = default;

absl::StatusOr<std::unique_ptr<GrpcServer>> GrpcServer::Start(
    const Address& address, std::span<const Method> methods,
    const std::optional<TlsIdentity>& tls) {
  // Debian's Abseil leaves this check on, which slows each of gRPC's locks.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  // Later versions log through Abseil, which SetUpLog() has captured.
#if !defined(GRPC_CPP_VERSION_MINOR) || GRPC_CPP_VERSION_MINOR < 65
  gpr_set_log_function([](gpr_log_func_args* line) {
    Log(LogLevel::kWarning, "gRPC reports", {{"error", line->message}});
  });
#endif
  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  google::protobuf::LinkMessageReflection<
      grpc::health::v1::HealthCheckRequest>();

  std::unique_ptr<GrpcServer> server(new GrpcServer());
  server->service_ = std::make_unique<RawService>(methods, server->open_calls_);
  grpc::ServerBuilder builder;
  builder.RegisterService(server->service_.get());
  builder.AddListeningPort(ToString(address), CredentialsOf(tls),
                           &server->port_);
  builder.SetMaxReceiveMessageSize(kMaxMessageBytes);
  // Otherwise a second server would silently share the port.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, int{kKeepaliveMs});
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, int{kKeepaliveMs});
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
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

void GrpcServer::SetServing(bool serving) {
  server_->GetHealthCheckService()->SetServingStatus(serving);
}

void GrpcServer::Stop(Instant deadline) {
  server_->GetHealthCheckService()->Shutdown();
  open_calls_.AwaitUnclaimed(deadline);
  server_->Shutdown(std::chrono::system_clock::now() + kShutdownGrace);
}

}  // namespace milieu::server
