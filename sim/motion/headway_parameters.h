#ifndef MILIEU_SIM_MOTION_HEADWAY_PARAMETERS_H_
#define MILIEU_SIM_MOTION_HEADWAY_PARAMETERS_H_

namespace milieu {

// The default model's one set of parameters. "Eager" values hold in a press at
// a door, and the others in a corridor or in the open.
struct HeadwayParameters {
  // Speed.
  float time_gap = 0.745F;       // s, to the body ahead
  float eager_time_gap = 0.28F;  // s
  float lane_margin = -0.013F;  // m, beyond touching, that counts as dead ahead
  float eager_lane_margin = -0.051F;  // m
  float side_relief = 10.9F;     // m/s more for each metre outside the lane
  float abreast = 0.282F;        // cosine below which a body is partly beside
  float abreast_relief = 2.97F;  // m/s more for each unit of cosine below that
  float oncoming_boldness = 0.6F;   // extra speed for the same gap, head-on
  float oncoming_narrowing = 0.9F;  // share of the lane given up, head-on
  float standstill_gap = 0.006F;    // m, at which the time gap gives no speed
  float room = 0.059F;              // m, left to whoever is ahead
  float easy_company = 4.43F;
  float caution = 0.13F;
  float creep = 0.076F;  // m/s that even a blocked walker tries for

  // Direction.
  float anticipation = 0.424F;  // s, for which others' motion is foreseen
  float berth = 0.377F;         // m, beyond touching, at which to pass
  float keep_right = 0.052F;    // m, by which the oncoming seem further left
  float decisiveness = 7.53F;   // how small a share of the berth picks a side
  float sidestep = 0.488F;      // per m/s of closing speed
  float oncoming_sidestep = 1.07F;  // more of that, head-on
  float standing_sidestep = 2.0F;   // more of it, for one who will not move on
  float most_sidestep = 1.09F;      // tangent of the widest swerve
  float elbow_reach = 0.158F;  // m, within which bodies shy from each other
  float elbow = 0.693F;
  float eager_elbow = 2.5F;
  float rear_elbow = 0.597F;  // how much those behind count
  float spread = 0.115F;      // towards the emptier side, per neighbour
  float eager_spread = 0.258F;
  float wall_reach = 0.153F;  // m
  float wall_shyness = 1.35F;
  float steering_time = 0.269F;  // s

  // Eagerness.
  float flank = 0.822F;
  float oncoming_drive = 0.1F;
  float example_fading = 0.12F;
  float least_convergence = 0.941F;
  float convergence_gain = 0.3F;
  float rousing_time = 2.27F;  // s
  float calming_time = 5.0F;   // s
};

inline constexpr HeadwayParameters kHeadway;

}  // namespace milieu

#endif  // MILIEU_SIM_MOTION_HEADWAY_PARAMETERS_H_
