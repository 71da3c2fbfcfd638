#ifndef MILIEU_CLIENT_BRIDGE_REALIZER_H_
#define MILIEU_CLIENT_BRIDGE_REALIZER_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "client/bridge/in_force.h"
#include "client/bridge/stomp.h"
#include "client/bridge/verification.h"
#include "milieu/v1/animation_map.pb.h"
#include "milieu/v1/frame.pb.h"

namespace milieu::bridge {

// How a realizer's driver reaches the broker and the user.
struct Outlets {
  std::function<void(const StompFrame&)> send;
  std::function<void(const std::string&)> report;
};

// Drives one kind of BML realizer.
class Realizer {
 public:
  // What a message from the bus asks of the bridge.
  enum class Wish { kNothing, kCatchUp, kQuit };

  virtual ~Realizer() = default;

  // What it needs of a session.
  virtual v1::View view() const = 0;

  // On each new connection to the broker, and before the last one ends.
  virtual void Greet() = 0;
  virtual void TakeLeave() {}

  // The realizer may have missed anything. The behaviours in force follow.
  // `afresh` says that what it has is of another world.
  virtual void CatchUp(uint32_t /*epoch*/, bool /*afresh*/) {}
  // Before the behaviours of each frame, and after them.
  virtual void ShowCast(const v1::Frame& /*frame*/) {}
  virtual void Correct(const v1::Frame& /*frame*/,
                       const BehaviorsInForce& /*in_force*/) {}
  // The clock has stopped at `frame`.
  virtual void Pause(const v1::Frame& /*frame*/) {}
  virtual void Perform(const v1::Behavior& behavior,
                       const std::optional<v1::Behavior>& replaced) = 0;

  virtual Wish Hear(const std::string& body) = 0;
};

// SmartBody, over VHMsg. `scope` is a topic's name. `verification`, unless it
// is null, gets the errors that the scene's script reports, and must outlive
// this.
std::unique_ptr<Realizer> DriveSmartBody(Outlets outlets, std::string scope,
                                         v1::AnimationMap map,
                                         Verification* verification);

// One that takes BML 1.0 as plain text. `feedback_topic` may be empty.
std::unique_ptr<Realizer> DriveBmlRealizer(Outlets outlets, std::string topic,
                                           std::string feedback_topic);

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_REALIZER_H_
