#include "server/flags.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <thread>

#include "absl/strings/ascii.h"

namespace milieu::server {
namespace {

constexpr int kBadUsage = 2;
constexpr int kMaxWorkers = 1024;
// Even on few cores, so that one long tick or reset does not hold up the rest.
constexpr int kMinDefaultWorkers = 4;

constexpr const char* kExamples = R"(Examples:
  milieu-server
      Listens on this machine only. Open the address that it prints.
  milieu-server --store milieu.db
      Brings its sessions back after a stop or a crash.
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

void AddLimits(CLI::App& app, Limits& limits) {
  constexpr int64_t kHighest = 1'000'000'000;
  const auto add = [&](const char* flag, size_t& limit, const char* help) {
    app.add_option(flag, limit, help)
        ->type_name("N")
        ->check(CLI::Range(int64_t{1}, kHighest).description(""))
        ->capture_default_str();
  };
  add("--max-sessions", limits.sessions, "The most sessions");
  add("--max-characters", limits.characters,
      "The most characters, in all sessions together");
  add("--max-subscribers", limits.subscribers,
      "The most subscribers and participants, of all sessions together");
  add("--max-watched", limits.watched_characters,
      "The most characters, summed over subscribers");
}

void ReadEnvironmentToo(CLI::App& app) {
  for (CLI::Option* option : app.get_options()) {
    if (option->get_expected_min() == 0) continue;  // --help and --version
    std::string name = absl::AsciiStrToUpper(option->get_single_name());
    std::ranges::replace(name, '-', '_');
    option->envname("MILIEU_SERVER_" + name);
  }
}

}  // namespace

std::variant<Flags, int> ParseFlags(int argc, const char* const* argv) {
  Flags flags;
  flags.grpc = {.host = "127.0.0.1", .port = 50051};
  flags.http = {.host = "127.0.0.1", .port = 8080};
  flags.workers =
      std::max(static_cast<int>(std::thread::hardware_concurrency()),
               kMinDefaultWorkers);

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
  app.add_option(
         "--store", flags.store,
         "Keep the sessions in this file, so that they outlive the server")
      ->type_name("FILE")
      ->check([](const std::string& path) -> std::string {
        return path.empty() || path.find("://") != std::string::npos
                   ? "must be the path of a file"
                   : "";
      });
  app.add_option("--checkpoint-interval", flags.checkpoint_interval,
                 "Seconds between a stored session's checkpoints")
      ->type_name("S")
      ->check([](const std::string& text) -> std::string {
        double seconds = 0;
        return CLI::detail::lexical_cast(text, seconds) && seconds >= 0.01 &&
                       seconds <= 86'400
                   ? ""
                   : "must be from 0.01 to 86400";
      })
      ->capture_default_str();
  app.add_option(
         "--keep-checkpoints", flags.keep_checkpoints,
         "How many each session keeps, with the journal since the oldest")
      ->type_name("N")
      ->check(CLI::Range(1, 1000).description(""))
      ->capture_default_str();
  app.add_option("--tokens", flags.tokens,
                 "Let in only the tokens of this file; SIGHUP reads it again")
      ->type_name("FILE")
      ->check([](const std::string& path) -> std::string {
        return path.empty() ? "must be the path of a file" : "";
      });
  AddLimits(app, flags.limits);
  ReadEnvironmentToo(app);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kBadUsage;
  }
  return flags;
}

}  // namespace milieu::server
