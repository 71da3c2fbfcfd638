#include <fmt/core.h>
#include <pthread.h>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/spdlog.h>
#include <sys/resource.h>

#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <future>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "client/web/assets.h"
#include "server/access/keyring.h"
#include "server/base/address.h"
#include "server/dispatch/dispatcher.h"
#include "server/flags.h"
#include "server/gateway/gateway.h"
#include "server/gateway/http_server.h"
#include "server/rpc/grpc_server.h"
#include "server/sessions/host.h"
#include "server/store/sqlite_store.h"

namespace milieu::server {
namespace {

// How long readers get to take the end of their streams, and how much longer
// gRPC gets to cut off those who did not.
constexpr std::chrono::seconds kGrace{2};
constexpr std::chrono::seconds kCutOff{1};
constexpr std::chrono::seconds kLastWrites{20};

// Must come before any thread starts, since threads inherit the mask.
sigset_t BlockSignals(const Flags& flags) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  if (!flags.tokens.empty()) sigaddset(&signals, SIGHUP);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

// The usual soft limit of 1,024 would be fewer than the subscribers allowed.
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

Address Resolve(std::string_view flag, const Address& wanted,
                const Flags& flags) {
  Address address = ListenOrThrow(ResolveForListening(wanted), flag, wanted);
  if (IsLoopback(address.host)) return address;
  if (!flags.tokens.empty()) {
    spdlog::warn("tokens reach {} in the clear, unless a proxy adds TLS",
                 ToString(address));
  } else {
    spdlog::warn("anyone who can reach {} can see and change every session",
                 ToString(address));
  }
  return address;
}

std::runtime_error StoreError(const Flags& flags, const absl::Status& status) {
  return std::runtime_error(fmt::format("cannot use the store {}: {}",
                                        flags.store,
                                        std::string(status.message())));
}

// Null if there is to be none.
std::unique_ptr<Store> OpenStore(const Flags& flags) {
  if (flags.store.empty()) return nullptr;
  absl::StatusOr<std::unique_ptr<Store>> store =
      OpenSqliteStore(flags.store, flags.keep_checkpoints);
  if (!store.ok()) throw StoreError(flags, store.status());
  return *std::move(store);
}

// Returns the signal that is to stop the server.
int ReloadTokensUntilStopped(const sigset_t& signals, const Flags& flags,
                             Keyring& keyring) {
  while (true) {
    int signal = 0;
    sigwait(&signals, &signal);
    if (signal != SIGHUP) return signal;
    if (const absl::Status status = keyring.Load(flags.tokens); status.ok()) {
      spdlog::info("read the tokens again");
    } else {
      spdlog::error("the tokens stay as they were: {}: {}", flags.tokens,
                    std::string(status.message()));
    }
  }
}

[[noreturn]] void Serve(const Flags& flags) {
  const sigset_t signals = BlockSignals(flags);
  std::signal(SIGPIPE, SIG_IGN);
  // A limit on the size of files counts as a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  AllowManyConnections();

  Keyring keyring;
  if (const absl::Status status =
          flags.tokens.empty() ? absl::OkStatus() : keyring.Load(flags.tokens);
      !status.ok()) {
    throw std::runtime_error(fmt::format("cannot use the tokens in {}: {}",
                                         flags.tokens,
                                         std::string(status.message())));
  }
  const std::unique_ptr<Store> store = OpenStore(flags);
  Host host({.workers = flags.workers,
             .limits = flags.limits,
             .store = store.get(),
             .checkpoint_interval = std::chrono::milliseconds(
                 std::llround(1000 * flags.checkpoint_interval))});
  if (const absl::Status status = host.Recover(); !status.ok())
    throw StoreError(flags, status);
  const std::vector<Method> methods = BindMethods(host, keyring);

  Address grpc_address = Resolve("--grpc", flags.grpc, flags);
  Address http_address = Resolve("--http", flags.http, flags);
  const auto grpc = ListenOrThrow(GrpcServer::Start(grpc_address, methods),
                                  "--grpc", grpc_address);
  const Gateway gateway(methods, WebAssets(), IsLoopback(http_address.host));
  const auto http = ListenOrThrow(HttpServer::Start(http_address, gateway),
                                  "--http", http_address);
  grpc_address.port = grpc->port();
  http_address.port = http->port();
  fmt::print("grpc {}\nhttp http://{}/\n", ToString(grpc_address),
             ToString(http_address));
  std::fflush(stdout);

  const int signal = ReloadTokensUntilStopped(signals, flags, keyring);
  spdlog::info("stopping on {}", signal == SIGINT ? "SIGINT" : "SIGTERM");

  const Instant deadline = Now() + kGrace;
  const std::future<void> stored = host.Stop();
  const std::future<void> grpc_stopped =
      std::async(std::launch::async, [&] { grpc->Stop(deadline); });
  http->Stop(deadline);
  grpc_stopped.wait_until(deadline + kCutOff);
  if (store != nullptr) {
    // A session that is late loses nothing: its journal is replayed.
    stored.wait_until(deadline + kLastWrites);
    host.TidyStore();
  }
  // Destructors would wait for any scenario that is still being loaded.
  std::_Exit(EXIT_SUCCESS);
}

}  // namespace
}  // namespace milieu::server

int main(int argc, char** argv) {
  try {
    const auto flags = milieu::server::ParseFlags(argc, argv);
    if (const int* status = std::get_if<int>(&flags)) return *status;
    spdlog::set_default_logger(spdlog::stderr_color_mt("milieu"));
    milieu::server::Serve(std::get<milieu::server::Flags>(flags));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "milieu-server: %s\n", error.what());
    return EXIT_FAILURE;
  }
}
