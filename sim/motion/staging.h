#ifndef MILIEU_SIM_MOTION_STAGING_H_
#define MILIEU_SIM_MOTION_STAGING_H_

// Carries bodies from their slots into the columns that locomotion models see,
// and back.

#include <cstddef>

#include "sim/motion/batch.h"
#include "sim/motion/body.h"
#include "sim/space/grid.h"
#include "sim/space/walls.h"

namespace milieu {

struct Stage {
  const Walls& walls;
  const Grid& grid;
  Bodies& bodies;
  Crowd crowd;
  bool loads_soon;  // Whether a body is loaded just after it is published.
};

// Shows the bodies from `begin` to `end` in the grid's order to the others.
// `begin` is a multiple of kMaxLanes, and so is `end` unless it is the last.
void Publish(const Stage& stage, size_t begin, size_t end);

// Finds the batch's candidates for neighbours, within `reach` metres. Returns
// how far in the grid's order the bodies must be published for it.
size_t FindRuns(const Grid& grid, float reach, Batch& batch);

// Fills in the rest of a batch.
void Load(const Stage& stage, Batch& batch);

// Takes the steps that a model has chosen, as far as the walls allow. The
// `last` step of a tick uses up the overrides.
void Unload(const Stage& stage, const Batch& batch, bool last);

}  // namespace milieu

#endif  // MILIEU_SIM_MOTION_STAGING_H_
