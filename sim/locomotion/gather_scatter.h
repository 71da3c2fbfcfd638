#ifndef MILIEU_SIM_LOCOMOTION_GATHER_SCATTER_H_
#define MILIEU_SIM_LOCOMOTION_GATHER_SCATTER_H_

// Copies bodies from their slots into the columns that locomotion models use,
// and back. All indices refer to the grid's sorted order.

#include <cstddef>

#include "sim/locomotion/batch.h"
#include "sim/locomotion/body.h"
#include "sim/locomotion/column_window.h"
#include "sim/space/grid.h"
#include "sim/space/walls.h"

namespace milieu {

// The data that one step of movement works on. `grid` indexes the bodies'
// positions at the start of the step.
struct MoveContext {
  const Walls& walls;
  const Grid& grid;
  Bodies& bodies;
};

// Extends `window` to `end` and copies the added bodies into it, so that their
// neighbours can see them. Does nothing if the window already reaches `end`.
// Bodies before `oldest` may be dropped.
void FillWindow(const MoveContext& context, size_t oldest, size_t end,
                ColumnWindow& window);

// Finds the neighbour candidates within `reach` metres for the batch that
// starts at `first`. Returns the index up to which the window must be filled
// for them.
size_t FindRuns(const Grid& grid, size_t first, float reach, BodyBatch& batch);

// Fills in the rest of the batch that starts at `first`, after FindRuns(), and
// makes its indices relative to `window`.
void GatherBatch(const MoveContext& context, size_t first, ColumnWindow& window,
                 BodyBatch& batch);

// Writes a model's results back to the bodies of the batch that starts at
// `first`, and moves them as far as the walls allow. The `last` step of a tick
// clears Body::dodging and Body::waiting_at_door.
void ScatterBatch(const MoveContext& context, size_t first,
                  const BodyColumns& columns, const BodyBatch& batch,
                  bool last);

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_GATHER_SCATTER_H_
