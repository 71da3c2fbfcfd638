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

inline constexpr int kBadUsage = 2;  // An exit status.

struct Flags {
  Address grpc;
  Address http;
  int workers = 1;
  std::string store;  // A file, or empty for none.
  NatsOptions nats;   // With servers, the store is there instead.
  double lease = 12;  // s
  bool relay_only = false;
  double checkpoint_interval = 30;  // s
  int keep_checkpoints = 2;
  double sleep_after = 300;  // s; 0 for never.
  Limits limits;
  ScenarioCaps caps;
  std::string tokens;  // A file, or empty to let everybody in.
  bool allow_anonymous = false;
  std::vector<std::string> origins;
  std::string tls_certificate;  // A file, or empty for no TLS.
  std::string tls_key;
  bool json_log = false;
  LogLevel log_level = LogLevel::kInfo;
};

// A flag that is not given is looked for in the environment. Returns the flags,
// or the status to exit with once help or an error has been printed.
std::variant<Flags, int> ParseFlags(int argc, const char* const* argv);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_FLAGS_H_
