#ifndef MILIEU_SIM_MODULES_CONVERSATION_TRAITS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_TRAITS_H_

#include <cstdint>

#include "milieu/v1/social.pb.h"
#include "sim/affect/personality.h"
#include "sim/base/archive.h"
#include "sim/modules/conversation/formation/proxemics.h"

namespace milieu {

// A character's draws from v1::Sociability, which gives the meanings and
// ranges.
struct Traits {
  // `personality`, unless it is null, gives some of the defaults.
  static Traits Draw(const v1::Sociability& social,
                     const Personality* personality, uint64_t seed,
                     uint32_t number);

  float talkativeness = 0;
  float verbosity = 0;
  float interruptiveness = 0;
  float responsiveness = 0;
  float animation = 0;
  float interestingness = 0;
  // As intensities; see sound.h.
  float loudness = 0;
  float hearing_threshold = 0;
  float noise_tolerance = 0;
  Proxemics proxemics;

  bool mingles = false;
  float boredom = 0;          // C
  float distractibility = 0;  // beta
  float sight = 0;            // Dmax
  float distance_scale = 0;   // s
  // The pause alone is drawn each time, about a mean and within a spread, in
  // seconds.
  float pause = 0;
  float pause_spread = 0;

  void Serialize(Archive& archive) {
    archive(talkativeness, verbosity, interruptiveness, responsiveness,
            animation, interestingness, loudness, hearing_threshold,
            noise_tolerance, proxemics, mingles, boredom, distractibility,
            sight, distance_scale, pause, pause_spread);
  }
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_TRAITS_H_
