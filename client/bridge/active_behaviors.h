#ifndef MILIEU_CLIENT_BRIDGE_ACTIVE_BEHAVIORS_H_
#define MILIEU_CLIENT_BRIDGE_ACTIVE_BEHAVIORS_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "milieu/v1/event.pb.h"
#include "milieu/v1/subscription.pb.h"

namespace milieu::bridge {

// Tracks the behaviours that have neither ended nor been replaced. The server
// sends a behaviour only when an intent changes, so a renderer that joins late
// needs these.
class ActiveBehaviors {
 public:
  // Starts again from the behaviours that `opening` lists, each shortened to
  // the time that it has left. Returns the active behaviours that it no longer
  // lists. An older server lists none; the events before the opening then have
  // to serve.
  std::vector<v1::Behavior> Open(const v1::Opening& opening);

  // Takes every event of a stream, in order. Returns the active behaviour that
  // `event` replaces or stops, if any.
  std::optional<v1::Behavior> Update(const v1::Event& event);

  // Returns the events of the behaviours that are active at `time`, in seconds.
  std::vector<v1::Event> List(double time) const;
  // Returns the character's latest locomotion behaviour, or null if it has
  // none.
  const v1::Behavior* LastLocomotion(const std::string& character) const;

 private:
  // One character's latest behaviour events. The key is the behaviour's kind
  // and, for an action, its stream (the part of the body that it uses).
  using Slots = std::map<std::pair<int, int>, v1::Event>;

  std::map<std::string, Slots> by_character_;
  uint64_t last_id_ = 0;  // The id of the latest behaviour.
  // The sequence number of the last event that an opening has covered.
  uint64_t covered_ = 0;
};

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_ACTIVE_BEHAVIORS_H_
