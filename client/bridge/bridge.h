#ifndef MILIEU_CLIENT_BRIDGE_BRIDGE_H_
#define MILIEU_CLIENT_BRIDGE_BRIDGE_H_

#include <chrono>
#include <functional>
#include <memory>
#include <string>

#include "absl/status/status.h"
#include "client/bridge/realizer_driver.h"
#include "client/bridge/stomp.h"
#include "client/cpp/client.h"

namespace milieu::bridge {

// The settings of RunBridge().
struct BridgeOptions {
  std::string session;  // The id of a session or a recording.
  BrokerOptions broker;
  // If set, only this character's behaviours are forwarded.
  std::string character;
  // How long to wait for the session to be created again, after a server has
  // restarted without it.
  std::chrono::milliseconds lost_session_timeout{0};

  std::function<std::unique_ptr<RealizerDriver>(DriverCallbacks)> make_driver;
  std::function<void(const std::string&)> print_status;
  std::function<bool()> interrupted;  // Returns true to stop the bridge.
};

// Forwards a session to a realizer until the session ends, or the user or a
// message from the broker asks to stop. The broker and the server must be
// reachable at the start. If either is lost later, the bridge waits for it and
// then brings the realizer up to date.
absl::Status RunBridge(const Client& client, const BridgeOptions& options);

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_BRIDGE_H_
