#ifndef MILIEU_CLIENT_BRIDGE_SMARTBODY_BML_H_
#define MILIEU_CLIENT_BRIDGE_SMARTBODY_BML_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "milieu/v1/animation_map.pb.h"
#include "milieu/v1/behavior.pb.h"

namespace milieu::bridge {

// One BML request to SmartBody.
struct SmartBodyBlock {
  std::string actor;  // The character's name, from SmartBodyName().
  std::string id;     // The message's id, by which later blocks interrupt it.
  std::string xml;    // One line of ASCII.
};

// Returns whether SmartBody's steering performs `move`. The scene's script
// performs all other moves.
inline bool IsWalk(const v1::Locomotion& move) {
  return move.manner() == v1::Locomotion::MANNER_WALK ||
         move.manner() == v1::Locomotion::MANNER_RUN;
}

// Converts the behaviours of one stream to SmartBody's dialect of BML. The
// blocks call functions of the scene's script, so SmartBody must have loaded
// that script.
class SmartBodyWriter {
 public:
  // The state that SmartBody retains from a character's earlier blocks.
  struct RetainedState {
    bool has_gaze_handle = false;
    v1::Face held_face;
  };

  // `map` must outlive the writer.
  explicit SmartBodyWriter(const v1::AnimationMap& map) : map_(map) {}

  // Returns the block for `behavior`, or nullopt if there is nothing to play or
  // to stop. `replaced` is the behaviour that `behavior` cuts short. `epoch` is
  // the session's epoch, which keeps block ids unique across resets.
  std::optional<SmartBodyBlock> Write(
      const v1::Behavior& behavior, const std::optional<v1::Behavior>& replaced,
      uint32_t epoch);

  // These drop the retained state of characters that SmartBody has removed or
  // may have created again.
  void Forget(const std::string& character) { retained_.erase(character); }
  void ForgetAll() { retained_.clear(); }

 private:
  const v1::AnimationMap& map_;
  std::map<std::string, RetainedState> retained_;  // By the character's id.
};

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_SMARTBODY_BML_H_
