#ifndef MILIEU_CLIENT_CLI_FLAGS_SERVER_FLAGS_H_
#define MILIEU_CLIENT_CLI_FLAGS_SERVER_FLAGS_H_

#include <optional>
#include <string>

#include "client/cli/flags/flag_set.h"
#include "client/cpp/client.h"

// Flags that name a server or a session, and the client that they configure.
namespace milieu::cli {

// The values of --server and --reconnect.
struct ServerOptions {
  std::optional<std::string> address;  // HOST:PORT or tls://HOST:PORT
  // The PEM text of MILIEU_CA_FILE. Empty to trust the system's certificates.
  std::string trusted_certificates;
  // How long to keep retrying while the server is unreachable, in seconds.
  std::optional<double> reconnect;
};

// Adds --server. For a tls:// address, parsing also reads MILIEU_CA_FILE.
Flag& AddServerFlag(FlagSet& flags, ServerOptions& server);

// Adds the required ID argument, which names a session, and --server.
void AddSessionFlags(FlagSet& flags, std::string& session,
                     ServerOptions& server);

// Adds --reconnect. Use it only in subcommands that send commands or read a
// stream, because no other request is safe to retry.
void AddReconnectFlag(FlagSet& flags, ServerOptions& server);

// Returns an error message unless `text` is HOST:PORT or tls://HOST:PORT, and
// otherwise an empty string.
std::string ValidateServerAddress(const std::string& text);

// Returns the client options for `server`, with the token from MILIEU_TOKEN.
ClientOptions MakeClientOptions(const ServerOptions& server);

// Returns a client for `server`, which connects at its first call.
Client MakeClient(const ServerOptions& server);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_FLAGS_SERVER_FLAGS_H_
