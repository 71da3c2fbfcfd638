#ifndef MILIEU_CLIENT_BRIDGE_IN_FORCE_H_
#define MILIEU_CLIENT_BRIDGE_IN_FORCE_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "milieu/v1/event.pb.h"

namespace milieu::bridge {

// The behaviours that still hold. One is sent only when an intent changes, so
// a renderer that joins late needs these.
class BehaviorsInForce {
 public:
  // Takes every event in order. Returns the behaviour that it cuts short.
  std::optional<v1::Behavior> Follow(const v1::Event& event);

  // As of `time`, in seconds.
  std::vector<v1::Event> List(double time) const;
  // Null if the character has had none.
  const v1::Behavior* LastLocomotion(const std::string& character) const;

 private:
  // By kind, and for actions by stream.
  using Slots = std::map<std::pair<int, int>, v1::Event>;

  std::map<std::string, Slots> by_character_;
  uint64_t last_id_ = 0;
};

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_IN_FORCE_H_
