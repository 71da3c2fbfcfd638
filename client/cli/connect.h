#ifndef MILIEU_CLIENT_CLI_CONNECT_H_
#define MILIEU_CLIENT_CLI_CONNECT_H_

#include <chrono>
#include <cmath>
#include <cstdlib>

#include "client/cli/commands.h"
#include "client/cpp/client.h"

namespace milieu::cli {

inline ClientOptions OptionsOf(const Arguments& arguments) {
  ClientOptions options;
  options.reconnect = std::chrono::milliseconds(
      std::llround(1000 * arguments.reconnect.value_or(0)));
  // Not a flag, which other users of the machine could read.
  if (const char* token = std::getenv("MILIEU_TOKEN")) options.token = token;
  options.trusted = arguments.trusted;
  return options;
}

inline Client Connect(const Arguments& arguments) {
  return Client(arguments.server.value_or(kDefaultServer),
                OptionsOf(arguments));
}

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_CONNECT_H_
