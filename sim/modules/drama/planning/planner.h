#ifndef MILIEU_SIM_MODULES_DRAMA_PLANNING_PLANNER_H_
#define MILIEU_SIM_MODULES_DRAMA_PLANNING_PLANNER_H_

#include <cstdint>

#include "sim/base/random.h"
#include "sim/modules/drama/planning/story.h"

namespace milieu {

// A whole story from here on, of which only the first choice is binding.
struct Plan {
  Choice first;
  int tried = 0;  // How many stories it was picked from.
  int minibeats = 0;
  int repeats = 0;
  int32_t last_beat = Progress::kNone;  // If it gets to an ending.
  float length = 0;                     // s, of the story in all
};

// Plays the story to its end many times in imagination, and picks one telling:
// the likelier for fewer repeats, for tension that rises and then falls, and
// for an end in time. Picking by lot and not the best keeps the script's
// weights, and with them the attitudes, in force. The work is bounded by a
// count.
Plan PlanAhead(const Story& story, Random& random);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_PLANNING_PLANNER_H_
