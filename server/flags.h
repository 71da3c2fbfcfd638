#ifndef MILIEU_SERVER_FLAGS_H_
#define MILIEU_SERVER_FLAGS_H_

#include <string>
#include <variant>

#include "server/base/address.h"
#include "server/base/limits.h"

namespace milieu::server {

struct Flags {
  Address grpc;
  Address http;
  int workers = 1;
  std::string store;                // A file, or empty for none.
  double checkpoint_interval = 30;  // s
  int keep_checkpoints = 2;
  Limits limits;
  std::string tokens;  // A file, or empty to let everybody in.
};

// A flag that is not given is looked for in the environment. Returns the flags,
// or the status to exit with once help or an error has been printed.
std::variant<Flags, int> ParseFlags(int argc, const char* const* argv);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_FLAGS_H_
