#ifndef MILIEU_SIM_MODULES_DRAMA_PLANNING_PLANNER_H_
#define MILIEU_SIM_MODULES_DRAMA_PLANNING_PLANNER_H_

#include <cstdint>

#include "sim/base/random.h"
#include "sim/modules/drama/planning/story.h"

namespace milieu {

// The planner's forecast of the rest of a story. Only the first choice is
// carried out, and then the planner runs again.
struct Plan {
  Choice first;
  int rollouts = 0;   // How many rollouts the plan was picked from.
  int minibeats = 0;  // How many minibeats the forecast has.
  int repeats = 0;    // How many of those minibeats repeat an earlier one.
  // The index of the ending beat, or kNone if the forecast stops before one.
  int32_t last_beat = Progress::kNone;
  // Seconds from the story's start to the end of the forecast.
  float length = 0;
};

// Simulates the rest of the story many times, and picks one of these rollouts
// at random. A rollout is likelier if it has few repeats, if its tension rises
// and then falls, and if it ends within the script's length. Taking the best
// rollout would override the script's weights, and with them the attitudes. The
// work is bounded by a count and not by a clock.
Plan PlanAhead(const Story& story, Random& random);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_PLANNING_PLANNER_H_
