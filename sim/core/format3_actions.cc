#include "sim/core/format3_actions.h"

#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"

namespace milieu {

std::vector<std::string> Format3ActionIds(const v1::Scenario& scenario) {
  // The built-in actions of format 3. This list must never change.
  std::vector<std::string> ids = {
      "talk",        "explain",      "argue",
      "shout",       "whisper",      "point",
      "point_away",  "point_self",   "shrug",
      "wave",        "beckon",       "dismiss",
      "calm_down",   "open_hands",   "apologise",
      "plead",       "offer",        "kneel",
      "arms_akimbo", "arms_crossed", "arms_outstretched",
      "threaten",    "hysterics",    "stamp",
      "cry",         "facepalm",     "scratch_head",
      "applaud",     "cheer",        "laugh",
      "mock",        "phone",        "flinch",
      "hold_cheek",  "double_over",  "stagger",
      "stand_firm",  "jump_back",    "nod",
      "shake_head",  "listen",       "glare",
      "look_away",   "look_down",    "roll_eyes",
      "sigh",        "gasp",         "handshake",
      "hug",         "kiss",         "try_kiss",
      "caress",      "pat",          "take_hand",
      "grab",        "slap",         "hit",
      "kick",        "push",         "try_push",
      "wrestle"};
  absl::flat_hash_set<std::string> seen(ids.begin(), ids.end());
  for (const v1::Drama& drama : scenario.dramas()) {
    for (const v1::ActionKind& action : drama.script().actions()) {
      if (seen.insert(action.id()).second) ids.push_back(action.id());
    }
  }
  return ids;
}

}  // namespace milieu
