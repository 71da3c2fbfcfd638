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
// whatever the model asks for. Holds no state from one tick to the next.
class Mover {
 public:
  explicit Mover(const LocomotionModel& model) : model_(model) {}

  // Advances by a tick of `dt` seconds. `start` has rows kSight high and holds
  // `bodies`.
  void Move(uint32_t tick, float dt, const Walls& walls, const Grid& start,
            Bodies& bodies, Workers& workers);

 private:
  struct Step {
    float dt;        // s
    bool surveying;  // See Batch.
    bool last;       // Of its tick.
  };

  // Rows of the grid that one thread moves in order.
  struct Band {
    int first_row = 0;
    int end_row = 0;
    // The rows next to it, as they were before other threads moved them.
    ColumnWindow below;
    ColumnWindow above;
  };

  void Advance(const Step& step, const Stage& stage, Workers& workers);
  void CutBands(const Grid& grid, size_t threads);
  void AdvanceBand(const Step& step, const Stage& stage,
                   const Band& band) const;

  const LocomotionModel& model_;
  std::vector<Band> bands_;
  Grid later_{kSight};  // For the steps of a tick after the first.
};

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_MOVER_H_
