#ifndef MILIEU_SERVER_FLAGS_H_
#define MILIEU_SERVER_FLAGS_H_

#include <variant>

#include "server/base/address.h"

namespace milieu::server {

struct Flags {
  Address grpc;
  Address http;
  int workers = 1;
};

// The flags, or the status to exit with once help or an error has been printed.
std::variant<Flags, int> ParseFlags(int argc, const char* const* argv);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_FLAGS_H_
