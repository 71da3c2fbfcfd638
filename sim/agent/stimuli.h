#ifndef MILIEU_SIM_AGENT_STIMULI_H_
#define MILIEU_SIM_AGENT_STIMULI_H_

// What one activity lets the others know of.

#include <cstdint>
#include <string>

#include "sim/agent/character_registry.h"
#include "sim/base/archive.h"
#include "sim/base/vec2.h"

namespace milieu {

// Something that a user has had a character do.
struct UserAction {
  enum class Kind : uint8_t {
    kAction,
    kAttempt,  // A paired action that missed.
    kSpeech,
    kIntrusion,  // It has just walked into the other's personal space.
    kLingering,  // It is still there.
  };

  Kind kind = Kind::kAction;
  Handle who;
  Handle other;
  int32_t action = 0;  // In the vocabulary.
  std::string words;

  void Serialize(Archive& archive) {
    archive(kind, who, other, action, words);
    archive.MapIndex(action);
  }
};

// A drama as bystanders take it in.
struct DramaStimulus {
  int32_t drama = 0;
  Vec2 centre;
  float radius = 0;   // m, that holds its cast
  float tension = 0;  // 0..1
  float power = 0;  // The intensity of its sound at 1 m; ordinary speech is 1.
  float draw = 0;   // The share of bystanders who would come to watch.
  Handle focus;     // Who has acted last.
};

// Somebody who has caught a character's eye, whatever else it is doing.
struct Attention {
  Handle on;
  uint32_t until = 0;  // A tick.
  bool turns = false;  // Whether the body follows.

  bool operator==(const Attention&) const = default;
  void Serialize(Archive& archive) { archive(on, until, turns); }
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_STIMULI_H_
