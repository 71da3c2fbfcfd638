#ifndef MILIEU_SIM_LOCOMOTION_MODEL_H_
#define MILIEU_SIM_LOCOMOTION_MODEL_H_

#include "sim/locomotion/batch.h"

namespace milieu {

// A locomotion model: how bodies choose their velocities among each other.
struct LocomotionModel {
  // Sets the next velocity and heading of each body of `batch`.
  void (*advance)(const Crowd& crowd, Batch& batch);
  // Seconds. A longer tick is divided into steps no longer than this.
  float longest_step;
  // Seconds from one look at everyone in sight to the next; 0 is every step. In
  // between, a model is shown only those within kContactReach.
  float survey_interval;
};

// The default: walkers sidestep those whom they would meet, and keep a time gap
// to whoever is ahead.
extern const LocomotionModel kHeadwayModel;
extern const LocomotionModel kSocialForceModel;
extern const LocomotionModel kBioCrowdsModel;

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_MODEL_H_
