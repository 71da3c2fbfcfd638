#ifndef MILIEU_CLIENT_CLI_CONNECT_H_
#define MILIEU_CLIENT_CLI_CONNECT_H_

#include "client/cli/commands.h"
#include "client/cpp/client.h"

namespace milieu::cli {

inline Client Connect(const Arguments& arguments) {
  return Client(arguments.server.value_or(kDefaultServer));
}

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_CONNECT_H_
