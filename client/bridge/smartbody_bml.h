#ifndef MILIEU_CLIENT_BRIDGE_SMARTBODY_BML_H_
#define MILIEU_CLIENT_BRIDGE_SMARTBODY_BML_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "milieu/v1/animation_map.pb.h"
#include "milieu/v1/behavior.pb.h"

namespace milieu::bridge {

// One request to SmartBody.
struct Block {
  std::string actor;  // By SmartBodyName().
  std::string id;     // The message's id, by which later blocks interrupt it.
  std::string xml;    // One line of ASCII.
};

// Whether SmartBody's steering performs a move. The script performs the others.
inline bool IsWalk(const v1::Locomotion& move) {
  return move.manner() == v1::Locomotion::MANNER_WALK ||
         move.manner() == v1::Locomotion::MANNER_RUN;
}

// Writes the behaviours of one stream in SmartBody's dialect. The blocks call
// functions of the scene's script, so they need it to be loaded.
class SmartBodyWriter {
 public:
  // What SmartBody keeps from a character's earlier blocks.
  struct CharacterRecord {
    bool has_gaze_handle = false;
    v1::Face held_face;
  };

  // `map` must outlive the writer.
  explicit SmartBodyWriter(const v1::AnimationMap& map) : map_(map) {}

  // Returns nothing if there is nothing to play or to stop. `replaced` is the
  // behaviour that `behavior` cuts short. `epoch` is that of the session, and
  // keeps the ids of blocks apart.
  std::optional<Block> Write(const v1::Behavior& behavior,
                             const std::optional<v1::Behavior>& replaced,
                             uint32_t epoch);

  // For characters that SmartBody no longer has, or may have created anew.
  void Forget(const std::string& character) { records_.erase(character); }
  void ForgetAll() { records_.clear(); }

 private:
  const v1::AnimationMap& map_;
  std::map<std::string, CharacterRecord> records_;  // By the character's id.
};

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_SMARTBODY_BML_H_
