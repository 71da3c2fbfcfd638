#include "server/flags.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <optional>
#include <string>
#include <thread>

namespace milieu::server {
namespace {

constexpr int kBadUsage = 2;
constexpr int kMaxWorkers = 1024;
// Even on few cores, so that one long tick or reset does not hold up the rest.
constexpr int kMinDefaultWorkers = 4;

constexpr const char* kExamples = R"(Examples:
  milieu-server
      Listens on this machine only. Open the address that it prints.
  milieu-server --grpc 127.0.0.1:0 --http 127.0.0.1:0
      Picks free ports.
  milieu-server --grpc 0.0.0.0:50051 --http 0.0.0.0:8080
      Lets anyone who can reach this machine see and change its sessions.

Once listening it prints "grpc HOST:PORT" and "http http://HOST:PORT/".
SIGINT or SIGTERM stops it.)";

void AddAddress(CLI::App& app, const std::string& flag, Address& address,
                const std::string& help) {
  const auto read = [flag, &address](const std::string& text) {
    const std::optional<Address> parsed = ParseAddress(text);
    if (!parsed) {
      throw CLI::ValidationError(
          flag, "must be HOST:PORT with a port from 0 to 65535, such as " +
                    ToString(address) + ", not \"" + text + "\"");
    }
    address = *parsed;
  };
  app.add_option_function<std::string>(flag, read, help)
      ->type_name("HOST:PORT")
      ->default_str(ToString(address));
}

}  // namespace

std::variant<Flags, int> ParseFlags(int argc, const char* const* argv) {
  Flags flags{
      .grpc = {.host = "127.0.0.1", .port = 50051},
      .http = {.host = "127.0.0.1", .port = 8080},
      .workers = std::max(static_cast<int>(std::thread::hardware_concurrency()),
                          kMinDefaultWorkers)};

  CLI::App app("Hosts Milieu's simulation sessions.", "milieu-server");
  app.footer(kExamples);
  app.set_version_flag("--version", "milieu-server " MILIEU_VERSION);
  AddAddress(app, "--grpc", flags.grpc, "Where to serve gRPC");
  AddAddress(app, "--http", flags.http,
             "Where to serve the web page, JSON, gRPC-Web and WebSocket");
  app.add_option("--workers", flags.workers, "Threads that run the sessions")
      ->type_name("N")
      ->check(CLI::Range(1, kMaxWorkers).description(""))
      ->capture_default_str();
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kBadUsage;
  }
  return flags;
}

}  // namespace milieu::server
