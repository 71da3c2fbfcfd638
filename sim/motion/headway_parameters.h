#ifndef MILIEU_SIM_MOTION_HEADWAY_PARAMETERS_H_
#define MILIEU_SIM_MOTION_HEADWAY_PARAMETERS_H_

namespace milieu {

// The default model's one set of parameters. "Eager" values hold in a press at
// a door, and the others in a corridor or in the open.
struct HeadwayParameters {
  // Speed.
  float time_gap = 1.0F;         // s, to the body ahead
  float eager_time_gap = 0.45F;  // s
  float lane_margin = 0.0F;  // m, beyond touching, that counts as dead ahead
  float eager_lane_margin = -0.05F;  // m
  float side_relief = 5.0F;          // m/s more for each metre outside the lane
  float abreast = 0.5F;         // cosine below which a body is partly beside
  float abreast_relief = 2.0F;  // m/s more for each unit of cosine below that
  float oncoming_boldness = 1.5F;   // extra speed for the same gap, head-on
  float oncoming_narrowing = 0.2F;  // share of the lane given up, head-on
  float standstill_gap = 0.02F;     // m, at which the time gap gives no speed
  float room = 0.05F;               // m, left to whoever is ahead
  float creep = 0.05F;              // m/s that even a blocked walker tries for

  // Direction.
  float anticipation = 0.3F;  // s, for which others' motion is foreseen
  float berth = 0.3F;         // m, beyond touching, at which to pass
  float keep_right = 0.05F;   // m, by which the oncoming seem further left
  float decisiveness = 5.0F;  // how small a share of the berth picks a side
  float sidestep = 0.6F;      // per m/s of closing speed
  float oncoming_sidestep = 0.4F;  // more of that, head-on
  float most_sidestep = 1.2F;      // tangent of the widest swerve
  float elbow_reach = 0.3F;        // m, within which bodies shy from each other
  float elbow = 0.8F;
  float eager_elbow = 0.8F;
  float rear_elbow = 0.5F;  // how much those behind count
  float spread = 0.05F;     // towards the emptier side, per neighbour
  float eager_spread = 0.3F;
  float wall_reach = 0.2F;  // m
  float wall_shyness = 0.6F;
  float steering_time = 0.2F;  // s

  // Eagerness.
  float least_convergence = 0.2F;
  float convergence_gain = 1.5F;
  float rousing_time = 1.0F;  // s
  float calming_time = 3.0F;  // s
};

inline constexpr HeadwayParameters kHeadway;

}  // namespace milieu

#endif  // MILIEU_SIM_MOTION_HEADWAY_PARAMETERS_H_
