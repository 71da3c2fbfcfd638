#include "client/cli/flags/server_flags.h"

#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <sstream>

#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

// Reads the file that MILIEU_CA_FILE names into `pem`, if that variable is set.
absl::Status ReadTrustedCertificates(std::string& pem) {
  const char* path = std::getenv("MILIEU_CA_FILE");
  if (path == nullptr || *path == 0) return absl::OkStatus();
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  pem = text.str();
  if (pem.find("-----BEGIN") != std::string::npos) return absl::OkStatus();
  return absl::InvalidArgumentError(
      "MILIEU_CA_FILE: " + Quoted(path) +
      " cannot be read, or has no certificate in PEM");
}

}  // namespace

Flag& AddServerFlag(FlagSet& flags, ServerOptions& server) {
  const auto store = [&server](const std::string& address) {
    server.address = address;
    return address.starts_with("tls://")
               ? ReadTrustedCertificates(server.trusted_certificates)
               : absl::OkStatus();
  };
  return flags
      .AddCustom("--server", store,
                 "The server's address; prefix tls:// for TLS (default "
                 "127.0.0.1:50051)")
      .ValueName("HOST:PORT")
      .Validate(ValidateServerAddress);
}

void AddSessionFlags(FlagSet& flags, std::string& session,
                     ServerOptions& server) {
  flags.AddText("ID", session, "The session's id").Required();
  AddServerFlag(flags, server);
}

void AddReconnectFlag(FlagSet& flags, ServerOptions& server) {
  flags
      .AddNumber("--reconnect", server.reconnect, 0, 86'400,
                 "Seconds to keep retrying while the server is unreachable")
      .ValueName("S");
}

std::string ValidateServerAddress(const std::string& text) {
  const std::string address(absl::StripPrefix(text, "tls://"));
  const size_t colon = address.rfind(':');
  int port = 0;
  const bool valid = colon != std::string::npos && colon > 0 &&
                     address.find('/') == std::string::npos &&
                     absl::SimpleAtoi(address.substr(colon + 1), &port) &&
                     port > 0 && port <= std::numeric_limits<uint16_t>::max();
  if (valid) return "";
  return "expected HOST:PORT, such as 127.0.0.1:50051, or tls://HOST:PORT, "
         "not " +
         Quoted(text);
}

ClientOptions MakeClientOptions(const ServerOptions& server) {
  ClientOptions options;
  options.reconnect = std::chrono::milliseconds(
      std::llround(1000 * server.reconnect.value_or(0)));
  // The token is not a flag, because other users can read a process's
  // arguments.
  if (const char* token = std::getenv("MILIEU_TOKEN")) options.token = token;
  options.trusted = server.trusted_certificates;
  return options;
}

Client MakeClient(const ServerOptions& server) {
  return Client(server.address.value_or(kDefaultServer),
                MakeClientOptions(server));
}

}  // namespace milieu::cli
