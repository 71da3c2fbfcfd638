#include "server/flags.h"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <thread>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "server/base/ids.h"
#include "server/base/resources/memory_account.h"
#include "server/gateway/origin.h"
#include "sim/scenario/limits.h"

namespace milieu::server {
namespace {

constexpr int kMaxWorkers = 1024;
// The default has this many workers even on few cores, so that one long tick or
// reset does not hold up the other sessions.
constexpr int kMinDefaultWorkers = 4;

constexpr const char* kExamples = R"(Examples:
  milieu-server
      Listens on this machine only. Open the address that it prints.
  milieu-server --store milieu.db
      Brings its sessions back after a stop or a crash.
  milieu-server --store nats://one:4222,two:4222,three:4222
      Shares its sessions with every other server on that NATS.
  milieu-server --grpc 127.0.0.1:0 --http 127.0.0.1:0
      Picks free ports.
  milieu-server --grpc 0.0.0.0:50051 --http 0.0.0.0:8443 --tokens tokens.txt \
                --tls-certificate chain.pem --tls-key key.pem
      Serves other machines.

Once listening it prints "grpc HOST:PORT" and "http URL".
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

CLI::Option* AddFile(CLI::App& app, const char* flag, std::string& path,
                     const char* help) {
  return app.add_option(flag, path, help)
      ->type_name("FILE")
      ->check([](const std::string& text) -> std::string {
        return text.empty() || text.find("://") != std::string::npos
                   ? "must be the path of a file"
                   : "";
      });
}

CLI::Option* AddSeconds(CLI::App& app, const char* flag, double& seconds,
                        double least, const char* help) {
  return app.add_option(flag, seconds, help)
      ->type_name("S")
      ->check([least](const std::string& text) -> std::string {
        double value = 0;
        return CLI::detail::lexical_cast(text, value) && value >= least &&
                       value <= 86'400
                   ? ""
                   : fmt::format("must be from {} to 86400", least);
      })
      ->capture_default_str();
}

// Parses the value of --store. No error message quotes the value, which may
// contain a password.
void ReadStore(const std::string& text, Flags& flags) {
  if (!text.empty() && text.find("://") == std::string::npos) {
    flags.store = text;
    return;
  }
  const std::string scheme = text.starts_with("tls://") ? "tls://" : "nats://";
  for (absl::string_view node : absl::StrSplit(text, ',')) {
    node = absl::StripPrefix(absl::StripAsciiWhitespace(node), scheme);
    const std::optional<Address> address =
        ParseAddress(std::string(node.substr(node.rfind('@') + 1)));
    if (!address || address->port == 0 || absl::StrContains(node, "://")) {
      throw CLI::ValidationError(
          "--store",
          "must be the path of a file, or like nats://one:4222,two:4222");
    }
    flags.nats.servers.push_back(scheme + std::string(node));
  }
}

void AddCluster(CLI::App& app, Flags& flags) {
  const char* const group = "Cluster";
  NatsOptions& nats = flags.nats;
  AddSeconds(app, "--lease", flags.lease, 2,
             "Seconds until a silent server's sessions are taken over. The "
             "first server to start sets it for the cluster")
      ->group(group);
  app.add_flag("--relay-only", flags.relay_only,
               "Serve clients, and leave all sessions to the other servers")
      ->group(group);
  app.add_option("--nats-name", nats.name,
                 "Keeps this cluster apart from others on the same NATS")
      ->type_name("NAME")
      ->check([](const std::string& text) -> std::string {
        return IsSessionId(text) ? "" : "must be letters, digits, - and _";
      })
      ->capture_default_str()
      ->group(group);
  app.add_option("--nats-replicas", nats.replicas,
                 "Copies of a new store, if NATS is a cluster")
      ->type_name("N")
      ->check(CLI::Range(1, 5).description(""))
      ->capture_default_str()
      ->group(group);
  AddFile(app, "--nats-credentials", nats.credentials,
          "A user's .creds file; a password or token goes in the URL")
      ->group(group);
  AddFile(app, "--nats-ca", nats.ca_certificates,
          "Speak TLS to NATS, and trust these certificates")
      ->group(group);
  CLI::Option* certificate =
      AddFile(app, "--nats-certificate", nats.certificate,
              "Present this PEM certificate to NATS")
          ->group(group);
  certificate->needs(AddFile(app, "--nats-key", nats.key,
                             "The private key of --nats-certificate")
                         ->needs(certificate)
                         ->group(group));
}

void AddStore(CLI::App& app, Flags& flags) {
  app.add_option_function<std::string>(
         "--store",
         [&flags](const std::string& text) { ReadStore(text, flags); },
         "Keep the sessions and recordings in this file, so that they outlive "
         "the server; or in NATS, shared with other servers")
      ->type_name("FILE|nats://HOST:PORT,...");
  AddSeconds(app, "--checkpoint-interval", flags.checkpoint_interval, 0.01,
             "Seconds between a stored session's checkpoints");
  app.add_option("--keep-checkpoints", flags.keep_checkpoints,
                 "Checkpoints that each session keeps, with the journal since "
                 "the oldest")
      ->type_name("N")
      ->check(CLI::Range(1, 1000).description(""))
      ->capture_default_str();
  AddSeconds(
      app, "--sleep-after", flags.sleep_after, 0,
      "Seconds until an idle stored session frees its memory; 0 for never");
}

void AddAccess(CLI::App& app, Flags& flags) {
  AddFile(app, "--tokens", flags.tokens,
          "Let in only the tokens of this file; SIGHUP reads it again");
  app.add_flag("--allow-anonymous", flags.allow_anonymous,
               "Listen beyond loopback even without --tokens");
  CLI::Option* certificate =
      AddFile(app, "--tls-certificate", flags.tls_certificate,
              "Speak TLS on both ports, with this chain in PEM");
  certificate->needs(AddFile(app, "--tls-key", flags.tls_key,
                             "The private key of --tls-certificate, in PEM")
                         ->needs(certificate));
  app.add_option("--allow-origin", flags.origins,
                 "Let pages of these origins call the server")
      ->type_name("URL")
      ->delimiter(',')
      ->transform([](const std::string& text) {
        if (const auto origin = ParseOrigin(text)) return *origin;
        throw CLI::ValidationError(
            "must be like https://example.org or http://localhost:5173, not "
            "\"" +
            text + "\"");
      });
}

void AddLog(CLI::App& app, Flags& flags) {
  app.add_option_function<std::string>(
         "--log-format",
         [&flags](const std::string& name) { flags.json_log = name == "json"; },
         "How to write the log")
      ->check(CLI::IsMember({"text", "json"}))
      ->type_name("")
      ->default_str("text");
  const std::vector<std::string> levels = {"info", "warning", "error"};
  app.add_option_function<std::string>(
         "--log-level",
         [&flags, levels](const std::string& name) {
           flags.log_level = static_cast<LogLevel>(
               std::ranges::find(levels, name) - levels.begin());
         },
         "The lowest level that is logged")
      ->check(CLI::IsMember(levels))
      ->type_name("")
      ->default_str("info");
}

void AddLimits(CLI::App& app, Limits& limits, ScenarioCaps& caps) {
  // The flag counts in units of `unit`.
  const auto add = [&](const char* flag, size_t& limit, const char* help,
                       int64_t highest = 1'000'000'000, size_t unit = 1) {
    app.add_option_function<size_t>(
           flag, [&limit, unit](size_t count) { limit = count * unit; }, help)
        ->type_name("N")
        ->check(CLI::Range(int64_t{1}, highest).description(""))
        ->default_str(std::to_string(std::min<size_t>(limit / unit, highest)))
        ->group("Limits");
  };
  add("--max-sessions", limits.sessions, "Sessions");
  add("--max-characters", limits.characters,
      "Characters, in all sessions together");
  add("--max-session-mib", limits.session_bytes,
      "MiB of one session's world; by default half of the memory",
      1'000'000'000, kMiB);
  add("--max-memory-mib", limits.memory_bytes,
      "MiB of all worlds together; by default three quarters of the memory",
      1'000'000'000, kMiB);
  add("--max-avatars", limits.avatars,
      "Avatars of one invitation in a session");
  add("--max-subscribers", limits.subscribers,
      "Subscribers and participants, of all sessions together");
  add("--max-watched", limits.watched_characters,
      "Characters, summed over subscribers");
  add("--max-command-rate", limits.command_rate,
      "Commands a second, for one session");
  add("--max-step-ticks", limits.steps, "Ticks in one call");
  add("--max-recordings", limits.recordings, "Recordings");
  add("--max-recording-mib", limits.recording_bytes,
      "MiB of all recordings together", 1'000'000'000, kMiB);
  add("--max-playbacks", limits.playbacks, "Subscribers of recordings");
  add("--max-scenario-kib", limits.scenario_bytes, "KiB of a scenario",
      kMaxMessageBytes / kKiB, kKiB);
  add("--max-nesting", caps.nesting, "Levels of lists and maps in a scenario",
      256);
  add("--max-alias-mib", caps.expansion,
      "MiB that YAML's aliases may add to a scenario", 4096, kMiB);
  add("--max-vertices", caps.vertices, "Vertices of a floor", kMaxVertices);
  add("--max-extent", caps.extent, "Metres across a floor",
      static_cast<int64_t>(kMaxFloorExtent));
}

// Lets an environment variable stand in for each flag, such as
// MILIEU_SERVER_MAX_SESSIONS for --max-sessions.
void ReadEnvironmentToo(CLI::App& app) {
  for (CLI::Option* option : app.get_options()) {
    if (option == app.get_help_ptr() || option == app.get_version_ptr())
      continue;
    std::string name = absl::AsciiStrToUpper(option->get_single_name());
    std::ranges::replace(name, '-', '_');
    option->envname("MILIEU_SERVER_" + name);
  }
}

// Throws the error of a variable whose value is invalid, which recent versions
// of CLI11 silently skip.
void CheckSkippedVariables(CLI::App& app) {
  for (CLI::Option* option : app.get_options()) {
    const char* const value = std::getenv(option->get_envname().c_str());
    if (option->count() > 0 || value == nullptr || *value == '\0') continue;
    option->add_result(value)->run_callback();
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

  const size_t memory = AvailableMemory();
  flags.limits.session_bytes = memory / 2;
  flags.limits.memory_bytes = memory / 4 * 3;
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
  AddStore(app, flags);
  AddAccess(app, flags);
  AddLog(app, flags);
  AddCluster(app, flags);
  AddLimits(app, flags.limits, flags.caps);
  ReadEnvironmentToo(app);
  try {
    app.parse(argc, argv);
    CheckSkippedVariables(app);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kBadUsage;
  }
  return flags;
}

}  // namespace milieu::server
