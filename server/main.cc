#include <fcntl.h>
#include <fmt/format.h>
#include <malloc.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <future>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "client/web/assets.h"
#include "server/access/token_store.h"
#include "server/base/address.h"
#include "server/base/files.h"
#include "server/base/log.h"
#include "server/cluster/cluster.h"
#include "server/dispatch/dispatcher.h"
#include "server/dispatch/open_streams.h"
#include "server/flags.h"
#include "server/gateway/gateway.h"
#include "server/gateway/http_server.h"
#include "server/rpc/grpc_server.h"
#include "server/sessions/manager/backend.h"
#include "server/store/sqlite/sqlite_store.h"
#include "sim/scenario/text.h"

namespace milieu::server {
namespace {

// At shutdown, clients get kStreamGrace to read the ends of their streams. gRPC
// then gets kGrpcCancelTime to cancel the remaining calls.
constexpr std::chrono::seconds kStreamGrace{2};
constexpr std::chrono::seconds kGrpcCancelTime{1};
// The extra time that handovers and final checkpoints get at shutdown.
constexpr std::chrono::seconds kFinalWriteTime{20};

// An error in the flags, for which the server exits with kBadUsage.
struct BadUsage : std::runtime_error {
  using runtime_error::runtime_error;
};

bool HasTerminal() {
  const int terminal = open("/dev/tty", O_RDONLY | O_NONBLOCK);
  if (terminal >= 0) close(terminal);
  return terminal >= 0;
}

// Blocks the signals that the server waits for, and returns them. Call it
// before any thread starts, because threads inherit the mask.
sigset_t BlockSignals(const Flags& flags) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  // SIGHUP from a closing terminal should end the server. From a service
  // manager it means reload, even if there is no token file to read.
  if (!flags.tokens.empty() || !HasTerminal()) sigaddset(&signals, SIGHUP);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

// Raises the limit on open files. The usual soft limit of 1,024 is lower than
// the number of subscribers allowed.
void AllowManyConnections() {
  rlimit files{};
  if (getrlimit(RLIMIT_NOFILE, &files) != 0) return;
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
}

template <typename Result>
Result ListenOrThrow(absl::StatusOr<Result> result, std::string_view flag,
                     const Address& address) {
  if (result.ok()) return *std::move(result);
  throw std::runtime_error(fmt::format(
      "cannot listen on {}: {}; choose another address with {} HOST:PORT",
      ToString(address), std::string(result.status().message()), flag));
}

// Resolves the address of a listening flag. Refuses or warns about an address
// beyond loopback that is not protected.
Address Resolve(std::string_view flag, const Address& wanted,
                const Flags& flags) {
  Address address = ListenOrThrow(ResolveForListening(wanted), flag, wanted);
  if (IsLoopback(address.host)) return address;
  if (flags.tokens.empty() && !flags.allow_anonymous) {
    throw BadUsage(
        fmt::format("{} {} would let anyone who can reach it see and change "
                    "every session; give --tokens FILE, "
                    "or --allow-anonymous if that is what you want",
                    flag, ToString(wanted)));
  }
  if (flags.tokens.empty()) {
    Log(LogLevel::kWarning,
        "anyone who can reach the server can see and change every session",
        {{"address", ToString(address)}});
  } else if (flags.tls_certificate.empty()) {
    Log(LogLevel::kWarning,
        "tokens travel in the clear, unless a proxy adds TLS",
        {{"address", ToString(address)}});
  }
  return address;
}

// Throws if `status` is an error. `what` names the resource, as in "the store
// FILE".
void Require(const absl::Status& status, const std::string& what) {
  if (!status.ok())
    throw std::runtime_error(
        fmt::format("cannot use {}: {}", what, std::string(status.message())));
}

template <typename Value>
Value Require(absl::StatusOr<Value> value, const std::string& what) {
  Require(value.status(), what);
  return *std::move(value);
}

std::chrono::milliseconds Milliseconds(double seconds) {
  return std::chrono::milliseconds(std::llround(std::ceil(1000 * seconds)));
}

void ReloadTokens(const Flags& flags, TokenStore& tokens,
                  OpenStreams& streams) {
  if (flags.tokens.empty()) {
    Log(LogLevel::kInfo, "there are no tokens to read again");
  } else if (const absl::Status status = tokens.Load(flags.tokens);
             status.ok()) {
    streams.EndRevoked();
    Log(LogLevel::kInfo, "read the tokens again");
  } else {
    Log(LogLevel::kError, "the tokens stay as they were",
        {{"file", flags.tokens}, status});
  }
}

// Waits for one of `signals`, and returns it. Meanwhile keeps gRPC's health
// status up to date, ends the streams of expired invitations, and returns free
// memory to the system, because glibc would keep each arena at its peak size.
int AwaitSignal(const sigset_t& signals, const HealthProbes& probes,
                GrpcServer& grpc, OpenStreams& streams) {
  constexpr timespec kInterval{.tv_sec = 0, .tv_nsec = 500'000'000};
  constexpr int kIntervalsPerTrim = 10;
  std::optional<bool> reported;
  for (int interval = 1;; interval = interval % kIntervalsPerTrim + 1) {
    if (interval == kIntervalsPerTrim) malloc_trim(0);
    streams.EndExpired();
    if (const bool ready = probes.readiness().ok();
        std::exchange(reported, ready) != ready)
      grpc.SetServing(ready);
    if (const int signal = sigtimedwait(&signals, nullptr, &kInterval);
        signal > 0)
      return signal;
  }
}

constexpr const char* kNatsStore = "the store in NATS";

std::unique_ptr<Cluster> ConnectCluster(const Flags& flags) {
  const NatsOptions& nats = flags.nats;
  if (nats.servers.empty()) return nullptr;
  if (!flags.tokens.empty() && nats.credentials.empty() &&
      nats.certificate.empty() &&
      nats.servers[0].find('@') == std::string::npos)
    Log(LogLevel::kWarning,
        "NATS takes no credentials, so whoever can reach it needs no token");
#ifdef MILIEU_HAS_NATS
  return Require(
      ConnectToNatsCluster({nats, Milliseconds(flags.lease),
                            flags.keep_checkpoints, flags.relay_only}),
      kNatsStore);
#else
  throw BadUsage(
      "--store: this server was built without libnats, so it cannot use NATS");
#endif
}

OpenedStore OpenFileStore(const Flags& flags) {
  if (flags.store.empty()) return {};
  return Require(OpenSqliteStore(flags.store, flags.keep_checkpoints),
                 "the store " + flags.store);
}

// The resolved listening addresses and their TLS configuration.
struct Ports {
  Address grpc;
  Address http;
  std::optional<TlsIdentity> identity{};
  std::shared_ptr<TlsContext> tls{};
};

Ports PreparePorts(const Flags& flags) {
  Ports ports{Resolve("--grpc", flags.grpc, flags),
              Resolve("--http", flags.http, flags)};
  if (flags.tls_certificate.empty()) return ports;
  ports.identity = {
      Require(ReadFile(flags.tls_certificate),
              "the certificate " + flags.tls_certificate),
      Require(ReadFile(flags.tls_key), "the key " + flags.tls_key)};
  ports.tls = Require(NewTlsContext(*ports.identity),
                      flags.tls_certificate + " with " + flags.tls_key);
  return ports;
}

// Serves requests until SIGINT or SIGTERM, and then shuts down and exits.
// `cluster` may be null.
[[noreturn]] void Serve(const Flags& flags, const sigset_t& signals,
                        Ports ports, TokenStore& tokens, Backend& backend,
                        const Service& service, Cluster* cluster) {
  const HealthProbes probes =
      cluster != nullptr ? cluster->probes()
                         : HealthProbes{[&] { return backend.Readiness(); },
                                        [&] { return backend.Gauges(); }};
  OpenStreams streams(tokens);
  const std::vector<Method> methods =
      BindMethods(service, tokens, streams,
                  cluster != nullptr ? cluster->forwarder() : nullptr);
  const std::vector<StatusPage> status_pages = BindStatusPages(probes, tokens);

  const auto grpc =
      ListenOrThrow(GrpcServer::Start(ports.grpc, methods, ports.identity),
                    "--grpc", ports.grpc);
  const Gateway gateway(methods, status_pages, WebAssets(),
                        {IsLoopback(ports.http.host), flags.origins});
  const auto http = ListenOrThrow(
      HttpServer::Start(ports.http, gateway, ports.tls), "--http", ports.http);
  ports.grpc.port = grpc->port();
  ports.http.port = http->port();
  fmt::print("grpc {}\nhttp {}://{}/\n", ToString(ports.grpc),
             ports.tls ? "https" : "http", ToString(ports.http));
  std::fflush(stdout);

  int signal = 0;
  while ((signal = AwaitSignal(signals, probes, *grpc, streams)) == SIGHUP)
    ReloadTokens(flags, tokens, streams);
  Log(LogLevel::kInfo, "stopping",
      {{"signal", signal == SIGINT ? "SIGINT" : "SIGTERM"}});

  // A session that misses this deadline loses nothing, because its journal is
  // replayed at the next start.
  const Instant last_write = Now() + kStreamGrace + kFinalWriteTime;
  if (cluster != nullptr) {
    grpc->SetServing(false);
    cluster->Leave(last_write);
  }
  const Instant deadline = Now() + kStreamGrace;
  const std::future<void> stored = backend.Stop();
  const std::future<void> grpc_stopped =
      std::async(std::launch::async, [&] { grpc->Stop(deadline); });
  http->Stop(deadline);
  grpc_stopped.wait_until(deadline + kGrpcCancelTime);
  if (cluster != nullptr || !flags.store.empty()) {
    stored.wait_until(last_write);
    backend.PrepareStoreForShutdown();
  }
  // Exit without running destructors, which would wait for any scenario that is
  // still loading.
  std::_Exit(EXIT_SUCCESS);
}

int ReportError(const std::exception& error) {
  std::fprintf(stderr, "milieu-server: %s\n",
               EscapeControls(error.what()).c_str());
  return dynamic_cast<const BadUsage*>(&error) == nullptr ? EXIT_FAILURE
                                                          : kBadUsage;
}

[[noreturn]] void Start(const Flags& flags) {
  SetUpLog(flags.json_log, flags.log_level);
  const sigset_t signals = BlockSignals(flags);
  std::signal(SIGPIPE, SIG_IGN);
  // Exceeding a limit on file sizes should fail a write, as a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
  AllowManyConnections();

  const Ports ports = PreparePorts(flags);
  TokenStore tokens;
  if (!flags.tokens.empty())
    Require(tokens.Load(flags.tokens), "the tokens in " + flags.tokens);
  const std::unique_ptr<Cluster> cluster = ConnectCluster(flags);
  OpenedStore file = OpenFileStore(flags);
  Backend backend(
      {.workers = flags.workers,
       .limits = flags.limits,
       .caps = flags.caps,
       .store = cluster ? &cluster->store() : file.store.get(),
       .checkpoint_interval = Milliseconds(flags.checkpoint_interval),
       .sleep_after = Milliseconds(flags.sleep_after)});
  const Service service(backend, tokens);
  if (file.store) backend.loader().LoadAll(std::exchange(file.sessions, {}));
  if (!cluster) Serve(flags, signals, ports, tokens, backend, service, nullptr);
  try {
    Require(cluster->Join(backend, service), kNatsStore);
    Serve(flags, signals, ports, tokens, backend, service, cluster.get());
  } catch (const std::exception& error) {
    // The cluster's threads are still running, so exit without destroying
    // anything.
    cluster->Leave(Now() + kFinalWriteTime);
    std::_Exit(ReportError(error));
  }
}

}  // namespace
}  // namespace milieu::server

int main(int argc, char** argv) {
  try {
    const auto flags = milieu::server::ParseFlags(argc, argv);
    if (const int* status = std::get_if<int>(&flags)) return *status;
    milieu::server::Start(std::get<milieu::server::Flags>(flags));
  } catch (const std::exception& error) {
    return milieu::server::ReportError(error);
  }
}
