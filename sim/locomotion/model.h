#ifndef MILIEU_SIM_LOCOMOTION_MODEL_H_
#define MILIEU_SIM_LOCOMOTION_MODEL_H_

#include "sim/locomotion/batch.h"

namespace milieu {

// A locomotion model: how bodies choose their velocities among each other.
struct LocomotionModel {
  // Sets the next velocity and heading of each body in `batch`.
  void (*advance)(const BodyColumns& columns, BodyBatch& batch);
  // The longest integration step, in seconds. A longer tick is divided into
  // equal steps.
  float max_step;
  // Seconds between two searches for all neighbours within kNeighbourRange, or
  // 0 for every step. The steps in between search only within kContactReach.
  float full_search_interval;
};

// The default model. Walkers sidestep the bodies that they would meet, and keep
// a time gap to the body ahead.
extern const LocomotionModel kHeadwayModel;
// The social force model of Helbing, Farkas and Vicsek 2000.
extern const LocomotionModel kSocialForceModel;
// BioCrowds (Bicho and others 2012), in which bodies compete for markers on the
// floor.
extern const LocomotionModel kBioCrowdsModel;

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_MODEL_H_
