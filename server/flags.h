#ifndef MILIEU_SERVER_FLAGS_H_
#define MILIEU_SERVER_FLAGS_H_

#include <string>
#include <variant>
#include <vector>

#include "server/base/address.h"
#include "server/base/limits.h"
#include "server/base/log.h"
#include "server/store/nats/nats_client.h"
#include "sim/scenario/caps.h"

namespace milieu::server {

inline constexpr int kBadUsage = 2;  // The exit status for invalid flags.

// The server's command-line options.
struct Flags {
  Address grpc;
  Address http;
  int workers = 1;
  std::string store;  // The path of an SQLite store, or empty.
  NatsOptions nats;   // If it lists servers, the store is in NATS.
  double lease = 12;  // s
  bool relay_only = false;
  double checkpoint_interval = 30;  // s
  int keep_checkpoints = 2;
  double sleep_after = 300;  // s; 0 for never.
  Limits limits;
  ScenarioCaps caps;
  // The path of the token file, or empty to let everybody in.
  std::string tokens;
  bool allow_anonymous = false;
  std::vector<std::string> origins;
  std::string tls_certificate;  // A path, or empty for no TLS.
  std::string tls_key;
  bool json_log = false;
  LogLevel log_level = LogLevel::kInfo;
};

// Parses the command line, and looks in the environment for any flag that is
// not given. Returns the flags, or the exit status if help or an error has been
// printed.
std::variant<Flags, int> ParseFlags(int argc, const char* const* argv);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_FLAGS_H_
