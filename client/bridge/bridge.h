#ifndef MILIEU_CLIENT_BRIDGE_BRIDGE_H_
#define MILIEU_CLIENT_BRIDGE_BRIDGE_H_

#include <chrono>
#include <functional>
#include <memory>
#include <string>

#include "absl/status/status.h"
#include "client/bridge/realizer.h"
#include "client/bridge/stomp.h"
#include "client/cpp/client.h"

namespace milieu::bridge {

struct BridgeOptions {
  std::string session;  // The id of a session or a recording.
  BrokerOptions broker;
  // Only this character's behaviours; empty for everyone's.
  std::string character;
  // How long to wait for a session that has gone with its server.
  std::chrono::milliseconds patience{0};

  std::function<std::unique_ptr<Realizer>(Outlets)> make_realizer;
  std::function<void(const std::string&)> report;
  std::function<bool()> interrupted;
};

// Passes a session on to a realizer until it ends, or the bus or the user ask
// to stop. It needs the broker and the server at the start. Later it waits for
// either to come back, and then brings the realizer up to date.
absl::Status RunBridge(const Client& client, const BridgeOptions& options);

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_BRIDGE_H_
