#ifndef MILIEU_SIM_MODULES_CONVERSATION_TRAITS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_TRAITS_H_

#include <cstdint>

#include "milieu/v1/social.pb.h"
#include "sim/affect/personality.h"
#include "sim/base/archive.h"
#include "sim/modules/conversation/formation/proxemics.h"

namespace milieu {

// A character's fixed social traits, drawn from the distributions in
// v1::Sociability.
struct Traits {
  // Draws the traits of the character with the given `number`. `personality`
  // may be null; otherwise it sets the default talkativeness and boredom.
  static Traits Draw(const v1::Sociability& social,
                     const Personality* personality, uint64_t seed,
                     uint32_t number);

  float talkativeness = 0;     // How readily the character takes a turn, 0..1.
  float verbosity = 0;         // How long its turns are, 0..1.
  float interruptiveness = 0;  // How readily it interrupts, 0..1.
  float responsiveness = 0;    // How often it gives feedback, 0..1.
  float animation = 0;        // How often it gestures and shifts posture, 0..1.
  float interestingness = 0;  // How interesting others find it, 0..1.
  // The intensity of the character's voice at 1 m. Ordinary speech is 1.
  float loudness = 0;
  // The lowest intensity of speech that the character can follow.
  float hearing_threshold = 0;
  // The intensity of noise above which the character moves away.
  float noise_tolerance = 0;
  Proxemics proxemics;

  // Whether the character joins and leaves groups by its own choice.
  bool mingles = false;
  // C in Karimaghalou and others 2014, equation 9: the character leaves when
  // the fraction of its interest that is left falls below this, 0..1.
  float boredom = 0;
  // Beta in Karimaghalou and others 2014, equation 9: how much interest in
  // other groups raises the leaving threshold, 0..1.
  float distractibility = 0;
  // Dmax in Karimaghalou and others 2014, equation 6: metres within which the
  // character perceives groups.
  float sight = 0;
  // s in Karimaghalou and others 2014, equation 6: the larger it is, the less
  // distance counts.
  float distance_scale = 0;
  // Seconds that the character stays alone before it seeks company. Each pause
  // is drawn uniformly within `pause_spread` of `pause`.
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
