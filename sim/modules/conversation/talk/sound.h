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

namespace milieu {

inline constexpr double kSpeechDecibels = 60;

inline float IntensityOf(double decibels) {
  return static_cast<float>(Pow(10, (decibels - kSpeechDecibels) / 10));
}
inline double DecibelsOf(float intensity) {
  return intensity > 0
             ? std::max(0.0, kSpeechDecibels + 10 * Log(intensity) / Log(10))
             : 0;
}

struct Sound {
  Vec2 position;
  float power = 0;  // The intensity at 1 m.

  float At(Vec2 p) const {
    return power / std::max(LengthSquared(p - position), Square(0.3F));
  }
  void Serialize(Archive& archive) { archive(position, power); }
};

// The sources of sound other than voices.
class Noises {
 public:
  struct Source {
    std::string id;
    Sound sound;
    double decibels = 0;
    bool on = true;

    void Serialize(Archive& archive) { archive(id, sound, decibels, on); }
  };

  // Null if there is none of that id.
  const Source* Find(const std::string& id) const;
  // Adds or changes one, and returns it as it is now.
  const Source& Set(const v1::Noise& noise, const Site& site);
  static v1::Noise Describe(const Source& source, const SharedState& shared);

  const std::vector<Source>& sources() const { return sources_; }
  void Serialize(Archive& archive) { archive(sources_); }

 private:
  std::vector<Source> sources_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_TALK_SOUND_H_
