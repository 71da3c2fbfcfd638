#ifndef MILIEU_SIM_MOTION_MOVER_H_
#define MILIEU_SIM_MOTION_MOVER_H_

#include "sim/base/workers.h"
#include "sim/motion/batch.h"
#include "sim/motion/body.h"
#include "sim/motion/model.h"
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

  void Advance(const Step& step, const Walls& walls, const Grid& grid,
               Bodies& bodies, Workers& workers);

  const LocomotionModel& model_;
  Columns columns_;
  Grid later_{kSight};  // For the steps of a tick after the first.
};

}  // namespace milieu

#endif  // MILIEU_SIM_MOTION_MOVER_H_
