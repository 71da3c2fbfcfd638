#ifndef MILIEU_SIM_AGENT_STIMULI_H_
#define MILIEU_SIM_AGENT_STIMULI_H_

// The records through which one activity tells the others what has happened.

#include <cstdint>
#include <string>

#include "sim/agent/character_registry.h"
#include "sim/base/archive.h"
#include "sim/base/vec2.h"

namespace milieu {

// Something that a user-controlled character has done. Dramas react to these.
struct UserAction {
  enum class Kind : uint8_t {
    kAction,     // The character performed an action of the vocabulary.
    kAttempt,    // It tried a paired action and missed.
    kSpeech,     // It said `words`.
    kIntrusion,  // It has just walked into the personal space of `other`.
    kLingering,  // It is still in the personal space of `other`.
  };

  Kind kind = Kind::kAction;
  Handle who;          // The user-controlled character.
  Handle other;        // The target or addressee, if there is one.
  int32_t action = 0;  // For kAction and kAttempt: an index in the vocabulary.
  std::string words;

  void Serialize(Archive& archive) {
    archive(kind, who, other, action, words);
    archive.MapIndex(action);
  }
};

// What bystanders perceive of a drama that is under way.
struct DramaStimulus {
  int32_t drama = 0;  // The drama's index.
  Vec2 centre;        // The mean position of the cast.
  float radius = 0;   // The distance from `centre` to the farthest actor, in m.
  float tension = 0;  // The tension of the current minibeat, in 0..1.
  float power = 0;    // The sound intensity at 1 m; ordinary speech is 1.
  float draw = 0;     // The share of bystanders who would come to watch.
  Handle focus;       // The actor who acted last.
};

// A temporary gaze target that overrides the one from a character's activity.
struct Attention {
  Handle on;           // The character to look at.
  uint32_t until = 0;  // The tick at which the attention ends.
  bool turns = false;  // Whether the body turns to face the target too.

  bool operator==(const Attention&) const = default;
  void Serialize(Archive& archive) { archive(on, until, turns); }
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_STIMULI_H_
