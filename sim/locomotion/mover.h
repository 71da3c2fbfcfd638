#ifndef MILIEU_SIM_LOCOMOTION_MOVER_H_
#define MILIEU_SIM_LOCOMOTION_MOVER_H_

#include <vector>

#include "sim/base/workers.h"
#include "sim/locomotion/body.h"
#include "sim/locomotion/column_window.h"
#include "sim/locomotion/gather_scatter.h"
#include "sim/locomotion/model.h"
#include "sim/space/grid.h"
#include "sim/space/walls.h"

namespace milieu {

// Moves all bodies by a locomotion model, and keeps them out of the walls
// whatever velocity the model chooses. No state carries over between ticks.
class Mover {
 public:
  explicit Mover(const LocomotionModel& model) : model_(model) {}

  // Advances the bodies by tick number `tick`, which lasts `dt` seconds.
  // `start` must index their current positions, with a row height of
  // kNeighbourRange.
  void Move(uint32_t tick, float dt, const Walls& walls, const Grid& start,
            Bodies& bodies, Workers& workers);

 private:
  // One integration step of a tick.
  struct Step {
    float dt;          // s
    bool full_search;  // See BodyBatch::full_search.
    bool last;         // Whether this is the tick's last step.
  };

  // The grid rows [first_row, end_row), which one thread moves in order.
  struct Band {
    int first_row = 0;
    int end_row = 0;
    // Copies of the two adjacent rows, taken before other threads move them.
    ColumnWindow below;
    ColumnWindow above;
  };

  void Advance(const Step& step, const MoveContext& context, Workers& workers);
  // Divides the grid's rows into `bands_` for `threads` threads.
  void DivideIntoBands(const Grid& grid, size_t threads);
  void AdvanceBand(const Step& step, const MoveContext& context,
                   const Band& band) const;

  const LocomotionModel& model_;
  std::vector<Band> bands_;
  // Indexes the bodies for the steps of a tick after the first.
  Grid substep_grid_{kNeighbourRange};
};

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_MOVER_H_
