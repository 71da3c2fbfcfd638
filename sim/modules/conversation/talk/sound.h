#ifndef MILIEU_SIM_MODULES_CONVERSATION_TALK_SOUND_H_
#define MILIEU_SIM_MODULES_CONVERSATION_TALK_SOUND_H_

// Sound is kept as intensity, which falls with the square of distance and adds
// across sources (Jan and Traum 2007, section 2). Ordinary speech at 1 m is 1.

#include <algorithm>
#include <string>
#include <vector>

#include "milieu/v1/social.pb.h"
#include "sim/agent/shared_state.h"
#include "sim/base/archive.h"
#include "sim/base/maths.h"
#include "sim/modules/conversation/parameters.h"

namespace milieu {

// The level of ordinary speech at 1 m, which is defined as intensity 1.
inline constexpr double kSpeechDecibels = 60;

// Converts a level in dB to an intensity relative to ordinary speech at 1 m.
inline float IntensityOf(double decibels) {
  return static_cast<float>(Pow(10, (decibels - kSpeechDecibels) / 10));
}
// Converts a relative intensity to a level in dB, which is never below 0.
inline double DecibelsOf(float intensity) {
  return intensity > 0
             ? std::max(0.0, kSpeechDecibels + 10 * Log(intensity) / Log(10))
             : 0;
}

// A point source of sound.
struct Sound {
  Vec2 position;
  float power = 0;  // The intensity at 1 m.

  // Returns the sound's intensity at `p`, ignoring walls.
  float At(Vec2 p) const {
    return power / std::max(LengthSquared(p - position),
                            Square(conversation_parameters::kMinSoundDistance));
  }
  void Serialize(Archive& archive) { archive(position, power); }
};

// The noise sources, such as loudspeakers, that the scenario and commands have
// placed.
class Noises {
 public:
  // One noise source; see v1::Noise.
  struct Source {
    std::string id;
    Sound sound;          // Its power is 0 while the source is off.
    double decibels = 0;  // The level at 1 m while the source is on.
    bool on = true;

    void Serialize(Archive& archive) { archive(id, sound, decibels, on); }
  };

  // Returns the source with the given id, or null.
  const Source* Find(const std::string& id) const;
  // Adds a source, or changes the fields that `noise` sets in the source with
  // the same id. Returns the updated source.
  const Source& Set(const v1::Noise& noise, const Site& site);
  // Converts a source to its protocol message, in world coordinates.
  static v1::Noise Describe(const Source& source, const SharedState& shared);

  const std::vector<Source>& sources() const { return sources_; }
  void Serialize(Archive& archive) { archive(sources_); }

 private:
  std::vector<Source> sources_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_TALK_SOUND_H_
