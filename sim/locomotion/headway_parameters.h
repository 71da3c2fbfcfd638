#ifndef MILIEU_SIM_LOCOMOTION_HEADWAY_PARAMETERS_H_
#define MILIEU_SIM_LOCOMOTION_HEADWAY_PARAMETERS_H_

namespace milieu {

// The parameters of the headway model, which is the default. The values are our
// own, fitted as one set to the measurements that docs/locomotion.md names. A
// value and its "eager" form are interpolated by Body::eagerness, which is high
// in a crowd pressing at a door and low in a corridor or in the open.
struct HeadwayParameters {
  // Timing.

  // The longest integration step.
  float max_step = 0.05F;  // s
  // The time between two searches for all neighbours within kNeighbourRange.
  float full_search_interval = 0.2F;  // s
  // Neighbours with a smaller gap are left out of the cached speed limit. They
  // remain contacts until the next full search, and so limit the speed on every
  // step.
  float min_cached_gap = 0.2F;  // m

  // Speed. A walker's lane is the strip straight ahead of it.

  // The time gap that a walker keeps to the body ahead.
  float time_gap = 0.719F;  // s
  // The time gap at full eagerness.
  float eager_time_gap = 0.303F;  // s
  // The gap to the body ahead at which the allowed speed is 0.
  float standstill_gap = 0.011F;  // m
  // A body is in the lane if its sideways offset is below the walker's diameter
  // plus this.
  float lane_margin = -0.01F;  // m
  // The lane margin at full eagerness.
  float eager_lane_margin = 0.02F;  // m
  // The extra speed allowed for each metre that a body is outside the lane.
  float off_lane_speed_gain = 10.6F;  // 1/s
  // A body is partly beside the walker if the cosine of its bearing is below
  // this.
  float abreast_cosine = 0.405F;
  // The extra speed allowed for each unit of cosine below abreast_cosine.
  float abreast_speed_gain = 3.62F;  // m/s
  // The share by which the allowed speed rises if the body ahead comes head-on.
  float oncoming_speed_gain = 0.837F;
  // The share by which the lane narrows for a body that comes head-on.
  float oncoming_lane_narrowing = 0.901F;
  // The stream size above which the time gap grows. The stream size counts the
  // neighbours that go the walker's way, weighted by nearness.
  float caution_threshold = 4.42F;
  // The share by which the time gap grows for each unit of stream size above
  // caution_threshold.
  float caution_gain = 0.171F;
  // The gap that a walker leaves to the body ahead.
  float following_gap = 0.059F;  // m
  // The speed that even a blocked walker tries for.
  float creep_speed = 0.038F;  // m/s
  // A walker starts to ease off when its speed limit is within this share of
  // its desired speed.
  float speed_blend = 0.42F;
  // The weight of the desired direction in the lane's direction. It gives a
  // lane to a walker that has no course yet.
  float course_bias = 0.01F;

  // Direction. A push is a sideways offset that is added to a unit step ahead.

  // How far ahead the neighbours' motion is predicted.
  float anticipation_time = 0.401F;  // s
  // The gap at which a walker wants to pass another body.
  float passing_gap = 0.375F;  // m
  // Oncoming bodies seem this much further left, so that walkers keep right.
  float oncoming_left_bias = 0.05F;  // m
  // Standing bodies seem this much further left.
  float standing_left_bias = 0.03F;  // m
  // All bodies seem this much further left, which breaks ties.
  float left_bias = 0.01F;  // m
  // A walker commits fully to one side once the predicted offset is 1 / this of
  // the passing distance.
  float side_choice_gain = 8.52F;
  // The push for each m/s at which a walker closes on a body in its way.
  float sidestep = 0.38F;  // s/m
  // Added to `sidestep` for a body that comes head-on.
  float oncoming_sidestep = 1.15F;  // s/m
  // Added to `sidestep` for a body that stands.
  float standing_sidestep = 2.0F;  // s/m
  // The push towards the emptier side of a stream, per neighbour.
  float spread = 0.14F;
  // The value of `spread` at full eagerness.
  float eager_spread = 0.236F;
  // Spreading starts at a stream size of 1 / this, and has its full strength at
  // twice that size.
  float spread_onset = 0.5F;
  // The limit on the sum of the sidestep and spread pushes.
  float max_sidestep = 0.855F;
  // The push from a body that touches the walker.
  float contact_push = 0.575F;
  // The value of contact_push at full eagerness.
  float eager_contact_push = 2.68F;
  // The weight of a contact behind the walker. The push scales with its square.
  float rear_contact_weight = 0.705F;
  // The gap below which a wall pushes a walker.
  float wall_reach = 0.147F;  // m
  // The push from a wall that the walker touches.
  float wall_push = 1.43F;
  // The gap below which a walker's direction is bent along a wall.
  float wall_slide_reach = 0.1F;  // m
  // The share of the direction into a touching wall that is removed.
  float wall_slide_share = 0.9F;
  // The time constant with which the chosen direction is smoothed.
  float steering_time = 0.26F;  // s

  // Eagerness. It rises with convergence, which measures how much the
  // neighbours' directions cut into the walker's.

  // How much a neighbour that converges from far to the side outweighs a near
  // one, in 0..1.
  float flank_weight = 0.737F;
  // The convergence that each oncoming neighbour adds.
  float oncoming_convergence = 0.14F;
  // Convergence below this causes no eagerness.
  float min_convergence = 1.94F;
  // The eagerness for each unit of convergence above min_convergence.
  float convergence_gain = 0.361F;
  // A walker catches a neighbour's eagerness, minus this times their distance.
  float eagerness_falloff = 0.3F;  // 1/m
  // The time constant with which eagerness rises.
  float eagerness_rise_time = 0.823F;  // s
  // The time constant with which eagerness falls.
  float eagerness_decay_time = 1.2F;  // s
};

// The values that the headway model uses.
inline constexpr HeadwayParameters kHeadway;

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_HEADWAY_PARAMETERS_H_
