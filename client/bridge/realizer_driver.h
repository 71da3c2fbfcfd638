#ifndef MILIEU_CLIENT_BRIDGE_REALIZER_DRIVER_H_
#define MILIEU_CLIENT_BRIDGE_REALIZER_DRIVER_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "client/bridge/active_behaviors.h"
#include "client/bridge/stomp.h"
#include "client/bridge/verification.h"
#include "milieu/v1/animation_map.pb.h"
#include "milieu/v1/frame.pb.h"

namespace milieu::bridge {

// The functions through which a driver sends a frame to the broker, and shows a
// line to the user.
struct DriverCallbacks {
  std::function<void(const StompFrame&)> send;
  std::function<void(const std::string&)> print_status;
};

// Translates a session's frames and behaviours into the messages of one kind of
// BML realizer. A realizer is the external program that animates characters.
class RealizerDriver {
 public:
  // What a message from the broker asks the bridge to do.
  enum class BridgeRequest { kNone, kResync, kQuit };

  virtual ~RealizerDriver() = default;

  // Returns the view that the bridge must subscribe with.
  virtual v1::View view() const = 0;

  // Called after each new connection to the broker.
  virtual void OnConnected() = 0;
  // Called once when the bridge stops, before it disconnects from the broker.
  virtual void OnShutdown() {}

  // Called when the realizer may have missed messages. SyncCharacters()
  // follows, and then Perform() for each active behaviour. `clear_scene` is
  // true if the realizer's scene cannot be trusted, as after a reset of the
  // world.
  virtual void BeginResync(uint32_t /*epoch*/, bool /*clear_scene*/) {}
  // Adds and removes characters to match `frame`. Called before the frame's
  // behaviours.
  virtual void SyncCharacters(const v1::Frame& /*frame*/) {}
  // Keeps the characters in the animating program close to their poses in
  // `frame`. Called after the frame's behaviours.
  virtual void CorrectPoses(const v1::Frame& /*frame*/,
                            const ActiveBehaviors& /*active_behaviors*/) {}
  // Called when the session's clock has stopped at `frame`.
  virtual void OnPaused(const v1::Frame& /*frame*/) {}
  // Sends `behavior` to the realizer. `replaced` is the active behaviour that
  // it cuts short, if any.
  virtual void Perform(const v1::Behavior& behavior,
                       const std::optional<v1::Behavior>& replaced) = 0;

  // Handles the body of a message from the broker.
  virtual BridgeRequest OnMessage(const std::string& body) = 0;
};

// Returns a driver for SmartBody, which talks VHMsg on the topic `scope`. If
// `verification` is not null, it receives the pose errors that the scene's
// script reports, and it must outlive the driver.
std::unique_ptr<RealizerDriver> MakeSmartBodyDriver(DriverCallbacks callbacks,
                                                    std::string scope,
                                                    v1::AnimationMap map,
                                                    Verification* verification);

// Returns a driver that sends BML 1.0 as plain text to `topic`. It reports the
// warnings that arrive on `feedback_topic`, unless that is empty.
std::unique_ptr<RealizerDriver> MakeBmlDriver(DriverCallbacks callbacks,
                                              std::string topic,
                                              std::string feedback_topic);

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_REALIZER_DRIVER_H_
