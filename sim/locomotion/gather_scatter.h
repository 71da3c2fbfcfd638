#ifndef MILIEU_SIM_LOCOMOTION_GATHER_SCATTER_H_
#define MILIEU_SIM_LOCOMOTION_GATHER_SCATTER_H_

// Carries bodies from their slots into the columns that locomotion models see,
// and back.

#include <cstddef>

#include "sim/locomotion/batch.h"
#include "sim/locomotion/body.h"
#include "sim/locomotion/column_window.h"
#include "sim/space/grid.h"
#include "sim/space/walls.h"

namespace milieu {

struct Stage {
  const Walls& walls;
  const Grid& grid;
  Bodies& bodies;
};

// Indices are into the grid's order, and a batch begins at `first`.

// Shows the others the bodies from the window's end to `end`, if there are any.
// The window may drop those before `oldest`.
void Publish(const Stage& stage, size_t oldest, size_t end,
             ColumnWindow& window);

// Finds the batch's candidates for neighbours, within `reach` metres. Returns
// how far the bodies must be published for it.
size_t FindRuns(const Grid& grid, size_t first, float reach, Batch& batch);

// Fills in the rest of a batch, as a part of the window's crowd.
void Load(const Stage& stage, size_t first, ColumnWindow& window, Batch& batch);

// Takes the steps that a model has chosen, as far as the walls allow. The
// `last` step of a tick uses up the overrides.
void Unload(const Stage& stage, size_t first, const Crowd& crowd,
            const Batch& batch, bool last);

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_GATHER_SCATTER_H_
